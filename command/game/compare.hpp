// Step 3: compare the user's files with their template.
#pragma once

#include "files/item.hpp"
#include "game/match.hpp"
#include "pictures/pixel_change.hpp"

#include <set>

namespace lazuli::command {

struct Comparison {
    const Item* file = nullptr; ///< The one of the match's files that counts.
    Verdict verdict = Verdict::Untouched;
    Content content{};             ///< What takes the template's place.
    std::optional<Size> picture{}; ///< The size of changed content that is a picture.
    std::optional<PixelChange> pixel_change{};
    std::vector<Warning> warnings{};
    /// The working files that may hold an edit which the result lacks.
    std::vector<const Item*> passed_over{};

    [[nodiscard]] bool is_changed() const { return is_a_change(verdict); }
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

/// Writes the fields of a header file into the header of `picture`, and returns their keys.
std::set<std::string> apply_header_file(const Item& file, Buffer& picture);

} // namespace lazuli::command
