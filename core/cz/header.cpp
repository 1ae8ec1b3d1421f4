#include "cz/layout.hpp"
#include "ground/byte_writer.hpp"

namespace lazuli::cz {
namespace {

constexpr std::uint32_t base_length = 15;
constexpr std::uint32_t placed_length = 28;
constexpr std::uint32_t second_point_length = 36;
/// Lazuli's own bound. The longest header seen has 64 bytes.
constexpr std::uint32_t max_length = 4'096;
constexpr std::uint32_t max_side = 65'535;

/// Why no file can have this version, depth and size; empty if one can.
std::string objection_to(const Header& header) {
    const std::string version = "CZ" + std::to_string(header.version);
    const std::string depth = "depth " + std::to_string(header.depth);
    const unsigned bits = bits_per_pixel(header);
    if (header.version == 5) {
        return "CZ5 is not supported: no description of it is public";
    }
    if (header.version > 5) {
        return version + " does not exist";
    }
    if (bits != 4 && bits != 8 && bits != 24 && bits != 32) {
        return depth + " does not exist: the depths are 4, 8, 24 and 32";
    }
    if (header.version == 4 && bits != 32) {
        return depth + " is not supported in CZ4, which is known only at depth 32";
    }
    if (header.version == 3 && bits == 4 && header.size.width % 2 != 0) {
        return depth + " is not supported in CZ3 of an odd width, whose rows are not whole bytes";
    }
    return {};
}

std::uint8_t version_named_by(Bytes signature) {
    return static_cast<std::uint8_t>(signature[2] - '0');
}

struct BaseHeader {
    Header fields;
    std::uint32_t length = 0;
};

BaseHeader take_base_header(ByteReader& file, const Limits& limits) {
    ByteReader reader = file.take_reader(base_length);
    const Place place = reader.place();
    BaseHeader base;
    base.fields.version = version_named_by(reader.take(4));
    base.length = reader.u32();
    base.fields.size = {reader.u16(), reader.u16()};
    base.fields.depth = reader.u16();
    base.fields.unknown = reader.u8();

    if (const std::string objection = objection_to(base.fields); !objection.empty()) {
        place.fail(ErrorKind::Unsupported, objection);
    }
    if (base.length < base_length) {
        place.corrupt("a header length of " + std::to_string(base.length) + " is too small");
    }
    place.check_limit(base.length, max_length, "bytes of header");
    if (base.fields.size.area() == 0) {
        place.corrupt("the size " + to_string(base.fields.size) + " has a side of zero");
    }
    place.check_size(base.fields.size, limits);
    return base;
}

void put_size(ByteWriter& out, Size size, const char* what) {
    if (size.width > max_side || size.height > max_side) {
        throw_unsupported(std::string(what) + " of " + to_string(size) +
                          " is too large for CZ, which holds at most 65535 pixels a side");
    }
    out.u16(size.width);
    out.u16(size.height);
}

void put_point(ByteWriter& out, Point point) {
    for (const std::int32_t value : {point.x, point.y}) {
        if (value < INT16_MIN || value > INT16_MAX) {
            throw_unsupported("an offset of " + std::to_string(value) +
                              " is too large for CZ, which holds -32768 to 32767");
        }
        out.u16(static_cast<std::uint16_t>(value));
    }
}

void resize_axis(std::uint32_t old_side, std::uint32_t new_side, std::int32_t offset,
                 std::uint32_t& crop, std::uint32_t& canvas) {
    if (new_side == old_side) {
        return;
    }
    if (offset == 0 && (canvas == old_side || canvas == crop)) {
        canvas = new_side;
    } else if (canvas != 0) {
        canvas = static_cast<std::uint32_t>(
            std::clamp<std::int64_t>(std::int64_t{offset} + new_side, canvas, UINT32_MAX));
    }
    crop = new_side;
}

} // namespace

Match match_cz(Bytes file) noexcept {
    const bool plausible = match_magic(file, "CZ") != Match::No &&
                           (file.size() < 3 || (file[2] >= '0' && file[2] <= '5')) &&
                           (file.size() < 4 || file[3] == 0);
    return !plausible ? Match::No : file.size() < 4 ? Match::TooShortToTell : Match::Yes;
}

std::optional<std::uint8_t> sniff_version(Bytes file) noexcept {
    return match_cz(file) == Match::Yes ? std::optional(version_named_by(file)) : std::nullopt;
}

Size read_size(Bytes file, const Limits& limits) {
    ByteReader reader(file, "CZ header");
    return take_base_header(reader, limits).fields.size;
}

Header take_header(ByteReader& reader, const Limits& limits) {
    auto [header, length] = take_base_header(reader, limits);
    ByteReader rest = reader.take_reader(length - base_length);
    if (length >= placed_length && header.version != 2) {
        Placement& placement = header.placement.emplace();
        placement.unknown = rest.u8();
        placement.offset = {rest.i16(), rest.i16()};
        placement.crop = {rest.u16(), rest.u16()};
        placement.canvas = {rest.u16(), rest.u16()};
        if (length >= second_point_length) {
            header.second_point = Point{rest.i16(), rest.i16()};
        }
    }
    const Bytes remainder = rest.take(rest.remaining());
    header.remainder.assign(remainder.begin(), remainder.end());
    return header;
}

Header read_header(Bytes file, const Limits& limits) {
    return guarded([&] {
        require_format(file, codec);
        ByteReader reader(file, "CZ header");
        return take_header(reader, limits);
    });
}

Header Header::usual(std::uint8_t version, Size size) {
    return guarded([&]() -> Header {
        if (version == 2) {
            return {.version = version, .size = size, .depth = 8, .remainder = {0, 0, 0}};
        }
        return {
            .version = version, .size = size, .placement = Placement{.crop = size, .canvas = size}};
    });
}

std::size_t Header::palette_size() const noexcept {
    const unsigned bits = bits_per_pixel(*this);
    return bits <= 8 ? std::size_t{1} << bits : 0;
}

bool Header::is_anchored() const noexcept {
    return placement && placement->offset != Point{} && placement->canvas == placement->crop &&
           placement->canvas.area() > 0;
}

Placement& Header::ensure_placement() noexcept {
    if (!placement) {
        placement = Placement{.crop = size, .canvas = size};
        remainder.clear();
    }
    return *placement;
}

Header Header::with_version(std::uint8_t new_version) const {
    return guarded([&] {
        // CZ2 has a header of its own kind, which the others' fields do not carry over to or from.
        Header header = (version == 2) == (new_version == 2) ? *this : usual(new_version, size);
        header.version = new_version;
        header.unknown = unknown;
        if (new_version != 2 || palette_size() > 0) {
            header.depth = depth;
        }
        if (!objection_to(header).empty()) {
            header.depth = new_version == 4 ? 32 : 8;
        }
        return header;
    });
}

Header Header::with_size(Size new_size) const {
    return guarded([&] {
        Header header = *this;
        header.size = new_size;
        if (auto& place = header.placement) {
            resize_axis(size.width, new_size.width, place->offset.x, place->crop.width,
                        place->canvas.width);
            resize_axis(size.height, new_size.height, place->offset.y, place->crop.height,
                        place->canvas.height);
            if (is_anchored()) {
                place->canvas = place->crop;
            }
        }
        return header;
    });
}

std::vector<std::uint8_t> Header::bytes() const {
    return guarded([&]() -> std::vector<std::uint8_t> {
        if (const std::string objection = objection_to(*this); !objection.empty()) {
            throw_unsupported(objection);
        }
        if (size.area() == 0) {
            throw_unsupported("CZ cannot hold an empty picture");
        }
        ByteWriter out;
        out.u8('C');
        out.u8('Z');
        out.u16(std::uint64_t{'0'} + version);
        const auto length = out.blank<std::uint32_t>();
        put_size(out, size, "a picture");
        out.u16(depth);
        out.u8(unknown);
        if (placement) {
            out.u8(placement->unknown);
            put_point(out, placement->offset);
            put_size(out, placement->crop, "a crop");
            put_size(out, placement->canvas, "a canvas");
        }
        if (second_point) {
            put_point(out, *second_point);
        }
        out.append(remainder);
        out.fill(length, out.size());

        // The length alone tells a reader which fields there are.
        const bool placed = version != 2 && out.size() >= placed_length;
        if (placement.has_value() != placed || out.size() > max_length ||
            second_point.has_value() != (placed && out.size() >= second_point_length)) {
            throw_unsupported(
                "a CZ" + std::to_string(version) + " header of " + std::to_string(out.size()) +
                " bytes cannot hold this choice of offset, crop, canvas and second point");
        }
        return std::move(out.bytes());
    });
}

} // namespace lazuli::cz
