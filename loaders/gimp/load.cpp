// From a file to an image, with the messages for the user.
#include "load.hpp"

#include "helpers/damage.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file.hpp"
#include "helpers/system/terminal.hpp"
#include "layers.hpp"
#include "pixels.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::gimp {
namespace {

Loaded flat_image(const Picture& picture) {
    NewImage image(picture.size());
    send_pixels(picture, image.add_layer("Background", picture.size()));
    return {image.release(), picture.size()};
}

void tell(const std::string& path, const std::string& message) {
    gimp_message(printable(file_name_of(path) + ": " + message).c_str());
}

Loaded layered_image(const lzp::Stack& stack, const std::string& path) {
    constexpr const char* true_picture = "Picture as in LazPaint";
    NewImage image(stack.canvas);
    const AddedLayers added = add_layers(image, stack);
    if (!added.unlike_lazpaint.empty()) {
        const LayerHandle top = image.add_layer(true_picture, stack.canvas);
        send_pixels(lzp::composite(stack), top);
        set_visible(top, false);
        tell(path, "GIMP blends these layers differently from LazPaint: " + added.unlike_lazpaint +
                       ". To compare, show the hidden layer \"" + name_of(top) + "\".");
    }
    select_layer(image.handle(), added.selected);
    return {image.release(), stack.canvas};
}

/// Empty if it would save nothing.
std::string rescue_advice(Bytes file, const std::string& path) try {
    return lzp::rescue(file).losses.empty()
               ? ""
               : ". This saves all that is whole: lazuli convert --rescue " +
                     quoted_for_shell(path) + " " +
                     quoted_for_shell(without_last_extension(path) + "-rescued.lzp");
} catch (const Error&) {
    return "";
}

Loaded painting(Bytes file, const std::string& path) try {
    return layered_image(lzp::read_stack(file), path);
} catch (const Error& damage) {
    Loaded flat = flat_image(open_picture(file));
    tell(path, std::string("only the flat picture is open, because the layers cannot be read: ") +
                   damage.what() + (may_be_damage(damage) ? rescue_advice(file, path) : ""));
    return flat;
}

Bytes fetch(FilePrefix& prefix, Part part, const File& file) {
    return prefix.fetch(part, [&](std::span<std::uint8_t> space) { return file.read(space); });
}

Loaded picture_or_painting(const std::string& path) {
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
        return {.error = printable(error.what() + rescue_advice(whole, path))};
    }
}

Loaded or_error(const auto& work) noexcept try {
    // We only copy pixels. Loading the filters, and the list of colour conversions that GIMP has
    // used, would take longer than most files do.
    g_setenv("GEGL_PATH", "/nonexistent", TRUE);
    g_setenv("BABL_INHIBIT_CACHE", "1", TRUE);
    gegl_init(nullptr, nullptr);
    return work();
} catch (const std::bad_alloc&) {
    return {.error = "out of memory"};
} catch (const std::exception& error) {
    return {.error = printable(error.what())};
}

} // namespace

Loaded load(const char* path) noexcept {
    return or_error([&] { return picture_or_painting(path); });
}

Loaded load_thumbnail(const char* path, int side) noexcept {
    return or_error([&]() -> Loaded {
        FilePrefix prefix;
        const Picture picture =
            open_picture(fetch(prefix, Part::Picture, File::open_regular(path)));
        Image small(fit(picture.size(), static_cast<std::uint32_t>(std::max(side, 1))));
        reduce(picture, small.view());
        return {flat_image(Picture(std::move(small))).image, picture.size()};
    });
}

} // namespace lazuli::gimp
