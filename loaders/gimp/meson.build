gimp_arguments = []
foreach name, format : formats
  upper_name = name.to_upper()
  gimp_arguments += f'-DLAZULI_@upper_name@_TYPES="' + ','.join(format['types']) + '"'
  gimp_arguments += f'-DLAZULI_@upper_name@_EXTENSIONS="' + ','.join(format['extensions']) + '"'
endforeach

gimp_plugin_dir = get_option('gimp_plugindir')
if gimp_plugin_dir == ''
  gimp_plugin_dir = gimp.get_variable('gimplibdir') / 'plug-ins'
endif

uninstalled_targets += executable(
  'file-lazuli',
  'procedures.cpp',
  'host/image.cpp', 'host/items.cpp', 'host/messages.cpp', 'host/modes.cpp', 'host/pixels.cpp',
  'host/records.cpp',
  'load/layers.cpp', 'load/load.cpp',
  'export/comparison.cpp', 'export/copy.cpp', 'export/export.cpp', 'export/groups.cpp',
  'export/layer.cpp', 'export/saving.cpp',
  cpp_args: gimp_arguments,
  dependencies: [program_helpers, gimp, dependency('threads')],
  install: true,
  # GIMP 3 finds a plug-in only in a folder of the same name.
  install_dir: gimp_plugin_dir / 'file-lazuli',
  install_rpath: library_rpath,
)
