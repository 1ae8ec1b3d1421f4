// Each edit arrives or is named.
#include "jobs/archive_outlet.hpp"
#include "jobs/edits.hpp"
#include "jobs/plan.hpp"
#include "messages/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// The files that stand for one original.
struct Claims {
    const Item* original = nullptr;
    std::vector<std::pair<Role, const Item*>> files;
};

/// Whether `other` differs from `archive` in pictures alone, as the patches of a plain run do.
bool differs_only_in_pictures(const std::shared_ptr<const Archive>& archive,
                              const std::string& other) try {
    return std::ranges::equal(Item::all_in(archive, ""), Tree(other, {}).items,
                              [](const Item& ours, const Item& theirs) {
                                  return ours.name() == theirs.name() &&
                                         (ours.sniff() || Content(ours) == Content(theirs));
                              });
} catch (const FileError&) {
    return false;
}

class WayBack {
public:
    WayBack(const ConvertArguments& arguments, const std::string& original, Maker& maker,
            Guard& guard)
        : from_(arguments.input), into_(arguments.output), extension_(maker.target().extension()),
          guard_(guard), edits_(from_, {into_, original}) {
        if (is_tree(original)) {
            originals_.emplace(original, std::vector{from_, into_}).tree().add_to(guard);
            place_ = place_of(from_, edits_.items, *originals_);
            plan_.patches_archives = !originals_->tree().archives.empty();
            plan_.needs_its_folder = !is_for_one_archive();
        } else {
            maker.use_for_all(common_original_.emplace(Item::at(original)));
            guard.add_input(common_original_->holder());
        }
        if (is_for_one_archive()) {
            // The one archive and its copy may well lie among the edits.
            std::erase_if(edits_.items, [&](const Item& file) {
                const auto identity = identity_of(file.path());
                return identity &&
                       (identity == identity_of(original) || identity == identity_of(into_));
            });
        } else {
            edits_.open_archives([this](const Item& file) {
                const std::string name = name_in_game(file.name());
                return !originals_ ||
                       (!originals_->holds(file, name) && originals_->entry_named(name) == nullptr);
            });
        }
        edits_.add_to(guard);
    }

    Plan plan() && {
        for (const Tree::Obstacle& obstacle : edits_.obstacles) {
            say(obstacle.error.what());
            count_failure(obstacle.name);
        }
        for (const Item& file : edits_.items) {
            if (!succeeds(file.path(), [&] { sort_in(file); })) {
                count_failure(file.name());
            }
        }
        for (const auto& [name, claims] : claims_) {
            add_job(name, claims);
        }
        if (originals_) {
            look_at_every_archive(originals_->tree());
        }
        return std::move(plan_);
    }

private:
    [[nodiscard]] bool is_for_one_archive() const {
        return originals_ && originals_->tree().archives.contains("");
    }

    [[nodiscard]] std::string name_in_game(std::string_view name) const {
        return place_ + std::string(name);
    }

    void sort_in(const Item& file) {
        const auto [role, original] =
            originals_ ? identify(file, name_in_game(file.name()), *originals_)
                       : Edit{role_of(file), common_original_ ? &*common_original_ : nullptr};
        if (role == Role::Nothing) {
            ++plan_.tally.skipped;
            return;
        }
        const fs::path own_name = role == Role::Unreadable
                                      ? fs::path(file.name()).replace_extension()
                                      : without_extension(file.name());
        Claims& claims =
            claims_[originals_ ? std::string(original->name()) : own_name.string() + extension_];
        claims.original = original;
        claims.files.emplace_back(role, &file);
    }

    void add_job(const std::string& name, const Claims& claims) {
        const bool has_png = std::ranges::any_of(
            claims.files, [](const auto& claim) { return claim.first == Role::Png; });
        Job job{.original = *claims.original};
        for (const auto& [role, file] : claims.files) {
            if (role == Role::Unreadable || (role == Role::Picture && has_png)) {
                job.passed_over.push_back(*file);
            } else {
                job.sources.push_back({*file, role == Role::Entry});
            }
        }
        if (job.sources.empty()) {
            for (const Item& file : job.passed_over) {
                warn(file.path(),
                     "it is skipped, since Lazuli cannot read it: save it as PNG, as " +
                         fs::path(file.path()).replace_extension(".png").string());
                ++plan_.tally.skipped;
            }
            return;
        }
        job.outlet = archive_outlet_around(name);
        if (!job.outlet) {
            job.outlet =
                std::make_shared<FileOutlet>(Output{into_ / name, Output::Path::Derived, guard_});
        }
        plan_.add(std::move(job));
    }

    void count_failure(std::string_view name) {
        ++plan_.tally.failed;
        if (const auto outlet = archive_outlet_around(name_in_game(name))) {
            outlet->spoil();
        }
    }

    /// Null if the game's `name` is in no archive.
    std::shared_ptr<ArchiveOutlet> archive_outlet_around(const std::string& name) {
        const auto archive_name = originals_ ? originals_->archive_around(name) : std::nullopt;
        if (!originals_ || !archive_name) {
            return nullptr;
        }
        std::shared_ptr<ArchiveOutlet>& outlet = archive_outlets_[*archive_name];
        if (!outlet) {
            const auto& archive = originals_->tree().archives.at(*archive_name);
            const bool is_the_template = archive_name->empty();
            outlet = std::make_shared<ArchiveOutlet>(
                archive,
                is_the_template ? Output::typed(into_, fs::path(archive->path()).filename(), guard_)
                                : Output{into_ / *archive_name, Output::Path::Derived, guard_},
                is_the_template ? ArchiveOutlet::Purpose::Copy : ArchiveOutlet::Purpose::Patch);
            plan_.add({.outlet = outlet});
        }
        return outlet;
    }

    /// One whose edits are all gone must not stay as an earlier run left it.
    void look_at_every_archive(const Tree& game) {
        for (const Tree::Obstacle& obstacle : game.obstacles) {
            warn(obstacle.path, "it cannot be read, so no edit goes into it");
        }
        for (const auto& [name, archive] : game.archives) {
            const std::string output = into_ / name;
            std::error_code absent;
            if (name.empty()) {
                archive_outlet_around(name);
            } else if (!archive_outlets_.contains(name) && (name + "/").starts_with(place_) &&
                       fs::is_regular_file(output, absent) &&
                       identity_of(output) != identity_of(archive->path())) {
                if (fs::is_directory(from_ / (name + "/").substr(place_.size()), absent) ||
                    differs_only_in_pictures(archive, output)) {
                    archive_outlet_around(name);
                } else {
                    warn(output, "it is left as it is, but no edit in " + from_.string() +
                                     " accounts for it");
                }
            }
        }
    }

    fs::path from_;
    fs::path into_;
    std::string extension_;
    const Guard& guard_;
    Tree edits_;
    std::optional<Originals> originals_;
    std::optional<Item> common_original_;
    std::string place_;                    ///< Of `from_`, in the game.
    std::map<std::string, Claims> claims_; ///< By the name of the output.
    std::map<std::string, std::shared_ptr<ArchiveOutlet>> archive_outlets_;
    Plan plan_;
};

} // namespace

Plan plan_way_back(const ConvertArguments& arguments, Maker& maker, Guard& guard) {
    return WayBack(arguments, arguments.original.value_or(""), maker, guard).plan();
}

} // namespace lazuli::command
