thumbnailer = executable(
  'lazuli-thumbnailer',
  'arguments.cpp',
  'enlarge.cpp',
  'main.cpp',
  'uri.cpp',
  cpp_args: '-DLAZULI_VERSION="@0@"'.format(meson.project_version()),
  dependencies: program_helpers,
  install: true,
  install_rpath: library_rpath,
)
uninstalled.prepend('PATH', meson.current_build_dir())

configure_file(
  input: 'lazuli.thumbnailer.in',
  output: '@BASENAME@',
  configuration: {'bindir': get_option('prefix') / get_option('bindir'), 'mime_line': mime_line},
  install_dir: get_option('datadir') / 'thumbnailers',
)
install_man('lazuli-thumbnailer.1')

uninstalled_entry = configure_file(
  input: 'lazuli.thumbnailer.in',
  output: 'uninstalled.thumbnailer',
  configuration: {'bindir': meson.current_build_dir(), 'mime_line': mime_line},
)
uninstalled_targets += thumbnailer
uninstalled_targets += custom_target(
  input: uninstalled_entry,
  output: 'thumbnailers',
  command: ['install', '-D', '--mode=644', '@INPUT@', '@OUTPUT@/lazuli.thumbnailer'],
  build_by_default: true,
)
uninstalled.prepend('XDG_DATA_DIRS', meson.current_build_dir())
