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

gimp = dependency(
  'gimp-3.0',
  'gimp-2.0',
  version: '>= 2.10',
  method: 'pkg-config',
  required: get_option('gimp'),
  include_type: 'system',
)
if gimp.found()
  subdir('gimp')
endif

# A coder works with only one major version and one quantum depth, so one is built for each
# MagickCore.
magick_cores = []
if get_option('imagemagick').allowed()
  listing = run_command(find_program('pkg-config', 'pkgconf'), '--list-all', check: false)
  foreach major : ['7', '6']
    foreach quantum : ['Q16', 'Q16HDRI', 'Q8', 'Q8HDRI', 'Q32', 'Q32HDRI']
      name = f'MagickCore-@major@.@quantum@'
      if name in listing.stdout().split()
        core = dependency(name, include_type: 'system')
        magick_cores += {'core': core, 'major': major, 'quantum': quantum}
      endif
    endforeach
  endforeach
endif
coder_lacks = magick_cores.length() > 0 ? [] : ['MagickCore']
if not lcms.found()
  coder_lacks += 'lcms2'
  magick_cores = []
endif
if coder_lacks != [] and get_option('imagemagick').enabled()
  error('pkg-config knows no ' + ' and no '.join(coder_lacks))
endif
subdir('imagemagick')
subdir('viewers')

missing += {
  'gdk_pixbuf': gdk_pixbuf.found() ? [] : ['gdk-pixbuf-2.0'],
  'gimp': gimp.found() ? [] : ['gimp-3.0 or gimp-2.0'],
  'glycin': gio.found() ? [] : ['gio-unix-2.0'],
  'qt': qt_guis != {} ? [] : ['Qt5Gui or Qt6Gui'],
  'imagemagick': coder_lacks,
}

# These are the default, which setting the variable would hide.
uninstalled.append('XDG_DATA_DIRS', '/usr/local/share', '/usr/share')
