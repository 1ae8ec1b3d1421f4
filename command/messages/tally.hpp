#pragma once

#include "messages/report.hpp"

namespace lazuli::command {

/// The numbers of the closing line. The first three count the files and entries that were read.
struct Tally {
    std::size_t converted = 0;
    std::size_t skipped = 0;
    std::size_t failed = 0;
    std::size_t changed_pictures = 0;
    std::size_t changed_others = 0;
    std::size_t changed_archives = 0;

    Tally& operator+=(const Tally& more) {
        converted += more.converted;
        skipped += more.skipped;
        failed += more.failed;
        changed_pictures += more.changed_pictures;
        changed_others += more.changed_others;
        changed_archives += more.changed_archives;
        return *this;
    }

    [[nodiscard]] std::string of_files() const {
        return std::to_string(converted) + " converted, " + std::to_string(skipped) + " skipped, " +
               std::to_string(failed) + " failed";
    }

    [[nodiscard]] std::string of_changes() const {
        const std::string others = "and " + counted(changed_others, "other entry", "other entries");
        return counted(changed_pictures, "picture", "pictures") + " changed, " +
               (changed_others > 0 ? others + ", " : "") + "in " +
               counted(changed_archives, "archive", "archives");
    }
};

} // namespace lazuli::command
