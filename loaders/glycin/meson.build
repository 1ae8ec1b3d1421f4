glycin_sources = files('connection.cpp', 'picture_file.cpp', 'protocol.cpp', 'service.cpp')
# The fuzzer calls the loader directly.
glycin_inside = declare_dependency(sources: glycin_sources, include_directories: '.', dependencies: gio)
if get_option('fuzzers')
  subdir_done()
endif

# The core is linked in statically, since the sandbox hides every library outside /usr.
glycin_loader = executable(
  'lazuli-glycin',
  'main.cpp',
  '../../helpers/system/closed_streams_linux.cpp',
  glycin_sources,
  include_directories: [public_includes, '../..'],
  link_with: core_archive,
  dependencies: gio,
  install: true,
  install_dir: get_option('libexecdir'),
)

glycin_configurations = {}
foreach name, program : {
  'installed': get_option('prefix') / get_option('libexecdir') / 'lazuli-glycin',
  'uninstalled': glycin_loader.full_path(),
}
  groups = []
  foreach type : mime_types
    # The oldest LZP files have no signature, and at some widths GIO takes them for something else.
    identifiers = type == formats['lzp']['type'][0] ? 'Identifiers=ext:lzp;\n' : ''
    groups += f'[loader:@type@]\nExec=@program@\n@identifiers@'
  endforeach
  values = {'groups': '\n'.join(groups)}
  file = configure_file(input: 'lazuli.conf.in', output: f'@name@.conf', configuration: values)
  glycin_configurations += {name: file}
endforeach
foreach protocol : ['1+', '2+']
  install_data(
    glycin_configurations['installed'],
    rename: 'lazuli.conf',
    install_dir: get_option('datadir') / 'glycin-loaders' / protocol / 'conf.d',
  )
endforeach

glycin_data = custom_target(
  input: glycin_configurations['uninstalled'],
  output: 'data',
  command: [files('build-data-dir.sh'), '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
)
uninstalled_targets += [glycin_loader, glycin_data]
uninstalled.set('GLYCIN_DATA_DIR', glycin_data.full_path())
