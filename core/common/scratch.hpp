#pragma once

#include <cstddef>
#include <cstdint>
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
        if (count > PTRDIFF_MAX / sizeof(T)) {
            throw std::bad_alloc();
        }
        items_.reset(new T[static_cast<std::size_t>(count)]);
    }

    [[nodiscard]] T* data() const { return items_.get(); }
    T& operator[](std::size_t index) const { return items_[index]; }

private:
    std::unique_ptr<T[]> items_; // NOLINT(modernize-avoid-c-arrays)
};

} // namespace lazuli
