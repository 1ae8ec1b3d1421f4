#include "support/checks.hpp"

#include "ground/instruction_set.hpp"

namespace lazuli {

std::ostream& operator<<(std::ostream& out, Rgba pixel) {
    return out << '(' << +pixel.r << ", " << +pixel.g << ", " << +pixel.b << ", " << +pixel.a
               << ')';
}

std::ostream& operator<<(std::ostream& out, Size size) {
    return out << size.width << 'x' << size.height;
}

namespace test {
namespace {

void expect_same_tree(const lzp::Entry& actual, const lzp::Entry& expected) {
    const auto content = [](const lzp::Entry& entry) {
        return entry.content ? std::optional(entry.content->read()) : std::nullopt;
    };
    EXPECT_EQ(actual.name, expected.name);
    EXPECT_EQ(content(actual), content(expected)) << expected.name;
    ASSERT_EQ(actual.children.size(), expected.children.size()) << expected.name;
    for (std::size_t i = 0; i < actual.children.size(); ++i) {
        expect_same_tree(actual.children[i], expected.children[i]);
    }
}

} // namespace

void expect_same_document(const lzp::Document& actual, const lzp::Document& expected) {
    const auto fields = [](const lzp::Layer& layer) {
        return std::tie(layer.name, layer.offset, layer.blend, layer.opacity, layer.visible,
                        layer.original, layer.matrix);
    };
    EXPECT_EQ(actual.stack.canvas, expected.stack.canvas);
    EXPECT_EQ(actual.stack.gamma_corrected, expected.stack.gamma_corrected);
    EXPECT_EQ(actual.stack.selected, expected.stack.selected);
    ASSERT_EQ(actual.stack.layers.size(), expected.stack.layers.size());
    for (std::size_t i = 0; i < actual.stack.layers.size(); ++i) {
        const lzp::Layer& got = actual.stack.layers[i];
        const lzp::Layer& wanted = expected.stack.layers[i];
        EXPECT_TRUE(fields(got) == fields(wanted) && (!wanted.id || got.id == wanted.id))
            << "layer " << i;
        EXPECT_TRUE(same_pixels(got.picture.decode(), wanted.picture.decode())) << "layer " << i;
    }
    expect_same_tree(actual.directory.root, expected.directory.root);
}

double share_within(int levels, const Image& a, const Image& b) {
    double close = 0;
    for (std::size_t i = 0; a.size() == b.size() && i < a.pixels().size(); ++i) {
        const Rgba p = a.pixels()[i];
        const Rgba q = b.pixels()[i];
        const int distance = std::max(
            {std::abs(p.r - q.r), std::abs(p.g - q.g), std::abs(p.b - q.b), std::abs(p.a - q.a)});
        close += distance <= levels ? 1 : 0;
    }
    return close / static_cast<double>(a.pixels().size());
}

testing::AssertionResult same_pixels(const Image& actual, const Image& expected) {
    if (actual.size() != expected.size()) {
        return testing::AssertionFailure() << actual.size() << " is not " << expected.size();
    }
    const auto [got, wanted] = std::ranges::mismatch(actual.pixels(), expected.pixels());
    if (got != actual.pixels().end()) {
        return testing::AssertionFailure()
               << "pixel " << got - actual.pixels().begin() << " of " << actual.size() << " is "
               << *got << ", not " << *wanted;
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult is_refused(const std::function<void()>& work, ErrorKind kind,
                                    std::string_view cause) {
    try {
        work();
    } catch (const Error& error) {
        const std::string_view message = error.what();
        return testing::AssertionResult(error.kind() == kind &&
                                        message.find(cause) != std::string_view::npos)
               << "kind " << static_cast<int>(error.kind()) << ": " << message;
    }
    return testing::AssertionFailure() << "it was accepted";
}

std::vector<Rgba> shown(const cz::IndexedImage& image) {
    std::vector<Rgba> pixels;
    std::ranges::transform(image.indices, std::back_inserter(pixels),
                           [&](std::uint8_t index) { return image.palette.at(index); });
    return pixels;
}

Image decode(Bytes file) {
    return open_picture(file).decode();
}

void for_each_variant(const std::function<void()>& work) {
    for (std::size_t set = 0; set < instruction_sets().size(); ++set) {
        SCOPED_TRACE(instruction_sets()[set]);
        instruction_set_in_use() = set;
        work();
    }
}

} // namespace test
} // namespace lazuli
