// A module has one format's name, so the build makes one for each, and defines its lists.
#include "module.hpp"

#include <array>

namespace {

/// gdk-pixbuf's structures lack const, but it only reads them.
constexpr char* text(const char* literal) {
    return const_cast<char*>(literal);
}

constexpr const char* end_of_list = nullptr;
constexpr std::array mime_types{LAZULI_TYPES, end_of_list};
constexpr std::array extensions{LAZULI_EXTENSIONS, end_of_list};

constexpr GdkPixbufModulePattern then_zero(const char* magic) {
    return {text(magic), text("   z"), 100};
}

// For the builds of gdk-pixbuf that do not ask the MIME database. In a mask, z is a zero byte.
[[maybe_unused]] constexpr std::array<GdkPixbufModulePattern, 2> lzp{
    {{text("LazPaint...."), text("        zzzz"), 100}}};
[[maybe_unused]] constexpr std::array<GdkPixbufModulePattern, 7> cz{
    then_zero("CZ0."), then_zero("CZ1."), then_zero("CZ2."),
    then_zero("CZ3."), then_zero("CZ4."), then_zero("CZ5.")};

} // namespace

void fill_info(GdkPixbufFormat* info) {
    info->name = text(LAZULI_NAME);
    info->description = text(LAZULI_TITLE);
    info->mime_types = const_cast<char**>(mime_types.data());
    info->extensions = const_cast<char**>(extensions.data());
    info->signature = const_cast<GdkPixbufModulePattern*>(LAZULI_SIGNATURES.data());
    info->flags = GDK_PIXBUF_FORMAT_THREADSAFE;
    info->license = text("MIT");
}
