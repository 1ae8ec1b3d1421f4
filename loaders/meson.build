subdir('mime')

gdk_pixbuf = dependency('gdk-pixbuf-2.0', required: get_option('gdk_pixbuf'), include_type: 'system')
if gdk_pixbuf.found()
  subdir('gdk-pixbuf')
endif

subdir('imagemagick')
