#pragma once

#include "files/listing.hpp"
#include "files/output.hpp"
#include "helpers/same_file.hpp"

#include <mutex>

namespace lazuli::command {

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
    void add_input(const Item& item);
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
