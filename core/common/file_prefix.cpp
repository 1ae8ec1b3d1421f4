#include "common/errors.hpp"

#include <lazuli/file.hpp>
#include <lazuli/file_prefix.hpp>

#include <algorithm>
#include <limits>

namespace lazuli {
namespace {

constexpr Place whole_file{"file", 0};
constexpr std::uint64_t smallest_read = 48;
constexpr std::uint64_t smallest_growth = 1 << 20;

/// The least size at which `file` could hold `part`. The readers are the only ones who know, so
/// they are asked: opening is cheap, and says how far it wanted to go.
std::uint64_t size_needed(Bytes file, Part part, const Limits& limits) {
    try {
        static_cast<void>(read_info(file, limits));
        if (part == Part::Thumbnail) {
            static_cast<void>(find_thumbnail(file, limits));
        } else if (part == Part::Picture) {
            static_cast<void>(open_picture(file, limits));
        }
    } catch (const CutOffError& cut) {
        // A long chain of tiny chunks must not be walked once per chunk.
        return std::max<std::uint64_t>(cut.needed_size(), file.size() + file.size() / 64);
    }
    return part == Part::Whole ? std::numeric_limits<std::uint64_t>::max() : 0;
}

} // namespace

bool FilePrefix::holds(Part part) try {
    if (part != awaited_part_ || size_ >= awaited_size_) {
        awaited_size_ = size_needed(bytes(), part, limits_);
        awaited_part_ = part;
    }
    return size_ >= awaited_size_;
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Bytes FilePrefix::fetch(Part part, const Source& source) try {
    while (!holds(part)) {
        // Memory follows the bytes that arrive, not the sizes that the file claims.
        const std::uint64_t missing = std::max(awaited_size_ - size_, smallest_read);
        if (size_ == capacity_) {
            reserve(size_ + std::min(missing, std::max<std::uint64_t>(size_ / 2, smallest_growth)));
        }
        const auto room =
            static_cast<std::size_t>(std::min<std::uint64_t>(missing, capacity_ - size_));
        const std::size_t count = source({data_.get() + size_, room});
        if (count == 0) {
            break;
        }
        size_ += count;
        whole_file.check_limit(size_, limits_.max_file_bytes, "bytes");
    }
    return bytes();
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

void FilePrefix::append(Bytes piece) try {
    const std::uint64_t new_size = std::uint64_t{size_} + piece.size();
    whole_file.check_limit(new_size, limits_.max_file_bytes, "bytes");
    if (new_size > capacity_) {
        reserve(new_size + size_ / 2);
    }
    std::ranges::copy(piece, data_.get() + size_);
    size_ += piece.size();
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

// realloc() moves a large block by remapping it, where a std::vector would hold it twice.
void FilePrefix::reserve(std::uint64_t capacity) {
    void* grown = capacity > PTRDIFF_MAX
                      ? nullptr
                      : std::realloc(data_.get(), static_cast<std::size_t>(capacity));
    if (grown == nullptr) {
        throw_out_of_memory();
    }
    static_cast<void>(data_.release());
    data_.reset(static_cast<std::uint8_t*>(grown));
    capacity_ = static_cast<std::size_t>(capacity);
}

} // namespace lazuli
