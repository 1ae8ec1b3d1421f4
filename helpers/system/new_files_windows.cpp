#include "helpers/system/new_files.hpp"

#include "helpers/system/file_system.hpp"
#include "helpers/system/windows.hpp"

#include <aclapi.h>

#include <memory>

namespace lazuli {

std::optional<File> create_unnamed(const std::string& /*folder*/, const std::string& /*name*/) {
    return std::nullopt; // Every file on Windows has a name.
}

bool link_unnamed(const File& file, const std::string& /*path*/) {
    fail(file.name(), ERROR_NOT_SUPPORTED);
}

std::optional<File> create_named(const std::string& path, const std::string& name) {
    std::optional<File> file = try_to_open(path, GENERIC_READ | GENERIC_WRITE, 0, CREATE_NEW,
                                           FILE_SHARE_READ | FILE_SHARE_DELETE);
    if (!file) {
        check(GetLastError() == ERROR_FILE_EXISTS || GetLastError() == ERROR_ALREADY_EXISTS, name);
        return std::nullopt;
    }
    return File(std::move(*file), name);
}

bool is_in_use(const std::string& path) {
    return !try_to_open(path, GENERIC_READ, FILE_FLAG_BACKUP_SEMANTICS, OPEN_EXISTING, 0);
}

std::optional<File> lock_folder(const std::string& folder) {
    // A folder cannot be locked here, so a mutex with a name for that folder stands in for it.
    const std::wstring name =
        L"Global\\lazuli-" + std::to_wstring(hash_of(bytes_of(real_path(folder))));
    const HANDLE mutex = CreateMutexW(nullptr, FALSE, name.c_str());
    const bool is_taken = GetLastError() == ERROR_ALREADY_EXISTS;
    check(mutex != nullptr, folder);
    File file(reinterpret_cast<File::Handle>(mutex), folder);
    if (is_taken) {
        return std::nullopt;
    }
    return file;
}

bool is_running(std::uint32_t process) {
    const std::unique_ptr<void, decltype(&CloseHandle)> handle(
        OpenProcess(SYNCHRONIZE, FALSE, process), CloseHandle);
    return handle && WaitForSingleObject(handle.get(), 0) == WAIT_TIMEOUT;
}

std::uint32_t own_process_id() {
    return GetCurrentProcessId();
}

bool copy_attributes(const std::string& old, const File& file) {
    PSECURITY_DESCRIPTOR descriptor = nullptr;
    PACL rights = nullptr;
    const std::optional<File> source = try_to_open(old, READ_CONTROL);
    if (!source ||
        GetSecurityInfo(handle_of(*source), SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, nullptr,
                        nullptr, &rights, nullptr, &descriptor) != ERROR_SUCCESS) {
        return false; // FAT and exFAT have no ACLs.
    }
    const std::unique_ptr<void, decltype(&LocalFree)> owner(descriptor, LocalFree);
    SECURITY_DESCRIPTOR_CONTROL control = 0;
    DWORD revision = 0;
    GetSecurityDescriptorControl(descriptor, &control, &revision);
    const DWORD inheritance = (control & SE_DACL_PROTECTED) != 0
                                  ? PROTECTED_DACL_SECURITY_INFORMATION
                                  : UNPROTECTED_DACL_SECURITY_INFORMATION;
    // The right is asked for only here, since a shared folder may allow writing without it.
    const File target(reinterpret_cast<File::Handle>(
                          ReOpenFile(handle_of(file), READ_CONTROL | WRITE_DAC, share_all, 0)),
                      file.name());
    SetSecurityInfo(handle_of(target), SE_FILE_OBJECT, DACL_SECURITY_INFORMATION | inheritance,
                    nullptr, nullptr, rights, nullptr);
    return false; // Only an administrator may give a file away.
}

} // namespace lazuli
