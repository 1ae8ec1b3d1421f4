foreach name : [
  'accidents', 'advice', 'archives', 'check', 'colors', 'convert', 'folders', 'headers', 'insides',
  'install', 'lists', 'mishaps', 'paintings', 'patch', 'releases', 'rescue', 'review', 'templates',
  'translation', 'update',
]
  scripts += {f'command_@name@': files(f'@name@_test.py')}
endforeach

if gtest.found()
  steps_test = executable(
    'steps_test',
    'plan_test.cpp', 'steps_test.cpp',
    dependencies: [test_runner, command_steps],
    override_options: unoptimised,
  )
  test('command_steps', steps_test, protocol: 'gtest', kwargs: host_settings)
endif
