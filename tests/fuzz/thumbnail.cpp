#include "fuzz.hpp"

#include <zlib.h>

namespace lazuli::test {
namespace {

/// Or nearly every change to the PNG would end at a checksum.
void mend_chunk_checksums(std::span<std::uint8_t> png) {
    constexpr std::size_t signature = 8;
    constexpr std::size_t framing = 12;
    for (std::size_t at = signature; at + framing <= png.size();) {
        const std::size_t size = std::size_t{png[at + 2]} << 8 | png[at + 3];
        if (size > png.size() - at - framing) {
            return;
        }
        const uLong sum = crc32_z(0, &png[at + 4], size + 4);
        at += size + framing;
        for (std::size_t i = 0; i < 4; ++i) {
            png[at - 1 - i] = static_cast<std::uint8_t>(sum >> 8 * i);
        }
    }
}

} // namespace

void fuzz(Bytes input) {
    on_every_variant([&] {
        std::vector<std::uint8_t> file(input.begin(), input.end());
        if (const Bytes png = find_thumbnail(input, fuzz_limits); !png.empty()) {
            mend_chunk_checksums({file.begin() + (png.data() - input.data()), png.size()});
        }
        return whole_and_reduced(open_thumbnail(file, fuzz_limits).value_or(Picture()));
    });
}

} // namespace lazuli::test
