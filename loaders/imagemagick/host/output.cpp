#include "host/output.hpp"

#include "helpers/bytes.hpp"
#include "helpers/whole_files.hpp"
#include "host/blob.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace lazuli::magick {
namespace {

namespace fs = std::filesystem;

/// The file at the end of the links, which need not exist. Empty for a pipe, a device, or a
/// descriptor under a name such as /dev/stdout.
fs::path regular_file_at(fs::path path) {
    constexpr int most_links = 40;
    std::error_code absent;
    for (int links = 0; links < most_links && fs::is_symlink(path, absent); ++links) {
        const fs::path folder = fs::canonical(fs::absolute(path).parent_path());
        if (folder.native().starts_with("/proc/")) {
            return {};
        }
        path = folder / fs::read_symlink(path);
    }
    const fs::file_status status = fs::symlink_status(path, absent);
    return fs::exists(status) && !fs::is_regular_file(status) ? "" : path;
}

void ask_path_policy(const Frame* frame, const fs::path& path, const fs::path& target) {
    const auto allows = [](PolicyDomain domain, const std::string& name) {
        return IsRightsAuthorized(domain, WritePolicyRights, name.c_str()) != MagickFalse;
    };
    const bool may_follow = path == target || (allows(SystemPolicyDomain, "follow") &&
                                               allows(SystemPolicyDomain, "symlink::follow"));
    const std::array<std::string, 3> names{static_cast<const char*>(frame->filename), path,
                                           fs::weakly_canonical(fs::absolute(target))};
    if (!may_follow || !std::ranges::all_of(names, [&](const std::string& name) {
            return allows(PathPolicyDomain, name);
        })) {
        throw Failure(PolicyError, "this path is not allowed by the security policy");
    }
}

bool may_be_compressed(const fs::path& path) {
    return std::ranges::any_of(std::array{".gz", ".bz2", ".Z"}, [&](const char* extension) {
        return LocaleCompare(path.extension().c_str(), extension) == 0;
    });
}

/// What ImageMagick makes of `bytes` in a file of that extension.
Buffer as_stored_by_host(const Host& host, const std::string& extension, Bytes bytes) {
    const Frames frame = host.new_frame();
    char* const name = static_cast<char*>(frame->filename);
    host.check(AcquireUniqueFilename(name) != MagickFalse, frame.get());
    RelinquishUniqueFileResource(name);
    ConcatenateMagickString(name, extension.c_str(), sizeof frame->filename);
    const std::string path = name;
    const std::unique_ptr<const char, int (*)(const char*)> remover(path.c_str(), unlink);
    write_blob(host, frame.get(), bytes);
    return File::open_regular(path).read_start();
}

/// Room is set aside first, so that a full disk leaves the old bytes.
void overwrite(File& file, const std::string& path, Bytes bytes) {
    const auto old_size = static_cast<off_t>(file.size());
    if (const int error = posix_fallocate(file.descriptor(), 0, std::ssize(bytes));
        error == ENOSPC || error == EDQUOT) {
        checked(ftruncate(file.descriptor(), old_size), path);
        throw FileError(path, std::strerror(error));
    }
    file.write(bytes);
    checked(ftruncate(file.descriptor(), std::ssize(bytes)), path);
    file.close();
}

void replace(const fs::path& path, Bytes bytes) {
    File old = File::open_for_writing(path); // A file that is read-only stays.
    struct statx status {};
    checked(statx(old.descriptor(), "", AT_EMPTY_PATH, STATX_BASIC_STATS, &status), path);
    if (access(fs::absolute(path).parent_path().c_str(), W_OK) != 0) {
        return overwrite(old, path, bytes);
    }
    Draft draft(path);
    draft.file().write(bytes);
    checked(fsync(draft.file().descriptor()), path);
    const bool can_stand_in =
        status.stx_nlink == 1 && (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) == 0 &&
        fchown(draft.file().descriptor(), status.stx_uid, status.stx_gid) == 0;
    if (can_stand_in) {
        return draft.put_in_place(Existing::Replace);
    }
    // Only the old file has its other names and its owner. Meanwhile the draft is a whole copy.
    try {
        overwrite(old, path, bytes);
    } catch (const FileError&) {
        draft.put_in_place(Existing::Replace);
    }
}

void write_file(const fs::path& path, Bytes bytes) {
    // The host would be killed for it, and leave the draft behind.
    if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < bytes.size()) {
        throw FileError(path, std::strerror(EFBIG));
    }
    if (std::error_code absent; fs::exists(path, absent)) {
        return replace(path, bytes);
    }
    write_whole(
        path, [&](const File& file) { file.write(bytes); }, Existing::Replace);
}

} // namespace

bool goes_to_a_path(const Host& host, const Frame* frame) {
    const std::string_view name = static_cast<const char*>(frame->filename);
    return host.info()->blob == nullptr && host.info()->file == nullptr && !name.empty() &&
           name != "-" && !name.starts_with('|') && !name.starts_with("fd:");
}

void write_output(const Host& host, Frame* frame, const fs::path& path, Bytes bytes) try {
    const fs::path target = path.empty() ? "" : regular_file_at(path);
    if (target.empty()) {
        return write_blob(host, frame, bytes);
    }
    ask_path_policy(frame, path, target);
    if (may_be_compressed(path)) {
        write_file(target, as_stored_by_host(host, path.extension(), bytes));
    } else {
        write_file(target, bytes);
    }
    CopyMagickString(static_cast<char*>(frame->filename), path.c_str(), sizeof frame->filename);
} catch (const FileError& error) {
    throw Failure(FileOpenError, std::string("cannot write ") + error.what());
}

} // namespace lazuli::magick
