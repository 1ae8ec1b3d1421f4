// What the tests of the gdk-pixbuf loaders share.
#pragma once

#include "support/checks.hpp"

#define GDK_PIXBUF_ENABLE_BACKEND
#include <gdk-pixbuf/gdk-pixbuf.h>

#include <fstream>

namespace lazuli::test {

template <typename Object>
auto owned(Object* object) {
    return std::unique_ptr<Object, void (*)(gpointer)>(object, g_object_unref);
}

inline PixelView view_of(GdkPixbuf* pixbuf) {
    return {reinterpret_cast<Rgba*>(gdk_pixbuf_get_pixels(pixbuf)),
            {static_cast<std::uint32_t>(gdk_pixbuf_get_width(pixbuf)),
             static_cast<std::uint32_t>(gdk_pixbuf_get_height(pixbuf))},
            static_cast<std::size_t>(gdk_pixbuf_get_rowstride(pixbuf))};
}

/// What a load gave: pixels, an error's message, or by a bug both or neither.
struct Loaded {
    Loaded(GdkPixbuf* pixbuf, GError* failure) {
        if (pixbuf != nullptr) {
            image = Picture(view_of(pixbuf)).decode();
        }
        if (failure != nullptr) {
            error = failure->message;
            g_error_free(failure);
        }
    }

    Image image;
    std::string error;
};

inline Loaded load_file(const std::filesystem::path& path) {
    GError* error = nullptr;
    const auto pixbuf = owned(gdk_pixbuf_new_from_file(path.c_str(), &error));
    return {pixbuf.get(), error};
}

inline Loaded feed(GdkPixbufLoader* new_loader, Bytes file, std::size_t piece) {
    const auto loader = owned(new_loader);
    GError* error = nullptr;
    for (; !file.empty() && error == nullptr; file = file.subspan(piece)) {
        piece = std::min(piece, file.size());
        gdk_pixbuf_loader_write(loader.get(), file.data(), piece, &error);
    }
    gdk_pixbuf_loader_close(loader.get(), error == nullptr ? &error : nullptr);
    return {gdk_pixbuf_loader_get_pixbuf(loader.get()), error};
}

class Pixbuf : public testing::Test {
protected:
    void SetUp() override {
        const std::unique_ptr<char, void (*)(gpointer)> name(g_dir_make_tmp(nullptr, nullptr),
                                                             g_free);
        ASSERT_TRUE(name);
        directory_ = name.get();
    }
    void TearDown() override { std::filesystem::remove_all(directory_); }

    [[nodiscard]] std::filesystem::path saved(const std::string& name, const Buffer& file) const {
        std::ofstream(directory_ / name, std::ios::binary)
            .write(reinterpret_cast<const char*>(file.data()), std::ssize(file));
        return directory_ / name;
    }

private:
    std::filesystem::path directory_;
};

} // namespace lazuli::test
