project(
  'lazuli',
  'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3'],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wconversion', '-Wsign-conversion', '-Wshadow'),
  language: 'cpp',
)

subdir('core')

# Only where the dynamic linker does not look by itself.
library_rpath = ''
if get_option('prefix') not in ['/usr', '/usr/local']
  library_rpath = get_option('prefix') / get_option('libdir')
endif

# What makes the adapters work from the build directory, for `meson devenv` and the tests.
uninstalled = environment()

subdir('loaders')
if get_option('thumbnailer').allowed()
  subdir('thumbnailer')
endif
meson.add_devenv(uninstalled)
