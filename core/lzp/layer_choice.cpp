#include "ground/errors.hpp"
#include "ground/text.hpp"

#include <lazuli/lzp_stack.hpp>

#include <algorithm>

namespace lazuli::lzp {
namespace {

struct Item {
    std::string text;
    bool escaped = false; ///< Then it is a name, even if it looks like a number.
};

std::vector<Item> split(std::string_view list) {
    std::vector<Item> items(1);
    for (std::size_t at = 0; at < list.size(); ++at) {
        if (list[at] == ',') {
            items.emplace_back();
            continue;
        }
        if (list[at] == '\\' && at + 1 < list.size()) {
            items.back().escaped = true;
            ++at;
        }
        items.back().text += list[at];
    }
    return items;
}

bool choose_by_index(std::string_view text, std::vector<bool>& chosen) {
    const std::size_t dash = text.find('-');
    const auto first = parse_number<std::uint32_t>(text.substr(0, dash));
    const auto last =
        dash == std::string_view::npos ? first : parse_number<std::uint32_t>(text.substr(dash + 1));
    if (!first || !last || std::max(*first, *last) >= chosen.size()) {
        return false;
    }
    std::fill(chosen.begin() + std::min(*first, *last),
              chosen.begin() + std::max(*first, *last) + 1, true);
    return true;
}

bool choose_by_name(const Stack& stack, std::string_view name, std::vector<bool>& chosen) {
    bool found = false;
    for (std::size_t index = 0; index < chosen.size(); ++index) {
        if (stack.layers[index].name == name) {
            chosen[index] = true;
            found = true;
        }
    }
    return found;
}

std::string valid_items(const Stack& stack) {
    constexpr std::size_t room = 3'000; // Some hosts cut a message off at 4,096 bytes.
    std::string text = "an index from 0 to " + std::to_string(stack.layers.size() - 1) +
                       ", a range of them, or one of the names";
    for (const Layer& layer : stack.layers) {
        if (text.size() + layer.name.size() > room) {
            return text + " and others";
        }
        text += " \"" + layer.name + "\"";
    }
    return text;
}

} // namespace

Stack show_only(Stack stack, std::string_view list) {
    return guarded([&] {
        std::vector<bool> chosen(stack.layers.size());
        for (const auto& [text, escaped] : split(list)) {
            if ((!escaped && choose_by_index(text, chosen)) ||
                choose_by_name(stack, text, chosen)) {
                continue;
            }
            // One name needs no escapes, whatever is in it.
            chosen.assign(chosen.size(), false);
            if (choose_by_name(stack, list, chosen)) {
                break;
            }
            throw_unsupported("cannot be \"" + text + "\": use " + valid_items(stack));
        }
        for (std::size_t index = 0; index < chosen.size(); ++index) {
            stack.layers[index].visible = chosen[index];
        }
        return std::move(stack);
    });
}

} // namespace lazuli::lzp
