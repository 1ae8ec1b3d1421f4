#include "ground/byte_writer.hpp"

namespace lazuli {

void ByteWriter::append(Bytes bytes) {
    bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
}

} // namespace lazuli
