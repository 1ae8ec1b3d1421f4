core_test = executable(
  'core_test',
  'corpus_test.cpp',
  'cz/accidents_test.cpp',
  'cz/palette_test.cpp',
  'cz/read_test.cpp',
  'cz/template_test.cpp',
  'cz/write_test.cpp',
  'front/file_test.cpp',
  'front/streaming_test.cpp',
  'lzp/attributes_test.cpp',
  'lzp/blend_test.cpp',
  'lzp/container_test.cpp',
  'lzp/directory_test.cpp',
  'lzp/kernels_test.cpp',
  'lzp/loose_layer_test.cpp',
  'lzp/loss_test.cpp',
  'lzp/rescue_test.cpp',
  'lzp/rle_test.cpp',
  'lzp/stack_test.cpp',
  'lzp/write_test.cpp',
  'pak/archive_test.cpp',
  'pixels/kernels_test.cpp',
  'pixels/png_test.cpp',
  'pixels/reduce_test.cpp',
  dependencies: test_runner,
  override_options: unoptimised,
)

# A locale for the tests alone, so that the system's need not change.
locale_env = {}
localedef = find_program('localedef', required: false)
if system == 'linux' and localedef.found() and import('fs').exists('/usr/share/i18n/locales/tr_TR')
  test_locale = custom_target(
    output: 'tr_TR.UTF-8',
    command: [localedef, '-i', 'tr_TR', '-f', 'UTF-8', '@OUTPUT@'],
  )
  locale_env = {'LOCPATH': meson.current_build_dir()}
endif
core_settings = {'protocol': 'gtest', 'suite': 'core', 'timeout': 600}
test('core', core_test, env: locale_env, depends: test_locale, kwargs: core_settings)

if can_watch_memory
  memory_test = executable(
    'memory_test',
    'memory_test.cpp',
    '../support/heap.cpp',
    '../support/peak_memory.cpp',
    dependencies: test_runner,
    override_options: unoptimised,
  )
  test('memory', memory_test, kwargs: core_settings)
endif
