#include "report/report.hpp"

#include "helpers/system/file.hpp"
#include "helpers/system/terminal.hpp"

#include <lazuli/error.hpp>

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
    print_error((bar_on_screen.empty() ? "" : blank) + lines + bar);
    bar_on_screen = bar;
}

void show(std::string& part, const std::string& text) {
    static const bool on_terminal = standard_error_is_a_terminal();
    if (on_terminal) {
        const std::lock_guard lock(screen_mutex);
        if (std::exchange(part, text) != text) {
            redraw("", counter + (counter.empty() || activity.empty() ? "" : " ") + activity);
        }
    }
}

} // namespace

void say(const std::string& message) {
    static std::set<std::string> said;
    const std::lock_guard lock(screen_mutex);
    if (said.insert(message).second) {
        redraw("lazuli: " + printable(message) + "\n", bar_on_screen);
    }
}

std::string warning_about(const std::string& file, const std::string& message) {
    return file + ": warning: " + message;
}

void warn(const std::string& file, const std::string& message) {
    say(warning_about(file, message));
}

void warn_of_many(const std::set<std::string>& files, const std::string& message) {
    constexpr std::size_t most_named = 5;
    std::size_t named = 0;
    for (auto file = files.begin(); file != files.end() && named < most_named; ++file, ++named) {
        warn(*file, message);
    }
    if (files.size() > named) {
        say("the same is true of " + counted(files.size() - named, "more file", "more files"));
    }
}

std::optional<std::string> failure_of(const std::string& file, const std::function<void()>& work) {
    try {
        work();
        return std::nullopt;
    } catch (const FileError& error) {
        return error.what();
    } catch (const std::bad_alloc&) {
        return file + ": out of memory";
    } catch (const std::exception& error) {
        return file + ": " + error.what();
    }
}

bool succeeds(const std::string& file, const std::function<void()>& work) {
    const auto failure = failure_of(file, work);
    if (failure) {
        say(*failure);
    }
    return !failure;
}

std::string counted(std::size_t count, const char* one, const char* many) {
    return std::to_string(count) + " " + (count == 1 ? one : many);
}

void show_progress(std::size_t done, std::size_t total) {
    constexpr std::size_t width = 24;
    std::string bar;
    if (done < total && total > 1) {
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
