#include "writing/plan.hpp"

#include "files/names.hpp"
#include "writing/substitutes.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Whether `other` differs from the game's archive only in pictures, as most patches do.
bool differs_only_in_pictures(const std::shared_ptr<const Archive>& archive,
                              const std::string& other) try {
    return std::ranges::equal(Item::all_in(archive, ""), list_files(other).items,
                              [](const Item& ours, const Item& theirs) {
                                  return ours.name() == theirs.name() &&
                                         (ours.kind() || Content(ours) == Content(theirs));
                              });
} catch (const FileError&) {
    return false;
}

bool has_folder_for(const Archive& archive, const Edits& edits) {
    return type_of(join(edits.files.root, path_below(edits.place, archive.name()).value_or(""))) ==
           FileType::Folder;
}

void warn_that_it_stays(const std::string& output, const Edits& edits) {
    warn(output, "it is left as it is, but it was not made from " + edits.files.root);
}

/// Whether an edit for this archive or loose file has failed, or lies in a folder that cannot be
/// read.
bool has_a_failure(const std::string& name, const Matching& matching, const Game& game) {
    const Archive* archive = game.archive_around(name);
    return std::ranges::any_of(matching.unused, [&](const Unused& unused) {
        return unused.is_failure &&
               (path_below(unused.name, name) ||
                folded(without_format_extension(unused.name)) ==
                    folded(without_format_extension(name)) ||
                (archive != nullptr && game.archive_around(unused.name) == archive));
    });
}

/// An archive of an earlier patch must not stay as it is once its edits are gone. But an archive
/// that another tool has made, such as one of scripts, must stay.
void add_archives_of_earlier_patches(const Edits& edits, const Game& game,
                                     const std::string& folder, Plan& plan) {
    for (const auto& archive : game.files().archives) {
        const std::string output = join(folder, archive->name());
        if (!path_below(edits.place, archive->name()) || plan.archives.contains(archive->name()) ||
            type_of(output) != FileType::Regular || is_same_file(output, archive->path())) {
            continue;
        }
        if (has_folder_for(*archive, edits) || differs_only_in_pictures(archive, output)) {
            plan.archives.emplace(archive->name(), PlannedArchive{archive.get(), {output}});
        } else {
            warn_that_it_stays(output, edits);
        }
    }
}

/// The same rule for loose files. While an edit of an archive fails, its other files stay too.
void add_files_of_earlier_patches(const Matching& matching, const Edits& edits, const Game& game,
                                  const std::string& folder, Plan& plan) {
    const Listing earlier = list_files(folder, {edits.files.root, game.files().root});
    for (const Item& file : earlier.items) {
        const Item* own = game.item_named(file.name());
        if (is_backup(file.name()) && own == nullptr) {
            continue;
        }
        const Archive* archive = game.archive_around(file.name());
        if (!path_below(edits.place, file.name()) || has_a_failure(file.name(), matching, game) ||
            game.holds(file, file.name())) {
            continue;
        }
        if (own != nullptr &&
            (own->kind() || (archive != nullptr && (game.files().root_is_an_archive ||
                                                    has_folder_for(*archive, edits))))) {
            plan.earlier_files.push_back({own, {file.path()}});
        } else if (archive != nullptr) {
            warn_that_it_stays(file.path(), edits);
        }
    }
}

Plan plan_one_file(const Match& match, const std::string& output) {
    const Item& template_file = *match.template_file;
    const Output typed = Output::typed(output, template_file.path());
    Plan plan;
    if (template_file.archive() == nullptr || folded_extension_of(output) != ".pak") {
        plan.jobs.push_back({&match, nullptr, typed});
    } else {
        PlannedArchive planned{template_file.archive(), typed, true};
        plan.jobs.push_back({&match, &plan.archives.emplace(output, planned).first->second, typed});
    }
    return plan;
}

} // namespace

Plan plan_patch(const Matching& matching, const Edits& edits, const Template& templates,
                const std::string& output) {
    if (edits.is_one_file) {
        return matching.matches.empty() ? Plan{} : plan_one_file(matching.matches.front(), output);
    }
    Plan plan;
    const bool is_one_archive = templates.kind == Template::Kind::Archive;
    const auto archive_around = [&](const std::string& name) -> PlannedArchive* {
        const Archive* archive = templates.game ? templates.game->archive_around(name) : nullptr;
        if (archive == nullptr) {
            return nullptr;
        }
        const auto [planned, is_new] = plan.archives.try_emplace(archive->name());
        if (is_new) {
            planned->second = {archive,
                               is_one_archive ? Output::typed(output, archive->path())
                                              : Output{join(output, archive->name())},
                               is_one_archive};
        }
        return &planned->second;
    };
    for (const Match& match : matching.matches) {
        PlannedArchive* archive = archive_around(match.name);
        plan.jobs.push_back(
            {&match, archive, {archive != nullptr ? "" : join(output, match.name)}});
    }
    for (const Unused& unused : matching.unused) {
        if (unused.is_failure) {
            archive_around(unused.name);
        }
    }
    if (is_one_archive) {
        archive_around("");
    } else if (templates.game) {
        add_archives_of_earlier_patches(edits, *templates.game, output, plan);
    }
    for (auto& [name, planned] : plan.archives) {
        planned.has_a_failure = has_a_failure(name, matching, *templates.game);
    }
    return plan;
}

Plan plan_loose_patch(const Matching& matching, const Edits& edits, const Game& game,
                      const std::string& folder) {
    Plan plan;
    plan.is_loose = true;
    for (const Match& match : matching.matches) {
        plan.jobs.push_back({&match, nullptr, output_for(*match.template_file, folder)});
        if (const Output& output = plan.jobs.back().file;
            edits.is_one_file && type_of(output.path) == FileType::Regular) {
            plan.earlier_files.push_back({match.template_file, output});
        }
    }
    if (!edits.is_one_file && type_of(folder) == FileType::Folder) {
        add_files_of_earlier_patches(matching, edits, game, folder, plan);
    }
    return plan;
}

} // namespace lazuli::command
