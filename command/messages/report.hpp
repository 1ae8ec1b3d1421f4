// All that goes to standard error. Any thread may call these.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace lazuli::command {

/// Ends in exit status 2.
struct UsageError : std::runtime_error {
    using runtime_error::runtime_error;
};

/// One line, with the program's name in front.
void say(const std::string& message);
void warn(const std::string& file, const std::string& message);

/// Says why, if `work` fails. An error that names no file is about `file`.
bool succeeds(const std::string& file, const std::function<void()>& work);

/// On a terminal, a bar that stays below the messages until `done` reaches `total`.
void show_progress(std::size_t done, std::size_t total);

/// What takes long, beside that bar. Empty when it is over.
void show_activity(const std::string& text);

} // namespace lazuli::command
