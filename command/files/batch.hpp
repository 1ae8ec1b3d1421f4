// Converting the pictures of files, folders and archives, and writing the results.
#pragma once

#include "files/writer.hpp"
#include "pictures/conversion.hpp"
#include "report/report.hpp"

namespace lazuli::command {

struct Batch {
    std::vector<std::string> inputs{};
    std::string output{}; ///< A folder, unless the only input is a file.
    Recipe recipe{};
    IfExists if_exists = IfExists::Fail;
    /// Whether a broken link or a blank archive fails. An export must be whole. But `convert` takes
    /// any folder, in which such a file may mean nothing.
    bool must_be_whole = false;
    unsigned threads = 1;

    [[nodiscard]] bool is_one_file() const {
        return inputs.size() == 1 && !is_folder_or_archive(inputs[0]);
    }
};

/// A file that fails is named, and does not stop the others. Returns nothing if two outputs clash,
/// so that nothing was written.
std::optional<Tally> convert_batch(const Batch& batch);

} // namespace lazuli::command
