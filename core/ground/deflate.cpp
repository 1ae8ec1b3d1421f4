#include "ground/deflate.hpp"

#include "ground/text.hpp"

#include <algorithm>
#include <climits>
#include <memory>

namespace lazuli {
namespace {

constexpr int raw_window_bits = -15;

} // namespace

Inflater::Inflater() {
    if (inflateInit2(&stream_, raw_window_bits) != Z_OK) {
        throw_out_of_memory();
    }
}

Inflater::Inflater(const Inflater& other)
    : place_(other.place_), ends_in_zeros_(other.ends_in_zeros_) {
    if (inflateCopy(&stream_, const_cast<z_stream*>(&other.stream_)) != Z_OK) {
        throw_out_of_memory();
    }
}

Inflater::~Inflater() {
    inflateEnd(&stream_);
}

void Inflater::start(Bytes compressed, Place place) {
    place.check_limit(compressed.size(), UINT_MAX, "deflated bytes");
    inflateReset(&stream_);
    stream_.next_in = compressed.data();
    stream_.avail_in = static_cast<uInt>(compressed.size());
    place_ = place;
    ends_in_zeros_ = as_text(compressed).ends_with(std::string_view("\0\0", 2));
}

void Inflater::read(std::span<std::uint8_t> out) {
    if (!fill(out)) {
        place_.corrupt("inflates to fewer bytes than stated");
    }
}

void Inflater::finish() {
    std::uint8_t byte = 0;
    if (fill({&byte, 1})) {
        place_.corrupt("inflates to more bytes than stated");
    }
    // A stream may lack its last block, or have a checksum after it, but neither ends in zeros.
    const bool ends_exactly =
        inflate(&stream_, Z_NO_FLUSH) == Z_STREAM_END && stream_.avail_in == 0;
    if (!ends_exactly && ends_in_zeros_) {
        place_.corrupt(overwritten_with_zeros);
    }
}

bool Inflater::fill(std::span<std::uint8_t> out) {
    while (!out.empty()) {
        const auto wanted = static_cast<uInt>(std::min<std::size_t>(out.size(), UINT_MAX));
        stream_.next_out = out.data();
        stream_.avail_out = wanted;
        const int status = inflate(&stream_, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR) {
            throw_out_of_memory();
        }
        if (status == Z_DATA_ERROR) {
            place_.corrupt(std::string("bad deflate data: ") + stream_.msg);
        }
        if (stream_.avail_out > 0) {
            return false;
        }
        out = out.subspan(wanted);
    }
    return true;
}

void append_deflated(Bytes data, std::vector<std::uint8_t>& out) {
    constexpr int default_memory_level = 8;
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, raw_window_bits,
                     default_memory_level, Z_DEFAULT_STRATEGY) != Z_OK) {
        throw_out_of_memory();
    }
    const std::unique_ptr<z_stream, int (*)(z_streamp)> cleanup(&stream, deflateEnd);

    // With room for the bound, one call cannot fail to finish.
    const std::size_t start = out.size();
    out.resize(start + deflateBound(&stream, static_cast<uInt>(data.size())));
    stream.next_in = data.data();
    stream.avail_in = static_cast<uInt>(data.size());
    stream.next_out = out.data() + start;
    stream.avail_out = static_cast<uInt>(out.size() - start);
    deflate(&stream, Z_FINISH);
    out.resize(start + stream.total_out);
}

} // namespace lazuli
