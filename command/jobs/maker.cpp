#include "jobs/maker.hpp"

#include "messages/report.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::command {
namespace {

Bytes read_original(Input& input, const Item& original, bool may_be_png) try {
    if (input.kind() != Input::Kind::Cz && (input.kind() != Input::Kind::Png || !may_be_png)) {
        throw Error(ErrorKind::NotThisFormat, "not a CZ picture");
    }
    const Bytes file = input.fetch(Part::Whole);
    if (input.kind() == Input::Kind::Cz) {
        static_cast<void>(cz::read_palette(file));
    }
    return file;
} catch (const Error& error) {
    throw FileError(original.path(), std::string("cannot be a template: ") + error.what());
}

/// The file twice over, and `copies` of its pixels.
std::uint64_t memory_for_picture(const Item& item, std::uint64_t copies) try {
    return 2 * item.extent().size + copies * sizeof(Rgba) * item.open().size().area();
} catch (const std::runtime_error&) {
    return 0; // Its job will say what is wrong.
}

/// Why the game may be unable to show `file` in place of `original`, or nothing.
std::string doubt_about(const Item& file, const Item& original) try {
    const auto kind = original.sniff();
    if (kind && file.sniff() != kind) {
        return "the entry is a " + original.open().format_name() + " picture and this is not";
    }
    if (kind == Input::Kind::Cz) {
        Input input = file.open();
        static_cast<void>(open_picture(input.fetch(Part::Picture)));
    }
    return {};
} catch (const Error& error) {
    return error.kind() == ErrorKind::Unsupported ? ""
                                                  : std::string("it is damaged: ") + error.what();
}

Made as_it_is(const Source& source, const Item& original) {
    Made made{&source, Content(source.item)};
    made.is_unchanged = made.content == Content(original);
    if (made.is_unchanged) {
        return made;
    }
    if (made.content.size() == 0) {
        throw Error(ErrorKind::CutOff, "the file is empty");
    }
    made.is_picture = source.item.sniff().has_value();
    if (const std::string doubt = doubt_about(source.item, original); !doubt.empty()) {
        made.warnings.push_back({"it goes in as it is, although " + doubt});
    }
    return made;
}

fs::file_time_type time_of(const Item& item) {
    std::error_code absent;
    return fs::last_write_time(item.holder(), absent);
}

} // namespace

Maker::Maker(const ConvertArguments& arguments, Target target)
    : recipe_{target, arguments.show, arguments.effort} {
    if (arguments.original && target.kind != Target::Kind::Cz) {
        throw UsageError("--template makes CZ files, not " + target.extension());
    }
}

void Maker::use_for_all(const Item& original) {
    Input input = original.open();
    common_original_ = copy_of(read_original(input, original, false));
}

std::uint64_t Maker::memory_for(const Job& job) const {
    constexpr std::uint64_t tables = 4 << 20;
    std::uint64_t bytes = tables;
    for (const Source& source : job.sources) {
        // Its pixels, and two forms of them on their way out.
        bytes += source.goes_as_it_is ? 0 : memory_for_picture(source.item, 3);
    }
    return bytes + (job.original ? memory_for_picture(*job.original, 1) : 0);
}

Made Maker::make(const Source& source, const Job& job) const {
    if (source.goes_as_it_is && job.original) {
        return as_it_is(source, *job.original);
    }
    Input input = source.item.open();
    if (recipe_.show && source.is_the_only_input && input.kind() != Input::Kind::Lzp) {
        warn(source.item.path(), "it has no layers for --show to choose from");
    }
    std::optional<Input> own_original;
    Bytes original = common_original_;
    if (job.original && original.empty()) {
        original = read_original(own_original.emplace(job.original->open()), *job.original, true);
    }
    Converted converted = convert(input, recipe_, original);
    return {&source, Content(std::move(converted.bytes)), converted.is_unchanged, true,
            std::move(converted.warnings)};
}

/// Of two results for one original, the one that is an edit.
Made Maker::choose(Made first, Made second) const {
    if (second.is_unchanged || first.content == second.content) {
        return first;
    }
    if (first.is_unchanged) {
        return second;
    }
    if (second.source->goes_as_it_is) {
        std::swap(first, second);
    }
    // A ready-made CZ file and the picture that it was made of are one edit.
    if (first.source->goes_as_it_is && !second.source->goes_as_it_is &&
        first.source->item.sniff() == Input::Kind::Cz) {
        const Job onto_it{.original = first.source->item};
        if (make(*second.source, onto_it).is_unchanged) {
            return first;
        }
    }
    throw std::runtime_error(first.source->item.path() + " and " + second.source->item.path() +
                             " are two different edits of one original");
}

void Maker::report(const Job& job, const Made& made) const {
    const Item& item = made.source->item;
    for (const Warning& warning : made.warnings) {
        Whereabouts where{.input = item.path(),
                          .input_is_png_file = !item.archive() && item.sniff() == Input::Kind::Png,
                          .original = job.original ? job.original->path() : "",
                          .show = recipe_.show};
        job.outlet->locate(job, where);
        warn(item.path(), with_advice(warning, where));
    }
    for (const Item& other : job.passed_over) {
        if (made.is_unchanged && time_of(other) > time_of(item)) {
            warn(other.path(), "it is newer than " + item.path() +
                                   ", which has no edit and is taken in its place");
        }
    }
}

Tally Maker::carry_out(const Job& job) const {
    Tally tally{.skipped = job.sources.size() + job.passed_over.size()};
    std::optional<Made> chosen;
    const auto work_on = [&](const Source& source) {
        Made made = make(source, job);
        chosen = chosen ? choose(std::move(*chosen), std::move(made)) : std::move(made);
        if (&source == &job.sources.back() && job.outlet->put(job, *chosen)) {
            report(job, *chosen);
            ++tally.converted;
        }
    };
    for (const Source& source : job.sources) {
        if (!succeeds(source.item.path(), [&] {
                if (job.outlet->wants(job)) {
                    work_on(source);
                }
            })) {
            ++tally.failed;
            break;
        }
    }
    tally.skipped -= tally.converted + tally.failed;
    return job.outlet->finish(tally);
}

} // namespace lazuli::command
