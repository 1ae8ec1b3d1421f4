#include "helpers/system/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace lazuli {
namespace {

std::atomic<int> open_sections = 0;
std::atomic<int> pending_signal = 0;
std::atomic_flag ending;
std::string_view farewell;

[[noreturn]] void end_by(int signal) {
    sigset_t blocked_in_its_handler{};
    sigemptyset(&blocked_in_its_handler);
    sigaddset(&blocked_in_its_handler, signal);
    std::signal(signal, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &blocked_in_its_handler, nullptr);
    std::raise(signal);
    // The first process of a container outlives its own signals. This is the status that a shell
    // would report.
    _exit(128 + signal);
}

/// Safe in a signal handler.
void end_if_due() {
    if (pending_signal != 0 && open_sections == 0 && !ending.test_and_set()) {
        [[maybe_unused]] const ssize_t written =
            write(STDERR_FILENO, farewell.data(), farewell.size());
        end_by(pending_signal);
    }
}

void interrupt(int signal) {
    pending_signal = signal;
    end_if_due();
}

void leave_section() {
    --open_sections;
    end_if_due();
}

} // namespace

void handle_signals(std::string_view last_words) {
    farewell = last_words;
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    for (const int signal : {SIGHUP, SIGINT, SIGTERM}) {
        if (std::signal(signal, SIG_IGN) != SIG_IGN) { // nohup has it ignored.
            std::signal(signal, interrupt);
        }
    }
}

void end_quietly_on_a_closed_pipe() {
    std::signal(SIGPIPE, SIG_DFL);
}

Uninterrupted::Uninterrupted() {
    ++open_sections;
    if (pending_signal != 0) {
        leave_section();
        while (true) {
            pause();
        }
    }
}

Uninterrupted::~Uninterrupted() {
    leave_section();
}

bool interruption_is_waiting() {
    return pending_signal != 0;
}

} // namespace lazuli
