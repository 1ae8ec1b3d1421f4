#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace lazuli::thumbnailer {

enum class Action { MakeThumbnail, PrintHelp, PrintVersion };
enum class Source { Auto, Embedded, Full };

struct Arguments {
    Action action = Action::MakeThumbnail;
    std::uint32_t size = 256;
    Source source = Source::Auto;
    bool enlarge = false;
    std::string input{};
    std::string output{};
};

struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

Arguments parse_arguments(int argc, char** argv);

extern const char* const help_text;

} // namespace lazuli::thumbnailer
