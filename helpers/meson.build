# What the command, the thumbnailer and the coder all need, and the library must not have.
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
