command_libraries = [program_helpers, libpng, dependency('threads')]
foreach name : ['CLI11', 'libdeflate', 'libutf8proc', 'minizip', 'nlohmann_json']
  library = dependency(name, method: 'pkg-config', required: get_option('command'), include_type: 'system')
  if not library.found()
    subdir_done()
  endif
  command_libraries += library
endforeach

# What parses untrusted input, which the fuzzer needs too.
command_parsers = files('folders/safe_names.cpp', 'png/gamma.cpp', 'png/plain.cpp', 'png/reader.cpp')

command_inside = declare_dependency(
  sources: command_parsers,
  include_directories: '.',
  dependencies: command_libraries,
)
if get_option('fuzzers')
  subdir_done()
endif

command = executable(
  'lazuli',
  'convert_file.cpp', 'convert_folder.cpp', 'extract.cpp', 'info.cpp', 'main.cpp',
  'folders/archive.cpp', 'folders/guard.cpp', 'folders/item.cpp', 'folders/names.cpp',
  'folders/originals.cpp', 'folders/tree.cpp', 'folders/walk.cpp', 'folders/workers.cpp',
  'jobs/archive_outlet.cpp', 'jobs/assembly.cpp', 'jobs/edits.cpp', 'jobs/file_outlet.cpp',
  'jobs/maker.cpp', 'jobs/mirror.cpp', 'jobs/way_back.cpp',
  'messages/advice.cpp', 'messages/report.cpp',
  'openraster/writer.cpp', 'openraster/zip.cpp',
  'pictures/conversion.cpp', 'pictures/description.cpp', 'pictures/input.cpp',
  'pictures/target.cpp',
  'png/writer.cpp',
  command_parsers,
  cpp_args: '-DLAZULI_VERSION="@0@"'.format(meson.project_version()),
  dependencies: command_libraries,
  install: true,
  install_rpath: library_rpath,
)
uninstalled_targets += command
uninstalled.prepend('PATH', meson.current_build_dir())

install_man('lazuli.1')
completions = get_option('datadir') / 'bash-completion/completions'
install_data('completion.bash', rename: 'lazuli', install_dir: completions)
