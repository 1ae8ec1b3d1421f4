#include "exports/lines.hpp"

#include "game/ready.hpp"
#include "pictures/png/stamp.hpp"

namespace lazuli::command {

bool gets_a_line(const Item& item) {
    return is_a_games_picture(item) || item.archive() != nullptr;
}

Listed line_without_export(const Item& item, std::string hash) {
    Listed line{item.name(), std::move(hash)};
    if (is_a_games_picture(item)) {
        line.hash = "";
    }
    return line;
}

std::string hash_if_export(const std::string& png, const Item& item, const std::string& item_hash) {
    const Item file = Item::at(png);
    const std::optional<Hash> source = read_stamp(file.open_file());
    if (source) {
        return hash_text(*source) == item_hash ? hash_text_of(file) : "";
    }
    return item.kind() == Input::Kind::Png && Content(item) == Content(file) ? item_hash : "";
}

Listed first_line(const Item& item, const std::string& hash, const std::string& png,
                  const std::set<std::string>& games_hashes) {
    Listed line = line_without_export(item, hash);
    if (line.hash && !png.empty() && type_of(png) == FileType::Regular) {
        if (const std::optional<Hash> source = read_stamp(File::open_regular(png));
            source && !games_hashes.contains(hash_text(*source))) {
            line.replaces = hash_text(*source);
        }
        line.hash = hash_if_export(png, item, line.replaces);
    }
    return line;
}

Content export_like(const Edit& edit, const Item& item, Recipe recipe) {
    if (edit.role == Role::Ready) {
        return Content(item);
    }
    recipe.target = edit.role == Role::Png
                        ? Target{}
                        : target_of_extension(edit.file->path()).value_or(Target{Target::Kind::Cz});
    return Content(convert(item.open(), recipe).bytes);
}

} // namespace lazuli::command
