test_support = declare_dependency(
  link_with: static_library(
    'test-support',
    'support/samples.cpp',
    cpp_args: '-DLAZULI_FIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures'),
    dependencies: lazuli_internals,
  ),
  include_directories: '.',
  dependencies: lazuli_internals,
)

samples = custom_target(
  output: 'samples',
  command: [executable('write-samples', 'support/write_samples.cpp', dependencies: test_support), '@OUTPUT@'],
)

heap_watcher = files('support/heap.cpp')
can_watch_heap = get_option('b_sanitize') == 'none' and cpp.has_function('__libc_realloc')

python = find_program('python3', required: get_option('tests'))

# The program that goes with the MagickCore we built for, and not whatever comes first on PATH.
magick_program = ''
if is_variable('tested_magick')
  magick_program = tested_magick['core'].get_variable('prefix') / 'bin'
  magick_program = magick_program / (tested_magick['major'] == '7' ? 'magick' : 'convert')
endif

if get_option('fuzzers')
  subdir('fuzz')
  subdir_done()
endif

google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
if google_benchmark.found()
  subdir('benchmarks')
endif
