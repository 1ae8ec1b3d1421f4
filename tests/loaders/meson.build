if gdk_pixbuf.found()
  pixbuf_test = executable(
    'pixbuf_test',
    'gdk-pixbuf/interface_test.cpp',
    'gdk-pixbuf/loader_test.cpp',
    cpp_args: '-DLAZULI_PIXBUF_MODULE="@0@"'.format(pixbuf_modules[0].full_path()),
    dependencies: [test_runner, gdk_pixbuf, dependency('gio-2.0', include_type: 'system'), dependency('dl'), dependency('threads')],
    override_options: unoptimised,
  )
  test('gdk-pixbuf', pixbuf_test, env: uninstalled, protocol: 'gtest', kwargs: host_settings)
endif

foreach major, gui : qt_guis
  qt_test = executable(
    f'qt@major@_test',
    'qt/plugin_test.cpp',
    dependencies: [test_runner, gui],
    override_options: unoptimised,
    cpp_args: '-fPIC',
  )
  test(f'qt@major@', qt_test, env: uninstalled, protocol: 'gtest', kwargs: host_settings)
endforeach

foreach name : ['advice', 'cz', 'edit_cz', 'edit_layers', 'host', 'layers', 'read', 'replace', 'write']
  scripts += {f'magick_@name@': files(f'imagemagick/@name@_test.py')}
endforeach
if is_plain_build
  foreach name : ['callers', 'policy']
    slow_scripts += {f'magick_@name@': files(f'imagemagick/@name@_test.py')}
  endforeach
endif
scripts += {'magic': files('mime/magic_test.py')}

if gimp.found()
  slow_scripts += {'gimp': files('gimp/plugin_test.py')}
  foreach name : ['any_image', 'real_paintings', 'round_trip']
    slow_scripts += {f'gimp_@name@': files(f'gimp/@name@_test.py')}
  endforeach
endif

if gio.found()
  scripts += {'glycin': files('glycin/protocol_test.py')}
  # Debian 12 has no glycin.
  has_libglycin = 'import gi; exit(not gi.Repository.get_default().enumerate_versions("Gly"))'
  if is_plain_build and python.found() and run_command(python, '-c', has_libglycin, check: false).returncode() == 0
    scripts += {'libglycin': files('glycin/libglycin_test.py')}
  endif
endif
