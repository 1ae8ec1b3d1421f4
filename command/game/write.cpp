#include "game/write.hpp"

#include "files/parallel.hpp"
#include "helpers/draft.hpp"
#include "helpers/paths.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

std::vector<PlannedPath> paths_of(const Plan& plan) {
    std::vector<PlannedPath> paths;
    paths.reserve(plan.files.size() + plan.archives.size() + plan.taken_back.size());
    for (const PlannedFile& file : plan.files) {
        paths.push_back({file.result->file->path(), file.output.path});
    }
    for (const PlannedArchive& planned : plan.archives) {
        paths.push_back({planned.archive->path(), planned.output.path});
    }
    for (const TakenBack& file : plan.taken_back) {
        paths.push_back({file.own->path(), file.path});
    }
    return paths;
}

/// Throws if the output may not be written. `own` is the game's file that it stands for.
Hash write_checked(const Output& output, const Item& own, const Filler& fill, const Writer& writer,
                   const PatchList& list, bool flush = false) {
    list.check_the_way(output.path, own, fill);
    Hash hash{};
    if (writer.may_write(output)) {
        writer.write(output, with_hash(fill, hash), flush);
    }
    return hash;
}

Tally write_files(std::span<const PlannedFile> files, const Writer& writer, PatchList& list,
                  unsigned threads) {
    std::mutex mutex;
    Tally tally;
    std::set<const Archive*> archives;
    run_in_parallel(std::vector<std::uint64_t>(files.size()), threads, [&](std::size_t index) {
        const PlannedFile& file = files[index];
        const Item& own = *file.result->match->template_file;
        const bool is_written = succeeds(file.output.path, [&] {
            const std::string replaces = list.is_for_a_release() ? hash_text_of(own) : "";
            list.add(file.output.path, replaces,
                     write_checked(file.output, own, file.result->content.filler(), writer, list));
        });
        const std::lock_guard lock(mutex);
        tally += is_written ? file.tally : Tally{.skipped = file.tally.skipped, .failed = 1};
        if (is_written && file.result->is_changed()) {
            archives.insert(own.archive());
        }
    });
    archives.erase(nullptr);
    tally.changed_archives = archives.size();
    return tally;
}

Tally write_archive(const PlannedArchive& planned, const Writer& writer, PatchList& list) {
    const std::string& path = planned.output.path;
    remove_abandoned_drafts(folder_of(path));
    const bool is_written = succeeds(path, [&] {
        const Hash hash = write_checked(planned.output, Item::at(planned.archive->file()),
                                        planned.filler(), writer, list, true);
        list.add(path, planned.changes.empty() ? hash_text(hash) : "", hash);
    });
    show_activity("");
    Tally tally = is_written ? planned.tally : planned.tally.unwritten();
    tally.failed += is_written ? 0U : 1U;
    tally.changed_archives = is_written && !planned.changes.empty() ? 1 : 0;
    return tally;
}

/// Returns how many have failed.
std::size_t undo_earlier_edits(const Plan& plan, const Writer& writer, PatchList& list) {
    std::size_t failed = 0;
    const auto undo = [&](const std::string& path, const char* result,
                          const std::function<void()>& work) {
        if (succeeds(path, work)) {
            say(path + ": all of its edits were taken back, so " + result);
        } else {
            ++failed;
        }
    };
    for (const TakenBack& file : plan.taken_back) {
        undo(file.path, "its content is the game's own again", [&] {
            const Content own(*file.own);
            const Hash hash = write_checked({file.path}, *file.own, own.filler(), writer, list);
            list.add(file.path, hash_text(hash), hash);
        });
    }
    for (const std::string& path : plan.withdrawn) {
        undo(path, "it is removed", [&] {
            if (writer.may_write({path})) {
                list.remove(path);
            }
        });
    }
    return failed;
}

} // namespace

std::optional<Tally> write_patch(const Plan& plan, const Writer& writer, PatchList& list,
                                 unsigned threads) {
    if (report_clashes(paths_of(plan))) {
        return std::nullopt;
    }
    make_folder(plan.folder);
    Tally tally = plan.tally;
    const auto save = [&](const std::function<void()>& work) {
        tally.failed += succeeds(plan.folder, work) ? 0U : 1U;
    };
    tally += write_files(plan.files, writer, list, threads);
    for (const PlannedArchive& archive : plan.archives) {
        // An archive takes long, and the list must know the earlier files after a Ctrl-C too.
        save([&] { list.save(); });
        tally += write_archive(archive, writer, list);
    }
    tally.failed += undo_earlier_edits(plan, writer, list);
    for (const LeftAlone& file : plan.left_alone) {
        remove_abandoned_drafts(folder_of(file.path));
        if (!file.message.empty()) {
            say(file.message);
        }
    }
    if (list.is_for_a_release() && tally.failed > 0) {
        say(join(plan.folder, release_list.file_name) + ": not written, since an edit has failed");
    }
    save([&] {
        list.is_for_a_release() && tally.failed == 0 ? list.finish_release() : list.save();
    });
    return tally;
}

} // namespace lazuli::command
