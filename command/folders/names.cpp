#include "folders/names.hpp"

#include "helpers/text.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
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

/// With the additions of Windows, on which the games were made.
std::optional<std::string> from_shift_jis(std::string stored) {
    iconv_t converter = iconv_open("UTF-8", "CP932");
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, int (*)(iconv_t)> owner(converter, iconv_close);
    std::string text(3 * stored.size(), '\0');
    char* from = stored.data();
    char* to = text.data();
    std::size_t left = stored.size();
    std::size_t room = text.size();
    iconv(converter, &from, &left, &to, &room);
    text.resize(text.size() - room);
    return left == 0 ? std::optional(text) : std::nullopt;
}

} // namespace

std::string composed(std::string_view name) {
    return is_ascii(name) ? std::string(name) : normalized(name, 0).value_or(std::string(name));
}

std::string folded(std::string_view name) {
    const std::string lower = lower_case(std::string(name));
    return is_ascii(name) ? lower : normalized(name, UTF8PROC_CASEFOLD).value_or(lower);
}

std::optional<std::string> decoded(const std::string& stored) {
    return is_ascii(stored) || normalized(stored, 0) ? stored : from_shift_jis(stored);
}

std::string extension_of(std::string_view path) {
    return folded(std::filesystem::path(path).extension().native());
}

bool is_backup(std::string_view path) {
    constexpr std::array extensions{".bak", ".backup", ".old", ".orig", ".tmp"};
    return path.ends_with('~') || path.starts_with('.') ||
           path.find("/.") != std::string_view::npos ||
           std::ranges::count(extensions, extension_of(path)) > 0;
}

bool is_foreign_picture(std::string_view path) {
    constexpr std::array extensions{".afphoto", ".ase", ".aseprite", ".avif", ".bmp",  ".clip",
                                    ".dds",     ".exr", ".gif",      ".heic", ".jfif", ".jp2",
                                    ".jpeg",    ".jpg", ".jxl",      ".kra",  ".mdp",  ".ora",
                                    ".pdn",     ".psb", ".psd",      ".qoi",  ".sai",  ".sai2",
                                    ".svg",     ".tga", ".tif",      ".tiff", ".webp", ".xcf"};
    return std::ranges::count(extensions, extension_of(path)) > 0;
}

} // namespace lazuli::command
