#include "lzp/properties.hpp"

#include "host/values.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <utility>

namespace lazuli::magick {
namespace {

// The values are copied with every frame, so a file must not make many or long ones.
constexpr std::size_t max_shown = 4'096;
constexpr std::size_t max_value_size = 4'096;

/// Runs `work`, and returns a message if it finds damage, and else an empty string.
std::string damage_in(const char* part, const auto& work) {
    try {
        work();
        return {};
    } catch (const Error& error) {
        return std::string("ignoring ") + part + ": " + error.what();
    }
}

void warn_of_damage(const Host& host, const std::string& damage) {
    if (!damage.empty()) {
        host.report(CorruptImageWarning, damage.c_str());
    }
}

std::string attribute_text(const lzp::Content& content) {
    return content.size() <= max_value_size ? printable(content.read())
                                            : std::to_string(content.size()) + " bytes, not shown";
}

} // namespace

LzpDescriber::LzpDescriber(const Host& host, Bytes file) : host_(host) {
    unreported_damage_ = damage_in("the layers", [&] { stack_ = lzp::read_stack(file); });
    if (unreported_damage_.empty()) {
        unreported_damage_ = damage_in("the directory", [&] {
            directory_ = lzp::read_directory(file);
            originals_ = directory_.originals();
        });
    }
    damaged_ = !unreported_damage_.empty();
    layer_files_ = directory_.layers(stack_.layers.size());
    originals_.resize(std::min(originals_.size(), max_shown));
}

lzp::Loss LzpDescriber::loss_by_flattening() const {
    return {lzp::is_plain(stack_) ? 0 : stack_.layers.size(), originals_.size(), damaged_};
}

void LzpDescriber::describe_file(Frame* frame) {
    for (const auto& [name, value] : stack_values(frame)) {
        set_artifact(frame, "lzp:" + name, value);
    }
    for (std::size_t index = 0; index < stack_.layers.size(); ++index) {
        const lzp::Layer& layer = stack_.layers[index];
        const std::string prefix = "lzp:layer." + std::to_string(index) + ".";
        set_artifact(frame, prefix + "name", printable(layer.name));
        set_artifact(frame, prefix + "geometry",
                     to_string(layer.picture.size()) + point_text(layer.offset));
        for (const auto& [name, value] : appearance_of(layer)) {
            set_artifact(frame, prefix + name, value);
        }
        describe_origin(index, prefix, frame);
    }
    for (const lzp::Original& original : originals_) {
        set_artifact(frame, "lzp:original." + to_string(original.guid),
                     printable(original.class_name));
    }
    describe_registry(directory_.registry(), "lzp:", frame);
}

void LzpDescriber::describe_layer(std::size_t index, Frame* frame) {
    const lzp::Layer& layer = stack_.layers[index];
    for (const Values& values : {stack_values(frame), appearance_of(layer)}) {
        for (const auto& [name, value] : values) {
            host_.set_property(frame, "lzp:" + name, value);
        }
    }
    if (layer.picture.size().area() == 0) {
        host_.set_property(frame, "lzp:empty", flag_text(true));
    }
    describe_origin(index, "lzp:", frame);
}

LzpDescriber::Values LzpDescriber::stack_values(const Frame* frame) {
    warn_of_damage(host_, std::exchange(unreported_damage_, {}));
    Values values{{"compression", frame->compression == ZipCompression ? "ZStream" : "RLE"}};
    if (!stack_.layers.empty()) {
        values.emplace_back("layers", std::to_string(stack_.layers.size()));
        values.emplace_back("gamma", flag_text(stack_.gamma_corrected));
    }
    if (stack_.selected) {
        values.emplace_back("selected", std::to_string(*stack_.selected));
    }
    return values;
}

LzpDescriber::Values LzpDescriber::appearance_of(const lzp::Layer& layer) {
    return {{"blend", to_string(layer.blend)},
            {"opacity", std::to_string(layer.opacity)},
            {"visible", flag_text(layer.visible)}};
}

void LzpDescriber::describe_origin(std::size_t index, const std::string& prefix, Frame* frame) {
    const lzp::Layer& layer = stack_.layers[index];
    if (layer.original) {
        set_artifact(frame, prefix + "original-guid", to_string(*layer.original));
        set_artifact(frame, prefix + "original-matrix", to_string(layer.matrix));
        const auto found = std::ranges::find(originals_, *layer.original, &lzp::Original::guid);
        if (found != originals_.end()) {
            set_artifact(frame, prefix + "original-class", printable(found->class_name));
        }
    }
    describe_registry(layer_files_[index].registry, prefix, frame);
}

void LzpDescriber::describe_registry(const lzp::Entry* registry, const std::string& prefix,
                                     Frame* frame) {
    if (registry == nullptr) {
        return;
    }
    warn_of_damage(
        host_, damage_in("a registry", [&] {
            for (const lzp::Entry& entry : registry->children) {
                if (entry.content && ++attributes_shown_ <= max_shown) {
                    set_artifact(frame, prefix + "registry." + printable(entry.name.substr(0, 255)),
                                 attribute_text(*entry.content));
                }
            }
        }));
}

} // namespace lazuli::magick
