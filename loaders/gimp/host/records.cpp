#include "host/records.hpp"

#include "helpers/hash.hpp"

#include <lazuli/error.hpp>
#include <lazuli/text.hpp>

namespace lazuli::gimp {
namespace {

// Users' XCF files hold these names.
constexpr const char* painting_parasite = "lazuli-painting";
constexpr const char* layer_parasite = "lazuli-layer";
constexpr const char* pixels_parasite = "lazuli-pixels";
constexpr const char* name_parasite = "lazuli-name";
constexpr const char* file_name_parasite = "lazuli-file-name";

/// GIMP saves a parasite of more than 256 MiB, but then refuses to open the XCF file.
constexpr Limits parasite_limits{.max_directory_bytes = 200 << 20};

Buffer packed_with(lzp::Document document, lzp::LooseLayer loose, lzp::Compression compression) {
    if (loose.layer.picture.size().area() > 0) {
        loose.layer.picture = Picture(Image({1, 1}));
    }
    document.stack.canvas = {1, 1};
    lzp::put_layers(document, {std::move(loose)});
    return lzp::write(document, {compression, false, parasite_limits});
}

auto new_parasite(const char* name, Bytes content) {
    return std::unique_ptr<GimpParasite, void (*)(GimpParasite*)>(
        gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT, static_cast<guint32>(content.size()),
                          content.data()),
        gimp_parasite_free);
}

void attach_to(LayerHandle layer, const char* name, Bytes content) {
    gimp_item_attach_parasite(GIMP_ITEM(layer), new_parasite(name, content).get());
}

/// Nothing if there is no such parasite. A damaged one must not stop the pixels from being saved.
std::optional<lzp::Document> unpacked(Bytes packed) {
    try {
        return lzp::read_document(packed, parasite_limits);
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::OutOfMemory) {
            throw;
        }
        return std::nullopt;
    }
}

} // namespace

PackedPainting pack(lzp::Document document, lzp::Compression compression) {
    PackedPainting packed;
    for (lzp::LooseLayer& loose : lzp::take_layers(document, parasite_limits)) {
        packed.layers.push_back(packed_with({}, std::move(loose), compression));
    }
    // An LZP file needs a layer, so this one gets an empty layer.
    packed.rest = packed_with(std::move(document), {}, compression);
    return packed;
}

std::string hash_of_pixels(const Picture& picture) {
    return hash_text([&](const Sink& sink) {
        sink(bytes_of(to_string(picture.size())));
        picture.decode_bands([&](std::uint32_t /*first_row*/, ConstPixelView band) {
            for (std::uint32_t y = 0; y < band.size.height; ++y) {
                sink({&band.row(y).data()->r, band.row(y).size_bytes()});
            }
        });
    });
}

void remember_layer(LayerHandle layer, Bytes packed, const std::string& path) {
    attach_to(layer, layer_parasite, packed);
    attach_to(layer, name_parasite, bytes_of(name_of(layer)));
    // If it is the only layer, GIMP gives it this name after we have finished.
    const g_autofree gchar* file_name = g_filename_display_basename(path.c_str());
    attach_to(layer, file_name_parasite, bytes_of(file_name));
}

void remember_pixels(LayerHandle layer, const Picture& pixels) {
    attach_to(layer, pixels_parasite, bytes_of(hash_of_pixels(pixels)));
}

void remember_painting(ImageHandle image, Bytes packed) {
    gimp_image_attach_parasite(image, new_parasite(painting_parasite, packed).get());
}

void remember_flat_picture(ImageHandle image, const Picture& picture) {
    const std::string hash = hash_of_pixels(picture);
    gimp_image_attach_parasite(image, new_parasite(pixels_parasite, bytes_of(hash)).get());
}

LayerRecord recall_layer(LayerHandle layer) {
    const auto content = [&](const char* name) {
        return take_content(gimp_item_get_parasite(GIMP_ITEM(layer), name));
    };
    const std::string name = name_of(layer);
    LayerRecord record{.packed = content(layer_parasite),
                       .pixels_hash = std::string(text_of(content(pixels_parasite))),
                       .has_its_name = name == text_of(content(name_parasite)) ||
                                       name == text_of(content(file_name_parasite))};
    if (auto document = unpacked(record.packed)) {
        record.loaded = std::move(lzp::take_layers(*document, parasite_limits).front());
    }
    return record;
}

PaintingRecord recall_painting(ImageHandle image) {
    const auto content = [&](const char* name) {
        return take_content(gimp_image_get_parasite(image, name));
    };
    PaintingRecord record{.packed = content(painting_parasite),
                          .flat_picture_hash = std::string(text_of(content(pixels_parasite)))};
    if (auto document = unpacked(record.packed)) {
        record.rest = std::move(*document);
        record.rest.stack.layers.clear();
        record.compression = lzp::read_compression(record.packed);
    }
    return record;
}

} // namespace lazuli::gimp
