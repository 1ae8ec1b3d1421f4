// Lists what differs. It takes the first three steps of a patch, and prints in place of the fourth.
#include "files/json.hpp"
#include "files/parallel.hpp"
#include "game/findings.hpp"
#include "game/match.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/text.hpp"
#include "jobs.hpp"
#include "report/report.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

/// Both forms of one line of output.
struct Difference {
    std::string text;
    Json json;
};

std::string text_of(const PixelChange& change) {
    const std::string size = change.old_size == change.new_size
                                 ? ""
                                 : "the size changes from " + to_string(change.old_size) + " to " +
                                       to_string(change.new_size) + ", and ";
    if (change.pixels == 0) {
        return size + (size.empty()
                           ? "the pixels are the same, but the header or the compression differs"
                           : "no pixel differs");
    }
    return size + counted(change.pixels, "pixel differs", "pixels differ") +
           (change.is_invisible ? " only in the colour under transparency" : "") + ", within " +
           to_string(change.area) + point_text(change.corner);
}

/// By the names of the files.
using Differences = std::map<std::string, Difference>;

Difference difference_of(const Item& old, const std::string& name, const Comparison& comparison) {
    Json json{{"file", name}, {"change", "changed"}, {"source", comparison.file->path()}};
    if (!comparison.pixel_change) {
        const std::uint64_t old_bytes = old.extent().size;
        const std::uint64_t bytes = comparison.content.size();
        json.update({{"old_bytes", old_bytes}, {"bytes", bytes}});
        return {"the content differs, and has " + counted(bytes, "byte", "bytes") +
                    (bytes == old_bytes ? "" : " in place of " + std::to_string(old_bytes)),
                json};
    }
    const PixelChange& change = *comparison.pixel_change;
    json.update({{"old_size", json_of(change.old_size)},
                 {"size", json_of(change.new_size)},
                 {"pixels", change.pixels}});
    if (change.pixels > 0) {
        json["area"] = json_of(change.corner);
        json["area"].update(json_of(change.area));
        json["visible"] = !change.is_invisible;
    }
    return {text_of(change), json};
}

void print_differences(const Differences& differences, bool as_json) {
    end_quietly_on_a_closed_pipe();
    std::string lines;
    for (const auto& [name, difference] : differences) {
        lines +=
            as_json ? json_line(difference.json) : printable(name) + ": " + difference.text + "\n";
    }
    print(lines);
}

/// Gives each comparison to `take`, one at a time. Returns whether none failed.
bool compare_all(std::span<const Match> matches, const CompareOptions& options, unsigned threads,
                 const std::function<void(const Match&, const Comparison&)>& take) {
    const auto costs = costs_of(matches, [](const Match& one) { return memory_for(one); });
    std::mutex mutex;
    std::size_t compared = 0;
    run_in_parallel(costs, threads, [&](std::size_t index) {
        succeeds(matches[index].edits.front().file->path(), [&] {
            const Comparison comparison = compare(matches[index], options);
            const std::lock_guard lock(mutex);
            take(matches[index], comparison);
            ++compared;
        });
    });
    return compared == matches.size();
}

struct WholePicture {
    explicit WholePicture(const std::string& path) try : file(Item::at(path)) {
        Input input = file.open();
        bytes = copy_of(input.fetch(Part::Whole));
        pixels = is_png(bytes) ? decode_png(bytes).image : open_picture(bytes).decode();
    } catch (const Error& error) {
        throw FileError(path, error.what());
    }

    Item file;
    Buffer bytes;
    Image pixels;
};

/// A PNG file has no header that matters, so only its pixels count.
Differences difference_between(const WholePicture& old, const WholePicture& now) {
    const PixelChange change = measure_change(old.pixels.view(), now.pixels.view());
    if (old.bytes == now.bytes || (change.pixels == 0 && change.old_size == change.new_size &&
                                   (is_png(old.bytes) || is_png(now.bytes)))) {
        return {};
    }
    const std::string name = now.file.name();
    return {{name, difference_of(old.file, name, {.file = &now.file, .pixel_change = change})}};
}

bool list_edited(const DiffJob& job) {
    const PatchInputs& inputs = job.inputs;
    const Template templates(inputs.game, {inputs.edits});
    const Edits edits = list_edits(inputs.edits, templates, {inputs.game});
    const Matching matching = match(edits, templates, inputs.accepts_any_version);
    bool would_succeed = report_unused(matching, templates) == 0;

    Differences differences;
    Findings findings;
    std::map<const Archive*, std::vector<StoredChange>> changes;
    const auto take = [&](const Match& match, const Comparison& comparison) {
        findings.report(match, comparison);
        if (const Item& own = *match.template_file; comparison.is_changed()) {
            const std::string name = templates.game ? match.name : comparison.file->name();
            differences[name] = difference_of(own, name, comparison);
            if (templates.game && own.archive() != nullptr) {
                changes[own.archive()].push_back(
                    change_of(own, comparison.content, comparison.picture));
            }
        }
    };
    would_succeed &= compare_all(matching.matches, {inputs.recipe, templates.picture.get(), true},
                                 inputs.threads, take);
    for (const auto& changed : changes) {
        const Archive& archive = *changed.first;
        would_succeed &=
            succeeds(archive.path(), [&] { layout_of(archive, archive.open(), changed.second); });
    }
    findings.finish(edits, templates);
    print_differences(differences, job.as_json);
    return would_succeed;
}

bool list_changed_by_version(const std::string& old_path, const std::string& new_path,
                             const DiffJob& job) {
    if (!is_folder_or_archive(old_path) || !is_folder_or_archive(new_path)) {
        // A folder beside a picture fails here, so the picture's own faults come first.
        const bool is_old_first = !is_folder_or_archive(old_path);
        const WholePicture first(is_old_first ? old_path : new_path);
        const std::string& other = is_old_first ? new_path : old_path;
        if (is_folder_or_archive(other)) {
            throw FileError(other, "a folder or an archive is no version of the picture " +
                                       first.file.path());
        }
        print_differences(difference_between(first, WholePicture(other)), job.as_json);
        return true;
    }
    const Game old_game(old_path, {new_path});
    const Game new_game(new_path, {old_path});
    const VersionMatching versions = match_versions(old_game, new_game);
    std::ranges::for_each(versions.failures, say);

    Differences differences;
    const auto add = [&](const std::string& name, const char* change) {
        differences[name] = {change, {{"file", name}, {"change", change}}};
    };
    for (const Item* item : versions.added) {
        add(item->name(), "added");
    }
    for (const Item* item : versions.removed) {
        add(item->name(), "removed");
    }
    const auto take = [&](const Match& match, const Comparison& comparison) {
        if (comparison.is_changed()) {
            differences[match.name] = difference_of(*match.template_file, match.name, comparison);
        }
    };
    const bool all_compared =
        compare_all(versions.matches, {.measures_pixels = true}, job.inputs.threads, take);
    print_differences(differences, job.as_json);
    return all_compared && versions.failures.empty();
}

} // namespace

bool run(const DiffJob& job) {
    if (!job.has_edits && !job.has_versions) {
        throw UsageError("diff needs --edits or --versions, to say what NEW is");
    }
    return job.has_edits ? list_edited(job)
                         : list_changed_by_version(job.inputs.game, job.inputs.edits, job);
}

} // namespace lazuli::command
