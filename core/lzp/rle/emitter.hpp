#pragma once

#include "lzp/rle/instructions.hpp"
#include "lzp/rle/kernels.hpp"

#include <algorithm>
#include <cstring>

namespace lazuli::lzp::rle {

/// Spells instructions, and remembers what a reader of them will.
class Emitter {
public:
    /// No choice of instructions takes more than two bytes for a value.
    static constexpr std::uint64_t room_for(std::uint64_t values) {
        return 2 * values + kernel_slack;
    }

    explicit Emitter(std::uint8_t* out) : out_(out) {}

    /// Returns the stream's end. The mark is optional on paper, but LazPaint 7.2 needs it.
    const std::uint8_t* finish() {
        put(end_of_stream);
        return out_;
    }

    void repeat(std::uint8_t value, std::size_t count) {
        for (; count > max_long; count -= max_long) {
            repeat_once(value, max_long);
        }
        repeat_once(value, count);
    }

    void dump(Bytes values) {
        while (!values.empty()) {
            const std::size_t count = std::min(values.size(), max_medium);
            if (count == 1) {
                repeat_once(values[0], 1);
                return;
            }
            if (count > max_short) {
                put(long_dump, count - medium_bias);
            } else {
                put(short_dump + count);
            }
            out_ = std::copy_n(values.data(), count, out_);
            values = values.subspan(count);
        }
    }

    /// Each value must be a small step from the one before. They need kernel_slack.
    void pack(Bytes values) {
        while (values.size() > 1) {
            const bool carry_on = is_small_step(packed_value_, values[0]);
            const Bytes part =
                values.first(std::min(values.size(), carry_on ? max_packed_on : max_packed_dump));
            if (carry_on) {
                put(packed_on + part.size());
                put_steps(packed_value_, part);
            } else if (part.size() > 2) {
                put(packed_dump + part.size(), part[0]);
                put_steps(part[0], part.subspan(1));
            } else {
                break;
            }
            values = values.subspan(part.size());
        }
        dump(values);
    }

    /// Writes the first four runs of `values`, and returns how many values they hold.
    std::size_t group(Bytes values) {
        if (out_ != groups_end_ || *groups_opcode_ == repeat_groups + max_groups) {
            groups_opcode_ = out_;
            put(repeat_groups);
        }
        ++*groups_opcode_;
        std::uint8_t& lengths = *out_++ = 0;
        std::size_t at = 0;
        for (std::size_t run = 0; run < runs_per_group; ++run) {
            const std::size_t start = at++;
            while (at < values.size() && at - start < max_grouped_run &&
                   values[at] == values[start]) {
                ++at;
            }
            lengths |= static_cast<std::uint8_t>((at - start - 1) << 2 * run);
            put(values[start]);
        }
        groups_end_ = out_;
        return at;
    }

private:
    void put(auto... bytes) { ((*out_++ = static_cast<std::uint8_t>(bytes)), ...); }

    void put_steps(std::uint8_t start, Bytes values) {
        pack_steps_(start, values.data(), out_, values.size());
        out_ += (values.size() + 1) / 2;
        packed_value_ = values.back();
    }

    void repeat_once(std::uint8_t value, std::size_t count) {
        if (count <= max_extreme_repeat && (value == 0 || value == 255)) {
            put((value == 0 ? repeat_0 : repeat_255) + count);
        } else if (count <= max_short) {
            put(short_repeat + count, value);
        } else if (count == medium_count_) {
            put(medium_again, value);
        } else if (count == long_count_) {
            put(long_again, value);
        } else if (count <= max_medium) {
            put(medium_repeat, count - medium_bias, value);
            medium_count_ = count;
        } else {
            put(long_repeat, count >> 8, count, value);
            long_count_ = count;
        }
    }

    decltype(Kernels::pack_steps) pack_steps_ = kernels().pack_steps;
    std::uint8_t* out_;
    std::uint8_t* groups_opcode_ = nullptr;
    const std::uint8_t* groups_end_ = nullptr;
    std::size_t long_count_ = 0;
    std::size_t medium_count_ = 0;
    std::uint8_t packed_value_ = initial_packed_value;
};

} // namespace lazuli::lzp::rle
