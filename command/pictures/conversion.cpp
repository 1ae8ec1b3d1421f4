#include "pictures/conversion.hpp"

#include "helpers/damage.hpp"
#include "pictures/openraster/writer.hpp"
#include "pictures/png/stamp.hpp"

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

/// A picture without layers, with its CZ header and its palette if it has them.
struct Flat {
    Image image{};
    std::optional<cz::Header> header{};
    cz::IndexedImage indexed{};
};

/// A PNG file that stays one keeps its samples, and the chunks that say how they look.
Flat read_flat(Input& input, const Recipe& recipe, const Image* template_pixels = nullptr) {
    if (input.kind() == From::Png) {
        const Bytes file = input.fetch(Part::Whole);
        DecodedPng png = recipe.target.kind == Target::Kind::Png
                             ? decode_png(file)
                             : decode_png_as_it_looks(file, template_pixels);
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

Buffer cz_to_png(Input& input, const Recipe& recipe) {
    const Bytes file = input.fetch(Part::Picture);
    Buffer png = cz::read_header(file).palette_size() == 0
                     ? encode_png(open_picture(file).decode(), recipe.effort)
                 : recipe.exports_indexed
                     ? encode_png(cz::read_indexed(file), recipe.effort)
                     : encode_rgba_png(open_picture(file).decode(), recipe.effort);
    if (const std::optional<Bytes> whole = input.fetch_rest_if_short()) {
        add_stamp(png, hash_of_all(filler_of(*whole)));
    }
    return png;
}

/// A PNG file that has decoded without error is copied, which keeps its 16 bits and its profile
/// too.
Buffer flat_to_png(const Flat& flat, Input& input, Effort effort) {
    return input.kind() == From::Png ? copy_of_png(input.fetch(Part::Whole))
                                     : encode_png(flat.image, effort);
}

Buffer to_png(Input& input, const Recipe& recipe) {
    if (input.kind() == From::Cz) {
        return cz_to_png(input, recipe);
    }
    const Flat flat = read_flat(input, recipe);
    if (recipe.exports_indexed || flat.indexed.palette.empty()) {
        return flat_to_png(flat, input, recipe.effort);
    }
    Buffer png = encode_rgba_png(flat.image, recipe.effort);
    add_stamp(png, hash_of_all(filler_of(input.fetch(Part::Whole))));
    return png;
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
    const Picture picture(image.view());
    return lzp::write(picture, "Layer1",
                      {.compression = lzp::rle_loses_colors(picture) ? lzp::Compression::ZStream
                                                                     : lzp::Compression::Rle});
}

Converted to_openraster(Input& input, const Recipe& recipe) {
    if (input.kind() != From::Lzp) {
        throw Error(ErrorKind::Unsupported, "only an LZP file converts to OpenRaster");
    }
    const Bytes file = input.fetch(Part::Whole);
    const lzp::Stack stack = shown(lzp::read_stack(file), recipe);
    const Picture stored = open_picture(file);
    const bool is_current = !recipe.show && stored.size() == stack.canvas;
    OpenRaster written =
        encode_openraster(stack, is_current ? stored : lzp::composite(stack), recipe.effort);
    Converted converted{std::move(written.bytes)};
    if (!written.unlike_lazpaint.empty()) {
        converted.warnings.push_back(
            {"Krita blends these layers differently from LazPaint: " + written.unlike_lazpaint});
    }
    return converted;
}

/// A template that is a PNG takes a PNG as it is, unless the editor has filled its transparency.
Converted to_png_like(const TemplatePicture& picture, Input& input, cz::Accidents accidents) {
    const Flat flat = read_flat(input, {{Target::Kind::Png}});
    if (cz::is_untouched(picture.decoded, flat.image.view())) {
        return {picture.bytes, Verdict::Untouched};
    }
    if (accidents == cz::Accidents::Refuse) {
        cz::refuse_accidents(picture.decoded, flat.image.view());
    }
    const auto restored = cz::restore_hidden_colors(picture.decoded, flat.image.view());
    return {restored ? encode_png(*restored, Effort::Fast)
                     : without_stamp(flat_to_png(flat, input, Effort::Fast))};
}

Converted result_of(cz::AppliedEdit applied, const cz::Header& header) {
    Converted converted{.bytes = std::move(applied.bytes),
                        .verdict = applied.is_untouched   ? Verdict::Untouched
                                   : applied.is_unchanged ? Verdict::RoundedAway
                                                          : Verdict::Edited};
    for (const auto& [kind, message] : applied.warnings) {
        converted.warnings.push_back({message, remedy_for(kind, header)});
    }
    return converted;
}

/// The picture keeps its own header and palette.
Converted to_cz(Flat flat, std::optional<std::uint8_t> version) {
    const cz::DecodedTemplate own{
        flat.header.value_or(cz::Header::usual(version.value_or(3), flat.image.size())),
        std::move(flat.indexed)};
    const cz::Header header = own.header.with_version(version.value_or(own.header.version));
    return result_of(cz::apply_edit(own, header, flat.image.view()), header);
}

Converted to_cz_like(const cz::DecodedTemplate& decoded, Input& input, TrueColor true_color,
                     cz::Accidents accidents) {
    const Flat flat = read_flat(input, {{Target::Kind::Cz}}, &decoded.pixels);
    const cz::Header header = decoded.header.with_size(flat.image.size());
    const auto at_depth = [&](std::uint16_t depth) {
        cz::Header deeper = header;
        deeper.depth = depth;
        return cz::apply_edit(decoded, deeper, flat.image.view(), cz::Dither::None, {}, accidents);
    };
    // An untouched export stays untouched, so that it does not compete with an edit beside it.
    const bool is_deep =
        true_color == TrueColor::Always && !cz::is_untouched(decoded, flat.image.view());
    cz::AppliedEdit applied = at_depth(is_deep ? 32 : header.depth);
    if (true_color == TrueColor::IfItGains && applied.gains_by_true_color) {
        applied = at_depth(32);
    }
    Converted converted = result_of(std::move(applied), header);
    converted.loses_header = flat.header && flat.header != header;
    return converted;
}

/// The flat picture comes first in the file, so it can convert well although the layers are lost.
void add_doubt_about_layers(Input& input, std::vector<Warning>& warnings) {
    if (input.kind() != From::Lzp) {
        return;
    }
    const auto error_in = [&](Part part) -> std::optional<Error> {
        try {
            static_cast<void>(lzp::read_document(input.fetch(part)));
            return std::nullopt;
        } catch (const Error& error) {
            return error;
        }
    };
    // A flat file needs no more reading. One without a header shows its layers only by their bytes.
    const bool is_flat = begins_a_signature(input.fetch(Part::Picture)) && !error_in(Part::Picture);
    const std::optional<Error> error = is_flat ? std::nullopt : error_in(Part::Whole);
    if (error && may_be_damage(*error)) {
        warnings.push_back(
            {std::string("the flat picture is whole, but layers or their originals are lost: ") +
                 (error->kind() == ErrorKind::CutOff ? "the file is cut off"
                                                     : "the file is damaged"),
             Remedy::Rescue});
    }
}

Converted to_target(Input& input, const Recipe& recipe) {
    switch (recipe.target.kind) {
    case Target::Kind::Png:
        return {to_png(input, recipe)};
    case Target::Kind::Lzp:
        return {input.kind() == From::Lzp ? document_to_lzp(input.fetch(Part::Whole), recipe)
                                          : flat_to_lzp(read_flat(input, recipe).image)};
    case Target::Kind::OpenRaster:
        return to_openraster(input, recipe);
    default:
        return to_cz(read_flat(input, recipe), recipe.target.cz_version);
    }
}

} // namespace

void check_pixels(const Picture& picture) {
    picture.decode_bands([](std::uint32_t /*first_row*/, ConstPixelView /*band*/) {});
}

std::optional<Image> pixels_of(Bytes file) try {
    return is_png(file) ? decode_png(file).image : open_picture(file).decode();
} catch (const Error& error) {
    if (error.kind() == ErrorKind::OutOfMemory) {
        throw;
    }
    return std::nullopt;
}

TemplatePicture::TemplatePicture(Input input, const std::string& path, bool may_be_png) try {
    if (input.kind() != From::Cz && (input.kind() != From::Png || !may_be_png)) {
        throw Error(ErrorKind::NotThisFormat, "not a CZ picture");
    }
    bytes = copy_of(input.fetch(Part::Whole));
    if (input.kind() == From::Cz) {
        decoded = cz::decode_template(bytes);
    } else {
        decoded.pixels = pixels_of(bytes).value_or(Image());
    }
} catch (const Error& error) {
    throw FileError(path, std::string("cannot be a template: ") + error.what());
}

Remedy remedy_for(cz::EditWarning::Kind kind, const cz::Header& header) {
    using enum cz::EditWarning::Kind;
    switch (kind) {
    case SwappedChannels:
        return Remedy::SwapBack;
    case NoTransparency:
        return Remedy::KeepAlpha;
    case HardEdges:
        return Remedy::ExportAgain;
    case OtherSize:
        return header.placement ? Remedy::ResizeOrMove : Remedy::Resize;
    case OutsideCrop:
        return Remedy::WidenCrop;
    case LostAlpha:
    case LostColors:
        return Remedy::TrueColor;
    case LostFontColors:
    case OtherColor:
        return Remedy::TrueColorUnlessFont;
    case LostPlacement:
        return Remedy::OtherVersion;
    }
    return Remedy::None;
}

Converted put_into(const TemplatePicture& picture, Input input, TrueColor true_color,
                   cz::Accidents accidents) {
    Converted converted = is_png(picture.bytes)
                              ? to_png_like(picture, input, accidents)
                              : to_cz_like(picture.decoded, input, true_color, accidents);
    add_doubt_about_layers(input, converted.warnings);
    return converted;
}

Converted convert(Input input, const Recipe& recipe) {
    Converted converted = to_target(input, recipe);
    if (recipe.show && recipe.expects_layers && input.kind() != From::Lzp) {
        converted.warnings.push_back({"it has no layers for --show to choose from"});
    }
    add_doubt_about_layers(input, converted.warnings);
    return converted;
}

} // namespace lazuli::command
