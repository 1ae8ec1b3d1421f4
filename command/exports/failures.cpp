#include "exports/failures.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "pictures/target.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

/// The same for BG, BG.cz3, BG.cz3.png and BG.header.json.
std::string stem_of(const std::string& name) {
    const std::string picture = picture_of_header_file(name).value_or(name);
    return folded(portable(without_format_extension(without_format_extension(picture))));
}

} // namespace

void Failures::add(const std::string& name, const std::string& message) {
    names_.insert(stem_of(name));
    messages_.insert(message);
}

void Failures::attempt(const Item& file, const std::function<void()>& work) {
    if (const auto failure = failure_of(file.path(), work)) {
        add(file.name(), *failure);
    }
}

bool Failures::concern(const std::string& name) const {
    for (std::string part = name; !names_.empty(); part = parent_of(part)) {
        if (names_.contains(stem_of(part))) {
            return true;
        }
        if (part.empty()) {
            break;
        }
    }
    return false;
}

} // namespace lazuli::command
