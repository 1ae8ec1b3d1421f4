// Lists what differs. It takes the first three steps of a patch, and prints in place of the fourth.
#include "commands.hpp"
#include "comparing/findings.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/text.hpp"
#include "matching/versions.hpp"
#include "messages/report.hpp"
#include "pictures/description.hpp"
#include "threads/pool.hpp"

#include <lazuli/error.hpp>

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
                                 : "the size changes from " + size_text(change.old_size) + " to " +
                                       size_text(change.new_size) + ", and ";
    if (change.pixels == 0) {
        return size + (size.empty()
                           ? "the pixels are the same, but the header or the compression differs"
                           : "no pixel differs");
    }
    return size + counted(change.pixels, "pixel differs", "pixels differ") +
           (change.is_invisible ? " only in the colour under transparency" : "") + ", within " +
           size_text(change.area) + point_text(change.corner);
}

Difference difference_of(const Match& match, const std::string& name,
                         const Comparison& comparison) {
    Json json{{"file", name}, {"change", "changed"}, {"source", comparison.file->path()}};
    if (!comparison.pixel_change) {
        const std::uint64_t old_bytes = match.template_file->extent().size;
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

} // namespace

bool print_differences(const Arguments& arguments) {
    const Template templates(arguments.template_path, {arguments.input});
    const Edits edits = list_edits(arguments.input, templates, {arguments.template_path});
    const bool is_version = templates.game && is_another_version(edits, *templates.game);

    std::map<std::string, Difference> differences;
    Matching matching;
    if (is_version) {
        VersionMatching versions = match_versions(edits, *templates.game);
        matching.matches = std::move(versions.matches);
        for (const auto& [names, change] :
             {std::pair(&versions.added, "added"), {&versions.removed, "removed"}}) {
            for (const std::string& name : *names) {
                differences[name] = {change, {{"file", name}, {"change", change}}};
            }
        }
        for (const Listing* listing : {&templates.game->files(), &edits.files}) {
            for (const Unreadable& unreadable : listing->unreadable) {
                matching.unused.push_back({unreadable.name, unreadable.error, true});
            }
        }
    } else {
        matching = match(edits, templates);
    }
    bool all_compared = report_unused(matching, templates) == 0;

    const CompareOptions options{.picture = templates.picture.get(), .measures_pixels = true};
    Findings findings;
    std::mutex mutex;
    std::vector<std::uint64_t> costs(matching.matches.size());
    std::ranges::transform(matching.matches, costs.begin(),
                           [](const Match& one) { return memory_for(one); });
    run_in_parallel(costs, arguments.jobs, [&](std::size_t index) {
        const Match& match = matching.matches[index];
        const bool is_compared = succeeds(match.edits.front().file->path(), [&] {
            const Comparison comparison = compare(match, options);
            if (!is_version) {
                findings.report(match, comparison);
            }
            const std::string name = templates.game ? match.name : comparison.file->name();
            if (const std::lock_guard lock(mutex); comparison.is_changed()) {
                differences[name] = difference_of(match, name, comparison);
            }
        });
        const std::lock_guard lock(mutex);
        all_compared &= is_compared;
    });
    findings.finish(edits, templates);

    end_quietly_on_a_closed_pipe();
    std::string lines;
    for (const auto& [name, difference] : differences) {
        lines += arguments.as_json ? json_line(difference.json)
                                   : printable(name) + ": " + difference.text + "\n";
    }
    print(lines);
    return all_compared;
}

} // namespace lazuli::command
