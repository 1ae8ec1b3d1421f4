// Greedy LZW. The dictionary is a tree in a hash table, where a string is stored as its parent's
// slot and its last byte. It is hashed by its bytes, though, and not by that pair: the slots to
// try for the next few bytes are then known at once, and the processor fetches them side by side.
#include "cz/lzw/writer.hpp"

#include "ground/block.hpp"

#include <algorithm>
#include <numeric>

namespace lazuli::cz {
namespace {

class Dictionary {
public:
    /// A quarter of the slots fill at most, so the first one tried is nearly always the answer.
    explicit Dictionary(std::size_t max_strings)
        : slot_count_(4 * std::bit_ceil(static_cast<std::uint32_t>(max_strings))),
          keys_(slot_count_ + literal_codes), slot_of_string_(max_strings) {
        std::iota(&keys_[slot_count_], &keys_[slot_count_] + literal_codes, 0U);
    }

    /// Fills `codes`, or as many as `raw` gives. Takes what they stand for off `raw`.
    std::span<const std::uint32_t> encode_chunk(Bytes& raw, std::span<std::uint32_t> codes) {
        std::uint32_t* const keys = keys_.data();
        const std::uint32_t slots = slot_count_;
        const int shift = std::countl_zero(std::uint64_t{slots} - 1);
        std::fill_n(keys, slots, vacant);

        const std::uint8_t* in = raw.data();
        const std::uint8_t* const end = in + raw.size();
        std::uint32_t count = 0;
        std::uint32_t strings = 0;
        for (; in < end && count < codes.size(); ++count) {
            std::uint32_t string = slots + *in;
            for (std::uint64_t hash = extend(0, *in++); in < end; ++in) {
                hash = extend(hash, *in);
                const std::uint32_t key = string << 8 | *in;
                auto slot = static_cast<std::uint32_t>(hash >> shift);
                while (keys[slot] != key && keys[slot] != vacant)
                    [[unlikely]] {
                        slot = (slot + 1) & (slots - 1);
                    }
                if (keys[slot] == vacant) {
                    keys[slot] = key;
                    slot_of_string_[strings++] = slot;
                    break;
                }
                string = slot;
            }
            codes[count] = string;
        }
        raw = {in, end};
        // The keys are done with, and their table is in the cache, so it now takes the codes.
        for (std::uint32_t string = 0; string < strings; ++string) {
            keys[slot_of_string_[string]] = first_string_code + string;
        }
        for (std::uint32_t& code : codes.first(count)) {
            code = keys[code];
        }
        return codes.first(count);
    }

private:
    static constexpr std::uint32_t vacant = UINT32_MAX;

    static std::uint64_t extend(std::uint64_t hash, std::uint8_t byte) {
        return (hash + byte + 1) * 0x9E3779B97F4A7C15;
    }

    std::uint32_t slot_count_;
    /// By slot. The single bytes have slots past the table's end, which hold their codes.
    Scratch<std::uint32_t> keys_;
    Scratch<std::uint32_t> slot_of_string_;
};

/// These two return the size that the chunk table states.
std::size_t append_words(std::span<const std::uint32_t> codes, std::vector<std::uint8_t>& out) {
    out.resize(out.size() + 2 * codes.size());
    std::uint8_t* word = &out[out.size() - 2 * codes.size()];
    for (const std::uint32_t code : codes) {
        store_little_endian(word, static_cast<std::uint16_t>(code));
        word += 2;
    }
    return codes.size();
}

std::size_t append_bits(std::span<const std::uint32_t> codes, std::vector<std::uint8_t>& out) {
    const std::size_t start = out.size();
    std::uint32_t pending = 0;
    unsigned pending_bits = 0;
    for (const std::uint32_t code : codes) {
        const bool is_long = code >> short_code_bits != 0;
        pending |= (code << 1 | (is_long ? 1U : 0U)) << pending_bits;
        pending_bits += 1 + (is_long ? long_code_bits : short_code_bits);
        for (; pending_bits >= 8; pending_bits -= 8, pending >>= 8) {
            out.push_back(static_cast<std::uint8_t>(pending));
        }
    }
    if (pending_bits > 0) {
        out.push_back(static_cast<std::uint8_t>(pending));
    }
    return out.size() - start;
}

} // namespace

void append_chunks(Bytes raw, CodeForm form, ByteWriter& out) {
    std::vector<std::uint32_t> codes(std::min<std::size_t>(codes_per_chunk(form), raw.size()));
    Dictionary dictionary(codes.size());
    ByteWriter table;
    std::vector<std::uint8_t> data;
    const auto append_codes = form == CodeForm::Words ? append_words : append_bits;
    std::size_t chunk_count = 0;
    for (; !raw.empty(); ++chunk_count) {
        const std::size_t before = raw.size();
        table.u32(append_codes(dictionary.encode_chunk(raw, codes), data));
        table.u32(before - raw.size());
    }
    out.u32(chunk_count);
    out.append(table.bytes());
    out.append(data);
}

} // namespace lazuli::cz
