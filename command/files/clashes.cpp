#include "files/clashes.hpp"

#include "files/names.hpp"
#include "helpers/name_trials.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace lazuli::command {
namespace {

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
