// Files that appear whole or not at all.
#pragma once

#include "files.hpp"
#include "signals.hpp"

#include <functional>

namespace lazuli {

enum class Existing { Keep, Replace };

/// A new file under a hidden name beside `path`. It goes again unless it is put in place.
class Draft {
public:
    explicit Draft(const std::string& path);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    [[nodiscard]] File& file() { return file_; }
    /// With the mode of the file that it replaces. A link there is a file like any other.
    void put_in_place(Existing existing);

private:
    Uninterrupted until_it_is_whole_or_gone_;
    std::string path_;
    std::string hidden_name_;
    File file_;
};

/// A file without a name, on the file system where `path` is to be, to write and read back.
File scratch_file_for(const std::string& path);

using Filler = std::function<void(const File& file)>;

/// Leaves `path` either whole or as it was.
void write_whole(const std::string& path, const Filler& fill, Existing existing);

/// The same for a path that the user has typed, which may lead to a file, a pipe or a device.
void write_through_links(const std::string& path, const Filler& fill, Existing existing);

} // namespace lazuli
