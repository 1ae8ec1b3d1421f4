zlib = dependency('zlib', include_type: 'system')
libpng = dependency('libpng', version: '>= 1.6.29', include_type: 'system')

public_includes = include_directories('include')
core_includes = [public_includes, include_directories('.')]

core_sources = files(
  'blend/color_mix.cpp',
  'blend/compositor.cpp',
  'blend/gamma.cpp',
  'blend/operations.cpp',
  'common/block.cpp',
  'common/byte_reader.cpp',
  'common/byte_writer.cpp',
  'common/deflate.cpp',
  'common/errors.cpp',
  'common/file.cpp',
  'common/file_prefix.cpp',
  'common/picture.cpp',
  'common/row_sink.cpp',
  'common/text.cpp',
  'cz/header.cpp',
  'cz/lzw_long_chunk.cpp',
  'cz/lzw_reader.cpp',
  'cz/lzw_writer.cpp',
  'cz/palette.cpp',
  'cz/palette_fit.cpp',
  'cz/quantizer.cpp',
  'cz/reader.cpp',
  'cz/template.cpp',
  'cz/writer.cpp',
  'kernels/dispatch.cpp',
  'kernels/plain.cpp',
  'lzp/attributes.cpp',
  'lzp/color_names.cpp',
  'lzp/container.cpp',
  'lzp/directory.cpp',
  'lzp/directory_reader.cpp',
  'lzp/directory_writer.cpp',
  'lzp/guid.cpp',
  'lzp/rle_cursor.cpp',
  'lzp/rle_encoder.cpp',
  'lzp/rle_plane.cpp',
  'lzp/rle_planner.cpp',
  'lzp/rle_reader.cpp',
  'lzp/rle_writer.cpp',
  'lzp/stack_reader.cpp',
  'lzp/writer.cpp',
  'lzp/zstream_reader.cpp',
  'lzp/zstream_writer.cpp',
  'thumbnail/png.cpp',
  'thumbnail/reduce.cpp',
)

# What each build of kernels/vector.cpp may use. kernels/dispatch.cpp lists the same.
vector_targets = {}
if host_machine.cpu_family() == 'x86_64'
  vector_targets = {'sse4': 'sse4.2,popcnt', 'avx2': 'avx2,popcnt'}
elif host_machine.cpu_family() == 'aarch64' and host_machine.endian() == 'little'
  vector_targets = {'neon': ''}
endif

vector_kernels = []
foreach name, target : vector_targets
  defines = [f'-DLAZULI_KERNELS=@name@_kernels', f'-DLAZULI_KERNELS_NAME="@name@"']
  if target != ''
    defines += f'-DLAZULI_TARGET="@target@"'
  endif
  vector_kernels += static_library(
    f'kernels-@name@',
    'kernels/vector.cpp',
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
  dependencies: [zlib, libpng],
  gnu_symbol_visibility: 'inlineshidden',
)

liblazuli = shared_library(
  'lazuli',
  link_whole: core_archive,
  dependencies: [zlib, libpng],
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  version: meson.project_version(),
  install: true,
)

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
)
