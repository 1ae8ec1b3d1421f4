subdir('mime')

gdk_pixbuf = dependency('gdk-pixbuf-2.0', required: get_option('gdk_pixbuf'), include_type: 'system')
if gdk_pixbuf.found()
  subdir('gdk-pixbuf')
endif

gio = dependency('gio-unix-2.0', required: get_option('glycin'), include_type: 'system')
if gio.found()
  subdir('glycin')
endif

qt_guis = {}
foreach major : get_option('qt').allowed() ? ['5', '6'] : []
  gui = dependency(f'Qt@major@Gui', method: 'pkg-config', required: false, include_type: 'system')
  qt_guis += gui.found() ? {major: gui} : {}
endforeach
if qt_guis != {}
  subdir('qt')
elif get_option('qt').enabled()
  error('pkg-config knows neither Qt5Gui nor Qt6Gui')
endif

subdir('imagemagick')
subdir('viewers')
