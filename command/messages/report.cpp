#include "messages/report.hpp"

#include "helpers/files.hpp"

#include <lazuli/error.hpp>

#include <unistd.h>

#include <cstdio>
#include <mutex>

namespace lazuli::command {
namespace {

std::mutex screen_mutex;
std::string bar_on_screen;
std::string counter;
std::string activity;

/// Puts `lines` where the bar was, and `bar` below them.
void redraw(const std::string& lines, const std::string& bar) {
    const std::string blank = '\r' + std::string(bar_on_screen.size(), ' ') + '\r';
    std::fputs(((bar_on_screen.empty() ? "" : blank) + lines + bar).c_str(), stderr);
    bar_on_screen = bar;
}

void show(std::string& part, const std::string& text) {
    static const bool on_terminal = isatty(STDERR_FILENO) != 0;
    if (on_terminal) {
        const std::lock_guard lock(screen_mutex);
        part = text;
        redraw("", counter + (counter.empty() || activity.empty() ? "" : " ") + activity);
    }
}

} // namespace

void say(const std::string& message) {
    const std::lock_guard lock(screen_mutex);
    redraw("lazuli: " + printable(message) + "\n", bar_on_screen);
}

void warn(const std::string& file, const std::string& message) {
    say(file + ": warning: " + message);
}

bool succeeds(const std::string& file, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const FileError& error) {
        say(error.what());
    } catch (const std::bad_alloc&) {
        say(file + ": out of memory");
    } catch (const std::exception& error) {
        say(file + ": " + error.what());
    }
    return false;
}

void show_progress(std::size_t done, std::size_t total) {
    constexpr std::size_t width = 24;
    std::string bar;
    if (done < total) {
        const std::size_t filled = done * width / total;
        bar.append("[").append(filled, '#').append(width - filled, '-').append("] ");
        bar.append(std::to_string(done)).append("/").append(std::to_string(total));
    }
    show(counter, bar);
}

void show_activity(const std::string& text) {
    show(activity, printable(text));
}

} // namespace lazuli::command
