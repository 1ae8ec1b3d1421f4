# Each adapter's lists of MIME types and extensions are made from lazuli.xml.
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
# libmagic has no folder for a package's rules, so each user adds them: see docs/troubleshooting.md.
install_data('lazuli.magic', install_dir: get_option('datadir') / 'lazuli')

if find_program('update-mime-database', required: false).found()
  uninstalled_targets += custom_target(
    input: 'lazuli.xml',
    output: 'mime',
    command: [files('build-database.sh'), '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
  uninstalled.prepend('XDG_DATA_DIRS', meson.current_build_dir())
endif
