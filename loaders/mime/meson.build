# lazuli.xml is the only list of MIME types and extensions. The lists of each adapter are made from
# it.
formats = {}
mime_types = []
foreach entry : import('fs').read('lazuli.xml').split('</mime-type>')
  found = {}
  foreach key, start : {
    'name': '<acronym>',
    'title': '<expanded-acronym>',
    'type': '<mime-type type="',
    'aliases': '<alias type="',
    'extensions': '<glob pattern="*.',
  }
    values = []
    foreach rest : entry.split(start)
      values += entry.startswith(rest) ? [] : rest.split('"')[0].split('<')[0]
    endforeach
    found += {key: values}
  endforeach
  if found['name'].length() > 0
    formats += {found['name'][0].to_lower(): found + {'types': found['type'] + found['aliases']}}
    mime_types += found['type'] + found['aliases']
  endif
endforeach
mime_line = ';'.join(mime_types) + ';'

install_data('lazuli.xml', install_dir: get_option('datadir') / 'mime/packages')

if find_program('update-mime-database', required: false).found()
  uninstalled_targets += custom_target(
    input: 'lazuli.xml',
    output: 'mime',
    command: [files('build-database.sh'), '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
  # The last two directories are the default, which setting the variable would hide.
  uninstalled.prepend('XDG_DATA_DIRS', meson.current_build_dir())
  uninstalled.append('XDG_DATA_DIRS', '/usr/local/share', '/usr/share')
endif
