#pragma once

#include "game/game.hpp"
#include "pictures/conversion.hpp"

namespace lazuli::command {

/// What the GAME of a patch names.
struct Template {
    enum class Kind {
        Picture, ///< One CZ file, which is the template of every edit.
        Archive, ///< One archive, of which the output is a new version.
        Folder,  ///< A game, or a part of one.
    };

    /// The folders `left_out` may lie in the game without being a part of it.
    Template(const std::string& path, const std::vector<std::string>& left_out) {
        if (is_folder_or_archive(path)) {
            game = std::make_unique<Game>(path, left_out);
            kind = game->files().root_is_an_archive ? Kind::Archive : Kind::Folder;
        } else {
            picture_file = std::make_unique<Item>(Item::at(path));
            picture = std::make_unique<TemplatePicture>(picture_file->open(), path, false);
        }
    }

    Kind kind = Kind::Picture;
    std::unique_ptr<const Game> game; ///< For an archive or a folder.
    /// For a picture. It is read only once, since it may be a stream.
    std::unique_ptr<const Item> picture_file;
    std::unique_ptr<const TemplatePicture> picture;
};

} // namespace lazuli::command
