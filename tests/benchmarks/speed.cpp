// Lazuli against libpng on the same pixels, on one thread. docs/performance.md has the figures.
#include "comparison.hpp"
#include "support/samples.hpp"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <png.h>

#include <cstring>
#include <fstream>
#include <iostream>
#include <list>

namespace lazuli::test {
namespace {

namespace fs = std::filesystem;

void require(bool condition, const char* what) {
    if (!condition) {
        throw std::runtime_error(std::string(what) + " failed");
    }
}

/// Returns the size.
std::size_t encode_png(const Image& image, Buffer& out) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.width = image.size().width;
    png.height = image.size().height;
    png.format = PNG_FORMAT_RGBA;
    png_alloc_size_t size = out.size();
    require(png_image_write_to_memory(&png, out.data(), &size, 0, image.pixels().data(), 0,
                                      nullptr) != 0,
            "libpng");
    return size;
}

void decode_png(const Buffer& file, Image& out) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png_image_begin_read_from_memory(&png, file.data(), file.size());
    png.format = PNG_FORMAT_RGBA;
    require(png_image_finish_read(&png, nullptr, out.pixels().data(), 0, nullptr) != 0, "libpng");
}

void load_pixbuf(const fs::path& path) {
    GdkPixbuf* pixbuf = gdk_pixbuf_new_from_file(path.c_str(), nullptr);
    require(pixbuf != nullptr, "gdk-pixbuf");
    g_object_unref(pixbuf);
}

/// One picture, in its own format and as PNG.
class Subject {
public:
    Subject(const fs::path& path, const fs::path& scratch)
        : name_(path.filename()), path_(path), png_path_(scratch / (name_ + ".png")),
          file_(read_file(path)), pixels_(open_picture(file_).decode()), target_(pixels_.size()),
          room_(2 * pixels_.pixels().size_bytes()) {
        png_.assign(room_.data(), room_.data() + encode_png(pixels_, room_));
        std::ofstream(png_path_, std::ios::binary)
            .write(reinterpret_cast<const char*>(png_.data()), std::ssize(png_));
    }

    void compare_decoding() {
        const std::string group = "decode " + name_;
        compare(group, "libpng", [this] { decode_png(png_, target_); });
        compare(group, "lazuli", [this] { open_picture(file_).decode_into(target_.view()); });
        if (sniff(file_) == Format::Lzp && lzp::read_stack(file_).layers.size() > 1) {
            compare(group, "all layers", [this] { composite_every_layer(); });
        }
        compare(group, "memcpy", [this] {
            std::memcpy(target_.pixels().data(), pixels_.pixels().data(),
                        pixels_.pixels().size_bytes());
        });
        compare("gdk-pixbuf " + name_, "PNG", [this] { load_pixbuf(png_path_); });
        compare("gdk-pixbuf " + name_, "lazuli", [this] { load_pixbuf(path_); });
    }

    void compare_encoding() {
        compare("encode " + name_, "libpng", [this] { encode_png(pixels_, room_); });
        compare("encode " + name_, "lazuli", [this] {
            const Picture picture(pixels_.view());
            const Buffer written = sniff(file_) == Format::Lzp
                                       ? lzp::write(picture, "")
                                       : cz::write(cz::read_header(file_), picture);
            require(written.size() <= file_.size(), "being no larger than the source");
        });
    }

private:
    void composite_every_layer() {
        lzp::Stack stack = lzp::read_stack(file_);
        for (lzp::Layer& layer : stack.layers) {
            layer.visible = true;
        }
        lzp::composite(std::move(stack)).decode_into(target_.view());
    }

    std::string name_;
    fs::path path_;
    fs::path png_path_;
    Buffer file_;
    const Image pixels_;
    Image target_;
    Buffer room_;
    Buffer png_;
};

} // namespace
} // namespace lazuli::test

int main(int argc, char** argv) try {
    namespace fs = std::filesystem;
    const char* corpus = std::getenv("LAZULI_CORPUS");
    if (corpus == nullptr) {
        std::cerr << "Set LAZULI_CORPUS: the benchmark's pictures are there.\n";
        return 77;
    }
    const std::unique_ptr<char, void (*)(gpointer)> scratch(g_dir_make_tmp(nullptr, nullptr),
                                                            g_free);
    lazuli::test::require(scratch != nullptr, "making a temporary directory");
    std::list<lazuli::test::Subject> subjects;
    for (const std::string name : {"bench/photo.lzp", "real/1024x1024.lzp", "bench/photo.cz3",
                                   "bench/photo.cz4", "bench/art.cz1", "bench/font.cz2"}) {
        subjects.emplace_back(fs::path(corpus) / name, scratch.get()).compare_decoding();
        if (name.starts_with("bench/photo")) {
            subjects.back().compare_encoding();
        }
    }
    lazuli::test::run_comparisons(argc, argv);
    fs::remove_all(scratch.get());
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
