#include "ground/byte_reader.hpp"

namespace lazuli {

void ByteReader::overrun(std::uint64_t count) const {
    if (!ends_with_file_) {
        place_.corrupt("runs " + std::to_string(count - remaining()) +
                       " bytes past the size stated for it");
    }
    const std::uint64_t needed = sum_or_max(offset(), count);
    throw CutOffError(place_.describe("cut off: it needs " + std::to_string(needed) +
                                      " bytes, and the file ends after " +
                                      std::to_string(bytes_.size())),
                      needed);
}

} // namespace lazuli
