#include "files/batch.hpp"

#include "files/backup.hpp"
#include "files/damage.hpp"
#include "files/names.hpp"
#include "files/parallel.hpp"
#include "helpers/damage.hpp"
#include "helpers/paths.hpp"

#include <lazuli/error.hpp>

namespace lazuli::command {
namespace {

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

/// The pictures of a batch, with the output of each.
class ManyPictures {
public:
    explicit ManyPictures(const Batch& batch)
        : batch_(batch), writer_(batch.if_exists, Writer::Makes::Export) {
        for (const std::string& input : batch.inputs) {
            const auto add_input = [&] {
                is_folder_or_archive(input) ? add_folder(input) : add_file(input);
            };
            batch.inputs.size() == 1 ? add_input() : count_failure(input, add_input);
        }
    }

    /// Nothing if two outputs clash, so that nothing was written.
    std::optional<Tally> run() {
        if (report_clashes(paths_)) {
            advise_naming_the_paintings();
            return std::nullopt;
        }
        if (has_a_folder_) {
            make_folder(batch_.output);
        }
        std::mutex mutex;
        run_in_parallel(costs_, batch_.threads, [&](std::size_t index) {
            const Tally of_one =
                convert_one(items_[index], outputs_[index], batch_.recipe, writer_);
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
        Output output = output_for(item, batch_.output, batch_.recipe.target.extension());
        costs_.push_back(memory_for(item));
        paths_.push_back({item.path(), output.path});
        outputs_.push_back(std::move(output));
        items_.push_back(std::move(item));
    }

    /// The user has named it, so it fails if it is no picture.
    void add_file(const std::string& path) {
        if (path == "-") {
            throw FileError(batch_.output, "is a folder, and standard input has no name");
        }
        Item item = original_at(path);
        writer_.add_input(item);
        add(std::move(item));
    }

    void add_folder(const std::string& path) {
        const Target target = batch_.recipe.target;
        Listing listing = with_entries(list_originals(path, {batch_.output}));
        has_a_folder_ |= !listing.root_is_an_archive;
        writer_.add_inputs(listing);
        for (const Unreadable& unreadable : listing.unreadable) {
            if (unreadable.is_broken_link && (target.kind == Target::Kind::Png ||
                                              folded_extension_of(unreadable.name) != ".png")) {
                ++tally_.skipped;
            } else {
                say(unreadable.error);
                ++tally_.failed;
            }
        }
        for (const Item& item : listing.items) {
            count_failure(item.path(), [&] {
                if (is_to_be_converted(item, target)) {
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
        const Target target = batch_.recipe.target;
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

    const Batch& batch_;
    Writer writer_;
    Tally tally_;
    bool has_a_folder_ = false;
    std::vector<Item> items_;
    std::vector<Output> outputs_;
    std::vector<PlannedPath> paths_;
    std::vector<std::uint64_t> costs_;
};

} // namespace

bool is_to_be_converted(const Item& item, Target target) {
    if (!item.kind() && is_named_pak(item)) {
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

Tally convert_one(const Item& item, const Output& output, const Recipe& recipe,
                  const Writer& writer, const Sink& when_written) {
    Tally tally{.existing = 1};
    const auto work = [&] {
        if (writer.may_write(output)) {
            const Converted converted = convert_item(item, recipe);
            for (const Warning& warning : converted.warnings) {
                warn(item.path(), with_advice(warning, {item.path()}));
            }
            writer.write(output, filler_of(converted.bytes));
            if (when_written) {
                when_written(converted.bytes);
            }
            tally = {.converted = 1};
        }
    };
    return succeeds(item.path(), work) ? tally : Tally{.failed = 1};
}

std::optional<Tally> convert_batch(const Batch& batch) {
    if (batch.is_one_file()) {
        const Item item = original_at(batch.inputs[0]);
        Writer writer(batch.if_exists, Writer::Makes::Export);
        writer.add_input(item);
        return convert_one(
            item, Output::typed(batch.output, item.path(), batch.recipe.target.extension()),
            batch.recipe, writer);
    }
    if (batch.output == "-") {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    return ManyPictures(batch).run();
}

} // namespace lazuli::command
