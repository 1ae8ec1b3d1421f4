#include "ground/block.hpp"
#include "ground/errors.hpp"

#include <lazuli/file.hpp>
#include <lazuli/file_prefix.hpp>

#include <algorithm>
#include <limits>

namespace lazuli {
namespace {

constexpr Place whole_file{"file", 0};
constexpr std::uint64_t smallest_read = 48;

/// Small for a header or a preview, and then enough for most pictures at once. It follows the bytes
/// that have arrived, not the sizes that the file claims.
std::uint64_t capacity_after(std::uint64_t size) {
    constexpr std::uint64_t small = 128 << 10;
    constexpr std::uint64_t large = 8 << 20;
    return size < small ? small : std::max(large, size + size / 2);
}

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
        return cut.needed_size();
    }
    return part == Part::Whole ? std::numeric_limits<std::uint64_t>::max() : 0;
}

} // namespace

FilePrefix::FilePrefix(const Limits& limits)
    : limits_(limits), block_(guarded([] { return std::make_unique<Block>(); })) {}

FilePrefix::FilePrefix(FilePrefix&& other) noexcept = default;
FilePrefix& FilePrefix::operator=(FilePrefix&& other) noexcept = default;
FilePrefix::~FilePrefix() = default;

Bytes FilePrefix::bytes() const {
    return {block_->data(), size_};
}

bool FilePrefix::holds(Part part) {
    return guarded([&] {
        if (part != awaited_part_ || size_ >= awaited_size_) {
            awaited_size_ = size_needed(bytes(), part, limits_);
            awaited_part_ = part;
        }
        return size_ >= awaited_size_;
    });
}

Bytes FilePrefix::fetch(Part part, const Source& source) {
    return guarded([&] {
        while (!holds(part)) {
            if (size_ == block_->size()) {
                block_->grow(capacity_after(size_));
            }
            const std::uint64_t missing = std::max(awaited_size_ - size_, smallest_read);
            const auto room =
                static_cast<std::size_t>(std::min<std::uint64_t>(missing, block_->size() - size_));
            const std::size_t count = source({block_->data() + size_, room});
            if (count == 0) {
                break;
            }
            size_ += count;
            whole_file.check_limit(size_, limits_.max_file_bytes, "bytes");
        }
        return bytes();
    });
}

void FilePrefix::append(Bytes piece) {
    guarded([&] {
        const std::uint64_t new_size = std::uint64_t{size_} + piece.size();
        whole_file.check_limit(new_size, limits_.max_file_bytes, "bytes");
        if (new_size > block_->size()) {
            block_->grow(capacity_after(new_size));
        }
        std::ranges::copy(piece, block_->data() + size_);
        size_ += piece.size();
    });
}

} // namespace lazuli
