#include "rescue.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::command {

Converted rescue_and_convert(Input input, const Recipe& recipe) {
    if (input.sniffed().value_or(Input::Kind::Lzp) != Input::Kind::Lzp) {
        return convert(std::move(input), recipe);
    }
    const lzp::Rescue rescued = lzp::rescue(input.fetch_unchecked());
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

bool can_be_rescued(const Item& item) try {
    const bool may_be_a_painting =
        item.path() != "-" && (item.kind() ? item.kind() == Input::Kind::Lzp
                                           : folded_extension_of(item.path()) == ".lzp");
    return may_be_a_painting && type_of(item.file()) == FileType::Regular &&
           !lzp::rescue(item.open().fetch_unchecked()).losses.empty();
} catch (const std::runtime_error&) {
    return false;
}

std::string rescue_advice(const Item& item) {
    const std::string saved = item.archive() == nullptr ? item.path() : file_name_of(item.path());
    return "this saves all that is whole: lazuli convert --rescue " + path_word(item.path()) + " " +
           path_word(without_format_extension(saved) + "-rescued.lzp");
}

} // namespace lazuli::command
