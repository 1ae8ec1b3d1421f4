#include "files/output.hpp"

#include "files/names.hpp"
#include "helpers/name_trials.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "pictures/target.hpp"
#include "report/report.hpp"

#include <map>
#include <set>
#include <unordered_map>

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

/// For paths that differ only in spelling, as "bg" and "BG" do. The file system decides.
bool would_be_one_file(std::string a, std::string b) {
    for (; a != b; a = parent_of(a), b = parent_of(b)) {
        if (file_name_of(a) != file_name_of(b) &&
            !confuses_names(parent_of(a), file_name_of(a), file_name_of(b))) {
            return false;
        }
    }
    return true;
}

} // namespace

bool names_a_folder(const std::string& path) {
    return path != "-" && (path.ends_with('/') || type_of(path) == FileType::Folder);
}

Output Output::typed(const std::string& path, const std::string& source,
                     const std::string& extension) {
    if (!names_a_folder(path)) {
        return {path, true};
    }
    if (source == "-") {
        throw FileError(path, "is a folder, and standard input has no name");
    }
    const std::string name = file_name_of(source);
    return {join(path, extension.empty() ? name : without_format_extension(name) + extension)};
}

void warn_of_substitute(const std::string& path, const std::string& refused_name) {
    warn(path,
         "this name is used in place of \"" + refused_name + "\", which the file system refuses");
}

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

bool report_clashes(std::span<const PlannedPath> paths) {
    std::map<std::string, std::string> real_folders; // Links may lead two folders to one.
    const auto real_output = [&](const PlannedPath& planned) {
        const auto [folder, is_new] = real_folders.try_emplace(folder_of(planned.output));
        if (is_new) {
            folder->second = real_path(folder->first);
        }
        return join(folder->second, file_name_of(planned.output));
    };
    std::unordered_multimap<std::string, const PlannedPath*> by_folded_path;
    bool found = false;
    const auto check = [&](const PlannedPath& planned, const std::string& path) {
        for (auto [at, end] = by_folded_path.equal_range(folded(path)); at != end; ++at) {
            if (const PlannedPath& other = *at->second;
                would_be_one_file(real_output(other), path)) {
                say(other.input + " and " + planned.input + " would both need the name " +
                    other.output);
                found = true;
                return;
            }
        }
    };
    for (const PlannedPath& planned : paths) {
        const std::string path = real_output(planned);
        check(planned, path);
        by_folded_path.emplace(folded(path), &planned);
    }
    std::set<std::string> folders;
    for (const PlannedPath& planned : paths) {
        for (std::string folder = parent_of(real_output(planned)); folders.insert(folder).second;
             folder = parent_of(folder)) {
            check(planned, folder);
        }
    }
    if (found) {
        say("nothing was written");
    }
    return found;
}

} // namespace lazuli::command
