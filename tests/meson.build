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

gimp_program = ''
if has_desktop and gimp.found()
  gimp_program = 'gimp-console-' + (gimp.version().version_compare('>= 3') ? '3.0' : '2.10')
endif

script_variables = {
  'LAZULI_BUILD': meson.project_build_root(),
  'LAZULI_GIMP': gimp_program,
  'LAZULI_MAGICK': magick_program,
  'LAZULI_PRELOAD': sanitizer_runtime,
  'PYTHONPATH': tests_dir / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
}
meson.add_devenv(script_variables)
script_env = uninstalled
foreach name, value : script_variables
  script_env.set(name, value)
endforeach

# Optimising the tests themselves would triple the time that they take to compile.
unoptimised = ['optimization=0']

gtest = dependency('gtest', required: get_option('tests'), include_type: 'system')
missing += {'tests': gtest.found() ? [] : ['gtest']}
test_locale = []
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
endif
if system == 'windows'
  executable('other_program', 'windows/other_program_windows.cpp', link_args: '-lversion')
  subdir_done() # tests/windows/run.sh runs the rest, with the help of a Linux build.
endif

# Each folder adds its Python tests to these. A test that needs ImageMagick skips itself without it.
scripts = {'harness': files('support/harness_test.py')}
slow_scripts = {} # `./setup.sh check` leaves these out.
desktop_scripts = {} # These run in a private copy of the system, into which Lazuli is installed.
# Some tests need a build as users have it: one that installs, is quick, and fits in little memory.
is_plain_build = get_option('b_sanitize') == 'none'
host_settings = {'depends': uninstalled_targets, 'suite': 'hosts', 'timeout': 600}

has_thumbnailer = has_desktop and get_option('thumbnailer').allowed()
if has_thumbnailer
  scripts += {'thumbnailer': files('thumbnailer/thumbnailer_test.py')}
endif
if is_variable('command')
  faulty_drive = shared_module(
    'faulty-drive',
    'helpers/faulty_drive.cpp',
    cpp_args: ['-U_FILE_OFFSET_BITS', '-U_FORTIFY_SOURCE'],
    dependencies: dependency('dl'),
  )
  host_settings += {'depends': [uninstalled_targets, faulty_drive]}
  subdir('command')
  if is_plain_build and has_thumbnailer
    foreach name : ['container', 'failures', 'file_systems']
      slow_scripts += {name: files(f'helpers/@name@_test.py')}
    endforeach
  endif
endif
example = []
if has_desktop and gtest.found()
  subdir('loaders')
  subdir('hosts')
endif

if python.found()
  settings = host_settings + {'env': script_env, 'depends': [host_settings['depends'], example, test_locale]}
  foreach name, script : scripts
    test(name, python, args: script, kwargs: settings)
  endforeach
  settings += {'suite': 'slow', 'priority': 1}
  foreach name, script : slow_scripts
    test(name, python, args: script, kwargs: settings)
  endforeach
  foreach name, script : desktop_scripts
    arguments = [meson.project_build_root(), python.full_path(), script]
    test(name, files('hosts/in-overlay.sh'), args: arguments, kwargs: settings)
  endforeach
endif

google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
if has_desktop
  missing += {'benchmarks': google_benchmark.found() ? [] : ['benchmark']}
endif
if google_benchmark.found() and has_desktop
  subdir('benchmarks')
endif
