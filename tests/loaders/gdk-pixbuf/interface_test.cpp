// The rules of gdk-pixbuf's module interface. Each test runs on our loaders and on the system's PNG
// loader, which shows that the rule is real.
#include "loading.hpp"
#include "support/spelling.hpp"

#include <gio/gio.h>

namespace lazuli::test {
namespace {

/// gdk-pixbuf gathers this many bytes before it calls a module.
constexpr std::size_t sniffed_bytes = 4'096;

struct Kind {
    const char* title;
    const char* format;
    Buffer (*encode)(const Image& image);
};

std::ostream& operator<<(std::ostream& out, const Kind& kind) {
    return out << kind.title;
}

constexpr auto kinds = std::to_array<Kind>({
    {"SystemPng", "png", [](const Image& image) { return write_png(image.view(), {.level = 1}); }},
    {"Rle", "lzp", [](const Image& image) { return lzp::write(Picture(image.view()), ""); }},
    {"ZStream", "lzp",
     [](const Image& image) {
         return lzp::write(Picture(image.view()), "", {.compression = lzp::Compression::ZStream});
     }},
    {"Cz", "cz",
     [](const Image& image) {
         return cz::write(cz::Header::usual(3, image.size()), Picture(image.view()));
     }},
});

/// Uses a loader as a viewer does. It clears the pixbuf when that is announced, as Geeqie does, and
/// draws only the areas that it is told about.
class Viewer {
public:
    explicit Viewer(const char* format, std::optional<Size> wanted = {})
        : loader_(gdk_pixbuf_loader_new_with_type(format, nullptr)), wanted_(wanted) {
        g_signal_connect_swapped(loader_, "size-prepared", G_CALLBACK(on_size), this);
        g_signal_connect_swapped(loader_, "area-prepared", G_CALLBACK(on_prepared), this);
        g_signal_connect_swapped(loader_, "area-updated", G_CALLBACK(on_updated), this);
    }
    ~Viewer() {
        gdk_pixbuf_loader_close(loader_, nullptr);
        g_object_unref(loader_);
        g_clear_error(&error);
    }
    Viewer(const Viewer&) = delete;
    Viewer& operator=(const Viewer&) = delete;

    /// A piece is valid only during its write, so each one is spoiled afterwards.
    bool write(Bytes bytes, std::size_t piece_size = 1'000) {
        for (Buffer piece; !bytes.empty(); bytes = bytes.subspan(piece.size())) {
            piece.assign(bytes.data(), bytes.data() + std::min(piece_size, bytes.size()));
            if (gdk_pixbuf_loader_write(loader_, piece.data(), piece.size(), &error) == FALSE) {
                return false;
            }
            std::ranges::fill(piece, 0xEE);
        }
        return true;
    }
    bool close() { return gdk_pixbuf_loader_close(loader_, &error) != FALSE; }
    [[nodiscard]] GdkPixbuf* pixbuf() const { return gdk_pixbuf_loader_get_pixbuf(loader_); }

    std::string signals; ///< S for the size, P for prepared, and U for each run of updates.
    Size size;
    Image announced;
    Image screen;
    GError* error = nullptr;

private:
    static void on_size(Viewer* viewer, int width, int height) {
        viewer->signals += 'S';
        viewer->size = {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
        if (const auto wanted = viewer->wanted_) {
            gdk_pixbuf_loader_set_size(viewer->loader_, static_cast<int>(wanted->width),
                                       static_cast<int>(wanted->height));
        }
    }

    static void on_prepared(Viewer* viewer) {
        viewer->signals += 'P';
        viewer->announced = Picture(view_of(viewer->pixbuf())).decode();
        viewer->screen = Image(viewer->announced.size());
        gdk_pixbuf_fill(viewer->pixbuf(), 0);
    }

    static void on_updated(Viewer* viewer, guint left, guint top, guint width, guint height) {
        viewer->signals += viewer->signals.ends_with('U') ? "" : "U";
        ASSERT_LE(std::uint64_t{left} + width, viewer->screen.size().width);
        ASSERT_LE(std::uint64_t{top} + height, viewer->screen.size().height);
        for (std::uint32_t y = top; y < top + height; ++y) {
            std::ranges::copy(view_of(viewer->pixbuf()).row(y).subspan(left, width),
                              viewer->screen.view().row(y).subspan(left).begin());
        }
    }

    GdkPixbufLoader* loader_;
    std::optional<Size> wanted_;
};

class Interface : public Pixbuf, public testing::WithParamInterface<Kind> {
protected:
    void SetUp() override {
        Pixbuf::SetUp();
        if (std::string_view(format) == "png" && gdk_pixbuf_minor_version >= 44) {
            GTEST_SKIP() << "this gdk-pixbuf leaves PNG to glycin, which is no ordinary loader";
        }
    }

    const char* format = GetParam().format;
    Image image = without_hidden_colors(Random(1).image({151, 103}));
    Buffer file = GetParam().encode(image);
};

INSTANTIATE_TEST_SUITE_P(Loaders, Interface, testing::ValuesIn(kinds),
                         testing::PrintToStringParamName());

TEST_P(Interface, WritesThePixelsBetweenPreparedAndUpdated) {
    for (const std::size_t piece : {1U, 999U, 1U << 20}) {
        Viewer viewer(format);
        ASSERT_TRUE(viewer.write(file, piece) && viewer.close()) << piece;
        EXPECT_EQ(viewer.signals, "SPU");
        EXPECT_EQ(viewer.size, image.size());
        EXPECT_TRUE(same_pixels(viewer.screen, image)) << piece;
        EXPECT_TRUE(same_pixels(Loaded(viewer.pixbuf(), nullptr).image, image)) << piece;
    }
}

TEST_P(Interface, AnnouncesNoLeftoverMemory) {
    for (int round = 0; round < 3; ++round) {
        Viewer viewer(format);
        ASSERT_TRUE(viewer.write(file));
        ASSERT_EQ(viewer.announced.size(), image.size());
        EXPECT_TRUE(
            same_pixels(viewer.announced, solid(image.size(), viewer.announced.pixels()[0])));
    }
}

TEST_P(Interface, TellsTheSizeBeforeThePixelsHaveArrived) {
    Viewer viewer(format);
    ASSERT_TRUE(viewer.write(Bytes(file).first(sniffed_bytes)));
    EXPECT_EQ(viewer.size, image.size());
}

// The sender of a stream may keep it open. In these files, the last plane or chunk is very short.
TEST_P(Interface, HasThePictureAsSoonAsItsLastByteIsWritten) {
    Image large = Random(2).image({512, 257});
    for (Rgba& pixel : large.pixels()) {
        pixel = {pixel.r, pixel.g, 7, 254};
    }
    Viewer viewer(format);
    ASSERT_TRUE(viewer.write(GetParam().encode(large), 16));
    EXPECT_TRUE(same_pixels(viewer.screen, large));
}

TEST_P(Interface, AnnouncesNothingIfTheWantedSizeHasASideOfZero) {
    for (const Size wanted : {Size{0, 0}, Size{0, 9}, Size{9, 0}}) {
        Viewer viewer(format, wanted);
        if (viewer.write(file)) {
            viewer.close();
        }
        EXPECT_EQ(viewer.signals, "S");
        EXPECT_EQ(viewer.pixbuf(), nullptr);
    }
}

TEST_P(Interface, GivesTheWantedSize) {
    const Rgba color{10, 120, 230, 255};
    for (const Size wanted : {Size{40, 30}, Size{1, 1}, Size{400, 300}, Size{400, 30}}) {
        Viewer viewer(format, wanted);
        ASSERT_TRUE(viewer.write(GetParam().encode(solid({99, 77}, color))) && viewer.close());
        EXPECT_EQ(viewer.signals, "SPU");
        EXPECT_TRUE(same_pixels(viewer.screen, solid(wanted, color)));
    }
}

TEST_P(Interface, IgnoresWhatFollowsThePicture) {
    Viewer viewer(format);
    ASSERT_TRUE(viewer.write(file + file + Buffer(9'999)) && viewer.close());
    EXPECT_EQ(viewer.signals, "SPU");
    EXPECT_TRUE(same_pixels(viewer.screen, image));
}

TEST_P(Interface, FailsWithAnErrorOfItsOwnDomain) {
    for (const Buffer& bad :
         {Buffer(), Buffer(file.begin(), file.begin() + 14), Buffer(9'999, 'x')}) {
        Viewer viewer(format);
        ASSERT_FALSE(viewer.write(bad) && viewer.close()) << bad.size();
        ASSERT_NE(viewer.error, nullptr) << bad.size();
        EXPECT_EQ(viewer.error->domain, GDK_PIXBUF_ERROR);
        EXPECT_TRUE(g_utf8_validate(viewer.error->message, -1, nullptr));
        EXPECT_EQ(viewer.signals, "");
    }
}

TEST_P(Interface, OneLoadDoesNotDisturbAnother) {
    const Bytes start = Bytes(file).first(file.size() / 2);
    Viewer first(format);
    ASSERT_TRUE(first.write(start));
    ASSERT_TRUE(Viewer(format).write(start)); // This one is cancelled.
    const Image other = solid({5, 6}, {1, 2, 3, 4});
    Viewer second(format);
    ASSERT_TRUE(second.write(GetParam().encode(other)) && second.close());
    ASSERT_TRUE(first.write(Bytes(file).subspan(start.size())) && first.close());
    EXPECT_TRUE(same_pixels(first.screen, image));
    EXPECT_TRUE(same_pixels(second.screen, other));
}

TEST_P(Interface, LeavesThePixbufToItsCaller) {
    GdkPixbuf* kept = nullptr;
    {
        Viewer viewer(format);
        ASSERT_TRUE(viewer.write(file) && viewer.close());
        kept = g_object_ref(viewer.pixbuf());
    }
    for (GdkPixbuf* pixbuf : {kept, gdk_pixbuf_new_from_file(saved("a", file).c_str(), nullptr)}) {
        EXPECT_TRUE(same_pixels(Loaded(pixbuf, nullptr).image, image));
        EXPECT_EQ(G_OBJECT(pixbuf)->ref_count, 1U);
        g_object_unref(pixbuf);
    }
}

TEST_P(Interface, ServesStreamsAndAnimations) {
    const auto stream =
        owned(g_memory_input_stream_new_from_data(file.data(), std::ssize(file), nullptr));
    const auto streamed = owned(gdk_pixbuf_new_from_stream(stream.get(), nullptr, nullptr));
    EXPECT_TRUE(same_pixels(Loaded(streamed.get(), nullptr).image, image));

    // Version 2.44 deprecates animations, but programs still open every file as one.
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    const auto animation =
        owned(gdk_pixbuf_animation_new_from_file(saved("a", file).c_str(), nullptr));
    ASSERT_TRUE(animation);
    EXPECT_TRUE(gdk_pixbuf_animation_is_static_image(animation.get()));
    GdkPixbuf* still = gdk_pixbuf_animation_get_static_image(animation.get());
    G_GNUC_END_IGNORE_DEPRECATIONS
    EXPECT_TRUE(same_pixels(Loaded(still, nullptr).image, image));
}

TEST_P(Interface, DescribesItsFormat) {
    int width = 0;
    int height = 0;
    const GdkPixbufFormat* info =
        gdk_pixbuf_get_file_info(saved("a", file).c_str(), &width, &height);
    ASSERT_NE(info, nullptr);
    EXPECT_EQ(std::pair(width, height), std::pair(151, 103));
    EXPECT_STREQ(info->name, format);
    EXPECT_STRNE(info->description, "");
    EXPECT_STRNE(info->license, "");
    EXPECT_TRUE(std::string_view(info->mime_types[0]).starts_with("image/"));
    EXPECT_TRUE(std::string_view(info->extensions[0]).starts_with(format));
    EXPECT_NE(info->flags & GDK_PIXBUF_FORMAT_THREADSAFE, 0U);
}

} // namespace
} // namespace lazuli::test
