#include "older_forms.hpp"

#include "files/names.hpp"
#include "helpers/system/terminal.hpp"
#include "matching/versions.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// The folder of `game` that `files` stand for. For example, the subfolder "pictures/files/image"
/// of an export stands for "files/image". `clear_form` is the subcommand that needs no guess.
std::string place_of(const Listing& files, const Game& game, const std::string& clear_form) {
    // Each end of the folder's own path is a candidate, if the game has a folder of that name.
    std::vector<std::string> places;
    const std::string path = absolute_path(files.root);
    for (std::size_t slash = path.find('/'); slash != std::string::npos;
         slash = path.find('/', slash + 1)) {
        if (game.has_folder(path.substr(slash + 1))) {
            places.push_back(path.substr(slash + 1));
        }
    }
    if (places.empty()) {
        return "";
    }
    places.emplace_back();
    const auto count_fitting = [&](const std::string& place) {
        return std::ranges::count_if(files.items, [&](const Item& file) {
            return game.item_like(join(place, file.name())) != nullptr;
        });
    };
    auto best = std::ranges::find_if(
        places, [&](const std::string& place) { return game.archive_around(place) != nullptr; });
    if (best == places.end()) {
        // Most files decide, since the user's folder may share its name with the game's by chance.
        best = std::ranges::max_element(places, {}, count_fitting);
        best = count_fitting(*best) > 0 || files.items.empty() ? best : places.end() - 1;
    }
    for (const std::string& other : places) {
        if (other != *best &&
            count_fitting(other) >= std::max<std::ptrdiff_t>(count_fitting(*best), 1)) {
            warn(files.root, "it is taken for " + join(game.files().root, *best) +
                                 ", but may stand for " + join(game.files().root, other) + "; " +
                                 clear_form + " does not guess, since its folders are parallel");
        }
    }
    return *best;
}

/// A patch is in the game's form too, but what it lacks has not been removed. A whole version
/// shows itself by a file that no patch has: the game's program, say, or an unchanged archive.
bool is_whole_version(const Edits& files, const Game& game) {
    const bool has_other_files = !std::ranges::all_of(game.files().items, is_picture_or_entry);
    std::set<std::string> compared;
    return std::ranges::any_of(files.files.items, [&](const Item& item) {
        const Item* old = game.item_named(files.name_in_game(item.name()));
        if (old == nullptr || has_other_files) {
            return old != nullptr && !is_picture_or_entry(*old);
        }
        return compared.insert(item.file()).second &&
               Content(Item::at(item.file())) == Content(Item::at(old->file()));
    });
}

void warn_of_guess(const Edits& files, const std::string& taken_for, const std::string& other) {
    warn(files.files.root, "it is taken for " + taken_for + ", but may be " + other +
                               "; lazuli diff --edits and lazuli diff --versions do not guess");
}

/// Whether the files are in the game's own form: they include an archive or a CZ file, and none of
/// them is an export or lies in a folder that stands for an archive.
bool is_another_version(const Edits& files, const Game& game) {
    const auto is_in_game_form = [](const Item& item) {
        return is_picture_or_entry(item) &&
               (item.archive() != nullptr || item.kind() == Input::Kind::Cz);
    };
    const auto is_an_edit = [&](const Item& item) {
        const std::string name = files.name_in_game(item.name());
        return item.archive() == nullptr && !is_backup(item.name()) &&
               (game.archive_around(parent_of(name)) != nullptr ||
                (game.item_named(name) == nullptr && game.item_like(name) != nullptr));
    };
    const bool has_edits = std::ranges::any_of(files.files.items, is_an_edit);
    if (has_edits && !files.files.archives.empty()) {
        warn_of_guess(files, "a folder of edits", "a version of the game");
    }
    return !has_edits && std::ranges::any_of(files.files.items, is_in_game_form);
}

Target target_for(const ConvertLine& line, bool is_one_file) {
    const std::string& input = line.job.inputs[0];
    const std::string& output = line.job.output;
    const bool has_template = !line.template_path.empty();
    const Target usual{has_template ? Target::Kind::Cz : Target::Kind::Png};
    if (line.to || !is_one_file || names_a_folder(output)) {
        return line.to.value_or(usual);
    }
    if (const auto target = target_of_extension(output)) {
        return *target;
    }
    if (input != "-" && type_of(input) == FileType::Absent && !Archive::is_at(parent_of(input))) {
        // It may be a mistyped folder, whose output needs no extension.
        throw FileError(input, "No such file or directory");
    }
    if (!has_template) {
        // Windows has no coder, and ImageMagick needs a file with the right extension.
        const bool coder_can_read_it = shell_commands().has_the_coder &&
                                       target_of_extension(input) &&
                                       type_of(input) == FileType::Regular;
        if (const std::string advice = advice_for_other_format(input, output, coder_can_read_it);
            !advice.empty()) {
            throw UsageError(output + " does not name a format that Lazuli writes", advice);
        }
        throw UsageError(
            output +
            " does not name a format. Give it an extension, or use --to. The formats are " +
            target_names);
    }
    return usual;
}

UpdateJob update_for(const ConvertLine& line) {
    const auto& [inputs, output, recipe, if_exists, threads] = line.job;
    const std::string& input = inputs[0];
    if (!line.template_path.empty() || recipe.show || line.to || if_exists == IfExists::Skip) {
        throw UsageError("--update-from excludes --template, --show, --to and --skip-existing");
    }
    UpdateJob job{line.old_game, input, output, "", true, recipe, threads};
    if (is_folder_or_archive(job.old_game) && type_of(output) == FileType::Folder) {
        job.place = place_of(list_files(output, {job.old_game, input}),
                             Game(job.old_game, {input, output}), "lazuli update");
    }
    return job;
}

PatchJob patch_for(const ConvertLine& line, const Recipe& recipe, bool is_one_file) {
    using enum Destination::Form;
    const std::string& game = line.template_path;
    const std::string& edits = line.job.inputs[0];
    const std::string& output = line.job.output;
    const Destination::Form form = line.is_loose                           ? Loose
                                   : !is_one_file                          ? Parallel
                                   : folded_extension_of(output) == ".pak" ? OneArchive
                                                                           : OneFile;
    PatchJob job{{game, edits, "", recipe, false, line.job.threads},
                 {output, form, true},
                 line.job.if_exists};
    if (is_folder_or_archive(game)) {
        job.inputs.place =
            place_of(list_path(edits, {output, game}), Game(game, {edits, output}), "lazuli patch");
    }
    return job;
}

} // namespace

Job job_for(const ConvertLine& line) {
    if (line.is_loose && line.template_path.empty()) {
        throw UsageError("--loose requires --template");
    }
    const bool is_older_form = !line.template_path.empty() || !line.old_game.empty();
    const bool has_one_input = line.job.inputs.size() == 1;
    if (is_older_form && (line.job.recipe.rescues || !has_one_input)) {
        throw UsageError("--template and --update-from take one input, and exclude --rescue");
    }
    if (!has_one_input && !names_a_folder(line.job.output)) {
        throw UsageError("with several inputs, the last argument must be a folder, and " +
                         line.job.output + " is none; end it with a slash to have it made");
    }
    if (!line.old_game.empty()) {
        return update_for(line);
    }
    ConvertJob job = line.job;
    const bool is_one_file =
        has_one_input && !line.is_loose && !is_folder_or_archive(job.inputs[0]);
    job.recipe.target = target_for(line, is_one_file);
    job.recipe.expects_layers = is_one_file;
    return line.template_path.empty() ? Job(job) : patch_for(line, job.recipe, is_one_file);
}

Job job_for(const DiffLine& line) {
    DiffEditsJob edits = line.job;
    DiffVersionsJob versions{edits.inputs.game, edits.inputs.edits,  "", true,
                             edits.as_json,     edits.inputs.threads};
    if (line.has_edits || line.has_versions) {
        return line.has_edits ? Job(edits) : versions;
    }
    if (!is_folder_or_archive(versions.old_game)) {
        // Only a CZ file can be the template of an edit.
        const auto kind = Item::at(versions.old_game).kind();
        return kind && kind != Input::Kind::Cz ? Job(versions) : edits;
    }
    const Game game(versions.old_game, {versions.new_game});
    Edits files{list_path(versions.new_game, {versions.old_game})};
    edits.inputs.place = versions.place = files.place =
        place_of(files.files, game, "lazuli diff --edits");
    files.files = with_entries(std::move(files.files));
    if (!is_folder_or_archive(versions.new_game) || !is_another_version(files, game)) {
        return edits;
    }
    versions.is_whole = !files.files.root_is_an_archive && is_whole_version(files, game);
    // As an edit, a picture outside the archives would take the header of its template.
    const auto is_a_loose_picture = [](const Item& item) {
        return item.archive() == nullptr && !is_backup(item.name()) && is_picture_or_entry(item);
    };
    if (!versions.is_whole && std::ranges::any_of(files.files.items, is_a_loose_picture)) {
        warn_of_guess(files, "a version of the game", "a folder of edits");
    }
    return versions;
}

} // namespace lazuli::command
