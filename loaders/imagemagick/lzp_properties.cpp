#include "lzp_properties.hpp"

#include "values.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <charconv>

namespace lazuli::magick {
namespace {

// Properties are copied with every frame, so a file must not make many or long ones.
constexpr std::size_t max_shown = 4'096;
constexpr std::size_t max_value_size = 4'096;

void warn_if_damaged(const Host& host, const char* part, const auto& work) {
    try {
        work();
    } catch (const Error& error) {
        host.report(CorruptImageWarning,
                    (std::string("ignoring ") + part + ": " + error.what()).c_str());
    }
}

std::string matrix_text(const lzp::Matrix& matrix) {
    std::string text;
    for (const float value : {matrix.ux, matrix.vx, matrix.tx, matrix.uy, matrix.vy, matrix.ty}) {
        std::array<char, 32> digits{};
        text += text.empty() ? "" : ",";
        text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
    }
    return text;
}

std::string attribute_text(const lzp::Content& content) {
    return content.size() <= max_value_size ? printable(content.read())
                                            : std::to_string(content.size()) + " bytes, not shown";
}

} // namespace

void LzpDescriber::read_directory(const lzp::Stack& stack) {
    warn_if_damaged(host_, "the directory", [&] {
        directory_ = lzp::read_directory(file_);
        originals_ = directory_.originals();
    });
    layer_files_ = directory_.layers(stack.layers.size());
    originals_.resize(std::min(originals_.size(), max_shown));
}

void LzpDescriber::describe_file(Frame* frame) {
    warn_if_damaged(host_, "the layers", [&] {
        const lzp::Stack stack = lzp::read_stack(file_);
        read_directory(stack);
        describe_stack(stack, frame);
        for (std::size_t index = 0; index < stack.layers.size(); ++index) {
            const lzp::Layer& layer = stack.layers[index];
            const std::string prefix = "lzp:layer." + std::to_string(index) + ".";
            host_.set_property(frame, prefix + "name", printable(layer.name));
            host_.set_property(frame, prefix + "geometry",
                               size_text(layer.picture.size()) + point_text(layer.offset));
            describe_fields(stack, index, prefix, frame);
        }
    });
    for (const lzp::Original& original : originals_) {
        host_.set_property(frame, "lzp:original." + to_string(original.guid),
                           printable(original.class_name));
    }
    describe_registry(directory_.registry(), "lzp:", frame);
}

void LzpDescriber::describe_layer(const lzp::Stack& stack, std::size_t index, Frame* frame) {
    describe_stack(stack, frame);
    describe_fields(stack, index, "lzp:", frame);
    host_.set_property(frame, "label", stack.layers[index].name);
    if (stack.layers[index].picture.size().area() == 0) {
        host_.set_property(frame, "lzp:empty", flag_text(true));
    }
}

void LzpDescriber::describe_stack(const lzp::Stack& stack, Frame* frame) const {
    host_.set_property(frame, "lzp:layers", std::to_string(stack.layers.size()));
    host_.set_property(frame, "lzp:gamma", flag_text(stack.gamma_corrected));
    if (stack.selected) {
        host_.set_property(frame, "lzp:selected", std::to_string(*stack.selected));
    }
}

void LzpDescriber::describe_fields(const lzp::Stack& stack, std::size_t index,
                                   const std::string& prefix, Frame* frame) {
    const lzp::Layer& layer = stack.layers[index];
    host_.set_property(frame, prefix + "blend", to_string(layer.blend));
    host_.set_property(frame, prefix + "opacity", std::to_string(layer.opacity));
    host_.set_property(frame, prefix + "visible", flag_text(layer.visible));
    if (layer.original) {
        host_.set_property(frame, prefix + "original-guid", to_string(*layer.original));
        host_.set_property(frame, prefix + "original-matrix", matrix_text(layer.matrix));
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
    warn_if_damaged(host_, "a registry", [&] {
        for (const lzp::Entry& entry : registry->children) {
            if (entry.content && ++attributes_shown_ <= max_shown) {
                host_.set_property(frame,
                                   prefix + "registry." + printable(entry.name.substr(0, 255)),
                                   attribute_text(*entry.content));
            }
        }
    });
}

} // namespace lazuli::magick
