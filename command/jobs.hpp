// What the command line asks for: one job for each subcommand. A job leaves nothing to guess.
#pragma once

#include "files/writer.hpp"
#include "game/plan.hpp"

#include <variant>

namespace lazuli::command {

struct ConvertJob {
    std::vector<std::string> inputs{};
    std::string output{}; ///< With several inputs, a folder.
    std::optional<Target> to{};
    Recipe recipe{};
    IfExists if_exists = IfExists::Fail;
    unsigned threads = 1;
};

struct ExportJob {
    std::string game{};
    std::string folder{};
    Recipe recipe{.exports_indexed = false};
    unsigned threads = 1;
};

struct PatchJob {
    std::string game{};
    std::string edits{};
    Destination output{};
    bool accepts_any_version = false;
    CompareOptions comparing{};
    IfExists if_exists = IfExists::Fail;
};

struct UpdateJob {
    std::string old_game{};
    std::string new_game{};
    std::string edits{};
    Recipe recipe{.exports_indexed = false};
    unsigned threads = 1;
};

struct DiffJob {
    std::string old_path{};
    std::string new_path{};
    bool accepts_any_version = false;
    CompareOptions comparing{.measures_pixels = true};
    bool has_edits = false;
    bool has_versions = false;
    bool as_json = false;
};

struct ExtractJob {
    std::string input{};
    std::string folder{};
    Effort effort = Effort::Fast;
    IfExists if_exists = IfExists::Fail;
};

struct InfoJob {
    std::vector<std::string> files{};
    bool as_json = false;
};

struct CheckJob {
    std::vector<std::string> paths{};
    bool as_json = false;
    unsigned threads = 1;
};

using Job = std::variant<ConvertJob, ExportJob, PatchJob, UpdateJob, DiffJob, ExtractJob, InfoJob,
                         CheckJob>;

/// Nothing if the words ask for the help or the version, which this has then printed.
std::optional<Job> parse_command_line(const std::vector<std::string>& words);

// Each returns whether all went well, and has named what did not.
bool run(const ConvertJob& job);
bool run(const ExportJob& job);
bool run(const PatchJob& job);
bool run(const UpdateJob& job);
bool run(const DiffJob& job);
bool run(const ExtractJob& job);
bool run(const InfoJob& job);
bool run(const CheckJob& job);

} // namespace lazuli::command
