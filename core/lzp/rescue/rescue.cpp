// From the remains of a file to a document that LazPaint opens.
#include "lzp/directory/structure.hpp"
#include "lzp/rescue/survey.hpp"

#include <map>
#include <set>

namespace lazuli::lzp {
namespace {

constexpr const char* name_of_flat_layer = "Picture before the damage";

/// An entry of the second level, such as an original, is kept whole or not at all.
void drop_damaged_entries(Remains& remains) {
    const auto is_lost = [&](std::string_view parent, const Entry& entry) {
        const auto damage = unless_damaged([&] { check_entry(entry); });
        if (damage) {
            remains.losses.push_back(loss_of(path_for_message(parent, entry.name), *damage));
        }
        return damage.has_value();
    };
    std::vector<Entry>& top = remains.document.directory.root.children;
    for (Entry& folder : top) {
        std::erase_if(folder.children,
                      [&](const Entry& entry) { return is_lost(folder.name, entry); });
    }
    std::erase_if(top, [&](const Entry& entry) {
        return is_lost({}, {entry.name, entry.content});
    });
}

void forget_lost_originals(Remains& remains) {
    std::set<decltype(Guid::bytes)> whole;
    for (const Original& original : remains.document.directory.originals()) {
        whole.insert(original.guid.bytes);
    }
    for (Layer& layer : remains.document.stack.layers) {
        if (layer.original && !whole.contains(layer.original->bytes)) {
            remains.losses.push_back(
                loss_of("the original " + to_string(*layer.original),
                        "the layer \"" + layer.name + "\" now has only its pixels"));
            layer.original.reset();
            layer.matrix = {};
        }
    }
}

/// The folder "/layers/layerN" belongs to the Nth layer, so it must follow that layer down.
void renumber_layer_folders(Remains& remains) {
    const auto name_for = [](std::size_t index) {
        return std::string("layer").append(std::to_string(index + 1));
    };
    std::map<std::string, std::string> new_names;
    for (const std::size_t index : remains.layer_indices) {
        new_names.emplace(name_for(index), name_for(new_names.size()));
    }
    for (Entry& folder : remains.document.directory.root.children) {
        if (folder.name == "layers") {
            std::erase_if(folder.children,
                          [&](const Entry& entry) { return !new_names.contains(entry.name); });
            for (Entry& entry : folder.children) {
                entry.name = new_names.at(entry.name);
            }
        }
    }
}

/// If no header is left, the canvas reaches as far as the largest layer.
Size canvas_for(const Stack& stack) {
    const auto area = [](const Layer& layer) { return layer.picture.size().area(); };
    return std::ranges::max(stack.layers, {}, area).picture.size();
}

/// The one check for damage that leaves every part well-formed.
bool shows_the_same(const Stack& stack, const Picture& flat) {
    // Old versions of LazPaint rounded differently, by up to 8 levels in real files.
    constexpr int tolerance = 16 * 255;
    const auto is_inexact = [](const Layer& layer) { return layer.blend >= Blend::LinearHue; };
    if (flat.size() != stack.canvas || std::ranges::any_of(stack.layers, is_inexact)) {
        return true;
    }
    const auto looks_the_same = [](Rgba x, Rgba y) {
        return std::max({std::abs(x.r * x.a - y.r * y.a), std::abs(x.g * x.a - y.g * y.a),
                         std::abs(x.b * x.a - y.b * y.a), std::abs(x.a - y.a) * 255}) <= tolerance;
    };
    const Image fresh = composite(stack).decode();
    return flat.decode_while([&](std::uint32_t first_row, ConstPixelView band) {
        bool same = true;
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            same &=
                std::ranges::equal(band.row(y), fresh.view().row(first_row + y), looks_the_same);
        }
        return same;
    });
}

} // namespace

Rescue rescue(Bytes file, const Limits& limits) {
    return guarded([&]() -> Rescue {
        Remains remains = survey(file, Caution::Strict, limits);
        Stack& stack = remains.document.stack;
        if (stack.canvas.area() == 0 && !stack.layers.empty()) {
            stack.canvas = canvas_for(stack);
        }
        if (!remains.picture && (stack.layers.empty() || stack.canvas.area() == 0)) {
            require_format(file, codec);
            throw Error(ErrorKind::Corrupt, "no picture and no layer is whole, so there is nothing "
                                            "to rescue; " +
                                                remains.losses.at(0));
        }
        drop_damaged_entries(remains);
        forget_lost_originals(remains);

        const bool lacks_a_layer =
            stack.layers.empty() || stack.layers.size() < remains.layer_count;
        if (lacks_a_layer) {
            renumber_layer_folders(remains);
            if (remains.picture) {
                stack.layers.push_back({.name = name_of_flat_layer,
                                        .picture = *remains.picture,
                                        .visible = stack.layers.empty()});
            }
        } else if (remains.picture && !shows_the_same(stack, *remains.picture)) {
            remains.losses.emplace_back(
                "the layers do not look like the flat picture, so one of the two has damage that "
                "cannot be located; keep the damaged file");
        }
        Picture picture = remains.picture ? *remains.picture : composite(stack);
        return {std::move(remains.document), lacks_a_layer && remains.picture, std::move(picture),
                remains.compression, std::move(remains.losses)};
    });
}

} // namespace lazuli::lzp
