#include "ground/errors.hpp"

namespace lazuli {

Error::Error(ErrorKind kind, std::string_view message)
    : std::runtime_error(printable(message)), kind_(kind) {}

std::string Place::describe(const std::string& problem) const {
    return std::string(structure) + " at byte " + std::to_string(offset) + ": " + problem;
}

void Place::fail(ErrorKind kind, const std::string& problem) const {
    throw Error(kind, describe(problem));
}

void Place::cut_off(std::uint64_t needed, std::uint64_t file_size) const {
    throw CutOffError(describe("cut off: it needs " + std::to_string(needed) +
                               " bytes, and the file ends after " + std::to_string(file_size)),
                      needed);
}

void Place::check_limit(std::uint64_t amount, std::uint64_t limit, const char* what) const {
    if (amount > limit) {
        fail(ErrorKind::OverLimit, "too large: " + std::to_string(amount) + " " + what +
                                       ", over the limit of " + std::to_string(limit));
    }
}

void Place::check_size(Size size, const Limits& limits) const {
    check_limit(size.width, limits.max_side, "pixels wide");
    check_limit(size.height, limits.max_side, "pixels high");
    check_limit(size.area(), limits.max_pixels, "pixels");
}

void throw_out_of_memory() {
    throw Error(ErrorKind::OutOfMemory, "out of memory");
}

void throw_unsupported(const std::string& message) {
    throw Error(ErrorKind::Unsupported, message);
}

} // namespace lazuli
