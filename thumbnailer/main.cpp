#include "arguments.hpp"
#include "enlarge.hpp"
#include "helpers/whole_files.hpp"
#include "uri.hpp"

#include <lazuli/lazuli.hpp>

#include <cstdio>
#include <filesystem>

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

/// Nothing if `--source auto` should turn to the picture itself.
std::optional<Image> from_preview(Bytes file, const Arguments& arguments) {
    const bool required = arguments.source == Source::Embedded;
    const Size wanted = fit(read_info(file).size, arguments.size);
    const std::uint32_t side = long_side(wanted);
    try {
        const std::optional<Picture> preview = open_thumbnail(file);
        if (!preview) {
            throw Error(ErrorKind::Unsupported, "the file has no embedded thumbnail");
        }
        const std::uint32_t preview_side = long_side(preview->size());
        if (required || preview_side >= side || 2 * preview_side >= arguments.size) {
            return arguments.enlarge && preview_side < side ? enlarged(preview->decode(), wanted)
                                                            : reduced(*preview, side);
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
        if (auto image = from_preview(file.fetch(Part::Thumbnail, read), arguments)) {
            return std::move(*image);
        }
    }
    return reduced(open_picture(file.fetch(Part::Picture, read)), arguments.size);
} catch (const Error& error) {
    throw FileError(path, error.what());
}

void save(const std::string& path, Bytes png) {
    std::error_code absent;
    if (std::filesystem::file_size(path, absent) != 0) {
        const auto fill = [&](const File& file) { file.write(png); };
        write_through_links(path, fill, Existing::Replace);
        return;
    }
    // Whoever made the empty file may hold it open, as Xfce's tumbler does, and would miss a new
    // one.
    const Uninterrupted until_it_is_whole;
    try {
        File::open_for_writing(path).write_and_close(png);
    } catch (const FileError&) {
        std::filesystem::resize_file(path, 0, absent);
        throw;
    }
}

void run(const Arguments& arguments) {
    if (arguments.action != Action::MakeThumbnail) {
        std::fputs(arguments.action == Action::PrintHelp ? help_text
                                                         : "lazuli-thumbnailer " LAZULI_VERSION
                                                           "\n",
                   stdout);
        return;
    }
    const std::string input = to_path(arguments.input);
    const std::string output = to_path(arguments.output);
    if (std::error_code absent; std::filesystem::equivalent(input, output, absent)) {
        throw FileError(output, "the output would replace the input");
    }
    const Image thumbnail = make_thumbnail(input, arguments);
    // The file manager compresses it anew.
    save(output, write_png(thumbnail.view(), {.level = 1}));
}

int fail(int status, const std::string& message) {
    std::fprintf(stderr, "lazuli-thumbnailer: %s\n", printable(message).c_str());
    return status;
}

} // namespace
} // namespace lazuli::thumbnailer

int main(int argc, char** argv) {
    using namespace lazuli::thumbnailer;
    lazuli::handle_signals();
    try {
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
