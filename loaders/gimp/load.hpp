#pragma once

#include "host.hpp"

#include <lazuli/image.hpp>

#include <array>

namespace lazuli::gimp {

struct FileFormat {
    const char* procedure;
    const char* title;
    const char* mime_types;
    const char* extensions;
    const char* magics; ///< Offset, type and value. An offset with "&" needs the next test too.
};

inline constexpr std::array file_formats{
    FileFormat{"file-lazuli-lzp-load", "LazPaint image", LAZULI_LZP_TYPES, LAZULI_LZP_EXTENSIONS,
               "0,string,LazPaint,8&,long,0x07000000,12,string,Preview"},
    FileFormat{"file-lazuli-cz-load", "LUCA System CZ image", LAZULI_CZ_TYPES, LAZULI_CZ_EXTENSIONS,
               "0,long,0x435A3000,0,long,0x435A3100,0,long,0x435A3200,0,long,0x435A3300,"
               "0,long,0x435A3400,0,long,0x435A3500"}};

/// Without it, the Open dialog would load all layers for its preview, and show our messages.
constexpr const char* thumbnail_procedure = "file-lazuli-load-thumb";
constexpr const char* purpose = "Loads a LazPaint or CZ picture";

struct Loaded {
    ImageHandle image{};
    Size size{};         ///< Of the picture in the file.
    std::string error{}; ///< If there is one, there is no image.
};

Loaded load(const char* path) noexcept;
Loaded load_thumbnail(const char* path, int side) noexcept;

} // namespace lazuli::gimp
