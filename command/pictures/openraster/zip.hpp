#pragma once

#include <lazuli/image.hpp>

#include <minizip/zip.h>

#include <string>

namespace lazuli::command {

/// Makes a ZIP file in memory. Its members are stored as they are.
class ZipWriter {
public:
    ZipWriter();
    ~ZipWriter();
    ZipWriter(const ZipWriter&) = delete;
    ZipWriter& operator=(const ZipWriter&) = delete;

    void add(const std::string& name, Bytes content);
    std::vector<std::uint8_t> finish();

    struct Memory {
        std::vector<std::uint8_t> bytes;
        std::size_t position = 0;
    };

private:
    Memory memory_;
    zipFile zip_ = nullptr;
};

} // namespace lazuli::command
