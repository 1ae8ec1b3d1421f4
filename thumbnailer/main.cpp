#include "arguments.hpp"
#include "enlarge.hpp"
#include "helpers/same_file.hpp"
#include "helpers/system/closed_streams.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/whole_files.hpp"
#include "uri.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::thumbnailer {
namespace {

std::uint32_t long_side(Size size) {
    return std::max(size.width, size.height);
}

Image reduced(const Picture& picture, std::uint32_t max_side) {
    Image image(fit(picture.size(), max_side));
    reduce(picture, image.view());
    return image;
}

/// Returns nothing if `--source auto` should decode the picture instead.
std::optional<Image> from_embedded(Bytes file, const Arguments& arguments) {
    const bool required = arguments.source == Source::Embedded;
    const Size wanted = fit(read_info(file).size, arguments.size);
    const std::uint32_t side = long_side(wanted);
    try {
        const std::optional<Picture> embedded = open_thumbnail(file);
        if (!embedded) {
            throw Error(ErrorKind::Unsupported, "the file has no embedded thumbnail");
        }
        const std::uint32_t embedded_side = long_side(embedded->size());
        if (required || embedded_side >= side || 2 * embedded_side >= arguments.size) {
            return arguments.enlarge && embedded_side < side ? enlarged(embedded->decode(), wanted)
                                                             : reduced(*embedded, side);
        }
    } catch (const Error&) {
        if (required) {
            throw;
        }
    }
    return std::nullopt;
}

Image make_thumbnail(const std::string& path, const Arguments& arguments) try {
    const File input = File::open_regular(path);
    const auto read = [&](std::span<std::uint8_t> space) { return input.read(space); };
    FilePrefix file;
    if (arguments.source != Source::Full) {
        if (auto image = from_embedded(file.fetch(Part::Thumbnail, read), arguments)) {
            return std::move(*image);
        }
    }
    return reduced(open_picture(file.fetch(Part::Picture, read)), arguments.size);
} catch (const Error& error) {
    throw FileError(path, error.what());
}

void save(const std::string& path, Bytes png) {
    // Xfce's tumbler makes an empty file, holds it open, and would not see a new one.
    const bool is_empty = status_of(path).version.size == 0;
    write_through_links(path, filler_of(png), {is_empty ? Existing::Update : Existing::Replace});
}

void run(const Arguments& arguments) {
    if (arguments.action != Action::MakeThumbnail) {
        print(arguments.action == Action::PrintHelp ? help_text
                                                    : "lazuli-thumbnailer " LAZULI_VERSION "\n");
        return;
    }
    const std::string input = to_path(arguments.input);
    const std::string output = to_path(arguments.output);
    if (may_be_same_file(output, input)) {
        throw FileError(output, "the output would replace the input");
    }
    const Image thumbnail = make_thumbnail(input, arguments);
    // The fastest level is enough, since the file manager compresses the thumbnail again.
    save(output, write_png(thumbnail.view(), {.level = 1}));
}

int fail(int status, const std::string& message) {
    print_error("lazuli-thumbnailer: " + printable(message) + "\n");
    return status;
}

} // namespace
} // namespace lazuli::thumbnailer

int main(int argc, char** argv) {
    using namespace lazuli::thumbnailer;
    lazuli::handle_signals();
    try {
        lazuli::reserve_closed_streams();
        run(parse_arguments(argc, argv));
        return 0;
    } catch (const UsageError& error) {
        return fail(2, std::string(error.what()) + " (see --help)");
    } catch (const std::bad_alloc&) {
        return fail(1, "out of memory");
    } catch (const std::exception& error) {
        return fail(1, error.what());
    }
}
