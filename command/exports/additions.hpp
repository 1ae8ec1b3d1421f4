// The files that an update adds.
#pragma once

#include "exports/survey.hpp"
#include "files/output.hpp"

namespace lazuli::command {

struct Addition {
    const Original* original = nullptr;
    Output output;
    bool has_failed = false;
};

/// Each new picture, and each other new entry of an archive from which the user has extracted one.
std::vector<Addition> list_additions(const Survey& survey, const Game& game,
                                     const std::string& edits);

std::vector<PlannedPath> paths_of(std::span<const Addition> additions);

} // namespace lazuli::command
