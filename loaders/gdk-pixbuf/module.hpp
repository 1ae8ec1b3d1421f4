// What gdk-pixbuf looks for in a module. A module has one format's name, so each family gets its
// own, made of the one loader and a description.
#pragma once

#define GDK_PIXBUF_ENABLE_BACKEND
#include <gdk-pixbuf/gdk-pixbuf.h>

#include <span>

extern "C" {
G_MODULE_EXPORT void fill_vtable(GdkPixbufModule* module);
G_MODULE_EXPORT void fill_info(GdkPixbufFormat* info);
}

namespace lazuli::pixbuf {

/// Each list ends with a null entry.
struct Description {
    const char* name;
    const char* title;
    std::span<const char* const> mime_types;
    std::span<const char* const> extensions;
    std::span<const GdkPixbufModulePattern> signatures;
};

extern const Description description;

/// gdk-pixbuf's structures lack const, but it only reads them.
constexpr char* text(const char* literal) {
    return const_cast<char*>(literal);
}

} // namespace lazuli::pixbuf
