// The LZW of CZ files. Each chunk starts a new dictionary. A code below 256 is that byte, and code
// 257 + k is the output of the chunk's k-th code plus the byte that follows that output.
#pragma once

#include <cstdint>

namespace lazuli::cz {

enum class CodeForm {
    Words, ///< 16 bits each. A chunk's stated size counts codes.
    Bits,  ///< A flag bit, then 15 or 18 bits. A chunk's stated size counts bytes. CZ2 only.
};

constexpr CodeForm code_form_for(unsigned version) {
    return version == 2 ? CodeForm::Bits : CodeForm::Words;
}

constexpr std::uint32_t literal_codes = 256;
constexpr std::uint32_t first_string_code = 257;

/// Lazuli's own bound, so that offsets in the output have 32 bits.
constexpr std::uint64_t max_raw_size = INT32_MAX;

constexpr unsigned short_code_bits = 15;
constexpr unsigned long_code_bits = 18;

/// The games fill their chunks to this, and cannot read fuller ones.
constexpr std::uint32_t codes_per_chunk(CodeForm form) {
    return form == CodeForm::Words ? 65'277 : 261'885;
}

} // namespace lazuli::cz
