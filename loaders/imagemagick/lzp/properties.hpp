#pragma once

#include "lzp/sources.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::magick {

/// Turns what an LZP file says about itself into lzp:* properties. A damaged part is a warning.
class LzpDescriber {
public:
    LzpDescriber(const Host& host, Bytes file);

    [[nodiscard]] Extras extras() const;

    /// Describes every layer, original and registry, for a frame that holds the flat picture.
    void describe_file(Frame* frame);
    /// Describes one layer, for the frame that holds it.
    void describe_layer(std::size_t index, Frame* frame);

private:
    void describe_stack(Frame* frame);
    void describe_fields(std::size_t index, const std::string& prefix, Frame* frame);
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
