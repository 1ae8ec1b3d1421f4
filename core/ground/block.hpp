#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace lazuli {

/// Bytes that are not cleared, so that pages which go unused cost neither time nor memory.
///
/// A large block is mapped in huge pages. Touching fresh memory 4 KiB at a time can take longer
/// than decoding into it, and through malloc() it would make the host's heap shrink and regrow
/// with every picture.
class Block {
public:
    Block() = default;
    explicit Block(std::uint64_t size) { grow(size); }
    Block(Block&& other) noexcept { *this = std::move(other); }
    Block& operator=(Block&& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        return *this;
    }
    ~Block();

    [[nodiscard]] std::uint8_t* data() const { return data_; }
    [[nodiscard]] std::size_t size() const { return size_; }

    /// To `size` or more. Keeps the content. On Linux, a large block is never held twice.
    void grow(std::uint64_t size);

private:
    std::uint8_t* data_ = nullptr;
    std::size_t size_ = 0;
};

/// A Block of working memory, as items that are written before they are read.
template <typename T>
class Scratch {
public:
    Scratch() = default;
    explicit Scratch(std::uint64_t count)
        : block_(count <= UINT64_MAX / sizeof(T) ? count * sizeof(T) : UINT64_MAX) {}

    [[nodiscard]] T* data() const { return reinterpret_cast<T*>(block_.data()); }
    T& operator[](std::size_t index) const { return data()[index]; }

private:
    Block block_;
};

} // namespace lazuli
