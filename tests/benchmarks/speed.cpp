// Lazuli against libpng and QOI on the same pixels, on one thread. docs/performance.md has the
// figures.
#include "comparison.hpp"
#include "ground/text.hpp"
#include "lzp/layout.hpp"
#include "support/samples.hpp"

#include <benchmark/benchmark.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <png.h>
#define QOI_IMPLEMENTATION
#define QOI_NO_STDIO
#include <qoi.h>

#include <cstring>
#include <iostream>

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

/// As a viewer does it, which shows a picture while it arrives.
void load_pixbuf_in_pieces(Bytes file) {
    constexpr std::size_t piece_size = 4'096; // Few viewers take less.
    GdkPixbufLoader* loader = gdk_pixbuf_loader_new();
    for (Bytes piece; !file.empty(); file = file.subspan(piece.size())) {
        piece = file.first(std::min(piece_size, file.size()));
        require(gdk_pixbuf_loader_write(loader, piece.data(), piece.size(), nullptr) != FALSE,
                "gdk-pixbuf");
    }
    require(gdk_pixbuf_loader_close(loader, nullptr) != FALSE, "gdk-pixbuf");
    g_object_unref(loader);
}

Buffer encode_qoi(const Image& image) {
    const qoi_desc description{image.size().width, image.size().height, 4, QOI_SRGB};
    int size = 0;
    auto* bytes =
        static_cast<std::uint8_t*>(qoi_encode(image.pixels().data(), &description, &size));
    require(bytes != nullptr, "QOI");
    Buffer file(bytes, bytes + size);
    std::free(bytes);
    return file;
}

/// QOI has no call that decodes into the caller's memory.
void decode_qoi(const Buffer& file) {
    qoi_desc description{};
    void* pixels = qoi_decode(file.data(), static_cast<int>(file.size()), &description, 4);
    require(pixels != nullptr, "QOI");
    benchmark::DoNotOptimize(pixels);
    std::free(pixels);
}

/// One picture, in its own format and in the others.
struct Subject {
    Subject(const fs::path& source, fs::path png_at)
        : path(source), png_path(std::move(png_at)), file(read_file(source)),
          pixels(open_picture(file).decode()), target(pixels.size()),
          room(2 * pixels.pixels().size_bytes() + 4'096), qoi(encode_qoi(pixels)) {
        png.assign(room.data(), room.data() + encode_png(pixels, room));
        write_file(png_path, png);
    }

    fs::path path, png_path;
    Buffer file;
    bool has_layers = as_text(file).find(lzp::stack_magic) != std::string_view::npos;
    Image pixels, target;
    Buffer room, qoi, png;
};

void composite_every_layer(Subject& subject) {
    lzp::Stack stack = lzp::read_stack(subject.file);
    for (lzp::Layer& layer : stack.layers) {
        layer.visible = true;
    }
    lzp::composite(std::move(stack)).decode_into(subject.target.view());
}

void read_all_below(const lzp::Entry& entry) {
    if (entry.content) {
        benchmark::DoNotOptimize(entry.content->read());
    }
    std::ranges::for_each(entry.children, read_all_below);
}

/// The parts that `lazuli check` reads.
void decode_every_part(const Subject& subject) {
    const lzp::Document document = lzp::read_document(subject.file);
    if (subject.has_layers) {
        benchmark::DoNotOptimize(open_picture(subject.file).decode());
    }
    for (const lzp::Layer& layer : document.stack.layers) {
        benchmark::DoNotOptimize(layer.picture.decode());
    }
    read_all_below(document.directory.root);
}

void encode_as_its_own_format(const Subject& subject) {
    const Picture picture(subject.pixels.view());
    benchmark::DoNotOptimize(sniff(subject.file) == Format::Lzp
                                 ? lzp::write(picture, "")
                                 : cz::write(cz::read_header(subject.file), picture));
}

void compare_on(const std::string& title, std::span<Subject> subjects) {
    const auto add = [&](const char* job, const char* name, const auto& work) {
        compare(job + (" " + title), name, [=] { std::ranges::for_each(subjects, work); });
    };
    add("decode", "libpng", [](Subject& s) { decode_png(s.png, s.target); });
    add("decode", "QOI", [](Subject& s) { decode_qoi(s.qoi); });
    add("decode", "lazuli", [](Subject& s) { open_picture(s.file).decode_into(s.target.view()); });
    if (std::ranges::all_of(subjects, [](const Subject& s) {
            return sniff(s.file) == Format::Lzp && lzp::read_stack(s.file).layers.size() > 1;
        })) {
        add("decode", "all layers", composite_every_layer);
    }
    if (std::ranges::all_of(subjects,
                            [](const Subject& s) { return sniff(s.file) == Format::Lzp; })) {
        add("check", "decoding", decode_every_part);
        add("check", "lazuli", [](Subject& s) { benchmark::DoNotOptimize(lzp::rescue(s.file)); });
    }
    add("decode", "memcpy", [](Subject& s) {
        std::memcpy(s.target.pixels().data(), s.pixels.pixels().data(),
                    s.pixels.pixels().size_bytes());
    });
    add("gdk-pixbuf", "PNG", [](Subject& s) { load_pixbuf(s.png_path); });
    add("gdk-pixbuf", "lazuli", [](Subject& s) { load_pixbuf(s.path); });
    add("in pieces", "PNG", [](Subject& s) { load_pixbuf_in_pieces(s.png); });
    add("in pieces", "lazuli", [](Subject& s) { load_pixbuf_in_pieces(s.file); });
    add("encode", "libpng", [](Subject& s) { encode_png(s.pixels, s.room); });
    add("encode", "lazuli", encode_as_its_own_format);
}

void measure(int argc, char** argv, const fs::path& scratch) {
    std::vector<char*> flags{argv[0]};
    std::vector<Subject> subjects;
    for (char* word : std::span(argv + 1, argv + argc)) {
        if (*word == '-') {
            flags.push_back(word);
            continue;
        }
        try {
            subjects.emplace_back(word, scratch / (std::to_string(subjects.size()) + ".png"));
        } catch (const Error& error) {
            std::cerr << "Leaving out " << word << ": " << error.what() << '\n';
        }
    }
    require(!subjects.empty(), "finding a picture");
    constexpr std::size_t most_by_name = 8;
    if (subjects.size() > most_by_name) {
        compare_on(std::to_string(subjects.size()) + " files", subjects);
    } else {
        for (Subject& subject : subjects) {
            compare_on(subject.path.filename(), {&subject, 1});
        }
    }
    run_comparisons(static_cast<int>(flags.size()), flags.data());
}

} // namespace
} // namespace lazuli::test

int main(int argc, char** argv) try {
    const std::unique_ptr<char, void (*)(gpointer)> scratch(g_dir_make_tmp(nullptr, nullptr),
                                                            g_free);
    lazuli::test::require(scratch != nullptr, "making a temporary directory");
    lazuli::test::measure(argc, argv, scratch.get());
    std::filesystem::remove_all(scratch.get());
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
