#include "ground/errors.hpp"
#include "lzp/directory/tree.hpp"

#include <lazuli/lzp_loose_layer.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace lazuli::lzp {
namespace {

using GuidBytes = decltype(Guid::bytes);

/// Scripts find a layer again by this attribute, so no two layers may have the same.
constexpr std::string_view guid_attribute = "guid";

/// Makes the folder if it is missing.
Entry& folder_in(Entry& parent, std::string_view name) {
    auto found = std::ranges::find(parent.children, name, &Entry::name);
    if (found == parent.children.end()) {
        found = parent.children.insert(found, {std::string(name)});
    }
    found->content.reset();
    return *found;
}

void remove_entry(Entry& parent, std::string_view name) noexcept {
    std::erase_if(parent.children, [&](const Entry& entry) { return entry.name == name; });
}

/// Thousands of layers can name one large original, and each gets a copy.
class CopyBudget {
public:
    explicit CopyBudget(const Limits& limits) : limits_(limits) {}

    void spend_on(const Entry& entry) {
        constexpr Place place{"LZP directory", 0};
        bytes_ += entry.name.size() + (entry.content ? entry.content->size() : 0);
        place.check_limit(bytes_, limits_.max_directory_bytes, "bytes of originals");
        place.check_limit(++entries_, limits_.max_directory_entries, "entries of originals");
        for (const Entry& child : entry.children) {
            spend_on(child);
        }
    }

private:
    const Limits& limits_;
    std::uint64_t bytes_ = 0;
    std::uint64_t entries_ = 0;
};

void take_layer_files(Entry& folder, std::vector<LooseLayer>& layers) {
    for (Entry& entry : folder.children) {
        if (const std::size_t number = layer_number(entry.name);
            number > 0 && number <= layers.size()) {
            layers[number - 1].files.children = std::move(entry.children);
        }
    }
    std::erase_if(folder.children, [](const Entry& entry) { return layer_number(entry.name) > 0; });
}

void take_originals(Directory& directory, std::vector<LooseLayer>& layers, const Limits& limits) {
    std::map<GuidBytes, const Entry*> originals;
    for (const Original& original : directory.originals()) {
        originals.emplace(original.guid.bytes, original.files);
    }
    CopyBudget budget(limits);
    std::set<std::string> taken;
    for (LooseLayer& loose : layers) {
        if (!loose.layer.original) {
            continue;
        }
        if (const auto found = originals.find(loose.layer.original->bytes);
            found != originals.end()) {
            budget.spend_on(*found->second);
            loose.original.children = found->second->children;
            taken.insert(found->second->name);
        } else {
            loose.drop_original();
        }
    }
    if (!taken.empty()) {
        std::erase_if(folder_in(directory.root, folder_name::originals).children,
                      [&](const Entry& entry) { return taken.contains(entry.name); });
    }
}

/// Gives each original a GUID that no other original has, and puts it into the directory.
class OriginalShelf {
public:
    OriginalShelf(Directory& directory, const std::vector<LooseLayer>& layers)
        : directory_(directory) {
        for (const Original& original : directory.originals()) {
            shelved_.emplace(original.guid.bytes, *original.files);
            used_.insert(original.guid.bytes);
        }
        for (const LooseLayer& loose : layers) {
            used_.insert(loose.layer.original.value_or(Guid{}).bytes);
        }
    }

    /// Returns the GUID that the original has now.
    Guid put(Guid guid, Entry original, bool may_be_shared) {
        original.name = to_string(guid);
        if (const auto other = shelved_.find(guid.bytes); other != shelved_.end()) {
            if (may_be_shared && are_equal(other->second, original)) {
                return guid;
            }
            guid = next_unused(guid);
            original.name = to_string(guid);
        }
        shelved_.emplace(guid.bytes, original);
        folder_in(directory_.root, folder_name::originals).children.push_back(std::move(original));
        return guid;
    }

private:
    /// Not a random one, so that saving the same layers twice gives the same originals.
    Guid next_unused(Guid guid) {
        while (!used_.insert(guid.bytes).second || guid == Guid{}) {
            auto byte = guid.bytes.rbegin();
            while (byte != guid.bytes.rend() && ++*byte == 0) {
                ++byte;
            }
        }
        return guid;
    }

    Directory& directory_;
    std::map<GuidBytes, Entry> shelved_;
    std::set<GuidBytes> used_;
};

} // namespace

void LooseLayer::move_to(Point offset) noexcept {
    if (layer.original && offset != layer.offset) {
        layer.matrix.tx += static_cast<float>(std::int64_t{offset.x} - layer.offset.x);
        layer.matrix.ty += static_cast<float>(std::int64_t{offset.y} - layer.offset.y);
    }
    layer.offset = offset;
}

void LooseLayer::drop_original() noexcept {
    layer.original.reset();
    layer.matrix = {};
    original = {};
    remove_entry(files, folder_name::render_backup);
}

std::optional<std::string> LooseLayer::attribute(std::string_view name) const {
    const Entry* const registry = files.find(folder_name::registry);
    const Entry* const entry = registry != nullptr ? registry->find(name) : nullptr;
    return entry != nullptr && entry->content ? std::optional(entry->content->read())
                                              : std::nullopt;
}

void LooseLayer::set_attribute(std::string_view name, std::string value) {
    guarded([&] {
        Entry& registry = folder_in(files, folder_name::registry);
        remove_entry(registry, name);
        registry.children.push_back({std::string(name), Content(std::move(value))});
    });
}

std::vector<LooseLayer> take_layers(Document& document, const Limits& limits) {
    return guarded([&] {
        std::vector<LooseLayer> layers;
        layers.reserve(document.stack.layers.size());
        for (Layer& layer : document.stack.layers) {
            layers.push_back({std::move(layer)});
        }
        document.stack.layers.clear();
        for (Entry& folder : document.directory.root.children) {
            if (folder.name == folder_name::layers) {
                take_layer_files(folder, layers);
            }
        }
        take_originals(document.directory, layers, limits);
        return layers;
    });
}

void put_layers(Document& document, std::vector<LooseLayer> layers) {
    guarded([&] {
        OriginalShelf shelf(document.directory, layers);
        std::set<std::int32_t> ids;
        std::set<std::string> guids;
        for (LooseLayer& loose : layers) {
            Layer& layer = loose.layer;
            if (layer.id && !ids.insert(*layer.id).second) {
                layer.id.reset();
            }
            if (layer.original) {
                layer.original =
                    shelf.put(*layer.original, std::move(loose.original), layer.id.has_value());
            }
            if (const auto guid = loose.attribute(guid_attribute);
                guid && !guids.insert(*guid).second) {
                remove_entry(folder_in(loose.files, folder_name::registry), guid_attribute);
            }
            if (!loose.files.children.empty()) {
                loose.files.name = layer_folder_name(document.stack.layers.size());
                folder_in(document.directory.root, folder_name::layers)
                    .children.push_back(std::move(loose.files));
            }
            document.stack.layers.push_back(std::move(layer));
        }
    });
}

} // namespace lazuli::lzp
