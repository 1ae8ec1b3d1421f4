#include "pictures/openraster/zip.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace lazuli::command {
namespace {

ZipWriter::Memory& memory_of(voidpf opaque) {
    return *static_cast<ZipWriter::Memory*>(opaque);
}

uLong write_to_memory(voidpf opaque, voidpf /*stream*/, const void* data, uLong size) try {
    auto& [bytes, position] = memory_of(opaque);
    bytes.resize(std::max(bytes.size(), position + size));
    std::copy_n(static_cast<const std::uint8_t*>(data), size, bytes.data() + position);
    position += size;
    return size;
} catch (const std::bad_alloc&) {
    return 0;
}

long seek_in_memory(voidpf opaque, voidpf /*stream*/, ZPOS64_T offset, int origin) {
    auto& [bytes, position] = memory_of(opaque);
    position = offset + (origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                         : origin == ZLIB_FILEFUNC_SEEK_END ? bytes.size()
                                                            : position);
    return 0;
}

void require(bool done) {
    if (!done) {
        throw std::runtime_error("too large for the memory or for a ZIP file");
    }
}

} // namespace

ZipWriter::ZipWriter() {
    zlib_filefunc64_def functions{};
    functions.opaque = &memory_;
    functions.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
    functions.zwrite_file = write_to_memory;
    functions.zseek64_file = seek_in_memory;
    functions.ztell64_file = [](voidpf opaque, voidpf) -> ZPOS64_T {
        return memory_of(opaque).position;
    };
    functions.zclose_file = functions.zerror_file = [](voidpf, voidpf) { return 0; };
    zip_ = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
    require(zip_ != nullptr);
}

ZipWriter::~ZipWriter() {
    if (zip_ != nullptr) {
        zipClose(zip_, nullptr);
    }
}

void ZipWriter::add(const std::string& name, Bytes content) {
    // The earliest date that there is, so that the same document gives the same file.
    zip_fileinfo info{};
    info.tmz_date.tm_year = 1980;
    info.tmz_date.tm_mday = 1;
    require(content.size() < UINT32_MAX &&
            zipOpenNewFileInZip(zip_, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, 0, 0) ==
                ZIP_OK &&
            zipWriteInFileInZip(zip_, content.data(), static_cast<unsigned>(content.size())) ==
                ZIP_OK &&
            zipCloseFileInZip(zip_) == ZIP_OK);
}

std::vector<std::uint8_t> ZipWriter::finish() {
    require(zipClose(std::exchange(zip_, nullptr), nullptr) == ZIP_OK);
    return std::move(memory_.bytes);
}

} // namespace lazuli::command
