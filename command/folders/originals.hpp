#pragma once

#include "folders/walk.hpp"

#include <map>

namespace lazuli::command {

/// The folder of a game's own files, in which an edited picture finds the one that it came from.
class Originals {
public:
    Originals(fs::path root, const std::vector<fs::path>& left_out);

    /// Both are relative to their folders. Throws unless exactly one CZ picture has that name, but
    /// for the extensions.
    [[nodiscard]] fs::path find(const fs::path& edited) const;

    void add_to(Guard& guard) const;

private:
    fs::path root_;
    std::multimap<std::string, std::string> by_bare_name_;
};

} // namespace lazuli::command
