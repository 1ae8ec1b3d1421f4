// All that goes to standard error. Any thread may call these functions.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>

namespace lazuli::command {

/// Ends in exit status 2.
struct UsageError : std::runtime_error {
    /// `advice` ends in a command that can be pasted, so nothing may follow it.
    explicit UsageError(const std::string& problem, const std::string& advice = "")
        : runtime_error(problem + (advice.empty() ? " (see --help)" : ": " + advice)) {}
};

/// Prints one line, with the program's name in front. No line is printed twice, although an
/// archive that cannot be read fails for each of its entries.
void say(const std::string& message);
std::string warning_about(const std::string& file, const std::string& message);
void warn(const std::string& file, const std::string& message);
/// A game may have thousands of files, so this names the first few and counts the rest.
void warn_of_many(const std::set<std::string>& files, const std::string& message);

/// Runs `work`, and returns the message if it fails. An error that names no file is about `file`.
std::optional<std::string> failure_of(const std::string& file, const std::function<void()>& work);
/// The same, but prints the message.
bool succeeds(const std::string& file, const std::function<void()>& work);

/// "1 entry" or "2 entries".
std::string counted(std::size_t count, const char* one, const char* many);

/// On a terminal, shows a bar that stays below the messages until `done` reaches `total`.
void show_progress(std::size_t done, std::size_t total);

/// Shows, beside that bar, what is taking long. An empty text removes it.
void show_activity(const std::string& text);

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

    /// The same files, if their results have not been written.
    [[nodiscard]] Tally unwritten() const {
        return {.skipped = converted + skipped, .failed = failed};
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
