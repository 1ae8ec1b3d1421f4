#pragma once

#include <lazuli/image.hpp>
#include <lazuli/limits.hpp>

#include <functional>
#include <memory>

namespace lazuli {

class Block;

/// What a caller wants from a file.
enum class Part {
    Info,      ///< Enough for read_info().
    Thumbnail, ///< Enough for find_thumbnail() and open_thumbnail().
    Picture,   ///< Enough for open_picture().
    Whole,     ///< Every byte.
};

/// Collects the start of a file, and knows when it has enough. A file that is not a picture, or is
/// over a limit, is refused from its first bytes, however long it is.
class LAZULI_API FilePrefix {
public:
    /// Fills the start of `space` and returns how many bytes it wrote: 0 at the end of the file.
    using Source = std::function<std::size_t(std::span<std::uint8_t> space)>;

    explicit FilePrefix(const Limits& limits = {});
    /// One that was moved from can only be assigned to or destroyed.
    FilePrefix(FilePrefix&& other) noexcept;
    FilePrefix& operator=(FilePrefix&& other) noexcept;
    ~FilePrefix();

    /// Reads until `part` is in or the file ends, and returns bytes().
    Bytes fetch(Part part, const Source& source);

    /// For callers that are handed the file piece by piece.
    void append(Bytes piece);
    /// False means "need more bytes"; it is cheap to ask after every piece.
    [[nodiscard]] bool holds(Part part);

    /// Lasts until the next fetch() or append().
    [[nodiscard]] Bytes bytes() const;

private:
    Limits limits_;
    std::unique_ptr<Block> block_;
    std::size_t size_ = 0;
    Part awaited_part_ = Part::Info;
    std::uint64_t awaited_size_ = 0;
};

} // namespace lazuli
