#include "game/match.hpp"

#include "files/names.hpp"
#include "game/release.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Nothing if it is no picture, by its content or by its name.
std::optional<Role> role_of_picture(const Item& file) {
    const auto kind = file.kind();
    if (picture_of_header_file(file.path())) {
        return Role::Header;
    }
    if (kind == Input::Kind::Png || (!kind && folded_extension_of(file.path()) == ".png")) {
        return Role::Png;
    }
    if (!kind && is_foreign_picture(file.path())) {
        return Role::Foreign;
    }
    return kind || target_of_extension(file.path()) ? std::optional(Role::OtherPicture)
                                                    : std::nullopt;
}

/// The name by which a file looks for its template.
std::string name_as_picture(const std::string& name, Role role) {
    return role == Role::Foreign ? without_last_extension(name) + ".png"
                                 : picture_of_header_file(name).value_or(name);
}

/// With one template for all, every picture is an edit.
Edit with_the_one_template(const Item& file, const PatchInputs& inputs) {
    const auto role = role_of_picture(file);
    const bool is_edit =
        role && !is_backup(file.name()) && (role != Role::OtherPicture || file.kind());
    return {&file, role.value_or(Role::Foreign), is_edit ? inputs.picture_file.get() : nullptr};
}

/// A file that the user has named is an edit, whatever it looks like.
Edit as_the_only_input(const Item& file, const PatchInputs& inputs) {
    const std::string name = file.name();
    if (!inputs.game) {
        return {&file, picture_of_header_file(name) ? Role::Header : Role::OtherPicture,
                inputs.picture_file.get()};
    }
    Edit edit = find_template(file, *inputs.game);
    if (edit.template_file == nullptr) {
        edit.template_file = inputs.game->picture_for(name, false);
    }
    if (edit.template_file == nullptr) {
        throw std::runtime_error(explain_no_template(name, *inputs.game));
    }
    edit.role = edit.role == Role::Foreign ? Role::OtherPicture : edit.role;
    return edit;
}

/// Moves the files that are not read from the edits to the working files.
void set_working_files_aside(Match& match) {
    const bool has_png = std::ranges::count(match.edits, Role::Png, &Edit::role) > 0;
    for (const Edit& edit : std::exchange(match.edits, {})) {
        if (edit.role == Role::Foreign || (edit.role == Role::OtherPicture && has_png)) {
            match.working_files.push_back(edit.file);
        } else {
            match.edits.push_back(edit);
        }
    }
}

} // namespace

std::size_t Match::picture_count() const {
    return edits.size() -
           static_cast<std::size_t>(std::ranges::count(edits, Role::Header, &Edit::role));
}

const Item* Match::header_file() const {
    const auto found = std::ranges::find(edits, Role::Header, &Edit::role);
    return found != edits.end() ? found->file : nullptr;
}

Edit find_template(const Item& file, const Game& game) {
    const std::string name = file.name();
    if (is_backup(name) && game.item_like(name) == nullptr) {
        return {&file, Role::Foreign, nullptr}; // It is not read, so it cannot fail.
    }
    if (const Item* entry = game.entry_named(name);
        entry != nullptr && file.kind() != Input::Kind::Png) {
        return {&file, Role::Ready, entry};
    }
    std::optional<Role> picture = role_of_picture(file);
    if (const Item* own = picture ? nullptr : game.item_named(name);
        own != nullptr && own->archive() == nullptr && own->kind() == Input::Kind::Cz) {
        picture = Role::OtherPicture; // A damaged edit must fail, and not go missing.
    }
    const Role role = picture.value_or(Role::Foreign);
    // Where the edits lie in the game, this may be a template and not an edit.
    const bool is_in_the_game = game.holds(file);
    if (is_in_the_game && (file.kind() == Input::Kind::Cz || !picture)) {
        return {&file, role, nullptr};
    }
    if (picture == Role::Foreign && !is_in_the_game && game.item_named(name) != nullptr) {
        return {&file, role, nullptr}; // It stands for the game's own TITLE.jpg, and not for TITLE.
    }
    return {&file, role,
            game.picture_for(picture ? name_as_picture(name, role) : name, !is_in_the_game)};
}

Matching match(const PatchInputs& inputs, bool accepts_any_version) {
    const Releases releases(inputs, accepts_any_version);
    Matching matching{.has_a_list = releases.exist() || !inputs.exports.has_no_list()};
    for (const Unreadable& folder : inputs.edits.unreadable) {
        if (!releases.is_stray(folder.name)) {
            matching.unused.push_back({folder.name, folder.error, true});
        }
    }
    std::map<std::string, Match> by_name;
    const auto add = [&](const Item& file, const std::string& name) {
        const Edit edit = releases.checked(inputs.is_one_edit ? as_the_only_input(file, inputs)
                                           : inputs.game      ? find_template(file, *inputs.game)
                                                         : with_the_one_template(file, inputs));
        if (edit.template_file == nullptr) {
            matching.unused.push_back(explain_unused(file, inputs));
            return;
        }
        const std::string result =
            inputs.game ? edit.template_file->name()
                        : without_format_extension(name_as_picture(name, edit.role)) + ".cz";
        Match& found = by_name.try_emplace(result, Match{result, edit.template_file}).first->second;
        found.edits.push_back(edit);
        if (!accepts_any_version && !edit.is_final) {
            found.listed = inputs.exports.find(edit.template_file->name());
        }
    };
    for (const Item& file : inputs.edits.items) {
        const std::string name = file.name();
        if (is_any_list(file)) {
            continue;
        }
        if (releases.is_stray(name)) {
            matching.unused.push_back(releases.explain_stray(file));
        } else if (const auto failure = failure_of(file.path(), [&] { add(file, name); })) {
            matching.unused.push_back(
                {picture_of_header_file(name).value_or(name), *failure, true});
        }
    }
    std::ranges::move(releases.missing(), std::back_inserter(matching.unused));
    for (auto& [name, found] : by_name) {
        set_working_files_aside(found);
        if (found.picture_count() == 0) {
            for (const Item* file : std::exchange(found.working_files, {})) {
                matching.unused.push_back(explain_foreign(*file, name));
            }
        }
        if (!found.edits.empty()) {
            matching.matches.push_back(std::move(found));
        }
    }
    return matching;
}

} // namespace lazuli::command
