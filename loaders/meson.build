gdk_pixbuf = dependency('gdk-pixbuf-2.0', required: get_option('gdk_pixbuf'), include_type: 'system')
if gdk_pixbuf.found()
  subdir('gdk-pixbuf')
endif

# Debian's gdk-pixbuf and every file manager know a file only by its MIME type.
if gdk_pixbuf.found() or get_option('thumbnailer').allowed()
  subdir('mime')
endif

subdir('imagemagick')
