#include "pictures/description.hpp"

#include "helpers/damage.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::command {
namespace {

void describe_cz(Bytes file, Json& out) {
    const cz::Header header = cz::read_header(file);
    out["version"] = header.version;
    out["depth"] = header.depth;
    if (header.palette_size() > 0) {
        out["palette_size"] = header.palette_size();
    }
    if (header.placement) {
        out["offset"] = json_of(header.placement->offset);
        out["crop"] = json_of(header.placement->crop);
        out["canvas"] = json_of(header.placement->canvas);
    }
    if (header.second_point) {
        out["second_point"] = json_of(*header.second_point);
    }
}

Json describe_layer(const lzp::Layer& layer) {
    Json out{{"name", layer.name}};
    out.update(json_of(layer.picture.size()));
    out.update(json_of(layer.offset));
    out.update({{"blend", to_string(layer.blend)},
                {"opacity", layer.opacity},
                {"visible", layer.visible}});
    if (layer.original) {
        out["original"] = to_string(*layer.original);
    }
    return out;
}

Json describe_original(const lzp::Original& original) {
    Json files = Json::array();
    for (const lzp::Entry& entry : original.files->children) {
        // A name without a dot is that of an attribute.
        if (entry.content && entry.name.find('.') != std::string::npos) {
            files.push_back({{"name", entry.name}, {"bytes", entry.content->size()}});
        }
    }
    return {{"guid", to_string(original.guid)}, {"class", original.class_name}, {"files", files}};
}

void describe_lzp(Bytes file, Json& out) {
    out["compression"] = lzp::read_compression(file) == lzp::Compression::Rle ? "RLE" : "ZStream";
    out["thumbnail"] = !find_thumbnail(file).empty();
    const lzp::Stack stack = lzp::read_stack(file);
    out["gamma"] = stack.gamma_corrected;
    if (stack.selected) {
        out["selected"] = *stack.selected;
    }
    for (const lzp::Layer& layer : stack.layers) {
        out["layers"].push_back(describe_layer(layer));
    }
    const lzp::Directory directory = lzp::read_directory(file);
    out["originals"] = Json::array();
    for (const lzp::Original& original : directory.originals()) {
        out["originals"].push_back(describe_original(original));
    }
}

} // namespace

Json json_of(Size size) {
    return {{"width", size.width}, {"height", size.height}};
}

Json json_of(Point point) {
    return {{"x", point.x}, {"y", point.y}};
}

std::string json_line(const Json& object) {
    // In ASCII, so that no name can steer a terminal. A file's name need not be UTF-8.
    return object.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n";
}

Json describe(const std::string& name, Input input) {
    const Input::Kind kind = input.kind();
    Json out{{"file", name}, {"format", input.format_name()}};
    out.update(json_of(input.size()));
    if (kind == Input::Kind::Png) {
        return out;
    }
    const Bytes file = input.fetch(kind == Input::Kind::Cz ? Part::Picture : Part::Whole);
    if (kind == Input::Kind::Cz) {
        describe_cz(file, out);
    }
    try {
        static_cast<void>(open_picture(file));
        if (kind == Input::Kind::Lzp) {
            describe_lzp(file, out);
        }
    } catch (const Error& error) {
        out[may_be_damage(error) ? "damage" : "over_limit"] = error.what();
    }
    return out;
}

} // namespace lazuli::command
