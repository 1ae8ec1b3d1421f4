// Step 4: write the results. This is the part for files; new_archive.hpp is the part for archives.
#pragma once

#include "files/listing.hpp"
#include "helpers/same_file.hpp"

#include <mutex>

namespace lazuli::command {

/// Whether `path` is a folder, or ends in a slash.
bool names_a_folder(const std::string& path);

/// A file that is to be written.
struct Output {
    std::string path;
    /// A path that the user has typed may be "-", a link, a pipe or a device, and its folder must
    /// exist. For any other path, the folders are made.
    bool is_typed = false;
    std::string refused_name{}; ///< If the path is a substitute, the name that it stands in for.

    /// `path` itself. If that names a folder, the file in it that is named after `source`: with
    /// `extension` if one is given, and else with its own.
    static Output typed(const std::string& path, const std::string& source,
                        const std::string& extension = "");
};

void warn_of_substitute(const std::string& path, const std::string& refused_name);

/// What to do about a file that exists already.
enum class IfExists {
    Fail,
    Skip,
    Replace, ///< But a layered painting fails.
    ReplaceEvenLayers,
};

/// Writes files, but never over an input, and over any other file only if the user allows it. Any
/// thread may use it, once the inputs are known.
class Writer {
public:
    /// An export may hold edits, so its user is told how to keep it. A patch must hold the latest
    /// edits, so its user is told only how to replace it.
    enum class Makes { Export, Patch };

    Writer(IfExists if_exists, Makes makes) : if_exists_(if_exists), makes_(makes) {}

    /// "-" is standard input.
    void add_input(const std::string& path);
    void add_inputs(const Listing& listing);

    /// False if the output is to be skipped. Throws if an existing file must not be replaced.
    [[nodiscard]] bool may_write(const Output& output) const;
    /// For an output that may be written. With `flush`, even a new file survives a power cut.
    void write(const Output& output, const Filler& fill, bool flush = false) const;
    void write(const Output& output, const Content& content) const;

private:
    [[nodiscard]] bool replaces() const { return if_exists_ >= IfExists::Replace; }
    [[nodiscard]] bool is_input(const std::string& path) const;

    IfExists if_exists_;
    Makes makes_;
    /// The inputs are looked up only when an output turns out to exist.
    mutable std::mutex mutex_;
    mutable std::vector<std::string> input_paths_;
    mutable FileSet inputs_;
};

} // namespace lazuli::command
