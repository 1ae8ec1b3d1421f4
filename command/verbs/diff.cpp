// Lists what differs. It takes the first three steps of a patch, and prints their result.
#include "files/backup.hpp"
#include "files/parallel.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "report/report.hpp"
#include "review/difference.hpp"
#include "review/page.hpp"
#include "verbs/command_line.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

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
    std::optional<std::string> page_folder{};
};

/// Collects the differences and the failures, and at the end prints them and writes the page.
class Report {
public:
    explicit Report(const DiffJob& job) : job_(job), review_{job.has_edits} {
        if (job.page_folder) {
            folder_.emplace(*job.page_folder, std::vector{job.old_path, job.new_path});
        }
    }

    /// The part of the page for one of the game's files.
    Reviewed& part_for(const std::string& name) { return review_.files[name]; }

    void add(const std::string& name, const Difference& difference) {
        const std::string listed = difference.json.at("file");
        part_for(name).change = difference.text;
        lines_[listed] = job_.as_json ? json_line(difference.json)
                                      : printable(listed) + ": " + difference.text + "\n";
    }

    void add(const Finding& finding) {
        has_failed_ |= finding.is_failure;
        part_for(finding.name).findings.push_back(finding);
    }

    /// Returns whether nothing has failed.
    bool finish() {
        // The page comes first, since a closed pipe ends the program.
        if (folder_) {
            write_page(review_, *folder_, job_.comparing.threads);
        }
        end_quietly_on_a_closed_pipe();
        std::string text;
        for (const auto& [name, line] : lines_) {
            text += line;
        }
        print(text);
        return !has_failed_;
    }

private:
    const DiffJob& job_;
    Review review_;
    std::optional<ReviewFolder> folder_;
    std::map<std::string, std::string> lines_; ///< By the names of the files.
    bool has_failed_ = false;
};

/// Lets the page read a picture. What cannot be read has failed already, and is not shown.
void show(const Item& item, std::function<Buffer()>& read, Reviewed& reviewed) {
    static_cast<void>(failure_of(item.path(), [&] {
        if (item.kind()) {
            read = [&item] { return Content(item).read(); };
            reviewed.memory += memory_for(item);
        }
    }));
}

bool diff_edits(const DiffJob& job) {
    const PatchInputs inputs = list_inputs(job.old_path, job.new_path);
    Report report(job);
    const Matching matching = match(inputs, job.accepts_any_version);
    CompareOptions options = job.comparing;
    options.output = job.page_folder; // The page shows the very results that a patch would write.
    const std::vector<Comparison> comparisons = compare(inputs, matching, options);
    for (const Finding& finding : report_findings(inputs, matching, comparisons)) {
        report.add(finding);
    }
    for (const Comparison& comparison : comparisons) {
        const Match& match = *comparison.match;
        if (comparison.is_changed()) {
            const std::string name = inputs.game ? match.name : comparison.file->name();
            report.add(match.name, difference_of(*match.template_file, name, comparison));
        } else if (!comparison.failure) {
            continue;
        }
        Reviewed& reviewed = report.part_for(match.name);
        show(*match.template_file, reviewed.read_old, reviewed);
        if (inputs.picture) {
            reviewed.read_old = [&] { return inputs.picture->bytes; }; // It may be a stream.
        }
        if (comparison.file != nullptr) {
            show(*comparison.file, reviewed.read_new, reviewed);
        }
        if (comparison.is_changed() && comparison.picture) {
            reviewed.read_new = [&] { return comparison.content.read(); };
        }
    }
    return report.finish();
}

struct WholePicture {
    explicit WholePicture(const std::string& path) try : file(original_at(path)) {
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

bool diff_pictures(const DiffJob& job) {
    // A folder beside a picture fails here, so the picture's own faults come first.
    const bool is_old_first = !is_folder_or_archive(job.old_path);
    const WholePicture old(is_old_first ? job.old_path : job.new_path);
    const std::string& other = is_old_first ? job.new_path : job.old_path;
    if (is_folder_or_archive(other)) {
        throw FileError(other,
                        "a folder or an archive is no version of the picture " + old.file.path());
    }
    const WholePicture now(other);
    Report report(job);
    const auto change = std::make_shared<PictureChange>(
        measure_change(old.bytes, old.pixels, now.bytes, now.pixels));
    // A PNG file has no header that matters, so only its pixels count.
    if (old.bytes != now.bytes &&
        (change->pixels.pixels > 0 || old.pixels.size() != now.pixels.size() ||
         (!is_png(old.bytes) && !is_png(now.bytes)))) {
        const std::string name = now.file.name();
        report.add(name,
                   difference_of(old.file, name, {.file = &now.file, .picture_change = change}));
        report.part_for(name).read_old = [&] { return old.bytes; };
        report.part_for(name).read_new = [&] { return now.bytes; };
    }
    return report.finish();
}

bool diff_games(const DiffJob& job) {
    const Game old_game(list_originals(job.old_path, {job.new_path}));
    const Game new_game(list_originals(job.new_path, {job.old_path}));
    Report report(job);
    const auto fail = [&](const std::string& name, const std::string& message) {
        say(message);
        report.add({name, message, true});
    };
    const auto add = [&](const Item* old, const Item* now, const Difference& difference) {
        const std::string name = (old != nullptr ? old : now)->name();
        report.add(name, difference);
        Reviewed& reviewed = report.part_for(name);
        if (old != nullptr) {
            show(*old, reviewed.read_old, reviewed);
        }
        if (now != nullptr) {
            show(*now, reviewed.read_new, reviewed);
        }
    };
    const VersionMatching versions = match_versions(old_game, new_game);
    for (const std::string& failure : versions.failures) {
        fail("", failure);
    }
    for (const Item* item : versions.added) {
        add(nullptr, item, {"added", {{"file", item->name()}, {"change", "added"}}});
    }
    for (const Item* item : versions.removed) {
        add(item, nullptr, {"removed", {{"file", item->name()}, {"change", "removed"}}});
    }
    for (const Comparison& comparison : compare(versions, job.comparing)) {
        if (const Match& match = *comparison.match; comparison.is_changed()) {
            add(match.template_file, comparison.file,
                difference_of(*match.template_file, match.name, comparison));
        } else if (comparison.failure) {
            fail(match.name, *comparison.failure);
        }
    }
    return report.finish();
}

bool run_diff(const DiffJob& job) {
    if (!job.has_edits && !job.has_versions) {
        throw UsageError("diff needs --edits or --versions, to say what NEW is");
    }
    if (job.has_edits) {
        return diff_edits(job);
    }
    const bool has_games = is_folder_or_archive(job.old_path) && is_folder_or_archive(job.new_path);
    return has_games ? diff_games(job) : diff_pictures(job);
}

} // namespace

void add_diff(CommandLine& line) {
    Subcommand command(
        line, "diff", "List what a patch would change, or how two versions differ",
        {"lazuli diff --edits game/ pictures/", "lazuli diff --versions game/ new-game/"});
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
    command.add_option("--html", "FOLDER", "Also write FOLDER/index.html, which shows the pictures",
                       [&](const std::string& path) {
                           if (path.empty() || path == "-") {
                               throw UsageError("--html needs the name of a folder");
                           }
                           job.page_folder = path_from_user(path);
                       });
    command.add_json(job.as_json);
    command.add_jobs(job.comparing.threads);
}

} // namespace lazuli::command
