// `convert` and `diff` have older forms, which do not say all that the user means. They become the
// same jobs as the other subcommands. This is the only place that may guess.
#pragma once

#include "jobs.hpp"

namespace lazuli::command {

struct ConvertLine {
    ConvertJob job{};
    std::optional<Target> to{};
    std::string template_path{}; ///< Empty without --template.
    std::string old_game{};      ///< Empty without --update-from.
    bool is_loose = false;
};

struct DiffLine {
    DiffEditsJob job{};
    bool has_edits = false;
    bool has_versions = false;
};

Job job_for(const ConvertLine& line);
Job job_for(const DiffLine& line);

} // namespace lazuli::command
