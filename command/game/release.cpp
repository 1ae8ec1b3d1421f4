#include "game/release.hpp"

#include "files/json.hpp"
#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "pictures/png/stamp.hpp"

#include <lazuli/text.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

constexpr int format_version = 1;

std::string hex_hash_of(const Item& item) {
    return hash_text(Content(item).hash());
}

std::string key_for(const std::string& name) {
    return folded(portable(name));
}

} // namespace

bool is_release_file(const Item& file) {
    return file.archive() == nullptr && folded(file_name_of(file.path())) == release_file_name;
}

Buffer describe_release(const Listing& files, const Game& game) {
    nlohmann::ordered_json release{{"format_version", format_version},
                                   {"files", nlohmann::json::array()}};
    for (const Item& file : files.items) {
        const std::string name = file.name();
        if (const Item* own = find_template(file, game).template_file) {
            release["files"].push_back({{"file", is_utf8(name) ? name : portable(name)},
                                        {"replaces", hex_hash_of(*own)},
                                        {"hash", hex_hash_of(file)}});
        }
    }
    return copy_of(bytes_of(release.dump(2) + "\n"));
}

Releases::Releases(const Listing& edits, bool accepts_any_version)
    : edits_(edits), accepts_any_version_(accepts_any_version) {
    for (const Item& file : edits.items) {
        if (!is_release_file(file) || is_backup(file.name())) {
            continue;
        }
        const nlohmann::json release = read_json_object(file, 64 << 20);
        const std::string& folder = folders_.emplace_back(parent_of(file.name()));
        try {
            if (release.at("format_version") != format_version) {
                throw FileError(file.path(), "its format version needs a newer version of Lazuli");
            }
            for (const auto& listed :
                 release.at("files").get_ref<const nlohmann::json::array_t&>()) {
                const std::string name = join(folder, listed.at("file").get<std::string>());
                files_.emplace(key_for(name), Listed{name, listed.at("replaces").get<std::string>(),
                                                     listed.at("hash").get<std::string>()});
            }
        } catch (const nlohmann::json::exception&) {
            throw FileError(file.path(), "it is damaged: download the release again");
        }
    }
}

Edit Releases::find_checked(const Item& file, const Game& game) {
    if (std::ranges::none_of(folders_, [&](const std::string& folder) {
            return path_below(folder, file.name()).has_value();
        })) {
        return find_template(file, game);
    }
    const auto [first, end] = files_.equal_range(key_for(file.name()));
    std::for_each(first, end, [](auto& listed) { listed.second.is_seen = true; });
    Edit edit = find_template(file, game);
    if (first == end) {
        if (edit.template_file != nullptr) {
            throw std::runtime_error(
                "it is not a part of this release: unpack the release into an empty folder");
        }
        return edit;
    }
    const std::string hash = hex_hash_of(file);
    const auto listed =
        std::find_if(first, end, [&](const auto& one) { return one.second.hash == hash; });
    if (listed == end) {
        throw std::runtime_error("it is damaged or was changed: download the release again");
    }
    const std::string own = edit.template_file != nullptr ? hex_hash_of(*edit.template_file) : "";
    if (own != listed->second.replaces && own != hash && !accepts_any_version_) {
        throw std::runtime_error(
            "it was made for another version of the game, or the game has an older patch, since " +
            (own.empty() ? join(game.files().root, file.name()) + " is missing"
                         : edit.template_file->path() + " differs") +
            ": restore the game's own files, or give --any-version");
    }
    if (edit.template_file != nullptr && file.kind() && file.kind() == edit.template_file->kind()) {
        edit.role = Role::Ready; // It has its final header and palette already.
    }
    edit.is_final = true;
    return edit;
}

std::vector<Finding> Releases::missing() const {
    std::vector<Finding> missing;
    for (const auto& [key, listed] : files_) {
        if (!listed.is_seen) {
            missing.push_back(
                {listed.name,
                 join(edits_.root, listed.name) + ": it is missing: download the release again",
                 true});
        }
    }
    return missing;
}

} // namespace lazuli::command
