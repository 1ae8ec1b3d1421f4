#pragma once

#include "common/huge_pages.hpp"

#include <memory>
#include <new>

namespace lazuli {

/// Working memory that is written before it is read. Unlike a std::vector it is not cleared, so
/// pages that go unused cost neither time nor memory.
template <typename T>
class Scratch {
public:
    Scratch() = default;
    explicit Scratch(std::uint64_t count) {
        if (count > PTRDIFF_MAX / 2 / sizeof(T)) {
            throw std::bad_alloc();
        }
        const std::uint64_t size = count * sizeof(T);
        block_.reset(new T[static_cast<std::size_t>(size_for_huge_pages(size)) / sizeof(T)]);
        items_ = block_.get() + place_in_huge_pages(block_.get(), size) / sizeof(T);
    }

    [[nodiscard]] T* data() const { return items_; }
    T& operator[](std::size_t index) const { return items_[index]; }

private:
    std::unique_ptr<T[]> block_; // NOLINT(modernize-avoid-c-arrays)
    T* items_ = nullptr;
};

} // namespace lazuli
