project(
  'lazuli',
  'cpp',
  version: '0.6.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  # With -Dunity=on, which builds three times as fast, each target is a single unit.
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3', 'unity_size=99'],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wconversion', '-Wsign-conversion', '-Wshadow'),
  language: 'cpp',
)
if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif

# A host must load a sanitizer's runtime before it can load a module built with it.
sanitizer_runtime = ''
if get_option('b_sanitize') != 'none'
  add_project_arguments('-fno-sanitize-recover=all', language: 'cpp')
  add_project_arguments('-D_GLIBCXX_ASSERTIONS', '-DLAZULI_SANITIZED', language: 'cpp')
  foreach name, library : {'address': 'libasan.so', 'thread': 'libtsan.so'}
    if get_option('b_sanitize').contains(name)
      found = run_command(cpp.cmd_array(), f'-print-file-name=@library@', check: true)
      sanitizer_runtime = found.stdout().strip() + ':libstdc++.so.6'
    endif
  endforeach
endif

# What differs between the two lies in files that end in _linux.cpp and _windows.cpp.
system = host_machine.system() == 'windows' ? 'windows' : 'linux'
has_desktop = false
adapters = ['gdk_pixbuf', 'gimp', 'glycin', 'imagemagick', 'qt', 'thumbnailer']
foreach adapter : adapters
  has_desktop = has_desktop or (system == 'linux' and get_option(adapter).allowed())
endforeach

subdir('core')

# Outside /usr, the dynamic linker may not look in libdir by itself.
library_rpath = ''
if get_option('prefix') != '/usr' and system == 'linux'
  library_rpath = get_option('prefix') / get_option('libdir')
endif

# What makes the adapters work from the build directory, for `meson devenv` and the tests.
uninstalled = environment()
uninstalled_targets = []

# What each feature needs and lacks. A library has the name that pkg-config gives it.
missing = {'benchmarks': ['the tests and an adapter']}

subdir('helpers')
subdir('command')
if has_desktop
  subdir('loaders')
  if get_option('thumbnailer').allowed()
    subdir('thumbnailer')
  endif
endif
# Without an adapter, only the linker has a cache to refresh, and it looks only below /usr.
if has_desktop or (system == 'linux' and get_option('prefix').startswith('/usr'))
  meson.add_install_script('loaders/refresh-caches.sh', get_option('prefix') / get_option('datadir'))
endif
meson.add_devenv(uninstalled)

if get_option('tests').allowed()
  subdir('tests')
endif

verdicts = {'library': 'yes'}
foreach feature : ['command'] + adapters + ['tests', 'benchmarks']
  verdict = 'yes'
  if get_option(feature).disabled()
    verdict = 'no, it is disabled'
  elif feature in adapters and system != 'linux'
    verdict = 'no, it is only for Linux'
  elif missing.get(feature, []) != []
    verdict = 'no, it needs ' + ', '.join(missing[feature])
  endif
  verdicts += {feature: verdict}
endforeach
summary(verdicts, section: 'What will be built (docs/building.md explains each feature)')
