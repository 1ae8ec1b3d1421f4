// A gdk-pixbuf module can have only one format name. The build therefore compiles this file once
// for LZP and once for CZ, and defines the LAZULI_* macros for each.
#include "module.hpp"

#include <array>

namespace {

/// gdk-pixbuf's structures hold strings that are not const, although it only reads them.
constexpr char* text(const char* literal) {
    return const_cast<char*>(literal);
}

constexpr const char* end_of_list = nullptr;
constexpr std::array mime_types{LAZULI_TYPES, end_of_list};
constexpr std::array extensions{LAZULI_EXTENSIONS, end_of_list};

constexpr GdkPixbufModulePattern then_zero(const char* magic) {
    return {text(magic), text("   z"), 100};
}

// Some builds of gdk-pixbuf use these patterns in place of the MIME database. In the second string,
// z means that the byte must be zero.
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
