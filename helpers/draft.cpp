#include "helpers/draft.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/new_files.hpp"

#include <atomic>
#include <charconv>
#include <mutex>
#include <set>

namespace lazuli {
namespace {

/// A hidden name is ".lazuli-PROCESS-SERIAL".
constexpr std::string_view hidden_prefix = ".lazuli-";

std::optional<std::uint32_t> process_named_in(std::string_view name) {
    if (!name.starts_with(hidden_prefix)) {
        return std::nullopt;
    }
    name.remove_prefix(hidden_prefix.size());
    std::uint32_t process = 0;
    const char* const end = name.data() + name.size();
    const std::string_view rest(std::from_chars(name.data(), end, process).ptr, end);
    const bool fits = process > 0 && rest.size() > 1 && rest.find_last_not_of("0123456789") == 0;
    return fits && rest.front() == '-' ? std::optional(process) : std::nullopt;
}

/// Sets `hidden_path` if the file cannot do without a name.
File create_beside(const std::string& final_name, std::string& hidden_path) {
    const std::string folder = folder_of(final_name);
    remove_abandoned_drafts(folder);
    std::optional<File> file = create_unnamed(folder, final_name);
    while (!file) {
        hidden_path = claim_hidden_path(folder, [&](const std::string& path) {
            if (std::optional<File> created = create_named(path, final_name)) {
                file.emplace(std::move(*created));
            }
            return file.has_value();
        });
    }
    return std::move(*file);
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
        remove_file(hidden_path_);
        hidden_path_.clear();
    }
    return std::move(file_);
}

std::string claim_hidden_path(const std::string& folder,
                              const std::function<bool(const std::string&)>& try_path) {
    static std::atomic<unsigned> serial = 0;
    const std::string start = join(folder, hidden_prefix) + std::to_string(own_process_id()) + "-";
    while (true) {
        if (std::string path = start + std::to_string(serial++); try_path(path)) {
            return path;
        }
    }
}

void remove_hidden(const std::string& path) noexcept {
    if_possible([&] {
        if (type_of(path, Links::DoNotFollow) == FileType::Folder) {
            for (const FolderEntry& entry : list_folder(path)) {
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
    // A host of the coder may run for months, and write into ever new folders.
    if (constexpr std::size_t most_remembered = 256; seen.size() >= most_remembered) {
        seen.clear();
    }
    std::vector<FolderEntry> entries;
    if (seen.insert(folder).second) {
        if_possible([&] { entries = list_folder(folder); });
    }
    for (const FolderEntry& entry : entries) {
        const auto process = process_named_in(entry.name);
        if (process && (entry.type == FileType::Regular || entry.type == FileType::Folder)) {
            if_possible([&] {
                if (const std::string path = join(folder, entry.name);
                    is_abandoned(path, *process)) {
                    remove_hidden(path);
                }
            });
        }
    }
}

} // namespace lazuli
