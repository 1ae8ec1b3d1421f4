// Step 3: compare the user's files with their template.
#pragma once

#include "comparing/pixel_change.hpp"
#include "matching/match.hpp"

namespace lazuli::command {

struct Comparison {
    const Item* file = nullptr; ///< The one of the match's files that counts.
    Content content{};          ///< What takes the template's place.
    bool is_changed = false;    ///< Whether `content` differs from the template.
    /// Whether the file holds no edit. An edit that the palette rounds away is unchanged, but is
    /// not untouched.
    bool is_untouched = false;
    /// Whether the file is an untouched export of another picture than the template is now.
    bool is_outdated = false;
    bool has_an_edited_picture = false; ///< Among all of the match's files, ready files aside.
    bool is_picture = true;
    Size size{}; ///< Of the changed picture.
    std::optional<PixelChange> pixel_change{};
    std::vector<Warning> warnings{};
};

struct CompareOptions {
    Recipe recipe{{Target::Kind::Cz}};
    /// The template of every match, if it has been read already.
    const TemplatePicture* picture = nullptr;
    bool measures_pixels = false;
};

/// Throws if a file cannot be read, or if two files are different edits.
Comparison compare(const Match& match, const CompareOptions& options);

/// About how many bytes of memory it takes to convert the file, or to compare the match.
std::uint64_t memory_for(const Item& file);
std::uint64_t memory_for(const Match& match);

} // namespace lazuli::command
