// Converts or exports a picture, or every picture of a folder or an archive.
#include "comparing/findings.hpp"
#include "files/names.hpp"
#include "jobs.hpp"
#include "pictures/rescue.hpp"
#include "threads/pool.hpp"
#include "writing/clashes.hpp"
#include "writing/substitutes.hpp"

#include <lazuli/error.hpp>

namespace lazuli::command {
namespace {

/// An export must be whole. But `convert` takes any folder, in which such a file may mean nothing.
enum class IfBroken { Skip, Fail };

bool is_to_be_converted(const Item& item, Target target, IfBroken if_broken) {
    if (!item.kind() && is_named_pak(item)) {
        if (if_broken == IfBroken::Fail && item.is_blank()) {
            throw FileError(item.path(), why_no_archive(item));
        }
        warn(item.path(), "not an archive of a LUCA System game, so it is skipped");
    }
    if (!item.kind() && !is_backup(item.name()) && can_be_rescued(item)) {
        return true;
    }
    if (target.kind == Target::Kind::OpenRaster) {
        return item.kind() == Input::Kind::Lzp;
    }
    // A damaged PNG must fail, rather than go missing from the output without a word.
    return item.kind() || (target.kind != Target::Kind::Png &&
                           folded_extension_of(item.path()) == ".png" && !is_backup(item.name()));
}

Converted convert_item(const Item& item, const Recipe& recipe) try {
    return recipe.rescues ? rescue_and_convert(item.open(), recipe) : convert(item.open(), recipe);
} catch (const Error& error) {
    const bool may_be_damage =
        error.kind() != ErrorKind::OverLimit && error.kind() != ErrorKind::OutOfMemory;
    if (may_be_damage && !recipe.rescues && can_be_rescued(item)) {
        throw Error(error.kind(), error.what() + ("; " + rescue_advice(item)));
    }
    throw;
}

Tally convert_one(const Item& item, const Output& output, const Recipe& recipe,
                  const Writer& writer) {
    Tally tally{.existing = 1};
    const auto work = [&] {
        if (writer.may_write(output)) {
            const Converted converted = convert_item(item, recipe);
            if (!converted.warnings.empty()) {
                report_warnings(converted.warnings, advice_paths_for(item));
            }
            writer.write(output, filler_of(converted.bytes));
            tally = {.converted = 1};
        }
    };
    return succeeds(item.path(), work) ? tally : Tally{.failed = 1};
}

/// Nothing if two outputs clash, so that nothing was written.
std::optional<Tally> convert_folder(const ConvertJob& job, IfBroken if_broken) {
    if (job.output == "-") {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    const Recipe& recipe = job.recipe;
    const Listing listing = with_entries(list_files(job.input, {job.output}));
    Writer writer(job.if_exists, Writer::Makes::Export);
    writer.add_inputs(listing);
    Tally tally;
    for (const Unreadable& unreadable : listing.unreadable) {
        if (unreadable.is_broken_link && if_broken == IfBroken::Skip &&
            (recipe.target.kind == Target::Kind::Png ||
             folded_extension_of(unreadable.name) != ".png")) {
            ++tally.skipped;
        } else {
            say(unreadable.error);
            ++tally.failed;
        }
    }
    std::vector<const Item*> items;
    std::vector<Output> outputs;
    std::vector<PlannedPath> paths;
    std::vector<std::uint64_t> costs;
    for (const Item& item : listing.items) {
        const auto plan = [&] {
            if (!is_to_be_converted(item, recipe.target, if_broken)) {
                ++tally.skipped;
                return;
            }
            outputs.push_back(output_for(item, job.output, recipe.target.extension()));
            paths.push_back({item.path(), outputs.back().path});
            costs.push_back(memory_for(item));
            items.push_back(&item);
        };
        tally.failed += succeeds(item.path(), plan) ? 0U : 1U;
    }
    if (report_clashes(paths)) {
        return std::nullopt;
    }
    if (!listing.root_is_an_archive) {
        make_folder(job.output);
    }
    std::mutex mutex;
    run_in_parallel(costs, job.threads, [&](std::size_t index) {
        const Tally of_one = convert_one(*items[index], outputs[index], recipe, writer);
        const std::lock_guard lock(mutex);
        tally += of_one;
    });
    return tally;
}

Tally convert_file(const ConvertJob& job) {
    const Item item = Item::at(job.input);
    Writer writer(job.if_exists, Writer::Makes::Export);
    writer.add_input(item.file());
    return convert_one(item, Output::typed(job.output, item.path(), job.recipe.target.extension()),
                       job.recipe, writer);
}

} // namespace

bool run(const ConvertJob& job) {
    if (!is_folder_or_archive(job.input)) {
        return convert_file(job).failed == 0;
    }
    const std::optional<Tally> tally = convert_folder(job, IfBroken::Skip);
    if (tally) {
        say(tally->of_conversion());
    }
    return tally && tally->failed == 0;
}

bool run(const ExportJob& job) {
    const bool is_one_file = !is_folder_or_archive(job.game);
    const ConvertJob conversion{job.game, is_one_file ? job.folder + "/" : job.folder, job.recipe,
                                IfExists::Skip, job.threads};
    const std::optional<Tally> tally =
        is_one_file ? convert_file(conversion) : convert_folder(conversion, IfBroken::Fail);
    if (tally) {
        say(tally->of_export());
    }
    return tally && tally->failed == 0;
}

} // namespace lazuli::command
