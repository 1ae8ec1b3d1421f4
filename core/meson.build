zlib = dependency('zlib', include_type: 'system')
libpng = dependency('libpng', version: '>= 1.6.29', include_type: 'system')
# As a header alone, so nothing more is linked.
xxhash = dependency('libxxhash', include_type: 'system').partial_dependency(compile_args: true)

public_includes = include_directories('include')
core_includes = [public_includes, include_directories('.')]

core_sources = files(
  'cz/accidents.cpp', 'cz/depth.cpp', 'cz/edit.cpp', 'cz/header.cpp', 'cz/hidden_colors.cpp',
  'cz/reader.cpp', 'cz/writer.cpp',
  'cz/lzw/long_chunk.cpp', 'cz/lzw/reader.cpp', 'cz/lzw/writer.cpp',
  'cz/palette/demand.cpp', 'cz/palette/dither.cpp', 'cz/palette/exact.cpp', 'cz/palette/fit.cpp',
  'cz/palette/loss.cpp', 'cz/palette/nearest.cpp', 'cz/palette/quantizer.cpp', 'cz/palette/ramp.cpp',
  'front/file.cpp', 'front/file_prefix.cpp', 'front/preview.cpp',
  'ground/block.cpp', 'ground/byte_reader.cpp', 'ground/byte_writer.cpp', 'ground/deflate.cpp',
  'ground/errors.cpp', 'ground/instruction_set.cpp', f'ground/pages_@system@.cpp', 'ground/text.cpp',
  'lzp/container.cpp', 'lzp/guid.cpp', 'lzp/layer_choice.cpp', 'lzp/loose_layer.cpp',
  'lzp/stack_parts.cpp', 'lzp/stack_reader.cpp', 'lzp/writer.cpp',
  'lzp/blend/color_mix.cpp', 'lzp/blend/compositor.cpp', 'lzp/blend/gamma.cpp',
  'lzp/blend/kernels_plain.cpp', 'lzp/blend/operations.cpp',
  'lzp/directory/attributes.cpp', 'lzp/directory/color_names.cpp', 'lzp/directory/reader.cpp',
  'lzp/directory/tree.cpp', 'lzp/directory/writer.cpp',
  'lzp/rescue/checks.cpp', 'lzp/rescue/comparison.cpp', 'lzp/rescue/layer_search.cpp',
  'lzp/rescue/losses.cpp', 'lzp/rescue/replacing.cpp', 'lzp/rescue/rescue.cpp',
  'lzp/rescue/survey.cpp',
  'lzp/rle/cursor.cpp', 'lzp/rle/encoder.cpp', 'lzp/rle/kernels_plain.cpp', 'lzp/rle/plane.cpp',
  'lzp/rle/lost_colors.cpp', 'lzp/rle/planner.cpp', 'lzp/rle/reader.cpp', 'lzp/rle/writer.cpp',
  'lzp/zstream/reader.cpp', 'lzp/zstream/writer.cpp',
  'pak/reader.cpp', 'pak/writer.cpp',
  'pixels/kernels_plain.cpp', 'pixels/picture.cpp', 'pixels/png_writer.cpp',
  'pixels/reduce.cpp', 'pixels/row_sink.cpp',
)
vector_sources = files(
  'lzp/blend/kernels_vector.cpp',
  'lzp/rle/kernels_vector.cpp',
  'pixels/kernels_vector.cpp',
)

# What each build of those may use. ground/instruction_set.cpp lists the same.
vector_targets = {}
if host_machine.cpu_family() == 'x86_64'
  vector_targets = {'sse4': 'sse4.2,popcnt', 'avx2': 'avx2,popcnt'}
elif host_machine.cpu_family() == 'aarch64' and host_machine.endian() == 'little'
  vector_targets = {'neon': ''}
endif

vector_kernels = []
foreach name, target : vector_targets
  defines = [f'-DLAZULI_SET=@name@'] + (target == '' ? [] : [f'-DLAZULI_TARGET="@target@"'])
  vector_kernels += static_library(
    f'kernels-@name@',
    vector_sources,
    override_options: ['unity=off'],
    cpp_args: defines,
    include_directories: core_includes,
    gnu_symbol_visibility: 'inlineshidden',
  )
endforeach

core_archive = static_library(
  'lazuli-core',
  core_sources,
  link_whole: vector_kernels,
  include_directories: core_includes,
  dependencies: [zlib, libpng, xxhash],
  gnu_symbol_visibility: 'inlineshidden',
)

if system == 'windows'
  # A static library, so that a program is one file.
  liblazuli = static_library('lazuli', link_whole: core_archive, install: true)
else
  liblazuli = shared_library(
    'lazuli',
    link_whole: core_archive,
    dependencies: [zlib, libpng],
    link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
    link_depends: 'exports.map',
    soversion: 1, # The Debian package is named after it.
    install: true,
  )
endif

# Adapters see the public headers alone; tests may look inside.
lazuli = declare_dependency(link_with: liblazuli, include_directories: public_includes)
lazuli_internals = declare_dependency(
  link_with: core_archive,
  include_directories: core_includes,
  dependencies: [zlib, libpng],
)

install_subdir('include/lazuli', install_dir: get_option('includedir'))
import('pkgconfig').generate(
  name: 'lazuli',
  description: 'Reads and writes LazPaint and CZ pictures (C++20)',
  libraries: ['-L${libdir}', '-llazuli'],
  requires: system == 'windows' ? ['libpng', 'zlib'] : [],
)
