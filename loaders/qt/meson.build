# Qt pairs each key with the MIME type at the same position, so a type may appear more than once.
keys = []
types = []
foreach name, format : formats
  foreach extension : format['extensions']
    foreach type : format['types']
      keys += f'"@extension@"'
      types += f'"@type@"'
    endforeach
  endforeach
endforeach
plugin_json = configure_file(
  input: 'plugin.json.in',
  output: '@BASENAME@',
  configuration: {'keys': ', '.join(keys), 'types': ', '.join(types)},
)

qt_plugins = []
foreach major, gui : qt_guis
  core = dependency(f'Qt@major@Core', method: 'pkg-config')
  tools = core.get_variable(major == '5' ? 'host_bins' : 'bindir')
  moc = find_program(core.get_variable(major == '5' ? 'host_bins' : 'libexecdir') / 'moc')
  plugin_dir = get_option(f'qt@major@_plugindir')
  if plugin_dir == ''
    plugin_dir = run_command(tools / 'qmake', '-query', 'QT_INSTALL_PLUGINS', check: true).stdout().strip()
  endif

  qt_plugins += shared_module(
    f'lazuli-qt@major@',
    'plugin.cpp',
    custom_target(
      input: 'plugin.hpp',
      output: f'moc_qt@major@.cpp',
      command: [moc, '-I', meson.current_build_dir(), '@INPUT@', '-o', '@OUTPUT@'],
      depend_files: plugin_json,
    ),
    cpp_args: '-DLAZULI_KEYS=' + ','.join(keys),
    dependencies: [lazuli, gui],
    link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
    link_depends: 'exports.map',
    install: true,
    install_dir: plugin_dir / 'imageformats',
    install_rpath: library_rpath,
  )
endforeach

# Qt looks for plugins only in a folder called imageformats. It ignores a plugin there that was
# built for another major version of Qt.
uninstalled_targets += custom_target(
  input: qt_plugins,
  output: 'imageformats',
  command: ['sh', '-c', 'rm -rf "$0" && mkdir "$0" && ln -rs "$@" "$0"', '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)
uninstalled.prepend('QT_PLUGIN_PATH', meson.current_build_dir())
