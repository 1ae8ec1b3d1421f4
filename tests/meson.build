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
    'support/archives.cpp',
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

# The system's, which has the GObject bindings.
python = find_program('/usr/bin/python3', 'python3', required: get_option('tests'))

# The program that goes with the MagickCore we built for, and not whatever comes first on PATH.
magick_program = ''
if is_variable('tested_magick')
  magick_program = tested_magick['core'].get_variable('prefix') / 'bin'
  magick_program = magick_program / (tested_magick['major'] == '7' ? 'magick' : 'convert')
endif

script_env = uninstalled
script_env.set('LAZULI_BUILD', meson.project_build_root())
script_env.set('LAZULI_MAGICK', magick_program)
script_env.set('LAZULI_PRELOAD', sanitizer_runtime)
script_env.set('PYTHONPATH', tests_dir / 'support')
script_env.set('PYTHONDONTWRITEBYTECODE', '1')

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

  # Each folder adds its Python tests to these. Some need a build as users have it: one that
  # installs, is quick, and fits a small address space.
  scripts = {'thumbnailer': files('thumbnailer/thumbnailer_test.py')}
  desktop_scripts = {}
  is_plain_build = get_option('b_sanitize') == 'none'
  host_settings = {'depends': uninstalled_targets, 'suite': 'hosts', 'timeout': 600}
  foreach name : is_variable('command') ? ['advice', 'archives', 'convert', 'folders', 'insides', 'way_back'] : []
    scripts += {f'command_@name@': files(f'command/@name@_test.py')}
  endforeach
  subdir('loaders')
  subdir('hosts')

  # ImageMagick is also how they look at pixels.
  if python.found() and magick_program != '' and get_option('thumbnailer').allowed()
    settings = host_settings + {'env': script_env, 'depends': [uninstalled_targets, example, test_locale]}
    foreach name, script : scripts
      test(name, python, args: script, kwargs: settings)
    endforeach
    foreach name, script : desktop_scripts
      arguments = [meson.project_build_root(), python.full_path(), script]
      test(name, files('hosts/in-overlay.sh'), args: arguments, kwargs: settings)
    endforeach
  endif
endif

google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
if google_benchmark.found()
  subdir('benchmarks')
endif
