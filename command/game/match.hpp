// Step 2 of a patch: match each of the user's files with its template, or give the reason why it
// has none.
#pragma once

#include "game/list.hpp"

namespace lazuli::command {

/// What a file is to its template.
enum class Role {
    Png,          ///< A PNG, by its content or by its name.
    OtherPicture, ///< An LZP or CZ file. Beside a PNG, it is a working file.
    Foreign,      ///< A working file in a format that Lazuli does not read, such as PSD.
    Ready,        ///< It has exactly the name of an entry, and goes in as it is.
    Header,       ///< It sets fields in the header of the result.
};

struct Edit {
    const Item* file = nullptr;
    Role role{};
    const Item* template_file = nullptr; ///< Null if it has none.
    /// It is from a release or from a game, so it is too late to refuse it as an accident.
    bool is_final = false;
};

/// All files that stand for one template. At most one of them may differ from it.
struct Match {
    std::string name; ///< Of the result: the template's path in the game.
    const Item* template_file;
    std::vector<Edit> edits{};
    std::vector<const Item*> working_files{};
    const Listed* listed = nullptr; ///< The template's line in the list of the export, if any.

    /// The number of edits, without the header files.
    [[nodiscard]] std::size_t picture_count() const;
    /// The first, or null.
    [[nodiscard]] const Item* header_file() const;
};

/// A failure, a warning, or the reason why a file is not used.
struct Finding {
    std::string name;      ///< The path in the game that it is about.
    std::string message{}; ///< Empty if it needs no word, as a backup does not.
    bool is_failure = false;
};

struct Matching {
    std::vector<Match> matches{}; ///< In the order of their names.
    std::vector<Finding> unused{};
    bool has_a_list = false; ///< Whether the edits are an export or a release.
};

/// `accepts_any_version` lets the edits go into another version of the game than their list has.
Matching match(const PatchInputs& inputs, bool accepts_any_version = false);

/// The same for one file.
Edit find_template(const Item& file, const Game& game);

/// Two versions of a game, whose pictures and entries are matched by their names alone. What cannot
/// be read in one version is a failure, and is neither added nor removed.
struct VersionMatching {
    std::vector<Match> matches; ///< The old item is the template, and the new one is the edit.
    std::vector<const Item*> added;
    std::vector<const Item*> removed;
    std::set<std::string> failures; ///< Whole messages.
};

VersionMatching match_versions(const Game& old_game, const Game& new_game);

// Why a file among the edits is not used.

/// For a file that has no template.
Finding explain_unused(const Item& file, const PatchInputs& inputs);

/// For a picture that exists only in a format that Lazuli does not read.
Finding explain_foreign(const Item& file, const std::string& name);

std::string explain_no_template(const std::string& name, const Game& game);

} // namespace lazuli::command
