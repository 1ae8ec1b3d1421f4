// Step 3 of a patch: compare the user's files with their templates.
#pragma once

#include "game/export_list.hpp"
#include "pictures/change.hpp"

namespace lazuli::command {

/// What the files of one match do to their template.
struct Comparison {
    const Match* match = nullptr;
    const Item* file = nullptr; ///< The one of the match's files that counts, or has failed.
    Verdict verdict = Verdict::Untouched;
    Content content{};             ///< What takes the template's place.
    std::uint64_t bytes = 0;       ///< Its length, which is known even if it was not kept.
    std::optional<Size> picture{}; ///< The size of changed content that is a picture.
    std::shared_ptr<const PictureChange> picture_change{}; ///< Null unless it was measured.
    std::vector<Warning> warnings{};
    /// The working files that may hold an edit which the result lacks.
    std::vector<const Item*> passed_over{};
    std::optional<std::string> failure{}; ///< A whole message. Then nothing is changed.
    Drift drift = Drift::None;            ///< Any other value is the cause of the failure.

    [[nodiscard]] bool is_changed() const { return !failure && is_a_change(verdict); }
    /// For a template that is an entry. The hash is left out.
    [[nodiscard]] pak::Change as_change() const;
};

struct CompareOptions {
    bool allows_true_color = false;
    bool measures_pixels = false;
    unsigned threads = 1;
    /// The new contents may be larger than the memory, so they wait in a temporary file, on the
    /// drive of this output. Without an output, they are not kept.
    std::optional<std::string> output{};
};

/// Gives a comparison for each match, in the same order. An edit also fails if its archive cannot
/// hold it.
std::vector<Comparison> compare(const PatchInputs& inputs, const Matching& matching,
                                const CompareOptions& options);
std::vector<Comparison> compare(const VersionMatching& versions, const CompareOptions& options);

/// The same for one match, whose content stays in memory. `shared` is its template, if that has
/// been read already. It returns the failure of a picture, and throws that of anything else.
Comparison compare_match(const Match& match, const CompareOptions& options,
                         const TemplatePicture* shared);

/// What the file does to its template, whether or not a patch would take it. Throws if either
/// cannot be read.
Verdict verdict_on(const Edit& edit);

/// For the advice about one of the match's files.
AdvicePaths advice_paths(const Item& file, const Match& match);

/// Prints the failures and the warnings of the first three steps, and returns them too. So `patch`,
/// `diff --edits` and its page say the same.
std::vector<Finding> report_findings(const PatchInputs& inputs, const Matching& matching,
                                     std::span<const Comparison> comparisons);

} // namespace lazuli::command
