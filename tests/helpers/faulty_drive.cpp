// Makes every drive misbehave, for a program that has this library in LD_PRELOAD. It works under
// Wine too. The environment says how:
//
// DRIVE_IDS=reused     A file has its ID only while it is open, as on a virtual machine's share.
//                      The ID is the number of a descriptor. So, unlike on a real share, the ID of
//                      an open file can change while another thread opens and closes files.
// DRIVE_IDS=equal      All files have the same ID.
// DRIVE_IDS=fleeting   A file gets another ID each time that it is opened.
// DRIVE_FILE=name      Before that file is read for the DRIVE_READ-th time, DRIVE_COMMAND runs.
//                      Without DRIVE_READ, it runs before each read.
#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace {

std::string setting(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

template <typename Function>
Function* original(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

std::filesystem::path path_of(int descriptor) {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor), ignored);
}

/// The lowest descriptor that has this file open, or else the lowest that is free.
int place_among_open_files(const struct stat& file) {
    int free = -1;
    for (int descriptor = 0; descriptor < 128; ++descriptor) {
        if (struct stat other{}; original<decltype(fstat)>("fstat")(descriptor, &other) != 0) {
            free = free < 0 ? descriptor : free;
        } else if (other.st_dev == file.st_dev && other.st_ino == file.st_ino) {
            return descriptor;
        }
    }
    return free;
}

int with_another_id(int result, struct stat& file) {
    static const std::string ids = setting("DRIVE_IDS");
    static std::atomic<ino_t> count = 0;
    if (result == 0 && !ids.empty()) {
        file.st_ino = ids == "reused"  ? static_cast<ino_t>(place_among_open_files(file))
                      : ids == "equal" ? 7
                                       : ++count;
    }
    return result;
}

void before_reading(int descriptor) {
    static std::atomic<int> reads = 0;
    if (path_of(descriptor).filename() == setting("DRIVE_FILE") &&
        (setting("DRIVE_READ").empty() || std::to_string(++reads) == setting("DRIVE_READ"))) {
        // NOLINTNEXTLINE(bugprone-command-processor): running the test's command is the point
        if (std::system(("unset LD_PRELOAD; " + setting("DRIVE_COMMAND")).c_str()) != 0) {
            std::abort();
        }
    }
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

int fstat(int descriptor, struct stat* file) noexcept {
    // Wine tells the libraries of a program apart by their IDs.
    const bool is_code =
        path_of(descriptor).extension() == ".dll" || path_of(descriptor).extension() == ".exe";
    const int result = original<decltype(fstat)>("fstat")(descriptor, file);
    return is_code ? result : with_another_id(result, *file);
}

int stat(const char* path, struct stat* file) noexcept {
    // Wine itself needs true IDs for paths, and gives its programs only those of open files.
    static const bool is_wine = !setting("LAZULI_WINDOWS").empty();
    const int result = original<decltype(stat)>("stat")(path, file);
    return is_wine ? result : with_another_id(result, *file);
}

ssize_t read(int descriptor, void* space, size_t size) {
    before_reading(descriptor);
    return original<decltype(read)>("read")(descriptor, space, size);
}

ssize_t pread(int descriptor, void* space, size_t size, off_t offset) {
    before_reading(descriptor);
    return original<decltype(pread)>("pread")(descriptor, space, size, offset);
}

// Wine calls the names above, and Lazuli calls these. On a 64-bit system they are the same.

int fstat64(int descriptor, struct stat64* file) noexcept {
    return fstat(descriptor, reinterpret_cast<struct stat*>(file));
}

int stat64(const char* path, struct stat64* file) noexcept {
    return stat(path, reinterpret_cast<struct stat*>(file));
}

ssize_t pread64(int descriptor, void* space, size_t size, off64_t offset) {
    return pread(descriptor, space, size, offset);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
