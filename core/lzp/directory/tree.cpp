#include "lzp/directory/tree.hpp"

#include "ground/deflate.hpp"
#include "ground/text.hpp"

#include <algorithm>

namespace lazuli::lzp {
namespace {

/// A class is named by one short word; anything longer is not worth inflating.
constexpr std::uint64_t max_class_name_size = 255;

const Entry* find_directory(const Entry& parent, std::string_view path) noexcept {
    const Entry* entry = parent.find(path);
    return entry != nullptr && !entry->content ? entry : nullptr;
}

std::string class_name_of(const Entry& original) {
    const Entry* entry = original.find("class");
    if (entry == nullptr || !entry->content || entry->content->size() > max_class_name_size) {
        return {};
    }
    return to_utf8(as_bytes(entry->content->read()));
}

constexpr std::string_view layer_prefix = "layer";

} // namespace

std::string layer_folder_name(std::size_t index) {
    return std::string(layer_prefix).append(std::to_string(index + 1));
}

std::size_t layer_number(std::string_view name) noexcept {
    return name.starts_with(layer_prefix)
               ? parse_number<std::size_t>(name.substr(layer_prefix.size())).value_or(0)
               : 0;
}

bool are_equal(const Entry& a, const Entry& b) {
    const bool has_equal_content =
        a.content && b.content ? a.content->read() == b.content->read() : !a.content && !b.content;
    return a.name == b.name && has_equal_content &&
           std::ranges::equal(a.children, b.children, are_equal);
}

Content::Content(std::string bytes)
    : owned_(guarded([&] { return std::make_shared<const std::string>(std::move(bytes)); })),
      stored_(as_bytes(*owned_)), size_(owned_->size()) {}

std::string Content::read() const {
    return guarded([&]() -> std::string {
        if (!deflated_) {
            return std::string(as_text(stored_));
        }
        std::string bytes(static_cast<std::size_t>(size_), '\0');
        Inflater inflater;
        inflater.start(stored_, {"LZP directory entry", offset_});
        inflater.read({reinterpret_cast<std::uint8_t*>(bytes.data()), bytes.size()});
        inflater.finish();
        return bytes;
    });
}

const Entry* Entry::find(std::string_view path) const noexcept {
    const Entry* entry = this;
    while (!path.empty()) {
        const std::string_view step = path.substr(0, path.find('/'));
        path.remove_prefix(std::min(step.size() + 1, path.size()));
        if (!step.empty()) {
            const auto child = std::ranges::find(entry->children, step, &Entry::name);
            if (child == entry->children.end()) {
                return nullptr;
            }
            entry = &*child;
        }
    }
    return entry;
}

const Entry* Directory::registry() const noexcept {
    return find_directory(root, folder_name::registry);
}

std::vector<LayerFiles> Directory::layers(std::size_t count) const {
    return guarded([&] {
        std::vector<LayerFiles> found(count);
        if (const Entry* parent = find_directory(root, folder_name::layers)) {
            for (const Entry& entry : parent->children) {
                if (const std::size_t number = layer_number(entry.name);
                    number > 0 && number <= count) {
                    found[number - 1] = {find_directory(entry, folder_name::registry),
                                         find_directory(entry, folder_name::render_backup)};
                }
            }
        }
        return found;
    });
}

std::vector<Original> Directory::originals() const {
    return guarded([&] {
        std::vector<Original> found;
        if (const Entry* parent = find_directory(root, folder_name::originals)) {
            for (const Entry& entry : parent->children) {
                if (const auto guid = parse_guid(entry.name); guid && !entry.content) {
                    found.push_back({*guid, class_name_of(entry), &entry});
                }
            }
        }
        return found;
    });
}

} // namespace lazuli::lzp
