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

/// Safe in a signal handler.
void end_if_due() {
    if (pending_signal != 0 && open_sections == 0 && !ending.test_and_set()) {
        [[maybe_unused]] const ssize_t written =
            write(STDERR_FILENO, farewell.data(), farewell.size());
        std::signal(pending_signal, SIG_DFL);
        kill(getpid(), pending_signal);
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
