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

/// What to do about a file that is there already.
enum class IfThere { Fail, Skip, Replace };

/// Decides which files may be written.
class Guard {
public:
    /// What is written from edits must not be skipped, and any other file may hold edits. The
    /// advice for a file that is in the way depends on that.
    enum class Writing { FromEdits, Otherwise };

    Guard(IfThere if_there, Writing writing) : if_there_(if_there), writing_(writing) {}

    /// "-" is standard input.
    void add_input(const fs::path& path);
    /// False if `output` is to be skipped. Throws if it is in the way, as an input always is.
    [[nodiscard]] bool admits(const fs::path& output) const;
    [[nodiscard]] Existing existing() const {
        return if_there_ == IfThere::Replace ? Existing::Replace : Existing::Keep;
    }

private:
    IfThere if_there_;
    Writing writing_;
    std::set<Identity> inputs_;
};

/// With those above it.
void make_folder(const fs::path& path);

} // namespace lazuli::command
