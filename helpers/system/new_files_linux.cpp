#include "helpers/system/new_files.hpp"

#include "helpers/system/linux.hpp"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <csignal>
#include <sstream>

namespace lazuli {
namespace {

constexpr const char* acl_attribute = "system.posix_acl_access";

/// Returns false if the file system or this user cannot do such a thing. Other failures throw.
bool was_possible(ssize_t result, const File& file) {
    if (result < 0 && (errno == ENOTSUP || errno == ENOSYS || errno == EPERM || errno == EACCES ||
                       errno == EINVAL || errno == ENODATA)) {
        return false;
    }
    return checked(result, file.name()) >= 0;
}

bool copy_attribute(const std::string& old, const File& file, const std::string& attribute) {
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t size = getxattr(old.c_str(), attribute.c_str(), value.data(), value.size());
    if (!was_possible(size, file)) {
        return false;
    }
    const int result = fsetxattr(descriptor_of(file), attribute.c_str(), value.data(),
                                 static_cast<std::size_t>(size), 0);
    // Without its ACL, the mode would give the whole group what one user had.
    return was_possible(attribute == acl_attribute ? checked(result, file.name()) : result, file);
}

void copy_extended_attributes(const std::string& old, const File& file) {
    std::string list(XATTR_LIST_MAX, '\0');
    const ssize_t size = listxattr(old.c_str(), list.data(), list.size());
    list.resize(was_possible(size, file) ? static_cast<std::size_t>(size) : 0);
    std::istringstream attributes(list);
    bool has_acl = false;
    for (std::string attribute; std::getline(attributes, attribute, '\0');) {
        // The other security attributes, such as signatures, are valid only for the old content.
        if (attribute == acl_attribute) {
            has_acl = true;
        } else if (!attribute.starts_with("security.") || attribute == "security.selinux") {
            copy_attribute(old, file, attribute);
        }
    }
    // The ACL comes last, since it may take away our right to set the others.
    if (!has_acl || !copy_attribute(old, file, acl_attribute)) {
        // The new file may have inherited an ACL from its folder.
        was_possible(fremovexattr(descriptor_of(file), acl_attribute), file);
    }
}

/// A process ID says nothing to another computer or container that shares the folder, but a lock
/// does.
File marked_as_in_use(int descriptor, const std::string& name) {
    File file(checked(descriptor, name), name);
    flock(descriptor, LOCK_EX | LOCK_NB);
    return file;
}

} // namespace

std::optional<File> create_unnamed(const std::string& folder, const std::string& name) {
    static const bool can_be_linked = access("/proc/self/fd", X_OK) == 0;
    if (!can_be_linked) {
        return std::nullopt;
    }
    const int descriptor = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor < 0 && (errno == EOPNOTSUPP || errno == EISDIR || errno == EINVAL)) {
        return std::nullopt;
    }
    return marked_as_in_use(descriptor, name);
}

bool link_unnamed(const File& file, const std::string& path) {
    const std::string own_path = "/proc/self/fd/" + std::to_string(file.handle());
    const int result =
        linkat(AT_FDCWD, own_path.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW);
    return (result == 0 || errno != EEXIST) && checked(result, file.name()) == 0;
}

std::optional<File> create_named(const std::string& path, const std::string& name) {
    const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno == EEXIST) {
        return std::nullopt;
    }
    return marked_as_in_use(descriptor, name);
}

bool is_in_use(const std::string& path) {
    const File file = File::open(path);
    return flock(descriptor_of(file), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

std::optional<File> lock_folder(const std::string& folder) {
    File file = File::open(folder);
    if (flock(descriptor_of(file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        return std::nullopt;
    }
    return file;
}

bool is_running(std::uint32_t process) {
    return kill(static_cast<pid_t>(process), 0) == 0 || errno != ESRCH;
}

std::uint32_t own_process_id() {
    return static_cast<std::uint32_t>(getpid());
}

bool copy_attributes(const std::string& old, const File& file) {
    const int descriptor = descriptor_of(file);
    struct stat theirs {};
    struct stat ours {};
    checked(stat(old.c_str(), &theirs), file.name());
    checked(fstat(descriptor, &ours), file.name());
    constexpr auto as_it_is = static_cast<uid_t>(-1);
    const bool has_group = ours.st_gid == theirs.st_gid ||
                           was_possible(fchown(descriptor, as_it_is, theirs.st_gid), file);
    copy_extended_attributes(old, file);
    was_possible(fchmod(descriptor, theirs.st_mode & 0777), file);
    const bool has_owner = ours.st_uid == theirs.st_uid ||
                           was_possible(fchown(descriptor, theirs.st_uid, as_it_is), file);
    return has_group && has_owner;
}

} // namespace lazuli
