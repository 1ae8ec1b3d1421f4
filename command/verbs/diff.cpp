// Lists what differs. It takes the first three steps of a patch, and prints their result.
#include "files/json.hpp"
#include "game/compare.hpp"
#include "game/match.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/text.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

struct DiffJob {
    std::string old_path{};
    std::string new_path{};
    bool has_edits = false;
    bool has_versions = false;
    bool accepts_any_version = false;
    CompareOptions comparing{.measures_pixels = true};
    bool as_json = false;
};

/// Both forms of one line of output.
struct Difference {
    std::string text;
    Json json;
};

std::string words_for(const PixelChange& change) {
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
        const std::uint64_t bytes = comparison.bytes;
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
    return {words_for(change), json};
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

bool diff_edits(const DiffJob& job) {
    const PatchInputs inputs = list_inputs(job.old_path, job.new_path);
    const Matching matching = match(inputs, job.accepts_any_version);
    const std::vector<Comparison> comparisons = compare(inputs, matching, job.comparing);
    const bool would_succeed = report_findings(inputs, matching, comparisons);

    Differences differences;
    for (const Comparison& comparison : comparisons) {
        if (const Match& match = *comparison.match; comparison.is_changed()) {
            const std::string name = inputs.game ? match.name : comparison.file->name();
            differences[name] = difference_of(*match.template_file, name, comparison);
        }
    }
    print_differences(differences, job.as_json);
    return would_succeed;
}

bool diff_versions(const DiffJob& job) {
    const std::string& old_path = job.old_path;
    const std::string& new_path = job.new_path;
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
    bool has_failed = !versions.failures.empty();
    for (const Comparison& comparison : compare(versions, job.comparing)) {
        if (const Match& match = *comparison.match; comparison.is_changed()) {
            differences[match.name] = difference_of(*match.template_file, match.name, comparison);
        } else if (comparison.failure) {
            say(*comparison.failure);
            has_failed = true;
        }
    }
    print_differences(differences, job.as_json);
    return !has_failed;
}

bool run_diff(const DiffJob& job) {
    if (!job.has_edits && !job.has_versions) {
        throw UsageError("diff needs --edits or --versions, to say what NEW is");
    }
    return job.has_edits ? diff_edits(job) : diff_versions(job);
}

} // namespace

void add_diff(CommandLine& line) {
    Subcommand command(
        line, "diff", "List what a patch would change, or how two versions differ",
        {"lazuli diff --edits untouched/ pictures/", "lazuli diff --versions untouched/ game/"});
    DiffJob& job = command.runs(run_diff);
    command.add_path("OLD", job.old_path, "A game, a folder or an archive of it, or a picture");
    command.add_path("NEW", job.new_path, "Your edits, or another version of OLD");
    command.add_flag("--edits", job.has_edits, "NEW holds your edits of OLD");
    command.add_flag("--versions", job.has_versions, "NEW is another version of OLD");
    command.excludes("--versions", "--edits");
    command.add_true_color(job.comparing.allows_true_color);
    command.add_any_version(job.accepts_any_version);
    command.needs("--true-color", "--edits");
    command.needs("--any-version", "--edits");
    command.add_json(job.as_json);
    command.add_jobs(job.comparing.threads);
}

} // namespace lazuli::command
