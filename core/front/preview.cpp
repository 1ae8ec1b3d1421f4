// The PNG that a file embeds, through libpng.
#include "ground/byte_reader.hpp"
#include "ground/byte_writer.hpp"
#include "ground/text.hpp"
#include "pixels/row_sink.hpp"

#include <lazuli/file.hpp>

#include <png.h>

#include <cerrno>
#include <memory>

namespace lazuli {
namespace {

/// Eight times what LazPaint writes, and 4 MiB at most.
constexpr std::uint32_t max_thumbnail_side = 1024;
/// Twice what that takes at 16 bits with no compression.
constexpr std::uint64_t max_thumbnail_bytes = 16 << 20;

/// libpng would inflate and keep every comment, which a small file can make gigabytes long.
std::vector<std::uint8_t> with_pixel_chunks_only(Bytes png, Place place) {
    constexpr std::size_t signature_size = 8;
    constexpr std::uint64_t framing_size = 12;
    ByteReader reader = ByteReader::detached(png, place);
    ByteWriter kept;
    kept.append(reader.take(signature_size));
    for (std::string_view type; type != "IEND" && reader.remaining() > 0;) {
        const Bytes head = ByteReader(reader).take(8);
        const Bytes chunk = reader.take(framing_size + png_get_uint_32(head.data()));
        type = as_text(head.subspan(4));
        if (type == "IHDR" || type == "PLTE" || type == "tRNS" || type == "IDAT" ||
            type == "IEND") {
            place.check_limit(kept.size() + chunk.size(), max_thumbnail_bytes, "bytes of pixels");
            kept.append(chunk);
        }
    }
    return std::move(kept.bytes());
}

class PngReader {
public:
    PngReader(Bytes png, Place place) : place_(place) {
        image_.version = PNG_IMAGE_VERSION;
        errno = 0;
        check(png_image_begin_read_from_memory(&image_, png.data(), png.size()));
    }
    ~PngReader() { png_image_free(&image_); }
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;

    [[nodiscard]] Size size() const { return {image_.width, image_.height}; }

    void read(PixelView target) {
        image_.format = PNG_FORMAT_RGBA;
        image_.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        errno = 0;
        check(png_image_finish_read(&image_, nullptr, target.pixels,
                                    static_cast<png_int_32>(target.stride), nullptr));
    }

private:
    void check(int succeeded) const {
        if (succeeded != 0) {
            return;
        }
        // libpng has no error codes, but a failed malloc() leaves its mark.
        if (errno == ENOMEM) {
            throw_out_of_memory();
        }
        place_.corrupt(std::string("not a valid PNG: ") + static_cast<const char*>(image_.message));
    }

    png_image image_{};
    Place place_;
};

} // namespace

std::optional<Picture> open_thumbnail(Bytes file, const Limits& limits) {
    const Bytes stored = find_thumbnail(file, limits);
    if (stored.empty()) {
        return std::nullopt;
    }
    const Place place{"embedded thumbnail",
                      static_cast<std::uint64_t>(stored.data() - file.data())};
    return guarded([&] {
        const auto png = std::make_shared<const std::vector<std::uint8_t>>(
            with_pixel_chunks_only(stored, place));
        const Size size = PngReader(*png, place).size();
        place.check_size(size, limits);
        place.check_size(size, {.max_side = max_thumbnail_side});
        return RowSink::picture(size, [=](RowSink& sink) {
            const PixelView target = sink.all_rows();
            PngReader(*png, place).read(target);
        });
    });
}

} // namespace lazuli
