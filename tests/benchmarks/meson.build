comparison = declare_dependency(
  link_with: static_library('comparison', 'comparison.cpp', dependencies: google_benchmark),
  dependencies: [google_benchmark, test_support],
)
settings = {'env': uninstalled, 'depends': uninstalled_targets, 'timeout': 600, 'verbose': true}

if gdk_pixbuf.found()
  speed = executable('speed', 'speed.cpp', dependencies: [comparison, gdk_pixbuf])
  benchmark('speed', speed, kwargs: settings)
endif
if can_watch_memory
  scaling = executable('scaling', 'scaling.cpp', '../support/peak_memory.cpp', dependencies: comparison)
  benchmark('scaling', scaling, kwargs: settings)
endif
if python.found() and magick_program != ''
  benchmark('processes', python, args: [files('processes.py'), magick_program], kwargs: settings)
endif
