coder_sources = files(
  'module.cpp', 'writing.cpp',
  'cz/header.cpp', 'cz/read.cpp', 'cz/warnings.cpp', 'cz/write.cpp',
  'host/appearance.cpp', 'host/blob.cpp', 'host/magick.cpp', 'host/mogrify.cpp', 'host/output.cpp',
  'host/pixels.cpp', 'host/values.cpp',
  'lzp/canvas.cpp', 'lzp/compose.cpp', 'lzp/frames.cpp', 'lzp/layer.cpp', 'lzp/losses.cpp',
  'lzp/properties.cpp', 'lzp/psd.cpp', 'lzp/read.cpp', 'lzp/write.cpp',
)

format_names = []
foreach name, format : formats
  format_names += format['extensions'].contains(name) ? [] : [name]
  format_names += format['extensions']
endforeach

foreach magick : magick_cores
  core = magick['core']
  major = magick['major']
  quantum = magick['quantum']
  config_header = '#include <@0@/magick-config.h>'.format(major == '7' ? 'MagickCore' : 'magick')
  if not cpp.compiles(
    config_header + '\n#ifndef MAGICKCORE_BUILD_MODULES\n#error\n#endif',
    dependencies: core,
  )
    warning(f'ImageMagick @major@ (@quantum@) was built without modules, and cannot load the coder')
  endif

  system_dir = core.get_variable('moduledir', default_value: '')
  if system_dir == ''
    system_dir = core.get_variable('libdir') / 'ImageMagick-' + core.version()
    system_dir = system_dir / f'modules-@quantum@/coders'
  endif
  coder_dir = get_option('imagemagick_coderdir') != '' ? get_option('imagemagick_coderdir') : system_dir

  module = f'lazuli-@major@.@quantum@'
  uninstalled_targets += shared_module(
    module,
    coder_sources,
    name_prefix: '',
    cpp_args: f'-DLAZULI_MAGICK_MAJOR=@major@',
    dependencies: [program_helpers, color_helpers, core],
    link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
    link_depends: 'exports.map',
    install: true,
    install_dir: coder_dir,
    install_rpath: library_rpath,
  )
  stub_values = {'module': f'@module@.so'}
  stub = configure_file(input: 'coder.la.in', output: f'@module@.stub', configuration: stub_values)
  foreach name : format_names
    install_data(stub, rename: f'@name@.la', install_dir: coder_dir)
  endforeach

  # Only the first module is set up to run from the build directory.
  if not is_variable('tested_magick')
    tested_magick = magick
    # To list its formats, ImageMagick looks only into the folder that has its own files.
    run_command('sh', '-c', 'cp "$0"/*.la "$1"', system_dir, meson.current_build_dir(), check: false)
    foreach name : format_names
      configure_file(input: 'coder.la.in', output: f'@name@.la', configuration: stub_values)
    endforeach
    uninstalled.set('MAGICK_CODER_MODULE_PATH', meson.current_build_dir(), system_dir)
    uninstalled.prepend('MAGICK_CONFIGURE_PATH', meson.current_source_dir())
  endif

  if major == '6' and not is_variable('magick_share_dir')
    magick_share_dir = get_option('imagemagick_sharedir')
    if magick_share_dir == ''
      magick_share_dir = cpp.get_define('MAGICKCORE_SHARE_PATH', prefix: config_header, dependencies: core).strip('"')
    endif
    install_data('magic.xml', install_dir: magick_share_dir)
  endif
endforeach
