#include "helpers/system/plugin.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <mutex>

namespace lazuli {
namespace {

constexpr std::array held_signals{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

std::mutex holders_mutex;
int holders = 0;
std::array<struct sigaction, held_signals.size()> own_handlers;
std::atomic<int> held_back = 0;

void hold_back(int signal) {
    if (signal != SIGXFSZ) {
        held_back = signal;
    }
}

} // namespace

HeldSignals::HeldSignals() {
    const std::lock_guard lock(holders_mutex);
    if (holders++ > 0) {
        return;
    }
    // Blocking the signals would not do, since the program's other threads would get them.
    struct sigaction action {};
    action.sa_handler = hold_back;
    action.sa_flags = SA_RESTART;
    for (std::size_t index = 0; index < held_signals.size(); ++index) {
        sigaction(held_signals[index], &action, &own_handlers[index]);
    }
}

HeldSignals::~HeldSignals() {
    const std::lock_guard lock(holders_mutex);
    if (--holders > 0) {
        return;
    }
    for (std::size_t index = 0; index < held_signals.size(); ++index) {
        sigaction(held_signals[index], &own_handlers[index], nullptr);
    }
    if (const int signal = held_back.exchange(0)) {
        kill(getpid(), signal);
    }
}

bool names_an_open_file(std::string path) {
    constexpr int most_links = 40;
    for (int links = 0; links < most_links && type_of(path, Links::DoNotFollow) == FileType::Link;
         ++links) {
        const std::string folder = real_path(folder_of(path));
        if (folder.starts_with("/proc/")) {
            return true;
        }
        path = folder / std::filesystem::read_symlink(path);
    }
    return false;
}

} // namespace lazuli
