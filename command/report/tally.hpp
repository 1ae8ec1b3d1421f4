#pragma once

#include "report/report.hpp"

namespace lazuli::command {

/// The numbers of the closing line. The first four count the files and entries that were read.
struct Tally {
    std::size_t converted = 0;
    std::size_t existing = 0; ///< Their output is there already, and stays.
    std::size_t skipped = 0;
    std::size_t failed = 0;
    std::size_t changed_pictures = 0;
    std::size_t changed_others = 0;
    std::size_t changed_archives = 0;

    Tally& operator+=(const Tally& more) {
        converted += more.converted;
        existing += more.existing;
        skipped += more.skipped;
        failed += more.failed;
        changed_pictures += more.changed_pictures;
        changed_others += more.changed_others;
        changed_archives += more.changed_archives;
        return *this;
    }

    [[nodiscard]] std::string of_conversion() const {
        return std::to_string(converted) + " converted, " + std::to_string(existing + skipped) +
               " skipped, " + std::to_string(failed) + " failed";
    }

    [[nodiscard]] std::string of_export() const {
        return std::to_string(converted) + " exported, " + std::to_string(existing) +
               " already there, " + std::to_string(skipped) + " skipped, " +
               std::to_string(failed) + " failed";
    }

    [[nodiscard]] std::string of_patch() const {
        return counted(changed_pictures, "picture", "pictures") + " changed" +
               (changed_others > 0
                    ? ", and " + counted(changed_others, "other entry", "other entries")
                    : "") +
               (changed_archives > 0 ? ", in " + counted(changed_archives, "archive", "archives")
                                     : "") +
               "; " + std::to_string(converted - changed_pictures - changed_others) +
               " unchanged, " + std::to_string(skipped) + " skipped, " + std::to_string(failed) +
               " failed";
    }
};

} // namespace lazuli::command
