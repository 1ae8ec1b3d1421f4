#include "arguments.hpp"

#include <getopt.h>

#include <array>
#include <charconv>

namespace lazuli::thumbnailer {
namespace {

std::uint32_t parse_size(const std::string& text) {
    std::uint16_t size = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data(), end, size).ptr != end || size == 0) {
        throw UsageError("the size must be a number from 1 to 65535, not '" + text + "'");
    }
    return size;
}

Source parse_source(const std::string& text) {
    if (text == "auto") {
        return Source::Auto;
    }
    if (text == "embedded") {
        return Source::Embedded;
    }
    if (text == "full") {
        return Source::Full;
    }
    throw UsageError("the source must be auto, embedded or full, not '" + text + "'");
}

} // namespace

const char* const help_text =
    R"(Usage: lazuli-thumbnailer [-s SIZE] [--source auto|embedded|full] [--enlarge] INPUT OUTPUT
Makes a PNG thumbnail of a LazPaint (LZP) or CZ picture.
INPUT and OUTPUT are paths or file URIs.

  -s, --size SIZE    the longest side, in pixels (default: 256)
  --source embedded  use the thumbnail that is embedded in an LZP file
  --source full      decode the picture itself, and reduce it
  --source auto      "embedded" if that thumbnail is large enough, or else "full" (default)
  --enlarge          enlarge the embedded thumbnail to the size that "full" would give
  -h, --help         print this text
  --version          print the version
)";

Arguments parse_arguments(int argc, char** argv) {
    constexpr int source_option = 256;
    constexpr int version_option = 257;
    constexpr int enlarge_option = 258;
    constexpr std::array<option, 6> options{{
        {"size", required_argument, nullptr, 's'},
        {"source", required_argument, nullptr, source_option},
        {"enlarge", no_argument, nullptr, enlarge_option},
        {"help", no_argument, nullptr, 'h'},
        {"version", no_argument, nullptr, version_option},
    }};

    Arguments arguments;
    for (int found = 0; (found = getopt_long(argc, argv, ":s:h", options.data(), nullptr)) != -1;) {
        switch (found) {
        case 's':
            arguments.size = parse_size(optarg);
            break;
        case source_option:
            arguments.source = parse_source(optarg);
            break;
        case enlarge_option:
            arguments.enlarge = true;
            break;
        case 'h':
            return {.action = Action::PrintHelp};
        case version_option:
            return {.action = Action::PrintVersion};
        case ':':
            throw UsageError(std::string(argv[optind - 1]) + " needs a value");
        default:
            const bool is_short = optopt != 0 && optopt < source_option;
            throw UsageError("unknown option " + (is_short
                                                      ? std::string{'-', static_cast<char>(optopt)}
                                                      : argv[optind - 1]));
        }
    }
    if (argc - optind != 2) {
        throw UsageError("expected INPUT and OUTPUT");
    }
    arguments.input = argv[optind];
    arguments.output = argv[optind + 1];
    return arguments;
}

} // namespace lazuli::thumbnailer
