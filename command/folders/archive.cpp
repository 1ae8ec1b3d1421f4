#include "folders/archive.hpp"

#include "folders/names.hpp"
#include "folders/safe_names.hpp"
#include "pictures/target.hpp"

#include <lazuli/error.hpp>

#include <unordered_set>

namespace lazuli::command {
namespace {

Buffer header_of(const File& file) {
    return file.read_start(pak::header_size(file.read_start(pak::start_bytes), file.size()));
}

/// Absent entries get one too, so that a patch archive's names are those of its base.
std::vector<std::string> file_names_for(const std::vector<pak::Entry>& entries) {
    std::unordered_set<std::string> taken;
    const auto take = [&](const std::string& name) {
        return taken.insert(folded(without_extension(name).native())).second;
    };
    std::vector<std::string> names(entries.size());
    // Names that can stay as they are come first, so that no made-up one displaces them.
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (const std::string& name = entries[index].name;
            SafeNames().add(name) == name && take(name)) {
            names[index] = name;
        }
    }
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (names[index].empty()) {
            names[index] = SafeNames().add(entries[index].name);
            for (const std::string id = std::to_string(entries[index].id); !take(names[index]);) {
                names[index].append("-").append(id);
            }
        }
    }
    return names;
}

} // namespace

bool Archive::is_at(const std::string& path) {
    std::error_code absent;
    return path != "-" && std::filesystem::is_regular_file(path, absent) &&
           pak::sniff(File::open_regular(path).read_start(pak::start_bytes));
}

Archive::Archive(std::string path) : path_(std::move(path)) {
    try {
        const File file = File::open_regular(path_);
        const Buffer header = header_of(file);
        size_ = file.size();
        header_hash_ = hash_of(header);
        entries_ = pak::read_entries(header, size_);
    } catch (const Error& error) {
        throw FileError(path_, error.what());
    }
    for (pak::Entry& entry : entries_) {
        entry.name = decoded(entry.name).value_or("");
        if (entry.name.empty()) {
            entry.name = std::to_string(entry.id);
        }
    }
    file_names_ = file_names_for(entries_);
}

Buffer Archive::read_header(const File& file) const {
    Buffer header = file.size() == size_ ? header_of(file) : Buffer();
    if (hash_of(header) != header_hash_) {
        throw FileError(path_, "it changed while it was read");
    }
    return header;
}

} // namespace lazuli::command
