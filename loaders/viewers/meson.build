# A viewer's own desktop entry has a fixed list of types, so a double-click works only with an entry
# of ours. TryExec hides our entry while the viewer is not installed.
#
# LazPaint must stay the default program for its files. GLib prefers the entry whose name sorts
# first, with capitals before small letters, and LazPaint's is "lazpaint.desktop". KDE prefers the
# highest InitialPreference, and LazPaint's is the default of 1.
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
# This one is only for "Open With", so it comes last in both orders.
if gimp.found()
  viewers += {'with-gimp': {'name': 'GIMP', 'icon': 'gimp', 'preference': -3, 'program': 'gimp'}}
endif

# Our entries go into the directory of LazPaint's entry. In a directory that is searched earlier,
# they would replace LazPaint as the default.
desktop_dir = get_option('desktop_dir')
if desktop_dir == ''
  desktop_dir = (gdk_pixbuf.found() ? gdk_pixbuf.get_variable('prefix') : '/usr') / 'share/applications'
endif
foreach entry, viewer : viewers
  configure_file(
    input: 'viewer.desktop.in',
    output: f'lazuli-@entry@.desktop',
    configuration: {'program': entry.to_lower(), 'mime_line': mime_line} + viewer,
    install_dir: desktop_dir,
  )
endforeach

# Programs that use GLib would prefer GNOME's viewer even under KDE, so KDE gets a list of defaults.
# Other packages may use the same file name, so we never replace a list that is not ours.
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
