// Raw deflate streams, through zlib.
#pragma once

#include "ground/errors.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <vector>

namespace lazuli {

/// No deflate stream expands more than this, so a larger claim is refused unread.
constexpr std::uint64_t max_deflate_ratio = 1032;

class Inflater {
public:
    Inflater();
    ~Inflater();
    /// Goes on from where `other` is.
    Inflater(const Inflater& other);
    Inflater& operator=(const Inflater&) = delete;

    void start(Bytes compressed, Place place);
    /// Fills all of `out`, or fails.
    void read(std::span<std::uint8_t> out);
    /// Fails if there is more to read. Without a checksum, damage often shows in no other way.
    void finish();

private:
    /// Returns whether it has filled all of `out`.
    bool fill(std::span<std::uint8_t> out);

    z_stream stream_{};
    Place place_{"", 0};
    bool ends_in_zeros_ = false;
};

/// Appends the deflated `data`, of less than 2 GiB, to `out`.
void append_deflated(Bytes data, std::vector<std::uint8_t>& out);

} // namespace lazuli
