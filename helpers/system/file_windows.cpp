#include "helpers/system/file_system.hpp"
#include "helpers/system/windows.hpp"

namespace lazuli {
namespace {

File open_with(const std::string& path, DWORD access) {
    std::optional<File> file = try_to_open(path, access);
    if (!file) {
        const DWORD error = GetLastError();
        if (error == ERROR_ACCESS_DENIED && type_of(path) == FileType::Folder) {
            throw FileError(path, "is a directory");
        }
        fail(path, error);
    }
    return std::move(*file);
}

/// A handle carries bytes as they are. Only the C library's streams have a text mode.
File standard_stream(DWORD which, const std::string& name) {
    HANDLE copy = nullptr;
    check(DuplicateHandle(GetCurrentProcess(), GetStdHandle(which), GetCurrentProcess(), &copy, 0,
                          FALSE, DUPLICATE_SAME_ACCESS),
          name);
    return {reinterpret_cast<File::Handle>(copy), name};
}

/// Network drives refuse very large transfers.
DWORD one_transfer(std::size_t size) {
    return static_cast<DWORD>(std::min<std::size_t>(size, 16 << 20));
}

OVERLAPPED place_at(std::uint64_t offset) {
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(offset);
    place.OffsetHigh = static_cast<DWORD>(offset >> 32);
    return place;
}

} // namespace

File File::open_regular(const std::string& path) {
    File file = open(path);
    if (GetFileType(handle_of(file)) != FILE_TYPE_DISK) {
        throw FileError(path, "not a regular file");
    }
    return file;
}

File File::open(const std::string& path) {
    return open_with(path, GENERIC_READ);
}

File File::open_for_writing(const std::string& path) {
    return open_with(path, GENERIC_WRITE);
}

File File::hold(const std::string& path) {
    std::optional<File> file = try_to_open(path, FILE_READ_ATTRIBUTES, FILE_FLAG_BACKUP_SEMANTICS);
    if (!file) {
        fail(path);
    }
    return std::move(*file);
}

File File::standard_input() {
    return standard_stream(STD_INPUT_HANDLE, "-");
}

File File::standard_output() {
    return standard_stream(STD_OUTPUT_HANDLE, "standard output");
}

File::~File() {
    if (handle_ != closed) {
        CloseHandle(handle_of(*this));
    }
}

std::optional<FileVersion> File::version() const {
    if (GetFileType(handle_of(*this)) != FILE_TYPE_DISK) {
        return std::nullopt;
    }
    LARGE_INTEGER size{};
    check(GetFileSizeEx(handle_of(*this), &size), name_);
    return version_of(*this, static_cast<std::uint64_t>(size.QuadPart));
}

std::size_t File::read_some(std::span<std::uint8_t> space,
                            std::optional<std::uint64_t> offset) const {
    // From a pipe, a read of 0 bytes means only that the other program has written 0 bytes. But a
    // socket counts as a pipe too, and it gives that answer for ever once it has ended.
    constexpr int most_empty_reads = 10'000;
    OVERLAPPED place = place_at(offset.value_or(0));
    DWORD count = 0;
    for (int reads = 0; reads < most_empty_reads; ++reads) {
        if (ReadFile(handle_of(*this), space.data(), one_transfer(space.size()), &count,
                     offset ? &place : nullptr) == FALSE) {
            // These two are how a file and a pipe say that they have ended.
            check(GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE, name_);
            break;
        }
        if (count > 0 || space.empty() || GetFileType(handle_of(*this)) != FILE_TYPE_PIPE) {
            break;
        }
    }
    return count;
}

std::size_t File::write_some(Bytes bytes, std::optional<std::uint64_t> offset) const {
    OVERLAPPED place = place_at(offset.value_or(0));
    DWORD count = 0;
    check(WriteFile(handle_of(*this), bytes.data(), one_transfer(bytes.size()), &count,
                    offset ? &place : nullptr),
          name_);
    return count;
}

void File::cut_to(std::uint64_t size) const {
    FILE_END_OF_FILE_INFO end{};
    end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
    check(SetFileInformationByHandle(handle_of(*this), FileEndOfFileInfo, &end, sizeof end), name_);
}

void File::start_flush() const {} // Windows has no such hint.

void File::flush() const {
    if (FlushFileBuffers(handle_of(*this)) == FALSE && GetLastError() != ERROR_INVALID_FUNCTION) {
        fail(name_);
    }
}

void File::close() {
    const HANDLE handle = handle_of(*this);
    handle_ = closed;
    check(CloseHandle(handle), name_);
}

} // namespace lazuli
