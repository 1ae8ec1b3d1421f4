// What is particular to our loaders, through gdk-pixbuf itself.
#include "loading.hpp"
#include "support/corpus.hpp"
#include "support/spelling.hpp"

#include <dlfcn.h>

#include <future>

namespace lazuli::test {
namespace {

namespace fs = std::filesystem;

GdkPixbufLoader* loader_for(const std::string& name) {
    return gdk_pixbuf_loader_new_with_type(name.ends_with(".lzp") ? "lzp" : "cz", nullptr);
}

fs::path fixture_path(const char* name) {
    return fs::path(LAZULI_FIXTURES) / name;
}

TEST_F(Pixbuf, LoadsFilesWhateverTheirName) {
    for (const char* source : {"gem.lzp", "gem.cz4"}) {
        for (const char* name :
             {"a.lzp", "A.LZP", "a.cz0", "a.cz", "none", "wrong.png", "猫 100%"}) {
            const Loaded loaded = load_file(saved(name, fixture(source) + Buffer(99)));
            EXPECT_TRUE(same_pixels(loaded.image, fixture_png("gem.png"))) << name << loaded.error;
        }
    }
}

TEST_F(Pixbuf, LoadsHeaderlessFileThatLooksLikeAFont) {
    for (const char* caption : {"old", "", "01", "Été"}) {
        const Buffer file = lzp_image({256, 512}, caption, u32s({0, 0, 0, 0, 0, 0}));
        EXPECT_TRUE(same_pixels(load_file(saved("old.lzp", file)).image, Image({256, 512})))
            << caption;
    }
}

TEST_F(Pixbuf, AcceptsEachMimeType) {
    for (const auto& [type, name] : {std::pair("image/x-lazpaint", "gem.lzp"),
                                     {"application/lzp", "gem.lzp"},
                                     {"image/x-cz", "gem.cz4"}}) {
        const Loaded loaded =
            feed(gdk_pixbuf_loader_new_with_mime_type(type, nullptr), fixture(name), 999);
        EXPECT_TRUE(same_pixels(loaded.image, fixture_png("gem.png"))) << type;
    }
}

TEST_F(Pixbuf, LeavesCzechTextAlone) {
    for (const char* name : {"notes.cz", "notes"}) {
        const fs::path path = saved(name, text("CZ1 je první řádek\n"));
        EXPECT_EQ(gdk_pixbuf_get_file_info(path.c_str(), nullptr, nullptr), nullptr);
    }
}

TEST_F(Pixbuf, AnswersSizeOnlyQueriesFromTheHeader) {
    for (const char* name : {"gem.lzp", "gem.cz4"}) {
        Buffer start = fixture(name);
        start.resize(5'000);
        int width = 0;
        int height = 0;
        ASSERT_NE(gdk_pixbuf_get_file_info(saved(name, start).c_str(), &width, &height), nullptr);
        EXPECT_EQ(std::pair(width, height), std::pair(160, 120));
    }
}

TEST_F(Pixbuf, ScalesBothWays) {
    const auto at_size = [](int width, int height) {
        const auto pixbuf = owned(gdk_pixbuf_new_from_file_at_scale(fixture_path("gem.lzp").c_str(),
                                                                    width, height, FALSE, nullptr));
        return Loaded(pixbuf.get(), nullptr).image;
    };
    Image small({40, 30});
    reduce(Picture(fixture_png("gem.png")), small.view());
    EXPECT_TRUE(same_pixels(at_size(40, 30), small));
    EXPECT_EQ(at_size(320, 240).size(), (Size{320, 240}));
    EXPECT_EQ(at_size(320, 1).size(), (Size{320, 1}));
}

TEST_F(Pixbuf, CutOffFileIsAnErrorAndAnnouncesNothing) {
    for (const char* name : {"gem.lzp", "gem.cz4"}) {
        Buffer file = fixture(name);
        file.resize(file.size() - 2);
        for (const Loaded& loaded :
             {feed(loader_for(name), file, 500), load_file(saved(name, file))}) {
            EXPECT_PRED_FORMAT2(testing::IsSubstring, "cut off", loaded.error);
            EXPECT_EQ(loaded.image.size(), Size{});
        }
        EXPECT_EQ(gdk_pixbuf_new_from_file(saved(name, file).c_str(), nullptr), nullptr);
    }
}

TEST_F(Pixbuf, DamageInTheLastRowsIsAnErrorAndAnnouncesNothing) {
    const Picture gem(fixture_png("gem.png"));
    for (const auto& [name, file] : {std::pair("a.lzp", lzp::write(gem, "")),
                                     {"a.cz3", cz::write(cz::Header::usual(3, gem.size()), gem)}}) {
        // These bytes are reserved instructions, or codes that are not defined.
        const Buffer damaged = patched(file, file.size() - 40, Buffer(40, 0xC1));
        ASSERT_EQ(open_picture(damaged).size(), gem.size());
        const Loaded loaded = feed(loader_for(name), damaged, 500);
        EXPECT_PRED_FORMAT2(testing::IsSubstring, " at byte ", loaded.error);
        EXPECT_EQ(loaded.image.size(), Size{}) << name;
    }
}

TEST_F(Pixbuf, RefusesAHugePictureFromItsHeader) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "too large",
                        load_file(saved("a.lzp", lzp_file({60'000, 60'000}, {}))).error);
}

// gdk-pixbuf gathers 4 KiB before its first write, and always passes callbacks. Other callers of a
// module need not.
TEST_F(Pixbuf, ModuleTakesSingleBytesAndNullArguments) {
    ASSERT_EQ(load_file(fixture_path("gem.lzp")).error, "");
    void* library = dlopen(LAZULI_PIXBUF_MODULE, RTLD_NOW | RTLD_NOLOAD);
    ASSERT_NE(library, nullptr) << "gdk-pixbuf has loaded some other copy";
    GdkPixbufModule module{};
    reinterpret_cast<GdkPixbufModuleFillVtableFunc>(dlsym(library, "fill_vtable"))(&module);

    const auto succeeds = [&](Bytes file) {
        gpointer load = module.begin_load(nullptr, nullptr, nullptr, nullptr, nullptr);
        const bool taken = std::ranges::all_of(file, [&](const std::uint8_t& byte) {
            return module.load_increment(load, &byte, 1, nullptr) != FALSE;
        });
        return module.stop_load(load, nullptr) != FALSE && taken;
    };
    for (const auto& [name, file] : small_files()) {
        EXPECT_TRUE(succeeds(file)) << name;
        EXPECT_FALSE(succeeds(Bytes(file).first(70))) << name;
    }
    EXPECT_FALSE(succeeds({}));
    EXPECT_FALSE(succeeds(text("not a picture at all")));
    dlclose(library);
}

TEST_F(Pixbuf, TakesPiecesOfAnySize) {
    auto samples = small_files();
    samples.push_back({"sunset.lzp", fixture("sunset.lzp")});
    for (const auto& [name, file] : samples) {
        for (const std::size_t piece : {1U, 7U, 4'096U, 1U << 20}) {
            EXPECT_TRUE(same_pixels(feed(loader_for(name), file, piece).image, decode(file)))
                << name;
        }
    }
}

TEST_F(Pixbuf, ConcurrentLoadsAgree) {
    const auto samples = small_files();
    const Buffer blends = fixture("blends.lzp");
    lzp::Stack stack = lzp::read_stack(blends);
    stack.gamma_corrected = true;
    const Picture shared = lzp::composite(stack);
    const auto load_all = [&] {
        std::vector<Image> images{shared.decode()};
        for (const auto& [name, file] : samples) {
            images.push_back(feed(loader_for(name), file, 100).image);
        }
        return images;
    };
    // GLib's locks are invisible to TSan, so the modules are loaded before the threads start.
    ASSERT_EQ(load_file(fixture_path("gem.lzp")).error + load_file(fixture_path("DAWN")).error, "");
    std::array<std::future<std::vector<Image>>, 4> threads;
    std::ranges::generate(threads, [&] { return std::async(std::launch::async, load_all); });
    const std::vector<Image> expected = load_all();
    EXPECT_TRUE(same_pixels(expected.back(), decode(samples.back().file)));
    for (auto& thread : threads) {
        EXPECT_TRUE(thread.get() == expected);
    }
}

TEST_F(Corpus, PicturesThroughPixbuf) {
    for (Row& row : table("images.tsv")) {
        expect_picture(load_file(path(row["file"])).image, row);
        expect_picture(feed(loader_for(row["file"]), file(row["file"]), 5'000).image, row);
    }
}

TEST_F(Corpus, RefusalsThroughPixbuf) {
    for (Row& row : table(LAZULI_REFUSALS)) {
        const Loaded loaded = feed(loader_for(row["file"]), file(row["file"]), 5'000);
        EXPECT_PRED_FORMAT2(testing::IsSubstring, row["cause"], loaded.error);
        EXPECT_NE(load_file(path(row["file"])).error, "") << row["file"];
    }
}

} // namespace
} // namespace lazuli::test
