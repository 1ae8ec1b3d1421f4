#include "lzp/properties.hpp"

#include "host/values.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <utility>

namespace lazuli::magick {
namespace {

// Properties are copied with every frame, so a file must not make many or long ones.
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

Extras LzpDescriber::extras() const {
    return {lzp::is_plain(stack_) ? 0 : stack_.layers.size(), originals_.size(), damaged_};
}

void LzpDescriber::describe_file(Frame* frame) {
    describe_stack(frame);
    for (std::size_t index = 0; index < stack_.layers.size(); ++index) {
        const lzp::Layer& layer = stack_.layers[index];
        const std::string prefix = "lzp:layer." + std::to_string(index) + ".";
        host_.set_property(frame, prefix + "name", printable(layer.name));
        host_.set_property(frame, prefix + "geometry",
                           size_text(layer.picture.size()) + point_text(layer.offset));
        describe_fields(index, prefix, frame);
    }
    for (const lzp::Original& original : originals_) {
        host_.set_property(frame, "lzp:original." + to_string(original.guid),
                           printable(original.class_name));
    }
    describe_registry(directory_.registry(), "lzp:", frame);
}

void LzpDescriber::describe_layer(std::size_t index, Frame* frame) {
    describe_stack(frame);
    describe_fields(index, "lzp:", frame);
    if (stack_.layers[index].picture.size().area() == 0) {
        host_.set_property(frame, "lzp:empty", flag_text(true));
    }
}

void LzpDescriber::describe_stack(Frame* frame) {
    warn_of_damage(host_, std::exchange(unreported_damage_, {}));
    host_.set_property(frame, "lzp:compression",
                       frame->compression == ZipCompression ? "ZStream" : "RLE");
    if (!stack_.layers.empty()) {
        host_.set_property(frame, "lzp:layers", std::to_string(stack_.layers.size()));
        host_.set_property(frame, "lzp:gamma", flag_text(stack_.gamma_corrected));
    }
    if (stack_.selected) {
        host_.set_property(frame, "lzp:selected", std::to_string(*stack_.selected));
    }
}

void LzpDescriber::describe_fields(std::size_t index, const std::string& prefix, Frame* frame) {
    const lzp::Layer& layer = stack_.layers[index];
    host_.set_property(frame, prefix + "blend", to_string(layer.blend));
    host_.set_property(frame, prefix + "opacity", std::to_string(layer.opacity));
    host_.set_property(frame, prefix + "visible", flag_text(layer.visible));
    if (layer.original) {
        host_.set_property(frame, prefix + "original-guid", to_string(*layer.original));
        host_.set_property(frame, prefix + "original-matrix", to_string(layer.matrix));
        const auto found = std::ranges::find(originals_, *layer.original, &lzp::Original::guid);
        if (found != originals_.end()) {
            host_.set_property(frame, prefix + "original-class", printable(found->class_name));
        }
    }
    describe_registry(layer_files_[index].registry, prefix, frame);
}

void LzpDescriber::describe_registry(const lzp::Entry* registry, const std::string& prefix,
                                     Frame* frame) {
    if (registry == nullptr) {
        return;
    }
    warn_of_damage(host_, damage_in("a registry", [&] {
                       for (const lzp::Entry& entry : registry->children) {
                           if (entry.content && ++attributes_shown_ <= max_shown) {
                               host_.set_property(frame,
                                                  prefix + "registry." +
                                                      printable(entry.name.substr(0, 255)),
                                                  attribute_text(*entry.content));
                           }
                       }
                   }));
}

} // namespace lazuli::magick
