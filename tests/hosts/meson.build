example = executable('example', '../../docs/example.cpp', dependencies: lazuli)

if is_plain_build and gdk_pixbuf.found() and has_thumbnailer and magick_program != ''
  foreach name : ['docs', 'exports', 'limits']
    scripts += {name: files(f'@name@_test.py')}
  endforeach
  slow_scripts += {'corpus': files('corpus_test.py'), 'lazpaint': files('lazpaint_test.py')}
  slow_scripts += {'chromium': files('chromium_test.py'), 'pngquant': files('pngquant_test.py')}
  slow_scripts += {'summary': files('summary_test.py')}
  # Krita is a large package, so setup.sh does not install it.
  if find_program('krita', required: false).found()
    slow_scripts += {'krita': files('krita_test.py')}
  endif

  viewer_tests = ['Eog', 'Geeqie', 'Ristretto'] + (qt_guis != {} ? ['Gwenview'] : [])
  if gio.found() and qt_guis != {}
    viewer_tests += 'DoubleClick'
  endif
  desktop_scripts = {
    'desktop': files('desktop_test.py'),
    'devenv': files('devenv_test.py'),
    'viewers': [files('viewers_test.py'), viewer_tests],
  }
  # Debian 12 has no Loupe.
  if gio.found() and find_program('loupe', required: false).found()
    desktop_scripts += {'loupe': [files('viewers_test.py'), 'Loupe']}
  endif
endif
