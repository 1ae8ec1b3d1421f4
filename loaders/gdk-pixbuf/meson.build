# Some tests call the loader directly, without gdk-pixbuf.
pixbuf_loader_inside = declare_dependency(
  sources: files('loader.cpp'),
  include_directories: '.',
  dependencies: gdk_pixbuf,
)

# The loader must go into the system's directory, whatever our prefix is, since the package manager
# rebuilds the loader cache from that directory alone.
loader_dir = get_option('gdk_pixbuf_moduledir')
if loader_dir == ''
  loader_dir = gdk_pixbuf.get_variable('gdk_pixbuf_moduledir')
endif

pixbuf_modules = []
foreach family, format : formats
  pixbuf_modules += shared_module(
    f'pixbufloader-@family@',
    'loader.cpp',
    'info.cpp',
    cpp_args: [
      f'-DLAZULI_NAME="@family@"',
      f'-DLAZULI_SIGNATURES=@family@',
      '-DLAZULI_TITLE="@0@"'.format(format['title'][0]),
      '-DLAZULI_TYPES="@0@"'.format('","'.join(format['types'])),
      '-DLAZULI_EXTENSIONS="@0@"'.format('","'.join(format['extensions'])),
    ],
    dependencies: [lazuli, gdk_pixbuf],
    link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
    link_depends: 'exports.map',
    install: true,
    install_dir: loader_dir,
    install_rpath: library_rpath,
  )
endforeach

query_loaders = find_program(
  gdk_pixbuf.get_variable('gdk_pixbuf_query_loaders'),
  'gdk-pixbuf-query-loaders',
  required: false,
)
if query_loaders.found() and meson.can_run_host_binaries() and not get_option('fuzzers')
  loader_cache = custom_target(
    output: 'loaders.cache',
    command: [files('list-loaders.sh'), query_loaders, pixbuf_modules],
    env: {'LAZULI_PRELOAD': sanitizer_runtime},
    capture: true,
    build_by_default: true,
    build_always_stale: true, # The system's loaders come and go.
  )
  uninstalled_targets += loader_cache
  uninstalled.set('GDK_PIXBUF_MODULE_FILE', loader_cache.full_path())
endif
