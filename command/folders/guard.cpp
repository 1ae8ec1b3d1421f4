#include "folders/guard.hpp"

#include <sys/stat.h>

namespace lazuli::command {

std::optional<Identity> identity_of(const fs::path& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        return std::nullopt;
    }
    return Identity(status.st_dev, status.st_ino);
}

void Guard::add_input(const fs::path& path) {
    if (const auto identity = identity_of(path == "-" ? "/dev/stdin" : path)) {
        inputs_.insert(*identity);
    }
}

bool Guard::admits(const fs::path& output) const {
    std::error_code absent;
    const fs::file_status status = fs::status(output, absent);
    if (fs::is_directory(status)) {
        throw FileError(output, "is a folder");
    }
    if (fs::is_other(status) || !fs::exists(fs::symlink_status(output, absent))) {
        return true; // A pipe or a device loses nothing.
    }
    if (if_there_ == IfThere::Skip) {
        return false;
    }
    if (const auto identity = identity_of(output); identity && inputs_.contains(*identity)) {
        throw FileError(output, "is an input, which is never replaced");
    }
    if (if_there_ == IfThere::Fail) {
        throw FileError(output, writing_ == Writing::FromEdits
                                    ? "exists already; --force replaces it"
                                    : "exists already; --skip-existing keeps it, while --force "
                                      "replaces it and any edits in it");
    }
    return true;
}

void make_folder(const fs::path& path) {
    std::error_code error;
    if (!fs::create_directories(path, error) && error) {
        throw FileError(path, error.message());
    }
}

} // namespace lazuli::command
