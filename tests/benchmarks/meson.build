comparison = declare_dependency(
  link_with: static_library('comparison', 'comparison.cpp', dependencies: google_benchmark),
  dependencies: [google_benchmark, test_support],
)
drawn = custom_target(
  output: 'drawn',
  command: [executable('draw-pictures', 'draw_pictures.cpp', dependencies: test_support), '@OUTPUT@'],
  build_by_default: false,
)
benchmark_env = script_env
benchmark_env.set('LAZULI_DRAWN', drawn.full_path())
settings = {'env': benchmark_env, 'depends': [uninstalled_targets, drawn], 'timeout': 1800, 'verbose': true}
with_pictures = files('pictures.py')

if gdk_pixbuf.found() and python.found() and cpp.has_header('qoi.h', required: get_option('benchmarks'))
  speed = executable('speed', 'speed.cpp', dependencies: [comparison, gdk_pixbuf])
  benchmark('speed', python, args: [with_pictures, speed], kwargs: settings)
endif
if can_watch_memory
  scaling = executable('scaling', 'scaling.cpp', '../support/peak_memory.cpp', dependencies: comparison)
  benchmark('scaling', scaling, kwargs: settings)
endif
if python.found() and magick_program != ''
  arguments = [with_pictures, python.full_path(), files('processes.py'), magick_program]
  benchmark('processes', python, args: arguments, kwargs: settings)
  if gimp.found()
    benchmark('gimp', python, args: files('in_gimp.py'), kwargs: settings)
  endif
  if is_variable('command')
    foreach name : ['folders', 'archives', 'growth', 'palettes']
      benchmark(name, python, args: files(f'@name@.py'), kwargs: settings)
    endforeach
  endif
endif
