# The viewers' own entries have fixed lists of types, so a double-click needs one of ours. Its
# TryExec hides it while the viewer is absent.
#
# GLib prefers the name that sorts first, capitals ahead, and KDE the highest InitialPreference.
# LazPaint's entry stays ahead of all in both: it is "lazpaint.desktop", and has the default of 1.
viewers = {}
if gio.found()
  viewers += {'Loupe': {'name': 'Image Viewer', 'icon': 'org.gnome.Loupe', 'preference': -1}}
endif
if gdk_pixbuf.found()
  viewers += {'eog': {'name': 'Eye of GNOME', 'icon': 'org.gnome.eog', 'preference': -2}}
endif
if qt_guis != {}
  viewers += {'gwenview': {'name': 'Gwenview', 'icon': 'gwenview', 'preference': 0}}
endif

# Beside LazPaint's own entry: from an earlier directory, ours would take the default from it.
desktop_dir = get_option('desktop_dir')
if desktop_dir == ''
  desktop_dir = (gdk_pixbuf.found() ? gdk_pixbuf.get_variable('prefix') : '/usr') / 'share/applications'
endif
foreach entry, viewer : viewers
  configure_file(
    input: 'viewer.desktop.in',
    output: f'lazuli-@entry@.desktop',
    configuration: viewer + {'program': entry.to_lower(), 'mime_line': mime_line},
    install_dir: desktop_dir,
  )
endforeach

# GLib's order is the same on every desktop, so for its programs KDE needs a list of defaults. The
# name is not ours alone, so one that someone else has put there stays.
kde_list = get_option('prefix') / get_option('datadir') / 'applications/kde-mimeapps.list'
fs = import('fs')
is_foreign = fs.exists(kde_list) and run_command('grep', '^# Lazuli', kde_list, check: false).stdout() == ''
if qt_guis != {} and get_option('prefix') != '/usr' and not is_foreign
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
