// Plays the part of other Windows programs, for windows_test.py.
//
// - hold FILE: keeps the file open until standard input ends.
// - read FILE: does the same, but allows other programs to delete the file.
// - pipe FILE PIPE: sends the file through a named pipe, with writes of 0 bytes in between.
// - start HANDLE COMMAND: gives the command that number as standard error, but no such handle.
// - version FILE: prints what Windows finds in the version resource.
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <cstdint>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

namespace {

bool hold(const std::string& path, DWORD more_sharing) {
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | more_sharing;
    const HANDLE file =
        CreateFileA(path.c_str(), GENERIC_READ, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file == INVALID_HANDLE_VALUE) {
        return false;
    }
    std::cout << "ready\n" << std::flush;
    std::cin.get();
    // Wine closes a program's files only after it has ended, when the test may already be looking.
    return CloseHandle(file) != FALSE;
}

bool send(const std::string& path, const std::string& name) {
    std::ifstream file(path, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    const HANDLE pipe = CreateNamedPipeA(name.c_str(), PIPE_ACCESS_OUTBOUND, PIPE_TYPE_MESSAGE, 1,
                                         0, 0, 0, nullptr);
    std::cout << "ready\n" << std::flush;
    ConnectNamedPipe(pipe, nullptr);
    for (const std::string& piece :
         {std::string(), bytes.substr(0, 20), std::string(), bytes.substr(20)}) {
        Sleep(100); // The reader gets each write by itself.
        DWORD count = 0;
        WriteFile(pipe, piece.data(), static_cast<DWORD>(piece.size()), &count, nullptr);
    }
    return true;
}

bool start(std::uintptr_t handle, std::string command) {
    STARTUPINFOA settings{};
    settings.cb = sizeof settings;
    settings.dwFlags = STARTF_USESTDHANDLES;
    settings.hStdError = reinterpret_cast<HANDLE>(handle); // NOLINT(performance-no-int-to-ptr)
    PROCESS_INFORMATION process{};
    return CreateProcessA(nullptr, command.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                          &settings, &process) != FALSE &&
           WaitForSingleObject(process.hProcess, INFINITE) == WAIT_OBJECT_0;
}

bool print_version(const std::string& path) {
    std::vector<char> resource(GetFileVersionInfoSizeA(path.c_str(), nullptr));
    if (GetFileVersionInfoA(path.c_str(), 0, static_cast<DWORD>(resource.size()),
                            resource.data()) == FALSE) {
        return false;
    }
    const auto value_of = [&](const std::string& key) {
        void* value = nullptr;
        UINT size = 0;
        VerQueryValueA(resource.data(), key.c_str(), &value, &size);
        return value;
    };
    const auto& numbers = *static_cast<VS_FIXEDFILEINFO*>(value_of("\\"));
    std::cout << HIWORD(numbers.dwFileVersionMS) << '.' << LOWORD(numbers.dwFileVersionMS) << '.'
              << HIWORD(numbers.dwFileVersionLS);
    for (const std::string key : {"ProductName", "ProductVersion"}) {
        std::cout << ' ' << static_cast<char*>(value_of(R"(\StringFileInfo\040904B0\)" + key));
    }
    return true;
}

bool play(const std::vector<std::string>& words) {
    const std::string& part = words.at(1);
    if (part == "pipe") {
        return send(words.at(2), words.at(3));
    }
    if (part == "start") {
        return start(std::stoul(words.at(2)), words.at(3));
    }
    if (part == "version") {
        return print_version(words.at(2));
    }
    return hold(words.at(2), part == "read" ? FILE_SHARE_DELETE : 0);
}

} // namespace

int main(int argc, char** argv) try {
    return play({argv, argv + argc}) ? 0 : 1;
} catch (const std::exception&) {
    return 2;
}
