command_libraries = [program_helpers, libpng, zlib, dependency('threads')]
foreach name : ['CLI11', 'lcms2', 'libdeflate', 'libutf8proc', 'minizip', 'nlohmann_json']
  library = dependency(name, method: 'pkg-config', required: get_option('command'), include_type: 'system')
  command_libraries += library
  missing += {'command': missing.get('command', []) + (library.found() ? [] : name)}
endforeach
if missing['command'] != []
  subdir_done()
endif
command_libraries += color_helpers

# What parses untrusted input, which the fuzzer needs too.
command_parsers = files(
  'files/names.cpp',
  'pictures/target.cpp',
  'pictures/png/appearance.cpp', 'pictures/png/orientation.cpp', 'pictures/png/reader.cpp',
)

command_inside = declare_dependency(
  sources: command_parsers,
  include_directories: '.',
  dependencies: command_libraries,
)
if get_option('fuzzers')
  subdir_done()
endif

# Optimising with a sanitizer takes minutes, and the slow loops are not here but in the core.
command_options = get_option('b_sanitize') == 'none' ? [] : ['optimization=0']

# All but the subcommands, so that each step can be tested alone.
steps = static_library(
  'command-steps',
  'exports/additions.cpp', 'exports/export.cpp', 'exports/failures.cpp', 'exports/lines.cpp',
  'exports/merge.cpp', 'exports/old_game.cpp', 'exports/survey.cpp', 'exports/update.cpp',
  'files/archive.cpp', 'files/backup.cpp', 'files/batch.cpp', 'files/damage.cpp',
  'files/hashes.cpp', 'files/item.cpp', 'files/json.cpp', 'files/keeper.cpp',
  'files/list_format.cpp', 'files/listing.cpp', 'files/lists.cpp', 'files/new_archive.cpp',
  'files/output.cpp', 'files/parallel.cpp', 'files/writer.cpp',
  'game/compare.cpp', 'game/comparer.cpp', 'game/export_list.cpp', 'game/findings.cpp',
  'game/folders.cpp', 'game/game.cpp', 'game/header_file.cpp', 'game/list.cpp', 'game/match.cpp',
  'game/patch_list.cpp', 'game/plan.cpp', 'game/ready.cpp', 'game/reasons.cpp', 'game/release.cpp',
  'game/versions.cpp', 'game/write.cpp',
  'install/installation.cpp', 'install/leftovers.cpp',
  'pictures/change.cpp', 'pictures/conversion.cpp', 'pictures/input.cpp', 'pictures/rescue.cpp',
  'pictures/openraster/writer.cpp', 'pictures/openraster/zip.cpp',
  'pictures/png/stamp.cpp', 'pictures/png/writer.cpp',
  'report/advice.cpp', 'report/report.cpp',
  'review/difference.cpp', 'review/figures.cpp', 'review/folder.cpp', 'review/page.cpp',
  command_parsers,
  dependencies: command_libraries,
  override_options: command_options,
)
command_steps = declare_dependency(link_with: steps, include_directories: '.', dependencies: command_libraries)

version_resource = []
if system == 'windows'
  version = meson.project_version()
  version_resource = import('windows').compile_resources(
    configure_file(
      input: 'windows/version.rc.in',
      output: 'version.rc',
      configuration: {'version': version, 'numbers': ','.join(version.split('.') + '0')},
    ),
  )
endif

command = executable(
  'lazuli',
  'main.cpp',
  'verbs/check.cpp', 'verbs/command_line.cpp', 'verbs/convert.cpp', 'verbs/diff.cpp',
  'verbs/export.cpp', 'verbs/extract.cpp', 'verbs/info.cpp', 'verbs/install.cpp',
  'verbs/patch.cpp', 'verbs/uninstall.cpp', 'verbs/update.cpp',
  version_resource,
  cpp_args: '-DLAZULI_VERSION="@0@"'.format(meson.project_version()),
  dependencies: command_steps,
  override_options: command_options,
  install: true,
  install_rpath: library_rpath,
)
uninstalled_targets += command
uninstalled.prepend('PATH', meson.current_build_dir())

install_man('lazuli.1')
completions = get_option('datadir') / 'bash-completion/completions'
install_data('completion.bash', rename: 'lazuli', install_dir: completions)
