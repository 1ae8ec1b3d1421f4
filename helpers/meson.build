helper_sources = files(
  'backdrop.cpp', 'draft.cpp', 'hash.cpp', 'keeping.cpp', 'name_trials.cpp', 'paintings.cpp',
  'same_file.cpp', 'system/file.cpp', 'whole_files.cpp',
)
foreach part : [
  'closed_streams', 'encodings', 'file', 'file_system', 'name_rules', 'new_files', 'renaming',
  'resources', 'signals', 'terminal',
]
  helper_sources += files(f'system/@part@_@system@.cpp')
endforeach
helper_sources += files(system == 'windows' ? 'system/windows.cpp' : 'system/plugin_linux.cpp')

# What the command, the thumbnailer and the coder all need, and the library must not have.
program_helpers = declare_dependency(
  link_with: static_library(
    'program-helpers',
    helper_sources,
    include_directories: '..',
    dependencies: [lazuli, xxhash],
  ),
  include_directories: '..',
  dependencies: lazuli,
)

# Apart from the others, since only the command and the coder may need Little CMS.
lcms = dependency('lcms2', method: 'pkg-config', required: false, include_type: 'system')
if lcms.found()
  color_helpers = declare_dependency(
    link_with: static_library('color-helpers', 'color.cpp', dependencies: [program_helpers, lcms]),
  )
endif
