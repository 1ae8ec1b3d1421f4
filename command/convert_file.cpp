#include "commands.hpp"
#include "folders/names.hpp"
#include "jobs/archive_outlet.hpp"
#include "jobs/edits.hpp"
#include "jobs/maker.hpp"
#include "messages/report.hpp"

namespace lazuli::command {
namespace {

Target choose_target(const ConvertArguments& arguments) {
    if (arguments.to) {
        return *arguments.to;
    }
    if (names_a_folder(arguments.output)) {
        return {arguments.original ? Target::Kind::Cz : Target::Kind::Png};
    }
    if (const auto target = target_of_extension(arguments.output)) {
        return *target;
    }
    if (std::error_code absent; arguments.input != "-" && !fs::exists(arguments.input, absent) &&
                                !Archive::is_at(fs::path(arguments.input).parent_path())) {
        throw FileError(arguments.input,
                        "No such file or directory"); // It may be a mistyped folder.
    }
    if (!arguments.original) {
        throw UsageError(arguments.output +
                         " does not name a format: end it in one, or use --to, with " +
                         target_names);
    }
    return {Target::Kind::Cz};
}

/// The one that has the longest end of the file's path.
Edit find_in(const Originals& originals, const Item& file, bool may_go_as_it_is) {
    const std::vector<std::string> places =
        originals.places_for(fs::path(file.path()).parent_path());
    for (const std::string& place : places) {
        const std::string name = place + std::string(file.name());
        if (const Item* entry = originals.entry_named(name);
            entry != nullptr && may_go_as_it_is && file.sniff() != Input::Kind::Png) {
            return {Role::Entry, entry};
        }
        const auto among = originals.holds(file, name) ? Originals::Among::CzPictures
                                                       : Originals::Among::AllPictures;
        if (const Item* picture = originals.picture_for(name, among)) {
            return {Role::Picture, picture};
        }
        if (originals.archive_around(name)) {
            break; // It is meant for this archive, which lacks it.
        }
    }
    throw std::runtime_error(originals.lack_of(places.front() + std::string(file.name())));
}

std::shared_ptr<Outlet> outlet_for(const Job& job, const ConvertArguments& arguments, Target target,
                                   const Guard& guard) {
    const Item& named = job.original ? *job.original : job.sources.front().item;
    if (named.path() == "-" && names_a_folder(arguments.output)) {
        throw FileError(arguments.output, "is a folder, and standard input has no name");
    }
    const fs::path name = fs::path(named.path()).filename();
    const Output output =
        Output::typed(arguments.output,
                      job.original ? name : without_extension(name) += target.extension(), guard);
    if (job.original && job.original->archive() && extension_of(arguments.output) == ".pak") {
        return std::make_shared<ArchiveOutlet>(job.original->archive(), output,
                                               ArchiveOutlet::Purpose::OneEntry);
    }
    return std::make_shared<FileOutlet>(output);
}

} // namespace

bool convert_file(const ConvertArguments& arguments) {
    if (arguments.input == "-" && arguments.original == "-") {
        throw UsageError("standard input cannot be both the input and the template");
    }
    Target target = choose_target(arguments);
    Guard guard(arguments.output == "-" ? IfThere::Replace : arguments.if_there,
                arguments.original ? Guard::Writing::FromEdits : Guard::Writing::Otherwise);
    Job job{.sources = {{.item = Item::at(arguments.input), .is_the_only_input = true}}};
    Source& source = job.sources.front();
    guard.add_input(source.item.holder());

    const bool has_a_game = arguments.original && is_tree(*arguments.original);
    if (has_a_game && !succeeds(arguments.input, [&] {
            const Originals originals(arguments.original.value_or(""), {});
            originals.tree().add_to(guard);
            const Edit edit =
                find_in(originals, source.item, extension_of(arguments.output) == ".pak");
            job.original = *edit.original;
            source.goes_as_it_is = edit.role == Role::Entry;
            if (target.kind == Target::Kind::Png && edit.original->sniff() == Input::Kind::Png) {
                target = {Target::Kind::Cz}; // Which stands for the original's own format.
            }
        })) {
        return false;
    }
    Maker maker(arguments, target);
    if (arguments.original && !has_a_game) {
        maker.use_for_all(job.original.emplace(Item::at(*arguments.original)));
        guard.add_input(job.original->holder());
    }
    job.outlet = outlet_for(job, arguments, target, guard);
    job.outlet->announce();
    return maker.carry_out(job).failed == 0;
}

} // namespace lazuli::command
