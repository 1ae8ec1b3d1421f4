# What the thumbnailer and the command both need, and the library must not have.
program_helpers = declare_dependency(
  link_with: static_library(
    'program-helpers',
    'files.cpp',
    'signals.cpp',
    'whole_files.cpp',
    dependencies: lazuli,
  ),
  include_directories: '..',
  dependencies: lazuli,
)
