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

Buffer to_openraster(Input& input, const Recipe& recipe) {
    if (input.kind() != From::Lzp) {
        throw Error(ErrorKind::Unsupported, "only an LZP file converts to OpenRaster");
    }
    const Bytes file = input.fetch(Part::Whole);
    const lzp::Stack stack = shown(lzp::read_stack(file), recipe);
    const Picture stored = open_picture(file);
    const bool is_current = !recipe.show && stored.size() == stack.canvas;
    return encode_openraster(stack, is_current ? stored : lzp::composite(stack), recipe.effort);
}

std::string remedy_for(cz::Loss::Kind loss) {
    switch (loss) {
    case cz::Loss::Kind::Position:
        return ": give it that size";
    case cz::Loss::Kind::Alpha:
        return ": --to cz4 keeps alpha";
    default:
        return ": use fewer colours, or keep them all with --to cz4";
    }
}

bool shows_the_same(Bytes original, const Image& image) try {
    const Picture old = open_picture(original);
    return old.size() == image.size() &&
           old.decode_while([&](std::uint32_t first_row, ConstPixelView band) {
               for (std::uint32_t y = 0; y < band.size.height; ++y) {
                   if (!std::ranges::equal(image.view().row(first_row + y), band.row(y))) {
                       return false;
                   }
               }
               return true;
           });
} catch (const Error&) {
    return false; // Damaged pixels too, which do a template no harm.
}

Converted to_cz(Flat flat, std::optional<std::uint8_t> version, Bytes original) {
    const Size size = flat.image.size();
    const bool has_template = !original.empty();
    const cz::Header old = has_template
                               ? cz::read_header(original)
                               : flat.header.value_or(cz::Header::usual(version.value_or(3), size));
    const cz::Header header = old.with_size(size).with_version(version.value_or(old.version));
    // Most of a game comes back untouched, and should then be the very same bytes.
    if (has_template && header == old && shows_the_same(original, flat.image)) {
        return {copy_of(original)};
    }
    const cz::Template model =
        has_template ? cz::read_template(original) : cz::Template{old, std::move(flat.indexed)};
    cz::FittedFile file = cz::write_like(model, header, Picture(flat.image.view()));
    Converted converted{std::move(file.bytes)};
    for (const cz::Loss& loss : file.losses) {
        converted.warnings.push_back(loss.message + remedy_for(loss.kind));
    }
    return converted;
}

} // namespace

Converted convert(Input& input, const Recipe& recipe, Bytes original) {
    switch (recipe.target.kind) {
    case Target::Kind::Png:
        return {to_png(input, recipe)};
    case Target::Kind::Lzp:
        return {input.kind() == From::Lzp ? document_to_lzp(input.fetch(Part::Whole), recipe)
                                          : flat_to_lzp(read_flat(input, recipe).image)};
    case Target::Kind::OpenRaster:
        return {to_openraster(input, recipe)};
    default:
        return to_cz(read_flat(input, recipe), recipe.target.cz_version, original);
    }
}

} // namespace lazuli::command
