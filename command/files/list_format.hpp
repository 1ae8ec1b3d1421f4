// The one format of all lists, as docs/format-lists.md describes it.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lazuli::command {

struct ListKind {
    const char* file_name;
    const char* remedy; ///< What to do about a damaged list.
};

constexpr ListKind export_list{"lazuli-export.json",
                               "restore it from a copy, or delete it and export again"};
constexpr ListKind patch_list{"lazuli-patch.json", "make the patch again in a new folder"};
constexpr ListKind release_list{"lazuli-release.json", "download the release again"};
constexpr ListKind backup_list{"lazuli-backup.json",
                               "let the shop's program verify the game's files, and then delete "
                               "the folder of the backup"};

/// One line of a list. The hashes are as hash_text() gives them.
struct Listed {
    /// It is only ever compared with the names of files that are there, and is never opened.
    std::string file;
    std::string replaces{};            ///< Of the game's own file. Empty if that does not matter.
    std::optional<std::string> hash{}; ///< Of the file that Lazuli has made from it.
    /// Of earlier files that Lazuli has made. They are listed before they are replaced, so that
    /// they are still known after an interruption.
    std::vector<std::string> outdated{};

    /// Whether a file with this hash is one that Lazuli has made.
    [[nodiscard]] bool has_made(const std::string& file_hash) const;

    bool operator==(const Listed&) const = default;
};

std::vector<Listed> read_list(const std::string& path, const ListKind& kind);
void write_list(const std::string& path, const std::vector<Listed>& lines);

} // namespace lazuli::command
