// Temporary files, which never stay behind.
#pragma once

#include "helpers/system/file_system.hpp"
#include "helpers/system/renaming.hpp"
#include "helpers/system/signals.hpp"

#include <functional>

namespace lazuli {

/// A new file that gets its name only when it is whole. Until then it has no name, or a hidden one
/// where the file system needs that. It disappears unless it is put in place.
class Draft {
public:
    /// Makes the file in the folder of `path`, by which messages call it.
    explicit Draft(const std::string& path);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    [[nodiscard]] const File& file() const { return file_; }
    /// `path` is in the same folder. A link there is replaced, not followed.
    void put_in_place(const std::string& path, Replacing replacing);
    /// Turns it into a file that has no name, and disappears when it is closed.
    File into_scratch_file() &&;

private:
    Uninterrupted until_it_is_whole_or_gone_;
    std::string hidden_path_;
    File file_;
};

/// A number for a temporary name. Another process is very unlikely to get the same number.
std::uint32_t new_serial();

/// A full NTFS drive gives this answer in place of "No space left on device".
constexpr const char* refuses_new_names =
    "the drive answers that every new name exists already, so it may be full";

/// Calls `try_path` with hidden paths in `folder` until it returns true, and returns that path. If
/// the process is killed, remove_abandoned_drafts() removes what was made there.
std::string claim_hidden_path(const std::string& folder,
                              const std::function<bool(const std::string&)>& try_path);

/// Removes a file, or a folder of files. A failure is left for a later run to mend.
void remove_hidden(const std::string& path) noexcept;

/// Removes what killed processes have left in `folder`. It skips a folder that it has just seen.
void remove_abandoned_drafts(const std::string& folder);

} // namespace lazuli
