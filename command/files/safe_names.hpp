#pragma once

#include <map>
#include <string>

namespace lazuli::command {

/// Turns untrusted names into distinct file names of one folder.
class SafeNames {
public:
    /// A name gets at most `longest` bytes, and then a number if it is taken already.
    explicit SafeNames(std::size_t longest = 200) : longest_(longest) {}

    std::string add(std::string_view name);

private:
    std::size_t longest_;
    /// In lower case, since some file systems ignore it. Only ASCII is changed, so that a file's
    /// name is the same in every version of Lazuli. Each has the last number that was tried on it.
    std::map<std::string, std::size_t> taken_;
};

} // namespace lazuli::command
