seeds = custom_target(
  output: 'seeds',
  command: [executable('write-seeds', 'write_seeds.cpp', dependencies: test_support), '@OUTPUT@'],
  build_by_default: true,
)
fuzz_entry = static_library('fuzz-entry', 'entry.cpp', dependencies: test_support)

fuzz_targets = {}
foreach name : [
  'cz', 'lzp_directory', 'lzp_layers', 'lzp_picture', 'lzp_rescue', 'pak', 'round_trip', 'thumbnail',
]
  fuzz_targets += {name: []}
endforeach
if gdk_pixbuf.found()
  fuzz_targets += {'pixbuf': pixbuf_loader_inside}
endif
if gio.found()
  fuzz_targets += {'glycin': glycin_inside}
endif
if is_variable('command_inside')
  fuzz_targets += {'png': command_inside}
endif

foreach name, extra : fuzz_targets
  fuzzer = executable(
    f'fuzz_@name@',
    f'@name@.cpp',
    link_whole: fuzz_entry,
    dependencies: [test_support, extra],
    link_args: '-fsanitize=fuzzer',
  )
  test(
    f'fuzz @name@',
    files('run.sh'),
    args: [fuzzer, seeds.full_path(), '-seed=1', '-runs=20000', '-max_total_time=8'],
    depends: seeds,
    suite: 'fuzz',
    timeout: 120,
  )
endforeach
