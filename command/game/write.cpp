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

/// Gives the whole new archive to `sink`, and shows how far it is.
void fill_archive(const PlannedArchive& planned, const Sink& sink) {
    std::vector<pak::Change> changes;
    for (const Comparison* result : planned.changes) {
        changes.emplace_back(result->as_change()).hash = pak::hash(result->content.pieces());
    }
    const File old = planned.archive->open();
    const auto [header, body] = planned.archive->rewrite(old, changes);
    std::uint64_t total = header.size();
    for (const pak::Piece& piece : body) {
        total += piece.size;
    }
    std::uint64_t written = 0;
    const Sink put = [&](Bytes bytes) {
        sink(bytes);
        written += bytes.size();
        show_activity("writing an archive: " + std::to_string(100 * written / total) + "%");
    };
    put(header);

    // Pieces that fit the processor's cache, and that end at round offsets of the new file, cost
    // less than copy_file_range() does for bytes that have moved within their pages.
    Buffer buffer(256 << 10);
    for (const auto& [from, at, size] : body) {
        if (from == pak::Piece::From::Change) {
            planned.changes[at]->content.write_to(put);
            continue;
        }
        for (std::uint64_t done = 0; done < size;) {
            const auto piece = std::span(buffer).first(
                std::min(buffer.size() - written % buffer.size(), size - done));
            if (from == pak::Piece::From::Archive) {
                old.read_at(at + done, piece);
            } else {
                std::ranges::fill(piece, 0);
            }
            put(piece);
            done += piece.size();
        }
    }
}

bool try_to_write(const Writer& writer, const Output& output, const Content& content) {
    return succeeds(output.path, [&] {
        if (writer.may_write(output)) {
            writer.write(output, content);
        }
    });
}

Tally write_files(std::span<const PlannedFile> files, const Writer& writer, unsigned threads) {
    std::mutex mutex;
    Tally tally;
    std::set<const Archive*> archives;
    run_in_parallel(std::vector<std::uint64_t>(files.size()), threads, [&](std::size_t index) {
        const PlannedFile& file = files[index];
        const bool is_written = try_to_write(writer, file.output, file.result->content);
        const std::lock_guard lock(mutex);
        tally += is_written ? file.tally : Tally{.skipped = file.tally.skipped, .failed = 1};
        if (is_written && file.result->is_changed()) {
            archives.insert(file.result->match->template_file->archive());
        }
    });
    archives.erase(nullptr);
    tally.changed_archives = archives.size();
    return tally;
}

Tally write_archive(const PlannedArchive& planned, const Writer& writer) {
    remove_abandoned_drafts(folder_of(planned.output.path));
    const bool is_written = succeeds(planned.output.path, [&] {
        if (writer.may_write(planned.output)) {
            writer.write(
                planned.output, [&](const Sink& sink) { fill_archive(planned, sink); }, true);
        }
    });
    show_activity("");
    Tally tally = is_written ? planned.tally : planned.tally.unwritten();
    tally.failed += is_written ? 0U : 1U;
    tally.changed_archives = is_written && !planned.changes.empty() ? 1 : 0;
    return tally;
}

} // namespace

std::optional<Tally> write_patch(const Plan& plan, const Writer& writer, unsigned threads) {
    if (report_clashes(paths_of(plan))) {
        return std::nullopt;
    }
    make_folder(plan.folder);
    Tally tally = plan.tally;
    tally += write_files(plan.files, writer, threads);
    for (const PlannedArchive& archive : plan.archives) {
        tally += write_archive(archive, writer);
    }
    for (const TakenBack& file : plan.taken_back) {
        if (try_to_write(writer, {file.path}, Content(*file.own))) {
            say(file.path +
                ": all of its edits were taken back, so its content is the game's own again");
        } else {
            ++tally.failed;
        }
    }
    for (const LeftAlone& file : plan.left_alone) {
        remove_abandoned_drafts(folder_of(file.path));
        if (!file.message.empty()) {
            say(file.message);
        }
    }
    return tally;
}

} // namespace lazuli::command
