// What is particular to the CZ pictures of LUCA System games. Their pixels come from
// open_picture().
#pragma once

#include <lazuli/limits.hpp>
#include <lazuli/picture.hpp>

#include <optional>

namespace lazuli::cz {

/// Where the game puts the picture.
struct Placement {
    Point offset{}; ///< Of the picture on the canvas.
    Size crop{};    ///< The part in use, from the top left.
    Size canvas{};
    std::uint8_t unknown = 0; ///< Byte 15.

    bool operator==(const Placement&) const = default;
};

/// Every byte of a header.
struct LAZULI_API Header {
    std::uint8_t version = 3;
    Size size{};
    std::uint16_t depth = 32;              ///< As stored: any value above 32 means 8.
    std::uint8_t unknown = 3;              ///< Byte 14.
    std::optional<Placement> placement{};  ///< In headers of 28 bytes or more, but for CZ2.
    std::optional<Point> second_point{};   ///< In those of 36 or more.
    std::vector<std::uint8_t> remainder{}; ///< Whatever follows the fields above.

    /// The header that games give a picture of this version and size.
    [[nodiscard]] static Header usual(std::uint8_t version, Size size);

    /// 16 or 256 for an indexed picture, else 0.
    [[nodiscard]] std::size_t palette_size() const noexcept;

    /// Whether the offset places the picture on the screen or against an anchor. The canvas then
    /// equals the crop, and clips nothing.
    [[nodiscard]] bool is_anchored() const noexcept;

    /// Its placement. A short header first gets that of a picture which fills its canvas.
    Placement& ensure_placement() noexcept;

    /// This header for another version: only what that version cannot hold changes.
    [[nodiscard]] Header with_version(std::uint8_t new_version) const;
    /// This header for a picture of another size. Along a side that changes, the crop becomes the
    /// whole side; a canvas that the picture filled, or that equals the crop, follows it, and any
    /// other grows if it must.
    [[nodiscard]] Header with_size(Size new_size) const;
    /// This header with another depth, unless no game uses that depth in this version. CZ2 always
    /// has a palette of 256 colours, and CZ4 never has one.
    [[nodiscard]] Header with_depth(std::uint16_t new_depth) const;
    /// This header with a depth that holds `picture` without loss. The depth rises only if it must,
    /// only as with_depth() allows, and not above `highest`.
    [[nodiscard]] Header with_depth_for(const Picture& picture, std::uint16_t highest = 32) const;

    /// As it stands in a file. Fails on anything that a file cannot hold.
    [[nodiscard]] std::vector<std::uint8_t> bytes() const;

    bool operator==(const Header&) const = default;
};

struct IndexedImage {
    Size size{};
    std::vector<Rgba> palette{};
    std::vector<std::uint8_t> indices{}; ///< One for each pixel, at depth 4 too.

    bool operator==(const IndexedImage&) const = default;
};

/// The version that `file` begins like, such as 3 for CZ3. Four bytes are enough.
[[nodiscard]] LAZULI_API std::optional<std::uint8_t> sniff_version(Bytes file) noexcept;

[[nodiscard]] LAZULI_API Header read_header(Bytes file, const Limits& limits = {});

/// Empty unless the picture is indexed.
[[nodiscard]] LAZULI_API std::vector<Rgba> read_palette(Bytes file, const Limits& limits = {});

/// Decodes an indexed picture as it is stored.
[[nodiscard]] LAZULI_API IndexedImage read_indexed(Bytes file, const Limits& limits = {});

/// `header.size` must be the picture's. At an indexed depth, its colours must fit the palette.
/// Depth 24 drops alpha.
[[nodiscard]] LAZULI_API std::vector<std::uint8_t>
write(const Header& header, const Picture& picture, const Limits& limits = {});

/// For an indexed depth. A short palette is filled up with transparent black.
[[nodiscard]] LAZULI_API std::vector<std::uint8_t>
write(const Header& header, const IndexedImage& image, const Limits& limits = {});

} // namespace lazuli::cz
