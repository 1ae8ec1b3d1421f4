#include "module.hpp"

#include <array>

namespace lazuli::pixbuf {
namespace {

constexpr GdkPixbufModulePattern then_zero(const char* magic) {
    return {text(magic), text("   z"), 100};
}

constexpr std::array<const char*, 2> mime_types{"image/x-cz"};
constexpr std::array<const char*, 7> extensions{"cz0", "cz1", "cz2", "cz3", "cz4", "cz5"};
constexpr std::array<GdkPixbufModulePattern, 7> signatures{
    then_zero("CZ0."), then_zero("CZ1."), then_zero("CZ2."),
    then_zero("CZ3."), then_zero("CZ4."), then_zero("CZ5."),
};

} // namespace

const Description description{"cz", "LUCA System CZ", mime_types, extensions, signatures};

} // namespace lazuli::pixbuf
