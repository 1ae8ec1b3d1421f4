// Owners of what the kernel and GLib hand out.
#pragma once

#include <gio/gio.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <system_error>
#include <utility>

namespace lazuli::glycin {

class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() {
        if (number_ >= 0) {
            close(number_);
        }
    }

    [[nodiscard]] int get() const { return number_; }
    int release() { return std::exchange(number_, -1); }

private:
    int number_;
};

/// Passes on the result of a system call, unless it failed.
auto checked(auto result, const char* what) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), what);
    }
    return result;
}

template <auto Free>
struct Freeing {
    void operator()(auto* pointer) const { Free(pointer); }
};

using Message = std::unique_ptr<GDBusMessage, Freeing<g_object_unref>>;
using Variant = std::unique_ptr<GVariant, Freeing<g_variant_unref>>;

} // namespace lazuli::glycin
