#pragma once

#include "magick.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::magick {

/// Turns what an LZP file says about itself into lzp:* properties. A damaged part is a warning.
class LzpDescriber {
public:
    LzpDescriber(const Host& host, Bytes file) : host_(host), file_(file) {}

    /// The layer table, the originals and the registries.
    void describe_file(Frame* frame);

    /// For frames that are layers: read_directory() once, and then describe_layer() for each.
    void read_directory(const lzp::Stack& stack);
    void describe_layer(const lzp::Stack& stack, std::size_t index, Frame* frame);

private:
    void describe_stack(const lzp::Stack& stack, Frame* frame) const;
    void describe_fields(const lzp::Stack& stack, std::size_t index, const std::string& prefix,
                         Frame* frame);
    void describe_registry(const lzp::Entry* registry, const std::string& prefix, Frame* frame);

    const Host& host_;
    Bytes file_;
    lzp::Directory directory_;
    std::vector<lzp::LayerFiles> layer_files_;
    std::vector<lzp::Original> originals_;
    std::size_t attributes_shown_ = 0;
};

} // namespace lazuli::magick
