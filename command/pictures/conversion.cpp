#include "pictures/conversion.hpp"

#include "openraster/writer.hpp"

#include <lazuli/lazuli.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

using From = Input::Kind;

lzp::Stack shown(lzp::Stack stack, const Recipe& recipe) try {
    return recipe.show ? lzp::show_only(std::move(stack), *recipe.show) : stack;
} catch (const Error& error) {
    throw Error(error.kind(), std::string("--show ") + error.what());
}

/// What a viewer shows, and what its format knows besides.
struct Flat {
    Image image{};
    std::optional<cz::Header> header{};
    cz::IndexedImage indexed{};
};

Flat read_flat(Input& input, const Recipe& recipe) {
    if (input.kind() == From::Png) {
        DecodedPng png = decode_png(input.fetch(Part::Whole));
        return {.image = std::move(png.image), .indexed = std::move(png.indexed)};
    }
    if (input.kind() == From::Lzp && recipe.show) {
        return {lzp::composite(shown(lzp::read_stack(input.fetch(Part::Whole)), recipe)).decode()};
    }
    const Bytes file = input.fetch(Part::Picture);
    Flat flat{open_picture(file).decode()};
    if (input.kind() == From::Cz) {
        flat.header = cz::read_header(file);
        flat.indexed =
            flat.header->palette_size() > 0 ? cz::read_indexed(file) : cz::IndexedImage{};
    }
    return flat;
}

void check_pixels(const Picture& picture) {
    picture.decode_bands([](std::uint32_t /*first_row*/, ConstPixelView /*band*/) {});
}

Buffer to_png(Input& input, const Recipe& recipe) {
    if (input.kind() == From::Cz) {
        if (const Bytes file = input.fetch(Part::Picture);
            cz::read_header(file).palette_size() > 0) {
            return encode_png(cz::read_indexed(file), recipe.effort);
        }
    }
    const Flat flat = read_flat(input, recipe);
    // A PNG that proved sound is copied, which keeps its 16 bits and its profile too.
    return input.kind() == From::Png ? copy_of(input.fetch(Part::Whole))
                                     : encode_png(flat.image, recipe.effort);
}

Buffer document_to_lzp(Bytes file, const Recipe& recipe) {
    lzp::Document document = lzp::read_document(file);
    if (recipe.show) {
        document.stack = shown(std::move(document.stack), recipe);
        return lzp::write(document, {.compression = lzp::read_compression(file)});
    }
    // Only a copy also keeps the fields of a later LazPaint.
    check_pixels(open_picture(file));
    for (const lzp::Layer& layer : document.stack.layers) {
        check_pixels(layer.picture);
    }
    return copy_of(file);
}

Buffer flat_to_lzp(const Image& image) {
    const bool rle_would_lose = std::ranges::any_of(
        image.pixels(), [](Rgba pixel) { return pixel.a == 0 && pixel != Rgba{}; });
    return lzp::write(
        Picture(image.view()), "Layer1",
        {.compression = rle_would_lose ? lzp::Compression::ZStream : lzp::Compression::Rle});
}

Converted to_openraster(Input& input, const Recipe& recipe) {
    if (input.kind() != From::Lzp) {
        throw Error(ErrorKind::Unsupported, "only an LZP file converts to OpenRaster");
    }
    const Bytes file = input.fetch(Part::Whole);
    const lzp::Stack stack = shown(lzp::read_stack(file), recipe);
    const Picture stored = open_picture(file);
    const bool is_current = !recipe.show && stored.size() == stack.canvas;
    Converted converted{
        encode_openraster(stack, is_current ? stored : lzp::composite(stack), recipe.effort)};
    for (const lzp::Layer& layer : stack.layers) {
        if (layer.visible && only_lazpaint_blends(layer)) {
            converted.warnings.push_back({"only LazPaint knows the operation " +
                                          to_string(layer.blend) + " of the layer \"" + layer.name +
                                          "\", so other programs show it as a normal one"});
        }
    }
    return converted;
}

/// An original that is a PNG takes a PNG as it is.
Converted to_png_like(Bytes original, Input& input, const Recipe& recipe) {
    if (input.kind() == From::Png && std::ranges::equal(input.fetch(Part::Whole), original)) {
        return {.bytes = copy_of(original), .is_unchanged = true};
    }
    return {to_png(input, recipe)};
}

Remedy remedy_for(cz::Loss::Kind loss, bool is_font) {
    switch (loss) {
    case cz::Loss::Kind::Position:
        return Remedy::Resize;
    case cz::Loss::Kind::Alpha:
    case cz::Loss::Kind::Colors:
        return is_font ? Remedy::None : Remedy::FullColor;
    case cz::Loss::Kind::Placement:
        return Remedy::OtherVersion;
    default:
        return Remedy::None;
    }
}

Converted to_cz(Flat flat, std::optional<std::uint8_t> version, Bytes original) {
    const Size size = flat.image.size();
    const bool has_template = !original.empty();
    const cz::Header old = has_template
                               ? cz::read_header(original)
                               : flat.header.value_or(cz::Header::usual(version.value_or(3), size));
    const cz::Header header = old.with_size(size).with_version(version.value_or(old.version));
    Converted converted;
    if (has_template) {
        // Most of a game comes back untouched, and should then be the very same bytes.
        if (cz::is_unchanged(original, header, flat.image.view())) {
            return {.bytes = copy_of(original), .is_unchanged = true};
        }
        for (const auto& [kind, message] : cz::find_mistakes(original, header, flat.image.view())) {
            const bool is_swapped = kind == cz::Mistake::Kind::SwappedChannels;
            converted.warnings.push_back({message, is_swapped ? Remedy::SwapBack : Remedy::None});
        }
    }
    const cz::Template model =
        has_template ? cz::read_template(original) : cz::Template{old, std::move(flat.indexed)};
    cz::FittedFile file = cz::write_like(model, header, Picture(flat.image.view()));
    const bool is_font = header.version == 2 || cz::is_ramp(model.indexed.palette);
    for (const auto& [kind, message] : file.losses) {
        converted.warnings.push_back({message, remedy_for(kind, is_font)});
    }
    converted.bytes = std::move(file.bytes);
    // A font's rounded alpha may have been all that differed.
    converted.is_unchanged = std::ranges::equal(converted.bytes, original);
    return converted;
}

Converted to_target(Input& input, const Recipe& recipe, Bytes original) {
    switch (recipe.target.kind) {
    case Target::Kind::Png:
        return {to_png(input, recipe)};
    case Target::Kind::Lzp:
        return {input.kind() == From::Lzp ? document_to_lzp(input.fetch(Part::Whole), recipe)
                                          : flat_to_lzp(read_flat(input, recipe).image)};
    case Target::Kind::OpenRaster:
        return to_openraster(input, recipe);
    default:
        return to_cz(read_flat(input, recipe), recipe.target.cz_version, original);
    }
}

} // namespace

Converted convert(Input& input, const Recipe& recipe, Bytes original) {
    if (is_png(original)) {
        return to_png_like(original, input, recipe);
    }
    Converted converted = to_target(input, recipe, original);
    if (input.kind() == From::Png && recipe.target.kind != Target::Kind::Png &&
        !converted.is_unchanged && declares_linear_gamma(input.fetch(Part::Whole))) {
        converted.warnings.push_back(
            {"the PNG declares linear gamma, so it will look dark", Remedy::ToSrgb});
    }
    return converted;
}

} // namespace lazuli::command
