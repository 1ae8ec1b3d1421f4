#pragma once

#include <string_view>

namespace lazuli {

/// Makes a write that fails an error like any other, and Ctrl-C wait for Uninterrupted sections.
/// A program that is interrupted prints `last_words`, which must last, and ends by that signal.
void handle_signals(std::string_view last_words = {});

/// While one lives, on any thread, an interruption waits. None begins after an interruption.
class Uninterrupted {
public:
    Uninterrupted();
    ~Uninterrupted();
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;
};

/// For a long section, which can then give up.
bool interruption_is_waiting();

} // namespace lazuli
