#include "helpers/system/closed_streams.hpp"
#include "helpers/system/renaming.hpp"
#include "helpers/system/resources.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

int main(int argc, char** argv) {
    using namespace lazuli::command;
    lazuli::handle_signals("\nlazuli: interrupted; every file that was written is whole\n");
    lazuli::report_waits_to(say);
    lazuli::keep_freed_memory();
    try {
        lazuli::reserve_closed_streams();
        const std::vector<std::string> words = lazuli::command_line(argc, argv);
        if (words.empty() && lazuli::has_its_own_window()) {
            lazuli::print_error(
                "Lazuli is a command-line program. Open a Command Prompt in this folder, and "
                "type:\n\n  lazuli --help\n\nPress any key to close this window.\n");
            lazuli::wait_for_a_key();
            return 2;
        }
        return run_command_line(words) ? 0 : 1;
    } catch (const UsageError& error) {
        say(error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        say("out of memory");
    } catch (const std::exception& error) {
        say(error.what());
    }
    return 1;
}
