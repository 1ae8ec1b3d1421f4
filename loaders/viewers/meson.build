# The viewers' own entries have fixed lists of types, so a double-click needs one of ours. Its
# TryExec hides it while the viewer is absent.
#
# GLib prefers the name that sorts first, capitals ahead, and KDE the highest InitialPreference.
# LazPaint's entry stays ahead of all in both: it is "lazpaint.desktop", and has the default of 1.
viewers = []
if gio.found()
  viewers += {'entry': 'Loupe', 'name': 'Image Viewer', 'program': 'loupe', 'icon': 'org.gnome.Loupe', 'preference': -1}
endif
if gdk_pixbuf.found()
  viewers += {'entry': 'eog', 'name': 'Eye of GNOME', 'program': 'eog', 'icon': 'org.gnome.eog', 'preference': -2}
endif
if qt_guis != {}
  viewers += {'entry': 'gwenview', 'name': 'Gwenview', 'program': 'gwenview', 'icon': 'gwenview', 'preference': 0}
endif

# Beside LazPaint's own entry: from an earlier directory, ours would take the default from it.
desktop_dir = get_option('desktop_dir')
if desktop_dir == ''
  desktop_dir = (gdk_pixbuf.found() ? gdk_pixbuf.get_variable('prefix') : '/usr') / 'share/applications'
endif
foreach viewer : viewers
  configure_file(
    input: 'viewer.desktop.in',
    output: 'lazuli-@0@.desktop'.format(viewer['entry']),
    configuration: viewer + {'mime_line': mime_line},
    install_dir: desktop_dir,
  )
endforeach

# GLib's order is the same on every desktop, so for its programs KDE needs a list of defaults. The
# name is not ours alone, so one that someone else has put there stays.
kde_list = get_option('prefix') / get_option('datadir') / 'applications/kde-mimeapps.list'
fs = import('fs')
if qt_guis != {} and get_option('prefix') != '/usr' and (not fs.exists(kde_list) or run_command('grep', '-q', '^# Lazuli', kde_list, check: false).returncode() == 0)
  defaults = []
  foreach name, format : formats
    foreach type : format['types']
      defaults += type + (name == 'lzp' ? '=lazpaint.desktop;' : '=') + 'lazuli-gwenview.desktop;'
    endforeach
  endforeach
  configure_file(
    input: 'kde-mimeapps.list.in',
    output: '@BASENAME@',
    configuration: {'defaults': '\n'.join(defaults)},
    install_dir: fs.parent(kde_list),
  )
endif
