host_settings = {'depends': uninstalled_targets, 'suite': 'hosts', 'timeout': 600}

if gdk_pixbuf.found()
  pixbuf_test = executable(
    'pixbuf_test',
    '../loaders/gdk-pixbuf/loader_test.cpp',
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
script_env.set('PYTHONPATH', tests_dir / 'support')
script_env.set('PYTHONDONTWRITEBYTECODE', '1')
script_settings = host_settings + {
  'env': script_env,
  'depends': [uninstalled_targets, example, test_locale],
}

scripts = {'thumbnailer': '../thumbnailer/thumbnailer_test.py'}
foreach name : ['cz', 'edit_cz', 'edit_layers', 'host', 'layers', 'read', 'write']
  scripts += {f'magick_@name@': f'../loaders/imagemagick/@name@_test.py'}
endforeach
# These need a build as users have it: one that installs, is quick, and fits a small address space.
if get_option('b_sanitize') == 'none' and gdk_pixbuf.found()
  foreach name : ['corpus', 'docs', 'exports', 'lazpaint', 'limits']
    scripts += {name: f'@name@_test.py'}
  endforeach
  test(
    'desktop',
    files('in-overlay.sh'),
    args: [meson.project_build_root(), '/usr/bin/python3', files('desktop_test.py')],
    kwargs: script_settings,
  )
endif
foreach name, script : scripts
  test(name, python, args: files(script), kwargs: script_settings)
endforeach
