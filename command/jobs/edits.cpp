#include "jobs/edits.hpp"

#include "folders/names.hpp"
#include "messages/report.hpp"
#include "pictures/target.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

Role role_by_look(std::optional<Input::Kind> kind, std::string_view name) {
    if (kind == Input::Kind::Png || (!kind && extension_of(name) == ".png")) {
        return Role::Png;
    }
    if (!kind && is_foreign_picture(name)) {
        return Role::Unreadable;
    }
    return kind || target_of_extension(name) ? Role::Picture : Role::Nothing;
}

/// For a file that is no picture, and has no entry's name.
void check_stray_file(const Item& file, const std::string& name, const Originals& originals) {
    const auto archive_name = originals.archive_around(name);
    if (!archive_name) {
        return;
    }
    if (const Item* entry = originals.namesake_of(name)) {
        warn(file.path(), "it is skipped; under the name " +
                              fs::path(entry->name()).filename().string() + " it would go in");
        return;
    }
    const Archive& archive = *originals.tree().archives.at(*archive_name);
    const std::string file_name = fs::path(name).filename();
    for (std::size_t entry = 0; entry < archive.entries().size(); ++entry) {
        if (archive.entries()[entry].size == 0 && archive.file_name(entry) == file_name) {
            throw std::runtime_error(originals.lack_of(name));
        }
    }
}

} // namespace

Role role_of(const Item& file) {
    const auto kind = file.sniff();
    const Role role = role_by_look(kind, file.name());
    return is_backup(file.name()) || (role == Role::Picture && !kind) ? Role::Nothing : role;
}

Edit identify(const Item& file, const std::string& name, const Originals& originals) {
    const auto kind = file.sniff();
    if (const Item* entry = originals.entry_named(name);
        entry != nullptr && kind != Input::Kind::Png) {
        return {Role::Entry, entry};
    }
    // Where the edits lie beside their originals, this may be one of those.
    const bool is_in_the_game = originals.holds(file, name);
    if (is_in_the_game && kind == Input::Kind::Cz) {
        return {};
    }
    const Role role = role_by_look(kind, name);
    if (role == Role::Nothing && is_in_the_game) {
        return {};
    }
    const std::string as_picture =
        role == Role::Unreadable ? fs::path(name).replace_extension(".png").string() : name;
    const Item* original = originals.picture_for(
        as_picture, is_in_the_game ? Originals::Among::CzPictures : Originals::Among::AllPictures);
    if (original != nullptr && role != Role::Nothing) {
        return {role, original};
    }
    if (is_in_the_game || is_backup(file.name())) {
        return {};
    }
    if (original != nullptr) {
        return {Role::Unreadable, original};
    }
    if (kind || role == Role::Png) {
        throw std::runtime_error(originals.lack_of(name));
    }
    check_stray_file(file, name, originals);
    return {};
}

std::string place_of(const fs::path& folder, std::span<const Item> files,
                     const Originals& originals) {
    const auto count_fitting = [&](const std::string& place) {
        return std::ranges::count_if(files, [&](const Item& file) {
            return originals.has_something_like(place + std::string(file.name()));
        });
    };
    const std::vector<std::string> places = originals.places_for(folder);
    // The longest of equals, unless none fits.
    const std::string& best = *std::ranges::max_element(places, {}, count_fitting);
    return best.empty() || files.empty() || count_fitting(best) > 0 ? best : "";
}

} // namespace lazuli::command
