#include "lzp/rescue/losses.hpp"

#include "ground/errors.hpp"

#include <set>

namespace lazuli::lzp {

std::string plain_cause(const Error& error) {
    if (error.kind() == ErrorKind::CutOff) {
        return "the file is cut off";
    }
    if (error.kind() == ErrorKind::OverLimit) {
        return "it claims to be too large";
    }
    return std::string_view(error.what()).ends_with(overwritten_with_zeros) ? overwritten_with_zeros
                                                                            : "it is damaged";
}

std::string loss_of(const std::string& part, const std::string& cause) {
    return printable(part + " is lost: " + cause);
}

std::string loss_of_entry(const std::string& path, const Error& error) {
    const bool is_original = path.starts_with("/originals");
    return loss_of((is_original ? "what a layer was drawn from, in " : "a setting, in ") + path +
                       ",",
                   plain_cause(error));
}

void forget_lost_originals(Remains& remains) {
    std::set<decltype(Guid::bytes)> whole;
    for (const Original& original : remains.document.directory.originals()) {
        whole.insert(original.guid.bytes);
    }
    for (Layer& layer : remains.document.stack.layers) {
        if (layer.original && !whole.contains(layer.original->bytes)) {
            remains.losses.push_back(printable("the layer \"" + layer.name +
                                               "\" now has only its pixels: the original " +
                                               to_string(*layer.original) + " is lost"));
            layer.original.reset();
            layer.matrix = {};
        }
    }
}

} // namespace lazuli::lzp
