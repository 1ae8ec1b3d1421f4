#pragma once

#include <array>
#include <cstdint>

namespace lazuli::blend {

/// LazPaint's curve between stored channels (0..255) and linear light (0..65535).
class Gamma {
public:
    static const Gamma& tables();

    [[nodiscard]] int expand(int channel) const {
        return expanded_[static_cast<std::uint8_t>(channel)];
    }
    [[nodiscard]] int compress(int light) const {
        return compressed_[static_cast<std::uint16_t>(light)];
    }

private:
    Gamma();

    std::array<std::uint16_t, 256> expanded_{};
    std::array<std::uint8_t, 65'536> compressed_{};
};

} // namespace lazuli::blend
