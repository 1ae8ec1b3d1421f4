// The ways in which the core fails.
#pragma once

#include <lazuli/error.hpp>
#include <lazuli/image.hpp>
#include <lazuli/limits.hpp>
#include <lazuli/text.hpp>

#include <new>
#include <optional>
#include <string>

namespace lazuli {

/// A structure of a file, for messages.
struct Place {
    const char* structure;
    std::uint64_t offset;

    [[nodiscard]] std::string describe(const std::string& problem) const;
    [[noreturn]] void fail(ErrorKind kind, const std::string& problem) const;
    [[noreturn]] void corrupt(const std::string& problem) const {
        fail(ErrorKind::Corrupt, problem);
    }
    /// The structure ends at `needed`, past the end of the file.
    [[noreturn]] void cut_off(std::uint64_t needed, std::uint64_t file_size) const;
    /// Fails if `amount` of `what` is over `limit`.
    void check_limit(std::uint64_t amount, std::uint64_t limit, const char* what) const;
    void check_size(Size size, const Limits& limits) const;
};

constexpr const char* overwritten_with_zeros = "it has been overwritten with zeros";

/// Tells FilePrefix how long the file would have had to be.
class CutOffError : public Error {
public:
    CutOffError(const std::string& message, std::uint64_t needed_size)
        : Error(ErrorKind::CutOff, message), needed_size_(needed_size) {}

    [[nodiscard]] std::uint64_t needed_size() const { return needed_size_; }

private:
    std::uint64_t needed_size_;
};

[[noreturn]] void throw_out_of_memory();

/// Public functions do their work in this, so that no std::bad_alloc gets out.
template <typename Work>
auto guarded(const Work& work) try {
    return work();
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

/// Runs `work` on a part of a file whose damage does no harm, and returns the error if there is
/// some. Running out of memory still does harm.
///
/// Let `work` put its result into a std::optional. If it assigns a plain struct straight from a
/// call that throws, GCC 12 loses the value that the struct had before.
std::optional<Error> unless_damaged(const auto& work) {
    try {
        work();
        return std::nullopt;
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::OutOfMemory) {
            throw;
        }
        return error;
    }
}

/// For what a caller asks and a format cannot do.
[[noreturn]] void throw_unsupported(const std::string& message);

} // namespace lazuli
