// Converts a picture, or every picture of a folder or an archive.
#include "commands.hpp"
#include "comparing/findings.hpp"
#include "files/names.hpp"
#include "messages/tally.hpp"
#include "threads/pool.hpp"
#include "writing/clashes.hpp"
#include "writing/substitutes.hpp"

namespace lazuli::command {
namespace {

Target target_for(const Arguments& arguments, bool is_one_file) {
    const bool has_template = !arguments.template_path.empty();
    const Target usual{has_template ? Target::Kind::Cz : Target::Kind::Png};
    if (arguments.to || !is_one_file || names_a_folder(arguments.output)) {
        return arguments.to.value_or(usual);
    }
    if (const auto target = target_of_extension(arguments.output)) {
        return *target;
    }
    if (arguments.input != "-" && type_of(arguments.input) == FileType::Absent &&
        !Archive::is_at(parent_of(arguments.input))) {
        // It may be a mistyped folder, whose output needs no extension.
        throw FileError(arguments.input, "No such file or directory");
    }
    if (!has_template) {
        throw UsageError(
            arguments.output +
            " does not name a format. Give it an extension, or use --to. The formats are " +
            target_names);
    }
    return usual;
}

bool is_to_be_converted(const Item& item, Target target) {
    if (!item.kind() && is_named_pak(item)) {
        warn(item.path(), "not an archive of a LUCA System game, so it is skipped");
    }
    if (target.kind == Target::Kind::OpenRaster) {
        return item.kind() == Input::Kind::Lzp;
    }
    // A damaged PNG must fail, rather than go missing from the output without a word.
    return item.kind() || (target.kind != Target::Kind::Png &&
                           folded_extension_of(item.path()) == ".png" && !is_backup(item.name()));
}

Tally convert_one(const Item& item, const Output& output, const Recipe& recipe,
                  const Writer& writer) {
    Tally tally{.skipped = 1};
    const auto work = [&] {
        if (writer.may_write(output)) {
            const Converted converted = convert(item.open(), recipe);
            if (!converted.warnings.empty()) {
                report_warnings(converted.warnings, advice_paths_for(item));
            }
            writer.write(output, filler_of(converted.bytes));
            tally = {.converted = 1};
        }
    };
    return succeeds(item.path(), work) ? tally : Tally{.failed = 1};
}

bool convert_folder(const Arguments& arguments, const Recipe& recipe, Writer& writer) {
    const Listing listing = with_entries(list_files(arguments.input, {arguments.output}));
    writer.add_inputs(listing);
    Tally tally{.failed = listing.unreadable.size()};
    for (const Unreadable& unreadable : listing.unreadable) {
        say(unreadable.error);
    }
    std::vector<const Item*> items;
    std::vector<Output> outputs;
    std::vector<PlannedPath> paths;
    std::vector<std::uint64_t> costs;
    for (const Item& item : listing.items) {
        const auto plan = [&] {
            if (!is_to_be_converted(item, recipe.target)) {
                ++tally.skipped;
                return;
            }
            outputs.push_back(output_for(item, arguments.output, recipe.target.extension()));
            paths.push_back({item.path(), outputs.back().path});
            costs.push_back(memory_for(item));
            items.push_back(&item);
        };
        tally.failed += succeeds(item.path(), plan) ? 0U : 1U;
    }
    if (report_clashes(paths)) {
        return false;
    }
    if (!listing.root_is_an_archive) {
        make_folder(arguments.output);
    }
    std::mutex mutex;
    run_in_parallel(costs, arguments.jobs, [&](std::size_t index) {
        const Tally of_one = convert_one(*items[index], outputs[index], recipe, writer);
        const std::lock_guard lock(mutex);
        tally += of_one;
    });
    say(tally.of_files());
    return tally.failed == 0;
}

} // namespace

Recipe recipe_for(const Arguments& arguments, bool is_one_file) {
    if (!is_one_file && arguments.output == "-") {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    return {target_for(arguments, is_one_file), arguments.show, arguments.effort, is_one_file};
}

bool convert_pictures(const Arguments& arguments) {
    const bool is_one_file = !is_folder_or_archive(arguments.input);
    const Recipe recipe = recipe_for(arguments, is_one_file);
    Writer writer(arguments.if_exists, Writer::Makes::Export);
    if (!is_one_file) {
        return convert_folder(arguments, recipe, writer);
    }
    const Item item = Item::at(arguments.input);
    writer.add_input(item.file());
    const Output output = Output::typed(arguments.output, item.path(), recipe.target.extension());
    return convert_one(item, output, recipe, writer).failed == 0;
}

} // namespace lazuli::command
