#include "files/damage.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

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

bool may_be_a_painting(const Item& item) {
    return item.kind() ? item.kind() == Input::Kind::Lzp
                       : folded_extension_of(item.path()) == ".lzp";
}

std::vector<std::string> losses_of(const Item& item) try {
    const bool can_try = may_be_a_painting(item) && type_of(item.file()) == FileType::Regular;
    return can_try ? lzp::rescue(item.open().fetch_unchecked()).losses : std::vector<std::string>();
} catch (const std::runtime_error&) {
    return {};
}

std::string summary_of(std::span<const std::string> losses) {
    constexpr std::size_t most_named = 3;
    std::string line;
    for (const std::string& loss : losses.first(std::min(losses.size(), most_named))) {
        line.append(line.empty() ? "" : "; ").append(loss);
    }
    if (losses.size() > most_named) {
        line +=
            "; " + counted(losses.size() - most_named, "more part is", "more parts are") + " lost";
    }
    return line;
}

std::string rescue_advice(const Item& item) {
    const std::string saved = item.archive() == nullptr ? item.path() : file_name_of(item.path());
    return "this saves all that is whole: lazuli convert --rescue " + path_word(item.path()) + " " +
           path_word(without_format_extension(saved) + "-rescued.lzp");
}

} // namespace lazuli::command
