#include "ground/byte_reader.hpp"

namespace lazuli {

void ByteReader::overrun(std::uint64_t count) const {
    if (!ends_with_file_) {
        place_.corrupt("runs " + std::to_string(count - remaining()) +
                       " bytes past the size stated for it");
    }
    place_.cut_off(sum_or_max(offset(), count), bytes_.size());
}

} // namespace lazuli
