#include "cz/lzw/long_chunk.hpp"

namespace lazuli::cz {

LongChunk::LongChunk(Bytes chunk, CodeForm form, Place place)
    : codes_(WordCodes(chunk)), place_(place), entries_(BitCodes::code_space) {
    if (form == CodeForm::Bits) {
        codes_ = BitCodes(chunk);
    }
    for (std::uint32_t code = 0; code < literal_codes; ++code) {
        const auto byte = static_cast<std::uint8_t>(code);
        entries_[code] = {{byte}, 0, 1, byte};
    }
}

std::size_t LongChunk::decode(std::uint8_t* out, std::size_t wanted) {
    return std::visit([&](auto& codes) { return this->decode(codes, out, wanted); }, codes_);
}

template <typename Codes>
std::size_t LongChunk::decode(Codes& codes, std::uint8_t* out, std::size_t wanted) {
    std::size_t done = 0;
    while (done < wanted && !codes.empty()) {
        const std::uint32_t code = codes.next();
        if (code > newest_ || code == literal_codes) {
            fail_undefined(place_, codes.position(), code);
        }
        if (newest_ < Codes::code_space) {
            if (newest_ >= first_string_code) {
                define_newest(entries_[code == newest_ ? previous_ : code].first_byte);
            }
            ++newest_;
        }
        spell(entries_[code], out + done);
        done += entries_[code].length;
        previous_ = code;
    }
    return done;
}

void LongChunk::define_newest(std::uint8_t last_byte) {
    Entry& entry = entries_[newest_] = entries_[previous_];
    if (entry.length % piece_size == 0) {
        entry.earlier_pieces = previous_;
    }
    entry.last_piece[entry.length++ % piece_size] = last_byte;
}

void LongChunk::spell(const Entry& string, std::uint8_t* out) const {
    const Entry* entry = &string;
    for (std::size_t piece = (string.length - 1) / piece_size + 1; piece-- > 0;) {
        std::memcpy(out + piece * piece_size, entry->last_piece.data(), piece_size);
        entry = &entries_[entry->earlier_pieces];
    }
}

} // namespace lazuli::cz
