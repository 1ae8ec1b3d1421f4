#include "whole_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>

namespace lazuli {
namespace {

namespace fs = std::filesystem;

/// Unlike mkstemp(), gives it the mode of any new file. Sets `name`.
int create_beside(const std::string& path, std::string& name) {
    static std::atomic<unsigned> serial = 0;
    while (true) {
        name = fs::path(path).replace_filename(".lazuli-" + std::to_string(getpid()) + "-" +
                                               std::to_string(serial++));
        const int descriptor = ::open(name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return checked(descriptor, path);
        }
    }
}

int rename_unless_it_exists(const char* from, const char* to) {
    const int result = renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE);
    if (result == 0 || errno != EINVAL) {
        return result;
    }
    // This file system cannot do it in one step.
    if (struct stat status{}; lstat(to, &status) == 0) {
        errno = EEXIST;
        return -1;
    }
    return rename(from, to);
}

} // namespace

Draft::Draft(const std::string& path)
    : path_(path), file_(create_beside(path, hidden_name_), path) {
    if (struct stat old{}; lstat(path.c_str(), &old) == 0 && S_ISREG(old.st_mode)) {
        fchmod(file_.descriptor(), old.st_mode & 0777); // Some file systems have no modes: no harm.
    }
}

Draft::~Draft() {
    if (!hidden_name_.empty()) {
        unlink(hidden_name_.c_str());
    }
}

void Draft::put_in_place(Existing existing) {
    file_.close();
    const auto put = existing == Existing::Replace ? rename : rename_unless_it_exists;
    checked(put(hidden_name_.c_str(), path_.c_str()), path_);
    hidden_name_.clear();
}

File scratch_file_for(const std::string& path) {
    std::error_code absent;
    fs::path place = fs::absolute(path);
    if (fs::is_other(fs::status(place, absent))) {
        place = fs::temp_directory_path() / ""; // Beside a device there is no room.
    }
    while (place.has_relative_path() && !fs::is_directory(place.parent_path(), absent)) {
        place = place.parent_path();
    }
    Draft draft(place);
    return {checked(dup(draft.file().descriptor()), path), path};
}

void write_whole(const std::string& path, const Filler& fill, Existing existing) {
    Draft draft(path);
    fill(draft.file());
    draft.put_in_place(existing);
}

void write_through_links(const std::string& path, const Filler& fill, Existing existing) {
    std::error_code absent;
    if (const auto status = fs::status(path, absent);
        fs::exists(status) && !fs::is_regular_file(status)) {
        File device = File::open_for_writing(path); // Such as /dev/stdout.
        fill(device);
        device.close();
        return;
    }
    const fs::path target = fs::is_symlink(path, absent) ? fs::canonical(path, absent) : "";
    write_whole(target.empty() ? path : target.string(), fill, existing);
}

} // namespace lazuli
