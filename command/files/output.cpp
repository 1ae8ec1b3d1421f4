#include "files/output.hpp"

#include "files/names.hpp"
#include "helpers/name_trials.hpp"
#include "helpers/paths.hpp"
#include "pictures/target.hpp"

#include <map>

namespace lazuli::command {
namespace {

/// Only the parts that Windows forbids are tried. Every file system takes the others.
bool allows_path(const std::string& folder, std::string path) {
    for (; !path.empty(); path = parent_of(path)) {
        if (const std::string part = file_name_of(path);
            portable(part) != part && !allows_name(join(folder, parent_of(path)), part)) {
            return false;
        }
    }
    return true;
}

} // namespace

Output output_for(const Item& item, const std::string& folder, const std::string& extension) {
    const auto as_output = [&](const std::string& name) {
        return extension.empty() ? name : without_format_extension(name) + extension;
    };
    const std::string usual = as_output(item.name());
    if (allows_path(folder, usual)) {
        return {join(folder, usual)};
    }
    return {join(folder, as_output(item.substitute_name())), false, usual};
}

std::vector<std::string> output_paths_for(std::vector<std::string> names, const std::string& folder,
                                          SafeNames safe_names) {
    for (std::string& name : names) {
        name = safe_names.add(name);
    }
    std::map<std::string, std::string> by_folded_name;
    for (std::string& name : names) {
        const auto [twin, is_first] = by_folded_name.emplace(folded(name), name);
        const bool is_refused =
            !allows_path(folder, name) ||
            (!is_first && confuses_names(folder, portable(twin->second), portable(name)));
        std::string path = join(folder, is_refused ? safe_names.add(portable(name)) : name);
        if (is_refused) {
            warn_of_substitute(path, name);
        }
        name = std::move(path);
    }
    return names;
}

} // namespace lazuli::command
