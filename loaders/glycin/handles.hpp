// Types that own a file descriptor or a GLib object.
#pragma once

#include <gio/gio.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <memory>
#include <optional>
#include <span>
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

/// Returns whether any of `events` happened. It uses ppoll(), because after a stop or a suspend,
/// poll() restarts through a system call that the sandbox forbids.
inline bool wait_for(std::span<pollfd> events, std::optional<std::chrono::nanoseconds> timeout) {
    const std::int64_t nanoseconds = timeout ? timeout->count() : 0;
    const timespec limit{static_cast<time_t>(nanoseconds / 1'000'000'000),
                         static_cast<long>(nanoseconds % 1'000'000'000)};
    const int count = ppoll(events.data(), events.size(), timeout ? &limit : nullptr, nullptr);
    return (count >= 0 || errno != EINTR) && checked(count, "cannot wait for the viewer") > 0;
}

} // namespace lazuli::glycin
