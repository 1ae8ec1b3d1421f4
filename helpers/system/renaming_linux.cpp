#include "helpers/system/renaming.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/system/linux.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>

namespace lazuli {
namespace {

/// `name` is for messages.
void rename_to_new_name(const std::string& from, const std::string& to, const std::string& name) {
    const int result = renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE);
    if (result == 0 || errno != EINVAL) {
        checked(result, name);
        return;
    }
    // This file system cannot look and rename in one step.
    if (type_of(to, Links::DoNotFollow) != FileType::Absent) {
        throw FileError(to, std::strerror(EEXIST));
    }
    checked(rename(from.c_str(), to.c_str()), name);
}

} // namespace

void rename_file(const std::string& from, const std::string& to, Replacing replacing) {
    if (replacing == Replacing::Never) {
        rename_to_new_name(from, to, to);
    } else {
        checked(rename(from.c_str(), to.c_str()), to);
    }
}

void rename_foreign_file(const std::string& from, const std::string& to) {
    rename_to_new_name(from, to, from);
}

bool can_rename_over(const std::string& path) {
    struct statx status {};
    checked(statx(AT_FDCWD, path.c_str(), 0, 0, &status), path);
    if (access(folder_of(path).c_str(), W_OK) != 0) {
        checked(errno == EACCES || errno == EPERM || errno == EROFS ? 0 : -1, path);
        return false;
    }
    return (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) == 0;
}

// Here, no other program can prevent a renaming.
void wait_until_released(const std::string& /*path*/, const std::string& /*name*/) {}
void report_waits_to(void (* /*say*/)(const std::string&)) {}

} // namespace lazuli
