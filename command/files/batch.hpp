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
    unsigned threads = 1;

    [[nodiscard]] bool is_one_file() const {
        return inputs.size() == 1 && !is_folder_or_archive(inputs[0]);
    }
};

/// Whether a file of a folder is a picture, or a damaged one that must not go missing.
bool is_to_be_converted(const Item& item, Target target);

/// A failure is named and counted. `when_written` gets the bytes of the new file.
Tally convert_one(const Item& item, const Output& output, const Recipe& recipe,
                  const Writer& writer, const Sink& when_written = {});

/// A file that fails is named, and does not stop the others. Returns nothing if two outputs clash,
/// so that nothing was written.
std::optional<Tally> convert_batch(const Batch& batch);

} // namespace lazuli::command
