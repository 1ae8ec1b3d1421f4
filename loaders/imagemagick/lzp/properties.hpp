#pragma once

#include "host/magick.hpp"

#include <lazuli/lzp.hpp>
#include <lazuli/lzp_loss.hpp>

namespace lazuli::magick {

/// Turns what an LZP file says about itself into lzp:* values. A damaged part is a warning.
///
/// PNG and other files store a frame's properties, which would publish what the painter has hidden.
/// So the values are artifacts, except for what a layer needs to come back from such a file.
class LzpDescriber {
public:
    LzpDescriber(const Host& host, Bytes file);

    [[nodiscard]] lzp::Loss loss_by_flattening() const;

    /// Describes every layer, original and registry, for a frame that holds the flat picture.
    void describe_file(Frame* frame);
    /// Describes one layer, for the frame that holds it.
    void describe_layer(std::size_t index, Frame* frame);

private:
    using Values = std::vector<std::pair<std::string, std::string>>;

    [[nodiscard]] Values stack_values(const Frame* frame);
    [[nodiscard]] static Values appearance_of(const lzp::Layer& layer);
    void describe_origin(std::size_t index, const std::string& prefix, Frame* frame);
    void describe_registry(const lzp::Entry* registry, const std::string& prefix, Frame* frame);

    const Host& host_;
    lzp::Stack stack_;
    lzp::Directory directory_;
    std::vector<lzp::LayerFiles> layer_files_;
    std::vector<lzp::Original> originals_;
    bool damaged_ = false;
    std::string unreported_damage_;
    std::size_t attributes_shown_ = 0;
};

} // namespace lazuli::magick
