#pragma once

#include "helpers/whole_files.hpp"

#include <filesystem>
#include <optional>
#include <set>

namespace lazuli::command {

namespace fs = std::filesystem;

/// The same under every name of a file.
using Identity = std::pair<std::uint64_t, std::uint64_t>;

/// Follows links. Nothing if there is no such file.
std::optional<Identity> identity_of(const fs::path& path);

/// Decides which files may be written.
class Guard {
public:
    explicit Guard(bool force) : force_(force) {}

    /// "-" is standard input.
    void add_input(const fs::path& path);
    /// Throws for an input, and unless forced for any other file or link that is there.
    void check(const fs::path& output) const;
    [[nodiscard]] Existing existing() const { return force_ ? Existing::Replace : Existing::Keep; }

private:
    bool force_;
    std::set<Identity> inputs_;
};

/// With those above it.
void make_folder(const fs::path& path);

} // namespace lazuli::command
