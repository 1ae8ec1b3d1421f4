#include "host/messages.hpp"

#include "helpers/paths.hpp"
#include "host/items.hpp"

#include <lazuli/error.hpp>

namespace lazuli::gimp {

std::string listed(const std::vector<std::string>& names) {
    std::string list;
    for (const std::string& name : names) {
        list.append(list.empty() ? "\"" : ", \"").append(name).append("\"");
    }
    return list;
}

void tell(const std::string& path, const std::vector<std::string>& notes) {
    // GIMP would show a single line only in its status bar, and replace it there at once.
    std::string message = printable(file_name_of(path)) + ":";
    for (const std::string& note : notes) {
        message.append("\n").append(printable(note));
    }
    if (!notes.empty()) {
        gimp_message(message.c_str());
    }
}

} // namespace lazuli::gimp
