install_data('lazuli.xml', install_dir: get_option('datadir') / 'mime/packages')

if find_program('update-mime-database', required: false).found()
  uninstalled_targets += custom_target(
    input: 'lazuli.xml',
    output: 'mime',
    command: [files('build-database.sh'), '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
  # An unset variable stands for the last two, which setting it would hide.
  uninstalled.prepend('XDG_DATA_DIRS', meson.current_build_dir())
  uninstalled.append('XDG_DATA_DIRS', '/usr/local/share', '/usr/share')
endif
