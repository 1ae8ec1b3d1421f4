tests_dir = meson.current_source_dir()
test_support = declare_dependency(
  compile_args: [
    f'-DLAZULI_FIXTURES="@tests_dir@/fixtures"',
    f'-DLAZULI_REFUSALS="@tests_dir@/support/refusals.tsv"',
  ],
  include_directories: '.',
  dependencies: lazuli_internals,
)
test_support = declare_dependency(
  link_with: static_library(
    'test-support',
    'support/samples.cpp',
    'support/spelling.cpp',
    dependencies: test_support,
  ),
  dependencies: test_support,
)

if get_option('fuzzers')
  subdir('fuzz')
  subdir_done()
endif

can_watch_memory = get_option('b_sanitize') == 'none' and cpp.has_function('__libc_realloc')

python = find_program('python3', required: get_option('tests'))

# The program that goes with the MagickCore we built for, and not whatever comes first on PATH.
magick_program = ''
if is_variable('tested_magick')
  magick_program = tested_magick['core'].get_variable('prefix') / 'bin'
  magick_program = magick_program / (tested_magick['major'] == '7' ? 'magick' : 'convert')
endif

# Optimising the tests themselves would triple the time that they take to compile.
unoptimised = ['optimization=0']

gtest = dependency('gtest', required: get_option('tests'), include_type: 'system')
if gtest.found()
  test_runner = declare_dependency(
    link_with: static_library(
      'test-runner',
      'support/checks.cpp',
      'support/corpus.cpp',
      'support/test_main.cpp',
      dependencies: [gtest, test_support],
    ),
    dependencies: [gtest, test_support],
  )
  subdir('core')
  subdir('hosts')
endif

google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
if google_benchmark.found()
  subdir('benchmarks')
endif
