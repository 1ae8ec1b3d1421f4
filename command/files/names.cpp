#include "files/names.hpp"

#include "helpers/paths.hpp"
#include "helpers/text.hpp"
#include "pictures/target.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace lazuli::command {
namespace {

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; });
}

/// Nothing if `text` is not UTF-8.
std::optional<std::string> normalized(std::string_view text, int options) {
    utf8proc_uint8_t* result = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                     &result, static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | options));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
    if (size == UTF8PROC_ERROR_NOMEM) {
        throw std::bad_alloc();
    }
    return size < 0 ? std::nullopt : std::optional(std::string(result, result + size));
}

/// Windows takes such a name for a device, with any extension too.
bool names_a_device(const std::string& name) {
    constexpr std::array devices{"con", "prn", "aux", "nul", "conin$", "conout$"};
    constexpr std::array numbers{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "¹", "²", "³"};
    std::string stem = ascii_lower_case(name.substr(0, name.find('.')));
    stem.erase(stem.find_last_not_of(' ') + 1);
    const bool is_port = stem.starts_with("com") || stem.starts_with("lpt");
    return is_port ? std::ranges::count(numbers, stem.substr(3)) > 0
                   : std::ranges::count(devices, stem) > 0;
}

constexpr std::size_t longest_extension = 8;

/// `name` is UTF-8.
std::string harmless(std::string_view name) {
    std::string out;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const auto byte = static_cast<unsigned char>(name[at]);
        const bool is_c1_control =
            byte == 0xC2 && at + 1 < name.size() && static_cast<unsigned char>(name[at + 1]) < 0xA0;
        out += is_c1_control || byte < ' ' || byte == 0x7F || byte == '/' || byte == '\\'
                   ? '_'
                   : name[at];
        at += is_c1_control ? 1 : 0;
    }
    if (out.empty() || out.front() == '.') {
        out.insert(out.begin(), '_'); // Neither "..", nor hidden.
    }
    return out;
}

} // namespace

std::string composed(std::string_view name) {
    return is_ascii(name) ? std::string(name) : normalized(name, 0).value_or(std::string(name));
}

std::string folded(std::string_view name) {
    const std::string lower = ascii_lower_case(std::string(name));
    return is_ascii(name) ? lower : normalized(name, UTF8PROC_CASEFOLD).value_or(lower);
}

bool is_utf8(std::string_view text) {
    return is_ascii(text) || normalized(text, 0);
}

std::string portable(std::string_view path) {
    const std::size_t slash = path.find('/');
    std::string name(path.substr(0, slash));
    const bool is_text = is_utf8(name);
    for (char& letter : name) {
        const bool is_allowed = (letter & 0x80) != 0
                                    ? is_text
                                    : letter >= ' ' && std::strchr("\"*:<>?\\|", letter) == nullptr;
        letter = is_allowed ? letter : '_';
    }
    if (name.ends_with('.') || name.ends_with(' ')) {
        name.back() = '_';
    }
    std::string result = names_a_device(name) ? "_" : "";
    result += name;
    return slash == std::string_view::npos ? result
                                           : result + "/" + portable(path.substr(slash + 1));
}

std::optional<std::string> path_below(std::string_view folder, std::string_view path) {
    if (!folder.empty() && !(folded(path) + "/").starts_with(folded(folder) + "/")) {
        return std::nullopt;
    }
    // Another spelling may have another length, so the parts are counted.
    for (auto parts = folder.empty() ? 0 : 1 + std::ranges::count(folder, '/'); parts > 0;
         --parts) {
        path.remove_prefix(std::min(path.find('/'), path.size() - 1) + 1);
    }
    return std::string(path);
}

std::string folded_extension_of(std::string_view path) {
    return folded(last_extension_of(path));
}

std::string header_file_for(std::string_view picture) {
    return without_format_extension(picture) + ".header.json";
}

std::optional<std::string> picture_of_header_file(std::string_view path) {
    // Notepad adds ".txt" to a name, and Windows then hides that extension.
    for (const std::string_view end : {".header.json", ".header.json.txt"}) {
        if (ascii_lower_case(std::string(path)).ends_with(end)) {
            return std::string(path.substr(0, path.size() - end.size())) + ".png";
        }
    }
    return std::nullopt;
}

bool is_backup(std::string_view path) {
    constexpr std::array extensions{".bak", ".backup", ".old", ".orig", ".tmp"};
    constexpr std::array hidden_on_windows{"thumbs.db", "desktop.ini"};
    return std::ranges::count(hidden_on_windows, folded(file_name_of(path))) > 0 ||
           path.ends_with('~') || path.starts_with('.') ||
           path.find("/.") != std::string_view::npos ||
           std::ranges::count(extensions, folded_extension_of(path)) > 0;
}

bool is_foreign_picture(std::string_view path) {
    constexpr std::array extensions{".afphoto", ".ase", ".aseprite", ".avif", ".bmp",  ".clip",
                                    ".dds",     ".exr", ".gif",      ".heic", ".jfif", ".jp2",
                                    ".jpeg",    ".jpg", ".jxl",      ".kra",  ".mdp",  ".ora",
                                    ".pdn",     ".psb", ".psd",      ".qoi",  ".sai",  ".sai2",
                                    ".svg",     ".tga", ".tif",      ".tiff", ".webp", ".xcf"};
    return std::ranges::count(extensions, folded_extension_of(path)) > 0;
}

std::string SafeNames::add(std::string_view name) {
    const std::string whole = harmless(name);
    const std::size_t dot = std::min(whole.rfind('.'), whole.size());
    const std::string extension = whole.size() - dot <= longest_extension ? whole.substr(dot) : "";
    const std::string stem =
        cut_to(whole.substr(0, whole.size() - extension.size()), longest_ - extension.size());

    std::string chosen = stem + extension;
    const auto [first, is_free] = taken_.emplace(ascii_lower_case(chosen), 1);
    for (bool found = is_free; !found; found = taken_.emplace(ascii_lower_case(chosen), 1).second) {
        chosen.assign(stem).append("-").append(std::to_string(++first->second)).append(extension);
    }
    return chosen;
}

} // namespace lazuli::command
