#include "files/list_format.hpp"

#include "files/json.hpp"
#include "helpers/paths.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

constexpr int list_format_version = 1;
constexpr std::uint64_t most_list_bytes = 64 << 20;

bool stays_in_its_folder(const std::string& name) {
    return !name.empty() && !name.starts_with('/') &&
           join("/", name + "/").find("/../") == std::string::npos;
}

Listed line_from(const nlohmann::json& object) {
    Listed line{.file = object.at("file").get<std::string>(),
                .replaces = object.value("replaces", ""),
                .outdated = object.value("outdated", std::vector<std::string>())};
    if (object.contains("hash")) {
        line.hash = object.at("hash").get<std::string>();
    }
    return line;
}

Json json_of_line(const Listed& line) {
    Json object{{"file", line.file}};
    if (!line.replaces.empty()) {
        object["replaces"] = line.replaces;
    }
    if (line.hash) {
        object["hash"] = *line.hash;
    }
    if (!line.outdated.empty()) {
        object["outdated"] = line.outdated;
    }
    return object;
}

} // namespace

bool Listed::has_made(const std::string& file_hash) const {
    return hash == file_hash || std::ranges::count(outdated, file_hash) > 0;
}

std::vector<Listed> read_list(const std::string& path, const ListKind& kind) try {
    const Item file = Item::at(path);
    file.check_that_it_can_be_read();
    nlohmann::json list;
    try {
        list = read_json_object(file, most_list_bytes);
    } catch (const FileError& error) {
        throw FileError(error.what(), kind.remedy);
    }
    if (list.at("format_version") != list_format_version) {
        throw FileError(path, "its format version needs a newer version of Lazuli");
    }
    std::vector<Listed> lines;
    for (const auto& object : list.at("files").get_ref<const nlohmann::json::array_t&>()) {
        if (const std::string& name = lines.emplace_back(line_from(object)).file;
            !stays_in_its_folder(name)) {
            throw FileError(path, "it names \"" + name +
                                      "\", which is outside its folder: " + kind.remedy);
        }
    }
    return lines;
} catch (const nlohmann::json::exception&) {
    throw FileError(path, std::string("it is damaged: ") + kind.remedy);
}

void write_list(const std::string& path, const std::vector<Listed>& lines) {
    std::string text = "{\n  \"format_version\": ";
    text.append(std::to_string(list_format_version)).append(",\n  \"files\": [");
    for (const char* separator = "\n    "; const Listed& line : lines) {
        // Git merges two changed lines only if another line stands between them.
        text.append(std::exchange(separator, ",\n\n    "))
            .append(json_of_line(line).dump(-1, ' ', false, Json::error_handler_t::replace));
    }
    text += "\n  ]\n}\n";
    if (text.size() > most_list_bytes) {
        throw FileError(path, "not written, since so many files need more than the " +
                                  std::to_string(most_list_bytes >> 20) + " MiB of a list");
    }
    write_whole(path, filler_of(bytes_of(text)), {Existing::Replace, true});
}

} // namespace lazuli::command
