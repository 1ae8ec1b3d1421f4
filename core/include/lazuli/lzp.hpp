// Whole LazPaint documents, in and out.
#pragma once

#include <lazuli/lzp_attributes.hpp>
#include <lazuli/lzp_directory.hpp>
#include <lazuli/lzp_stack.hpp>

namespace lazuli::lzp {

struct Document {
    Stack stack{};
    Directory directory{};
};

/// read_stack() and read_directory() together. Refers to `file`.
[[nodiscard]] LAZULI_API Document read_document(Bytes file, const Limits& limits = {});

enum class Compression {
    Rle,     ///< Fast, and what LazPaint writes. Transparent pixels lose their color.
    ZStream, ///< Deflate.
};

/// ZStream if the flat image or the layers are. Layers that cannot be found are left out of it.
[[nodiscard]] LAZULI_API Compression read_compression(Bytes file, const Limits& limits = {});

/// Whether a transparent pixel has a colour other than black, which only ZStream keeps.
[[nodiscard]] LAZULI_API bool rle_loses_colors(const Picture& picture);

/// Encodes `picture` ahead of write(), which then only copies it. The result holds its own bytes.
/// This saves memory, and lets a program encode its layers on several threads.
[[nodiscard]] LAZULI_API Picture compress(const Picture& picture, Compression compression);

struct WriteOptions {
    Compression compression = Compression::Rle;
    bool thumbnail = true;
    Limits limits{}; ///< What could not be read back under these is refused.
};

/// A flat file, whose one layer is called `name`.
[[nodiscard]] LAZULI_API std::vector<std::uint8_t>
write(const Picture& picture, std::string_view name, const WriteOptions& options = {});

/// A layered file. Its flat picture is composite(document.stack).
[[nodiscard]] LAZULI_API std::vector<std::uint8_t> write(const Document& document,
                                                         const WriteOptions& options = {});

} // namespace lazuli::lzp
