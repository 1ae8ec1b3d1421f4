host_settings = {'depends': uninstalled_targets, 'suite': 'hosts', 'timeout': 600}

if gdk_pixbuf.found()
  pixbuf_test = executable(
    'pixbuf_test',
    'pixbuf_test.cpp',
    cpp_args: '-DLAZULI_PIXBUF_MODULE="@0@"'.format(pixbuf_modules[0].full_path()),
    dependencies: [test_runner, gdk_pixbuf, dependency('dl'), dependency('threads')],
    override_options: unoptimised,
  )
  test('gdk-pixbuf', pixbuf_test, env: uninstalled, protocol: 'gtest', kwargs: host_settings)
endif

example = executable('example', '../../docs/example.cpp', dependencies: lazuli)

# ImageMagick is also how these look at pixels.
if not python.found() or magick_program == '' or not get_option('thumbnailer').allowed()
  subdir_done()
endif

script_env = uninstalled
script_env.set('LAZULI_BUILD', meson.project_build_root())
script_env.set('LAZULI_MAGICK', magick_program)
script_env.set('LAZULI_PRELOAD', sanitizer_runtime)
script_env.set('PYTHONDONTWRITEBYTECODE', '1')
script_settings = host_settings + {
  'env': script_env,
  'depends': [uninstalled_targets, example, test_locale],
}

scripts = ['magick_cz', 'magick_edit_cz', 'magick_edit_layers', 'magick_host', 'magick_layers', 'magick_read', 'magick_write', 'thumbnailer']
# These need a build as users have it: one that installs, is quick, and fits a small address space.
if get_option('b_sanitize') == 'none' and gdk_pixbuf.found()
  scripts += ['corpus', 'docs', 'exports', 'lazpaint', 'limits']
  test(
    'desktop',
    files('in-overlay.sh'),
    args: [meson.project_build_root(), '/usr/bin/python3', files('desktop_test.py')],
    kwargs: script_settings,
  )
endif
foreach name : scripts
  test(name, python, args: files(f'@name@_test.py'), kwargs: script_settings)
endforeach
