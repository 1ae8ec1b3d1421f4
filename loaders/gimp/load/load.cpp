// From a file to an image, with the messages for the user.
#include "load/load.hpp"

#include "helpers/damage.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file.hpp"
#include "helpers/system/terminal.hpp"
#include "host/messages.hpp"
#include "host/pixels.hpp"
#include "load/layers.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::gimp {
namespace {

ImageHandle flat_image(const Picture& picture) {
    NewImage image(picture.size());
    send_pixels(picture, image.add_layer("Background", picture.size()));
    return image.release();
}

/// Empty if it would save nothing.
std::string rescue_advice(const Error& damage, Bytes file, const std::string& path) try {
    return !may_be_damage(damage) || lzp::rescue(file).losses.empty()
               ? ""
               : ". This saves all that is whole: lazuli convert --rescue " +
                     quoted_for_shell(path) + " " +
                     quoted_for_shell(without_last_extension(path) + "-rescued.lzp");
} catch (const Error&) {
    return "";
}

ImageHandle layered_image(Bytes file, const std::string& path) {
    const lzp::Stack stack = lzp::read_stack(file);
    const lzp::Compression compression = lzp::read_compression(file);
    std::vector<std::string> notes;
    PackedPainting packed;
    try {
        packed = pack({stack, lzp::read_directory(file)}, compression);
    } catch (const Error& damage) {
        packed = pack({stack}, compression);
        notes.push_back(
            std::string("An export will have only the pixels of vector and text layers, "
                        "because their shapes cannot be read: ") +
            damage.what() + rescue_advice(damage, file, path));
    }

    NewImage image(stack.canvas);
    remember_painting(image.handle(), packed.rest);
    const AddedLayers added = add_layers(image, stack, packed, path);
    if (!added.unlike_lazpaint.empty()) {
        const Picture flat(lzp::composite(stack).decode());
        const LayerHandle top = image.add_layer(lazpaint_picture_name, stack.canvas);
        send_pixels(flat, top);
        set_visible(top, false);
        remember_pixels(top, flat);
        remember_flat_picture(image.handle(), flat);
        notes.push_back("GIMP blends these layers differently from LazPaint: " +
                        listed(added.unlike_lazpaint) + ". To compare, show the hidden layer " +
                        listed({name_of(top)}) + ", and hide all other layers.");
    }
    select_layer(image.handle(), added.selected);
    tell(path, notes);
    return image.release();
}

ImageHandle painting(Bytes file, const std::string& path) try {
    return layered_image(file, path);
} catch (const Error& damage) {
    const ImageHandle flat = flat_image(open_picture(file));
    tell(path, {std::string("Only the flat picture is open, because the layers cannot be read: ") +
                damage.what() + rescue_advice(damage, file, path)});
    return flat;
}

Bytes fetch(FilePrefix& prefix, Part part, const File& file) {
    return prefix.fetch(part, [&](std::span<std::uint8_t> space) { return file.read(space); });
}

/// As many as load() would give.
std::size_t count_layers(FilePrefix& prefix, const File& file) try {
    return sniff(fetch(prefix, Part::Info, file)) == Format::Lzp
               ? lzp::read_stack(fetch(prefix, Part::Whole, file)).layers.size()
               : 1;
} catch (const Error&) {
    return 1;
}

} // namespace

ImageHandle load(const std::string& path) {
    const File file = File::open_regular(path);
    FilePrefix prefix;
    try {
        return sniff(fetch(prefix, Part::Info, file)) == Format::Lzp
                   ? painting(fetch(prefix, Part::Whole, file), path)
                   : flat_image(open_picture(fetch(prefix, Part::Picture, file)));
    } catch (const Error& error) {
        if (!may_be_damage(error)) {
            throw;
        }
        const Buffer whole = File::open_regular(path).read_start(Limits().max_file_bytes);
        throw std::runtime_error(error.what() + rescue_advice(error, whole, path));
    }
}

Preview load_preview(const std::string& path, int side) {
    const File file = File::open_regular(path);
    FilePrefix prefix;
    const Picture picture = open_picture(fetch(prefix, Part::Picture, file));
    Image small(fit(picture.size(), static_cast<std::uint32_t>(std::max(side, 1))));
    reduce(picture, small.view());
    return {flat_image(Picture(std::move(small))), picture.size(), count_layers(prefix, file)};
}

} // namespace lazuli::gimp
