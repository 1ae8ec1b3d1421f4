// Ctrl-C, and the other ways in which a program is asked to end.
#pragma once

#include <string_view>

namespace lazuli {

/// Makes a write that fails an ordinary error, and makes Ctrl-C wait for Uninterrupted sections.
/// An interrupted program prints `last_words`, which must stay valid, and then ends.
void handle_signals(std::string_view last_words = {});

/// For a program that only prints: whoever closes its pipe has seen enough.
void end_quietly_on_a_closed_pipe();

/// While one of these exists, on any thread, Ctrl-C waits. After Ctrl-C, no new one begins.
class Uninterrupted {
public:
    Uninterrupted();
    ~Uninterrupted();
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;
};

/// Lets a long section give up early.
bool interruption_is_waiting();

} // namespace lazuli
