#include "lzp/blend/gamma.hpp"

#include <algorithm>
#include <cmath>

namespace lazuli::blend {

const Gamma& Gamma::tables() {
    static const Gamma gamma;
    return gamma;
}

Gamma::Gamma() {
    // LazPaint holds these two in single precision, and some entries depend on it.
    const double exponent = 1.7F;
    const double factor = static_cast<float>(65'535 / std::pow(255.0, exponent));
    const auto light = [&](double channel) {
        return static_cast<std::size_t>(std::lround(factor * std::pow(channel, exponent)));
    };

    std::size_t filled = 0;
    for (std::size_t channel = 0; channel < expanded_.size(); ++channel) {
        const auto exact = static_cast<double>(channel);
        expanded_[channel] = static_cast<std::uint16_t>(light(exact));
        const std::size_t end = std::min(light(exact + 0.5), compressed_.size());
        std::fill_n(&compressed_[filled], end - filled, static_cast<std::uint8_t>(channel));
        filled = end;
    }
}

} // namespace lazuli::blend
