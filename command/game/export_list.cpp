#include "game/export_list.hpp"

#include "files/names.hpp"
#include "game/compare.hpp"
#include "helpers/paths.hpp"
#include "pictures/png/stamp.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Whether the PNG file has the pixels of the listed export, as it has if it was only saved again.
/// The old template is gone, so this makes the export anew from those pixels.
bool was_only_saved_again(const Item& file, const Listed& listed, Effort effort) {
    const std::optional<Hash> source = hash_from_text(listed.replaces);
    if (!source || listed.hash.value_or("").empty()) {
        return false;
    }
    const auto is_the_export = [&](Buffer png) {
        add_stamp(png, *source);
        return listed.hash == hash_text(filler_of(png));
    };
    const DecodedPng png = decode_png(Content(file).read());
    return is_the_export(encode_png(png.image, effort)) ||
           is_the_export(encode_rgba_png(png.image, effort)) ||
           (!png.indexed.palette.empty() && is_the_export(encode_png(png.indexed, effort)));
}

bool is_export_of(const Item& file, const Listed& listed, Effort effort) {
    if (file.archive() != nullptr || file.kind() != Input::Kind::Png) {
        return false;
    }
    const std::optional<Hash> source = read_stamp(file.open_file());
    return source ? hash_text(*source) == listed.replaces
                  : was_only_saved_again(file, listed, effort);
}

} // namespace

Drift drift_of(const Edit& edit, const Listed& listed, const std::string& template_hash,
               Effort effort) {
    const bool has_changed = listed.replaces != template_hash;
    if (edit.role == Role::Foreign || edit.role == Role::Header ||
        (!has_changed && listed.outdated.empty())) {
        return has_changed ? Drift::Conflict : Drift::None;
    }
    const std::string hash = hash_text_of(*edit.file);
    if (!has_changed) {
        const bool is_old = hash != template_hash && std::ranges::count(listed.outdated, hash) > 0;
        return is_old ? Drift::Outdated : Drift::None;
    }
    if (hash == listed.replaces || listed.has_made(hash) ||
        is_export_of(*edit.file, listed, effort)) {
        return Drift::Outdated;
    }
    return edit.template_file == nullptr || is_a_change(verdict_on(edit)) ? Drift::Conflict
                                                                          : Drift::AlreadyInGame;
}

std::string update_command(const std::string& game, const std::string& edits) {
    return "lazuli update " + path_word(game) + " " + path_word(edits);
}

std::string explain_conflict(Drift drift, const Item& file, const Item& template_file) {
    const std::string& theirs = template_file.path();
    return (drift == Drift::AlreadyInGame
                ? theirs + " has this edit already. If a patch was copied over the game, use an "
                           "unpatched game. If not, accept your file"
                : "both you and the update have changed it, and the game's new version is " +
                      theirs +
                      ". If that is from a patch, use an unpatched game. If not, take from it "
                      "what you need, and then accept your file") +
           ": lazuli update --keep-mine " + path_word(theirs) + " " + path_word(file.path());
}

const Listed* line_for_file(const Lists& list, const Item& file) {
    const std::string name = file.name();
    if (is_backup(name)) {
        return nullptr;
    }
    const std::string picture = is_foreign_picture(name)
                                    ? without_last_extension(name)
                                    : picture_of_header_file(name).value_or(name);
    for (const std::string& spelling : {name, picture, without_format_extension(picture)}) {
        for (const Listed* line : list.find_alike(spelling)) {
            if (line->hash || composed(file_name_of(line->file)) == composed(file_name_of(name))) {
                return line;
            }
        }
    }
    return nullptr;
}

void PatchedFiles::refuse_if_patched(const Item& item) {
    const Archive* archive = item.archive();
    const std::string name = game_.root_is_an_archive ? ""
                             : archive != nullptr     ? archive->name()
                                                      : item.name();
    if (!list_) {
        list_.emplace(patch_list, game_);
    }
    const auto [known, is_new] = by_name_.try_emplace(name);
    if (const Listed* line = is_new ? list_->find(name) : nullptr) {
        // A file whose edits were all taken back is the game's own.
        known->second =
            line->hash != line->replaces && line->has_made(hash_text_of(Item::at(item.file())));
    }
    if (known->second) {
        throw FileError(join(game_.root, name),
                        "it is from a patch that was copied over the game: use an unpatched game, "
                        "or let the shop's program verify the game's files");
    }
}

} // namespace lazuli::command
