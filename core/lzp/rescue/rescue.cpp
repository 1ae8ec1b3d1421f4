// From the remains of a file to a document that LazPaint opens.
#include "lzp/directory/structure.hpp"
#include "lzp/directory/tree.hpp"
#include "lzp/rescue/comparison.hpp"
#include "lzp/rescue/losses.hpp"
#include "lzp/rescue/survey.hpp"

#include <map>

namespace lazuli::lzp {
namespace {

constexpr const char* name_of_flat_layer = "Picture before the damage";

/// An entry of the second level, such as an original, is kept whole or not at all.
void drop_damaged_entries(Remains& remains) {
    const auto is_lost = [&](std::string_view parent, const Entry& entry) {
        const auto damage = unless_damaged([&] { check_entry(entry); });
        if (damage) {
            remains.losses.push_back(loss_of_entry(path_for_message(parent, entry.name), *damage));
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

/// The folder "/layers/layerN" belongs to the Nth layer, so it must follow that layer down.
void renumber_layer_folders(Remains& remains) {
    std::map<std::string, std::string> new_names;
    for (const std::size_t index : remains.layer_indices) {
        new_names.emplace(layer_folder_name(index), layer_folder_name(new_names.size()));
    }
    for (Entry& folder : remains.document.directory.root.children) {
        if (folder.name == folder_name::layers) {
            std::erase_if(folder.children,
                          [&](const Entry& entry) { return !new_names.contains(entry.name); });
            for (Entry& entry : folder.children) {
                entry.name = new_names.at(entry.name);
            }
        }
    }
}

void guess_the_canvas(Remains& remains) {
    Stack& stack = remains.document.stack;
    const auto area = [](const Layer& layer) { return layer.picture.size().area(); };
    stack.canvas = std::ranges::max(stack.layers, {}, area).picture.size();
    remains.losses.push_back(loss_of(
        "the size of the canvas", to_string(stack.canvas) + " is a guess, from the largest layer"));
}

/// The flat picture, if all layers are there to compare it with. Else null.
const Picture* comparable_picture(const Remains& remains) {
    const Stack& stack = remains.document.stack;
    const bool has_all_layers = !stack.layers.empty() && stack.layers.size() == remains.layer_count;
    return has_all_layers && remains.picture && remains.picture->size() == stack.canvas
               ? &*remains.picture
               : nullptr;
}

/// Whether the pictures all decode, and agree with each other. None is decoded twice.
bool has_sound_pixels(const Stack& stack, const Picture& flat, Bytes file, const Limits& limits) {
    bool is_sound = false;
    unless_damaged([&] {
        for (const Layer& layer : stack.layers) {
            if (!is_drawn(layer, stack.canvas)) {
                check_pixels(layer.picture);
            }
        }
        if (find_stack(file, limits)) {
            is_sound = shows_the_same(stack, flat);
        } else {
            check_pixels(flat);
            is_sound = true;
        }
    });
    return is_sound;
}

/// Nearly every file is sound, so that is tried first. Locating damage takes a second pass.
Remains examine(Bytes file, const Limits& limits) {
    Remains remains = survey(file, Caution::Strict, Decoding::Later, limits);
    if (const Picture* flat = comparable_picture(remains);
        flat != nullptr && remains.losses.empty() &&
        has_sound_pixels(remains.document.stack, *flat, file, limits)) {
        return remains;
    }
    remains = survey(file, Caution::Strict, Decoding::Now, limits);
    if (const Picture* flat = comparable_picture(remains);
        flat != nullptr && !shows_the_same(remains.document.stack, *flat)) {
        remains.losses.emplace_back(
            "the layers do not look like the flat picture, so one of the two has damage that "
            "cannot be located; keep the damaged file");
    }
    return remains;
}

} // namespace

Rescue rescue(Bytes file, const Limits& limits) {
    return guarded([&]() -> Rescue {
        Remains remains = examine(file, limits);
        Stack& stack = remains.document.stack;
        if (stack.canvas.area() == 0 && !stack.layers.empty()) {
            guess_the_canvas(remains);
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
        }
        Picture picture = remains.picture ? *remains.picture : composite(stack);
        return {std::move(remains.document), lacks_a_layer && remains.picture, std::move(picture),
                remains.compression, std::move(remains.losses)};
    });
}

} // namespace lazuli::lzp
