// Every string of the dictionary already stands in the output, so there is no dictionary: a code
// is a copy from where an earlier code's output began, to one byte past where the next one's did.
#include "cz/lzw/reader.hpp"

#include "ground/instruction_set.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace lazuli::cz {
namespace {

/// Strings are copied in whole blocks; the next string overwrites the excess.
constexpr std::uint32_t block_size = 16;
/// The gap makes the unused code 256 look long, so the common path need not test for it.
constexpr std::uint32_t output_start = literal_codes + 2 * block_size;
/// Short strings are copied this many at a time, with no test for the end of the picture.
constexpr std::size_t batch = 256;

/// Through a temporary, since a short string's block reaches into its own target.
void copy_block(std::uint8_t* to, const std::uint8_t* from) {
    std::array<std::uint8_t, block_size> block; // NOLINT(*-member-init)
    std::memcpy(block.data(), from, block_size);
    std::memcpy(to, block.data(), block_size);
}

/// Decodes into `window` from `out` until the codes end or `end` is reached, and returns how far.
template <typename Codes>
std::size_t decode_chunk(Codes codes, Place place, std::uint8_t* window, std::uint32_t* starts,
                         std::size_t out, std::size_t end) {
    // Whatever follows the picture is ignored, bad codes too.
    const auto stop_at = [&](std::size_t code) {
        if (out < end) {
            fail_undefined(place, codes.position(), code);
        }
        return end;
    };
    // `newest` is the code that the next byte completes, so starts[newest + 1] is `out`.
    for (std::size_t newest = literal_codes; out < end && !codes.empty();) {
        newest = std::min(newest, Codes::code_space);
        const std::size_t batch_end =
            newest + std::clamp<std::size_t>(codes.surely_left(), 1, batch);
        for (; newest < batch_end; ++newest) {
            starts[newest + 1] = static_cast<std::uint32_t>(out);
            const std::size_t code = codes.next();
            if (code > newest) [[unlikely]] {
                return stop_at(code);
            }
            const std::size_t from = starts[code];
            std::size_t length = starts[code + 1] - from + (code > literal_codes ? 1 : 0);
            copy_block(window + out, window + from);
            if (length > block_size || code == newest) [[unlikely]] {
                if (code == literal_codes || out >= end) {
                    return stop_at(code);
                }
                length = std::min(length, end - out);
                for (std::size_t done = block_size; done < length; done += block_size) {
                    copy_block(window + out + done, window + from + done);
                }
                // The newest string ends with the byte that this very copy began with.
                window[out + length - 1] = window[from + length - 1];
            }
            out += length;
        }
    }
    return std::min(out, end);
}

std::uint64_t next_chunk_size(ByteReader& table, CodeForm form) {
    const std::uint64_t stated = table.u32();
    table.u32(); // The raw size, which some tools get wrong. The codes tell it anyway.
    return form == CodeForm::Words ? 2 * stated : stated;
}

[[noreturn]] void fail_too_little(const Chunks& chunks) {
    chunks.table.place().corrupt("the chunks give too little output for the picture's " +
                                 std::to_string(chunks.raw_size) + " bytes");
}

} // namespace

Chunks Chunks::locate(ByteReader reader, CodeForm form, std::uint64_t raw_size) {
    reader.begin("CZ chunk table");
    reader.place().check_limit(raw_size, max_raw_size, "bytes of pixels");
    const std::uint64_t count = reader.u32();
    const ByteReader table = reader.take_reader(8 * count);

    // Capped so that the sums cannot overflow; a total this large is refused either way.
    constexpr std::uint64_t cap = 1ULL << 62;
    std::uint64_t data_size = 0;
    std::uint64_t most_output = 0;
    for (ByteReader entries = table; entries.remaining() > 0;) {
        const std::uint64_t size = next_chunk_size(entries, form);
        const std::uint64_t most_codes = size / 2;
        data_size = std::min(data_size + size, cap);
        // At best, each string is one byte longer than the last.
        most_output = std::min(most_output + most_codes * (most_codes + 1) / 2, cap);
    }
    reader.begin("CZ chunk data");
    const Chunks chunks{form, table, reader.take_reader(data_size),
                        static_cast<std::uint32_t>(raw_size)};
    if (most_output < raw_size) {
        fail_too_little(chunks);
    }
    return chunks;
}

LzwReader::LzwReader(const Chunks& chunks)
    : chunks_(chunks),
      window_(output_start + std::min<std::size_t>(chunks.raw_size, max_take + max_held_chunk) +
              batch * block_size + kernel_slack),
      starts_(batch + 2 +
              (chunks.form == CodeForm::Words ? WordCodes::code_space : BitCodes::code_space)),
      taken_(output_start), decoded_(output_start), still_to_decode_(chunks.raw_size) {
    std::iota(window_.data(), window_.data() + output_start, std::uint8_t{0});
    std::iota(starts_.data(), starts_.data() + first_string_code, 0U);
}

const std::uint8_t* LzwReader::take(std::size_t count) {
    if (decoded_ - taken_ < count) {
        // Going back to the start keeps the window in the cache, and the rest of it untouched.
        std::memmove(&window_[output_start], &window_[taken_], decoded_ - taken_);
        decoded_ -= taken_ - output_start;
        taken_ = output_start;
        while (decoded_ - taken_ < count) {
            const std::size_t added =
                long_chunk_ ? continue_long_chunk(*long_chunk_, count - (decoded_ - taken_))
                            : decode_next_chunk();
            decoded_ += static_cast<std::uint32_t>(added);
            still_to_decode_ -= static_cast<std::uint32_t>(added);
        }
    }
    const std::uint8_t* taken = &window_[taken_];
    taken_ += static_cast<std::uint32_t>(count);
    return taken;
}

std::size_t LzwReader::decode_next_chunk() {
    if (chunks_.table.remaining() == 0) {
        fail_too_little(chunks_);
    }
    chunks_.data.begin("CZ chunk");
    const Bytes chunk = chunks_.data.take(next_chunk_size(chunks_.table, chunks_.form));
    const std::size_t room = std::min(still_to_decode_, max_held_chunk);
    const auto decode = [&](auto codes) {
        return decode_chunk(codes, chunks_.data.place(), window_.data(), starts_.data(), decoded_,
                            decoded_ + room);
    };
    const std::size_t added =
        (chunks_.form == CodeForm::Words ? decode(WordCodes(chunk)) : decode(BitCodes(chunk))) -
        decoded_;
    if (added < room || added == still_to_decode_) {
        return added;
    }
    long_chunk_.emplace(chunk, chunks_.form, chunks_.data.place());
    return 0;
}

std::size_t LzwReader::continue_long_chunk(LongChunk& chunk, std::size_t wanted) {
    static_assert(LongChunk::max_overshoot <= max_held_chunk - max_take);
    const std::size_t added = chunk.decode(&window_[decoded_], wanted);
    if (added < wanted) {
        long_chunk_.reset();
    }
    return std::min<std::size_t>(added, still_to_decode_);
}

} // namespace lazuli::cz
