#include "game/plan.hpp"

#include "files/names.hpp"
#include "files/output.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// The parts of the game whose edits have failed, or lie in a folder that cannot be read.
class Failures {
public:
    Failures(const Matching& matching, const Game& game) : game_(game) {
        for (const Unused& unused : matching.unused) {
            if (unused.is_failure) {
                names_.insert({folded(unused.name), folded(without_format_extension(unused.name))});
                archives_.insert(game.archive_around(unused.name));
            }
        }
        archives_.erase(nullptr);
    }

    [[nodiscard]] bool cover(const std::string& name) const {
        for (std::string part = folded(name); !part.empty(); part = parent_of(part)) {
            if (names_.contains(part) || names_.contains(without_format_extension(part))) {
                return true;
            }
        }
        return names_.contains("") || archives_.contains(game_.archive_around(name));
    }

private:
    const Game& game_;
    std::set<std::string> names_;
    std::set<const Archive*> archives_;
};

/// Whether `other` differs from the game's archive only in pictures, as most patches do.
bool differs_only_in_pictures(const Item& archive, const Item& other) try {
    return std::ranges::equal(list_files(archive.path()).items, list_files(other.path()).items,
                              [](const Item& ours, const Item& theirs) {
                                  return ours.name() == theirs.name() &&
                                         (ours.kind() || Content(ours) == Content(theirs));
                              });
} catch (const FileError&) {
    return false;
}

/// Whether the edits have a folder or a file for the archive, even one without an edit.
bool is_among(const Edits& edits, const Archive& archive) {
    return type_of(join(edits.files.root, archive.name())) != FileType::Absent;
}

/// Whether this kind of patch would have written `file`, in the place of `own`. What another tool
/// has made, such as an archive of scripts, must stay.
bool is_from_a_patch(const Item& file, const Item& own, const Edits& edits, const Game& game,
                     const Destination& output, const Plan& plan) {
    const Archive* archive = game.archive_around(file.name());
    if (archive == nullptr) {
        return true;
    }
    if (own.archive() != nullptr) {
        return output.is_release &&
               (own.kind() || game.files().root_is_an_archive || is_among(edits, *archive));
    }
    return !output.is_release && (plan.archives.contains(archive->name()) ||
                                  is_among(edits, *archive) || differs_only_in_pictures(own, file));
}

/// No earlier edit may stay in effect without being named.
void add_earlier_files(const Edits& edits, const Game& game, const Destination& output,
                       const Failures& failures, Plan& plan) {
    const std::string foreign = "but it was not made from " + edits.files.root;
    const auto add = [&](const Item& file, const std::string& name) {
        const Item* archive = game.archive_named(name);
        const Item* own = archive != nullptr ? archive : game.item_named(name);
        const bool is_in_an_archive = game.archive_around(name) != nullptr;
        if (own == nullptr) {
            if (!is_backup(name) &&
                (is_in_an_archive ||
                 ((parent_of(name).empty() || game.has_folder(parent_of(name))) &&
                  (is_named_pak(file) || file.kind() == Input::Kind::Cz)))) {
                plan.earlier_files.push_back({nullptr, file.path(), foreign});
            }
        } else if (failures.cover(name)) {
            plan.earlier_files.push_back({own, file.path(), after_a_failure});
        } else if (is_in_an_archive || own->kind()) {
            plan.earlier_files.push_back(
                {own, file.path(),
                 is_from_a_patch(file, *own, edits, game, output, plan) ? "" : foreign});
        }
    };
    const Listing earlier = list_files(output.path, {edits.files.root, game.files().root});
    for (const Item& file : earlier.items) {
        if (failure_of(file.path(), [&] { add(file, file.name()); })) {
            plan.earlier_files.push_back({nullptr, file.path(), "since it cannot be checked"});
        }
    }
    for (const Unreadable& folder : earlier.unreadable) {
        plan.earlier_files.push_back({nullptr, folder.path, "since it cannot be checked"});
    }
}

/// Adds the archive that `name` lies in, unless the patch writes each entry as a file.
PlannedArchive* add_archive_around(const std::string& name, const Game* game,
                                   const Destination& output, Plan& plan) {
    const Archive* archive = game != nullptr ? game->archive_around(name) : nullptr;
    if (archive == nullptr || output.is_release) {
        return nullptr;
    }
    const auto [planned, is_new] = plan.archives.try_emplace(archive->name());
    if (is_new) {
        const bool is_asked_for = game->files().root_is_an_archive;
        planned->second = {archive,
                           is_asked_for ? Output::typed(output.path, archive->path())
                                        : Output{join(output.path, archive->name())},
                           is_asked_for};
    }
    return &planned->second;
}

} // namespace

bool is_a_folder(const Destination& output, const Edits& edits, const Template& templates) {
    return output.is_release || templates.kind == Template::Kind::Folder ||
           (templates.kind == Template::Kind::Picture && !edits.is_one_file);
}

Plan plan_patch(const Matching& matching, const Edits& edits, const Template& templates,
                const Destination& output) {
    const Game* game = templates.game.get();
    const bool is_folder = is_a_folder(output, edits, templates);
    Plan plan{.writes_unchanged_files = game == nullptr};
    for (const Match& match : matching.matches) {
        const Item& own = *match.template_file;
        PlannedArchive* archive = add_archive_around(match.name, game, output, plan);
        const Output file = archive != nullptr  ? archive->output
                            : output.is_release ? output_for(own, output.path)
                            : is_folder         ? Output{join(output.path, match.name)}
                                                : Output::typed(output.path, own.path());
        plan.tasks.push_back({&match, archive, file});
        if (edits.is_one_file && is_folder && type_of(file.path) == FileType::Regular) {
            plan.earlier_files.push_back({&own, file.path});
        }
    }
    if (game == nullptr || (edits.is_one_file && matching.matches.empty())) {
        return plan;
    }
    for (const Unused& unused : matching.unused) {
        if (unused.is_failure) {
            add_archive_around(unused.name, game, output, plan);
        }
    }
    add_archive_around("", game, output, plan);
    const Failures failures(matching, *game);
    for (auto& [name, planned] : plan.archives) {
        planned.has_a_failure = failures.cover(name);
    }
    if (is_folder && !edits.is_one_file && type_of(output.path) == FileType::Folder) {
        add_earlier_files(edits, *game, output, failures, plan);
    }
    return plan;
}

} // namespace lazuli::command
