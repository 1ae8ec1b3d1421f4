// Converts or exports one picture, or the pictures of several files, folders and archives.
#include "files/damage.hpp"
#include "files/names.hpp"
#include "files/output.hpp"
#include "files/parallel.hpp"
#include "helpers/damage.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/terminal.hpp"
#include "jobs.hpp"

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
    Converted converted =
        recipe.rescues ? rescue_and_convert(item.open(), recipe) : convert(item.open(), recipe);
    for (Warning& warning : converted.warnings) {
        if (warning.remedy == Remedy::Rescue && can_be_rescued(item)) {
            warning.message += "; " + rescue_advice(item);
        }
    }
    return converted;
} catch (const Error& error) {
    if (may_be_damage(error) && !recipe.rescues) {
        if (const auto losses = losses_of(item); !losses.empty()) {
            throw Error(error.kind(),
                        summary_of(losses) + " (" + error.what() + "); " + rescue_advice(item));
        }
    }
    throw;
}

Tally convert_one(const Item& item, const Output& output, const Recipe& recipe,
                  const Writer& writer) {
    Tally tally{.existing = 1};
    const auto work = [&] {
        if (writer.may_write(output)) {
            const Converted converted = convert_item(item, recipe);
            for (const Warning& warning : converted.warnings) {
                warn(item.path(), with_advice(warning, {item.path()}));
            }
            writer.write(output, filler_of(converted.bytes));
            tally = {.converted = 1};
        }
    };
    return succeeds(item.path(), work) ? tally : Tally{.failed = 1};
}

/// The pictures of a job, with the output of each.
class Batch {
public:
    Batch(const ConvertJob& job, IfBroken if_broken)
        : job_(job), if_broken_(if_broken), writer_(job.if_exists, Writer::Makes::Export) {
        for (const std::string& input : job.inputs) {
            const auto add_input = [&] {
                is_folder_or_archive(input) ? add_folder(input) : add_file(input);
            };
            job.inputs.size() == 1 ? add_input() : count_failure(input, add_input);
        }
    }

    /// Nothing if two outputs clash, so that nothing was written.
    std::optional<Tally> run() {
        if (report_clashes(paths_)) {
            advise_naming_the_paintings();
            return std::nullopt;
        }
        if (has_a_folder_) {
            make_folder(job_.output);
        }
        std::mutex mutex;
        run_in_parallel(costs_, job_.threads, [&](std::size_t index) {
            const Tally of_one = convert_one(items_[index], outputs_[index], job_.recipe, writer_);
            const std::lock_guard lock(mutex);
            tally_ += of_one;
        });
        return tally_;
    }

private:
    void count_failure(const std::string& path, const std::function<void()>& work) {
        tally_.failed += succeeds(path, work) ? 0U : 1U;
    }

    void add(Item item) {
        Output output = output_for(item, job_.output, job_.recipe.target.extension());
        costs_.push_back(memory_for(item));
        paths_.push_back({item.path(), output.path});
        outputs_.push_back(std::move(output));
        items_.push_back(std::move(item));
    }

    /// The user has named it, so it fails if it is no picture.
    void add_file(const std::string& path) {
        if (path == "-") {
            throw FileError(job_.output, "is a folder, and standard input has no name");
        }
        Item item = Item::at(path);
        writer_.add_input(item.file());
        add(std::move(item));
    }

    void add_folder(const std::string& path) {
        const Target target = job_.recipe.target;
        Listing listing = with_entries(list_files(path, {job_.output}));
        has_a_folder_ |= !listing.root_is_an_archive;
        writer_.add_inputs(listing);
        for (const Unreadable& unreadable : listing.unreadable) {
            if (unreadable.is_broken_link && if_broken_ == IfBroken::Skip &&
                (target.kind == Target::Kind::Png ||
                 folded_extension_of(unreadable.name) != ".png")) {
                ++tally_.skipped;
            } else {
                say(unreadable.error);
                ++tally_.failed;
            }
        }
        for (const Item& item : listing.items) {
            count_failure(item.path(), [&] {
                if (is_to_be_converted(item, target, if_broken_)) {
                    add(item);
                } else {
                    ++tally_.skipped;
                }
            });
        }
    }

    /// A painter often keeps "x.png" beside "x.lzp".
    void advise_naming_the_paintings() const {
        const auto is_painting = [](const PlannedPath& paths) {
            return folded_extension_of(paths.input) == ".lzp";
        };
        std::set<std::string> others;
        for (const PlannedPath& paths : paths_) {
            if (!is_painting(paths)) {
                others.insert(folded(paths.output));
            }
        }
        const Target target = job_.recipe.target;
        const std::string option =
            target.kind == Target::Kind::Png ? "" : "--to " + target.extension().substr(1) + " ";
        for (const PlannedPath& paths : paths_) {
            if (is_painting(paths) && others.contains(folded(paths.output))) {
                say("this converts only the paintings of that folder: lazuli convert " + option +
                    path_word(folder_of(paths.input) + "/") + "*" + last_extension_of(paths.input) +
                    " " + path_word(folder_of(paths.output) + "/"));
            }
        }
    }

    const ConvertJob& job_;
    IfBroken if_broken_;
    Writer writer_;
    Tally tally_;
    bool has_a_folder_ = false;
    std::vector<Item> items_;
    std::vector<Output> outputs_;
    std::vector<PlannedPath> paths_;
    std::vector<std::uint64_t> costs_;
};

std::optional<Tally> convert_many(const ConvertJob& job, IfBroken if_broken) {
    if (job.output == "-") {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    return Batch(job, if_broken).run();
}

Tally convert_file(const ConvertJob& job) {
    const Item item = Item::at(job.inputs[0]);
    Writer writer(job.if_exists, Writer::Makes::Export);
    writer.add_input(item.file());
    return convert_one(item, Output::typed(job.output, item.path(), job.recipe.target.extension()),
                       job.recipe, writer);
}

/// The format for one input, which the name of its output file gives.
Target target_of_output(const std::string& input, const std::string& output) {
    if (const auto target = target_of_extension(output)) {
        return *target;
    }
    if (input != "-" && type_of(input) == FileType::Absent && !Archive::is_at(parent_of(input))) {
        // It may be a mistyped folder, whose output needs no extension.
        throw FileError(input, "No such file or directory");
    }
    // Windows has no coder, and ImageMagick needs a file with the right extension.
    const bool coder_can_read_it = shell_commands().has_the_coder && target_of_extension(input) &&
                                   type_of(input) == FileType::Regular;
    if (const std::string advice = advice_for_other_format(input, output, coder_can_read_it);
        !advice.empty()) {
        throw UsageError(output + " does not name a format that Lazuli writes", advice);
    }
    throw UsageError(
        output + " does not name a format. Give it an extension, or use --to. The formats are " +
        target_names);
}

} // namespace

bool run(const ConvertJob& asked) {
    ConvertJob job = asked;
    if (job.inputs.size() > 1 && !names_a_folder(job.output)) {
        throw UsageError("with several inputs, the last argument must be a folder, and " +
                         job.output + " is none; end it with a slash to have it made");
    }
    const bool is_one_file = job.inputs.size() == 1 && !is_folder_or_archive(job.inputs[0]);
    job.recipe.expects_layers = is_one_file;
    job.recipe.target = !job.to && is_one_file && !names_a_folder(job.output)
                            ? target_of_output(job.inputs[0], job.output)
                            : job.to.value_or(Target());
    if (is_one_file) {
        return convert_file(job).failed == 0;
    }
    const std::optional<Tally> tally = convert_many(job, IfBroken::Skip);
    if (tally) {
        say(tally->of_conversion());
    }
    return tally && tally->failed == 0;
}

bool run(const ExportJob& job) {
    const bool is_one_file = !is_folder_or_archive(job.game);
    const ConvertJob conversion{{job.game},     is_one_file ? job.folder + "/" : job.folder,
                                std::nullopt,   job.recipe,
                                IfExists::Skip, job.threads};
    const std::optional<Tally> tally =
        is_one_file ? convert_file(conversion) : convert_many(conversion, IfBroken::Fail);
    if (tally) {
        say(tally->of_export());
    }
    return tally && tally->failed == 0;
}

} // namespace lazuli::command
