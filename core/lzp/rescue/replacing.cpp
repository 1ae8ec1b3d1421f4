#include "ground/text.hpp"
#include "lzp/container.hpp"
#include "lzp/directory/tree.hpp"
#include "lzp/layout.hpp"
#include "lzp/rescue/checks.hpp"

#include <lazuli/lzp_loss.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace lazuli::lzp {
namespace {

/// Damage may have left only one of these signs.
bool declares_layers(Bytes file, const Limits& limits) {
    bool declares = as_text(file).find(stack_magic) != std::string_view::npos;
    unless_damaged([&] {
        require_format(file, codec);
        const FileHeader header = read_file_header(file, limits);
        ByteReader flat(file, "LZP flat image");
        if (header.flat_offset != 0) {
            declares |= header.stack_offset != 0 || header.layer_count > 1;
        } else if (as_text(read_image_header(flat, limits).caption) == caption_before_stack) {
            // Without a header only the caption says so, and a flat file may have that caption too.
            std::uint64_t end = 0;
            unless_damaged([&] { end = open_flat_image(file, limits).end_offset; });
            declares = end < file.size();
        }
    });
    return declares;
}

struct Contents {
    std::multiset<std::string> layers; ///< None in a flat file.
    std::map<decltype(Guid::bytes), Entry> originals;
    std::optional<Picture> plain_layer; ///< Only if the stack is plain.
    bool is_complete = false;
};

Contents contents_of(Bytes file, const Limits& limits) {
    Contents contents;
    unless_damaged([&] {
        if (!find_stack(file, limits)) {
            return;
        }
        const Stack stack = read_stack(file, limits);
        if (is_plain(stack)) {
            contents.plain_layer = stack.layers[0].picture;
        }
        for (const Layer& layer : stack.layers) {
            contents.layers.insert(layer.name);
        }
        const Directory directory = read_directory(file, limits);
        for (const Original& original : directory.originals()) {
            contents.originals.emplace(original.guid.bytes, *original.files);
        }
        contents.is_complete = true;
    });
    return contents;
}

/// A plain layer is only a copy of the flat picture for as long as both are whole.
bool is_only_a_copy(const Contents& contents, Bytes file, const Limits& limits) {
    if (!contents.plain_layer || !contents.is_complete) {
        return false;
    }
    const Picture& layer = *contents.plain_layer;
    return !unless_damaged([&] {
        check_pixels(open_flat_image(file, limits).picture);
        check_pixels(layer);
    });
}

std::size_t count_missing_layers(const Contents& old, const Contents& kept) {
    std::vector<std::string> missing;
    std::ranges::set_difference(old.layers, kept.layers, std::back_inserter(missing));
    return missing.size();
}

/// An original keeps its GUID when LazPaint edits it, so the content must be the same too.
std::size_t count_missing_originals(const Contents& old, const Contents& kept) {
    return static_cast<std::size_t>(std::ranges::count_if(old.originals, [&](const auto& original) {
        const auto found = kept.originals.find(original.first);
        bool is_kept = false;
        unless_damaged([&] {
            is_kept = found != kept.originals.end() && are_equal(original.second, found->second);
        });
        return !is_kept;
    }));
}

std::string counted(std::size_t count, const std::string& noun) {
    return count == 0 ? "" : std::to_string(count) + " " + noun + (count > 1 ? "s" : "");
}

} // namespace

std::string to_string(const Loss& loss) {
    return guarded([&] {
        const char* const unreadable =
            loss.layers > 0 ? "parts that cannot be read" : "layers that cannot be read";
        std::string text;
        for (const std::string& part :
             {counted(loss.layers, "layer"), counted(loss.originals, "original"),
              std::string(loss.has_unreadable_parts ? unreadable : "")}) {
            text.append(text.empty() || part.empty() ? "" : " and ").append(part);
        }
        return text;
    });
}

Loss find_loss(Bytes old_file, Bytes new_file, const Limits& limits) {
    return guarded([&]() -> Loss {
        if (!declares_layers(old_file, limits)) {
            return {};
        }
        const Contents old = contents_of(old_file, limits);
        const Contents kept = contents_of(new_file, limits);
        return {is_only_a_copy(old, old_file, limits) ? 0 : count_missing_layers(old, kept),
                count_missing_originals(old, kept), !old.is_complete};
    });
}

} // namespace lazuli::lzp
