#include "helpers/draft.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/new_files.hpp"

#include <atomic>
#include <charconv>
#include <mutex>
#include <random>
#include <set>

namespace lazuli {
namespace {

/// A hidden name is ".lazuli-PROCESS-SERIAL".
constexpr std::string_view hidden_prefix = ".lazuli-";

/// They start at a random number, since each run in a container has the same process ID.
struct Serials {
    const std::uint32_t first = std::random_device()();
    std::atomic<std::uint32_t> used = 0;
};

Serials& serials() {
    static Serials of_this_process;
    return of_this_process;
}

/// Takes a number off the front of `text`.
std::optional<std::uint32_t> take_number(std::string_view& text) {
    std::uint32_t number = 0;
    const char* const end = text.data() + text.size();
    const auto [rest, error] = std::from_chars(text.data(), end, number);
    text = {rest, end};
    return error == std::errc() ? std::optional(number) : std::nullopt;
}

/// Whether `name` is a hidden name, and no running process on this computer has made it.
bool has_lost_its_maker(std::string_view name) {
    if (!name.starts_with(hidden_prefix)) {
        return false;
    }
    name.remove_prefix(hidden_prefix.size());
    const auto process = take_number(name);
    if (!process || !name.starts_with('-')) {
        return false;
    }
    name.remove_prefix(1);
    const auto serial = take_number(name);
    if (!serial || !name.empty()) {
        return false;
    }
    if (process == own_process_id()) {
        return *serial - serials().first >= serials().used;
    }
    // There is always a process 1, but a name with that ID comes from a container.
    return process == 1U || !is_running(*process);
}

/// Sets `hidden_path` if the file cannot do without a name.
File create_beside(const std::string& final_name, std::string& hidden_path) {
    const std::string folder = folder_of(final_name);
    remove_abandoned_drafts(folder);
    std::optional<File> file = create_unnamed(folder, final_name);
    if (!file) {
        hidden_path = claim_hidden_path(folder, [&](const std::string& path) {
            if (std::optional<File> created = create_named(path, final_name)) {
                file.emplace(std::move(*created));
            }
            return file.has_value();
        });
    }
    return std::move(file).value(); // NOLINT(bugprone-unchecked-optional-access): or it has thrown
}

/// Runs `work` and ignores its failure, since tidying up must not stop the real work.
void if_possible(const auto& work) noexcept {
    try {
        work();
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch)
    }
}

} // namespace

Draft::Draft(const std::string& path) : file_(create_beside(path, hidden_path_)) {}

Draft::~Draft() {
    if (!hidden_path_.empty()) {
        // FUSE would keep a file that is still open, under another hidden name.
        if_possible([&] { File(std::move(file_)); });
        remove_hidden(hidden_path_);
    }
}

void Draft::put_in_place(const std::string& path, Replacing replacing) {
    if (!hidden_path_.empty()) {
        file_.close();
    } else if (link_unnamed(file_, path)) {
        return;
    } else {
        // Only a file that has a name can be renamed over another.
        hidden_path_ = claim_hidden_path(folder_of(path), [&](const std::string& candidate) {
            return link_unnamed(file_, candidate);
        });
    }
    rename_file(hidden_path_, path, replacing);
    hidden_path_.clear();
}

File Draft::into_scratch_file() && {
    if (!hidden_path_.empty()) {
        wait_until_released(hidden_path_, file_.name());
        remove_file(hidden_path_);
        hidden_path_.clear();
    }
    return std::move(file_);
}

std::uint32_t new_serial() {
    return serials().first + serials().used++;
}

std::string claim_hidden_path(const std::string& folder,
                              const std::function<bool(const std::string&)>& try_path) {
    constexpr int most_tries = 100;
    const std::string start = join(folder, hidden_prefix) + std::to_string(own_process_id()) + "-";
    for (int tries = 0; tries < most_tries; ++tries) {
        if (std::string path = start + std::to_string(new_serial()); try_path(path)) {
            return path;
        }
    }
    throw FileError(folder, refuses_new_names);
}

void remove_hidden(const std::string& path) noexcept {
    if_possible([&] {
        if (type_of(path, Links::DoNotFollow) == FileType::Folder) {
            for (const FolderEntry& entry : list_folder(path)) {
                wait_until_released(join(path, entry.name), path);
                remove_file(join(path, entry.name));
            }
        }
        remove_file(path);
    });
}

void remove_abandoned_drafts(const std::string& folder) {
    static std::mutex mutex;
    static std::set<std::string> seen;
    const std::lock_guard lock(mutex);
    // A host of the coder may run for months, and write into ever new folders. The folders
    // above this one stay in the list, since they come again for each of their subfolders.
    if (constexpr std::size_t most_remembered = 256; seen.size() >= most_remembered) {
        std::erase_if(seen, [&](const std::string& other) {
            return other != "." && !folder.starts_with(other);
        });
    }
    std::vector<FolderEntry> entries;
    if (seen.insert(folder).second) {
        if_possible([&] { entries = list_folder(folder); });
    }
    for (const FolderEntry& entry : entries) {
        if ((entry.type == FileType::Regular || entry.type == FileType::Folder) &&
            has_lost_its_maker(entry.name)) {
            if_possible([&] {
                if (const std::string path = join(folder, entry.name); !is_in_use(path)) {
                    remove_hidden(path);
                }
            });
        }
    }
}

} // namespace lazuli
