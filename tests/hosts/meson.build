example = executable('example', '../../docs/example.cpp', dependencies: lazuli)

if is_plain_build and gdk_pixbuf.found()
  foreach name : ['corpus', 'docs', 'exports', 'lazpaint', 'limits']
    scripts += {name: files(f'@name@_test.py')}
  endforeach

  viewer_tests = ['Eog'] + (qt_guis != {} ? ['Gwenview'] : [])
  if gio.found() and qt_guis != {}
    viewer_tests += 'DoubleClick'
  endif
  desktop_scripts = {'desktop': files('desktop_test.py'), 'viewers': [files('viewers_test.py'), viewer_tests]}
  # Debian 12 has no Loupe.
  if gio.found() and find_program('loupe', required: false).found()
    desktop_scripts += {'loupe': [files('viewers_test.py'), 'Loupe']}
  endif
endif
