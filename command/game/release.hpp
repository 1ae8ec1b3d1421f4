// The release file. It lists each file of a release with the hash of what that file replaces and
// with its own hash, so that a patch can check both the download and the player's game.
#pragma once

#include "game/match.hpp"

namespace lazuli::command {

constexpr const char* release_file_name = "lazuli-release.json";

bool is_release_file(const Item& file);

/// The text of the release file for the folder `files`.
Buffer describe_release(const Listing& files, const Game& game);

/// The release files among the edits. Each stands for its own folder and all below it.
class Releases {
public:
    /// Throws if a release file cannot be read, since nothing can be checked then.
    Releases(const Listing& edits, bool accepts_any_version);

    /// As find_template(), but throws unless the file and its template are what the release says.
    Edit find_checked(const Item& file, const Game& game);
    /// The listed files that find_checked() has not seen.
    [[nodiscard]] std::vector<Finding> missing() const;

private:
    struct Listed {
        std::string name; ///< Below the edits.
        std::string replaces;
        std::string hash;
        bool is_seen = false;
    };

    const Listing& edits_;
    bool accepts_any_version_;
    std::vector<std::string> folders_;
    /// By their names in a form that survives any file system.
    std::multimap<std::string, Listed> files_;
};

} // namespace lazuli::command
