// Converts a damaged painting.
#include "pictures/conversion.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::command {
namespace {

/// Nothing for another format, or for a painting that is only too large.
std::optional<lzp::Rescue> rescue_of(Input& input) try {
    if (input.sniffed().value_or(Input::Kind::Lzp) != Input::Kind::Lzp) {
        return std::nullopt;
    }
    return lzp::rescue(input.fetch_unchecked());
} catch (const Error& error) {
    if (error.kind() != ErrorKind::OverLimit) {
        throw;
    }
    return std::nullopt;
}

} // namespace

Converted rescue_and_convert(Input input, const Recipe& recipe) {
    const std::optional<lzp::Rescue> found = rescue_of(input);
    if (!found) {
        return convert(std::move(input), recipe);
    }
    const lzp::Rescue& rescued = *found;
    std::vector<Warning> warnings;
    warnings.reserve(rescued.losses.size());
    for (const std::string& loss : rescued.losses) {
        warnings.push_back({loss});
    }
    const bool needs_layers = recipe.show || recipe.target.kind == Target::Kind::Lzp ||
                              recipe.target.kind == Target::Kind::OpenRaster;
    if (needs_layers && rescued.has_flat_layer) {
        const lzp::Layer& top = rescued.document.stack.layers.back();
        warnings.push_back({std::string("the flat picture is whole, and is now the ") +
                            (top.visible ? "only" : "hidden") + " layer \"" + top.name + "\""});
    }
    if (!rescued.losses.empty()) {
        const lzp::WriteOptions options{.compression = rescued.compression};
        input.replace_content(needs_layers ? lzp::write(rescued.document, options)
                                           : lzp::write(rescued.picture, "", options));
    }
    Converted converted = convert(std::move(input), recipe);
    converted.warnings.insert(converted.warnings.begin(), warnings.begin(), warnings.end());
    return converted;
}

} // namespace lazuli::command
