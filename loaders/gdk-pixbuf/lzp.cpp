#include "module.hpp"

#include <array>

namespace lazuli::pixbuf {
namespace {

// LazPaint's own packages register the second name.
constexpr std::array<const char*, 3> mime_types{"image/x-lazpaint", "application/lzp"};
constexpr std::array<const char*, 2> extensions{"lzp"};
constexpr std::array<GdkPixbufModulePattern, 2> signatures{{
    {text("LazPaint...."), text("        zzzz"), 100},
}};

} // namespace

const Description description{"lzp", "LazPaint", mime_types, extensions, signatures};

} // namespace lazuli::pixbuf
