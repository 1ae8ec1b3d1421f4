#include "files/archive.hpp"

#include "files/names.hpp"
#include "helpers/system/encodings.hpp"
#include "helpers/system/file_system.hpp"
#include "pictures/target.hpp"
#include "report/report.hpp"

#include <algorithm>
#include <unordered_set>

namespace lazuli::command {
namespace {

using Entries = std::vector<pak::Entry>;

/// Some names are valid in both encodings, so all names decide together.
bool is_in_shift_jis(const Entries& entries) {
    const auto in_utf8 = std::ranges::count_if(entries, is_utf8, &pak::Entry::name);
    return in_utf8 < std::ssize(entries) &&
           in_utf8 <
               std::ranges::count_if(
                   entries,
                   [](const pak::Entry& entry) { return from_shift_jis(entry.name).has_value(); });
}

/// A name that is not valid in the preferred encoding is tried in the other.
Entries decoded(Entries entries, bool prefer_shift_jis) {
    for (pak::Entry& entry : entries) {
        if (const bool is_valid = is_utf8(entry.name); prefer_shift_jis || !is_valid) {
            entry.name = from_shift_jis(entry.name).value_or(is_valid ? entry.name : "");
        }
        if (entry.name.empty()) {
            entry.name = std::to_string(entry.id);
        }
    }
    return entries;
}

/// Absent entries get names too, so that an entry has the same file name in PARTS.PAK and
/// PARTS2.PAK.
std::vector<FileNames> file_names_for(const Entries& entries) {
    std::unordered_set<std::string> taken;
    const auto take = [&](const std::string& name) {
        return taken.insert(folded(without_format_extension(name))).second;
    };
    const auto take_with_id = [&](std::string name, std::uint32_t id) {
        while (!take(name)) {
            name.append("-").append(std::to_string(id));
        }
        return name;
    };
    std::vector<FileNames> names(entries.size());
    // Names that can stay as they are come first, so that no changed name displaces them.
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (const std::string& name = entries[index].name;
            SafeNames().add(name) == name && take(name)) {
            names[index].usual = name;
        }
    }
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (names[index].usual.empty()) {
            names[index].usual =
                take_with_id(SafeNames().add(entries[index].name), entries[index].id);
        }
    }
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (const std::string name = portable(names[index].usual); name != names[index].usual) {
            names[index].substitute = take_with_id(name, entries[index].id);
        }
    }
    return names;
}

/// Changes the names of `entries` to UTF-8, and an entry without a name gets its ID. Returns their
/// file names. `archive` is for a warning.
std::vector<FileNames> decode_names(Entries& entries, const std::string& archive) {
    if (!std::ranges::all_of(entries, is_utf8, &pak::Entry::name) && !can_convert_shift_jis()) {
        warn(archive, "this system cannot convert Shift-JIS (CP932), so the entries that have such "
                      "names are named by their IDs");
    }
    const bool is_shift_jis = is_in_shift_jis(entries);
    const auto former =
        is_shift_jis ? file_names_for(decoded(entries, false)) : std::vector<FileNames>();
    entries = decoded(std::move(entries), is_shift_jis);
    std::vector<FileNames> names = file_names_for(entries);
    for (std::size_t index = 0; index < former.size(); ++index) {
        if (former[index].usual != names[index].usual) {
            names[index].former = former[index].usual;
        }
    }
    return names;
}

Buffer header_of(const File& file) {
    return file.read_start(pak::header_size(file.read_start(pak::start_bytes), file.size()));
}

} // namespace

bool Archive::is_at(const std::string& path) {
    return path != "-" && type_of(path) == FileType::Regular &&
           pak::sniff(File::open_regular(path).read_start(pak::start_bytes));
}

Archive::Archive(std::string path, std::string name, std::string file)
    : path_(std::move(path)), name_(std::move(name)), file_(std::move(file)) {
    try {
        File opened = File::open_regular(file_);
        version_ = opened.version();
        opened.expect(version_);
        const Buffer header = header_of(opened);
        header_hash_ = hash_of(header);
        entries_ = pak::read_entries(header, opened.size());
    } catch (const Error& error) {
        throw BadArchive(file_, error);
    }
    file_names_ = decode_names(entries_, path_);
    for (std::size_t entry = 0; entry < entries_.size(); ++entry) {
        if (entries_[entry].size == 0) {
            absent_entries_.insert(file_names_[entry].usual);
        }
    }
    if (!entries_.empty() && absent_entries_.size() == entries_.size()) {
        warn(path_, "nothing in it could be found: it may be in the layout of a PlayStation Vita "
                    "game, which Lazuli does not read");
    }
}

File Archive::open() const {
    File file = File::open_regular(file_);
    file.expect(version_);
    return file;
}

pak::Rewrite Archive::rewrite(const File& file, std::span<const pak::Change> changes) const {
    // On FAT, the times miss a change that follows another within two seconds.
    const Buffer header = header_of(file);
    if (hash_of(header) != header_hash_) {
        throw FileError(path_, changed_while_it_was_read);
    }
    return pak::rewrite(header, file.size(), changes);
}

} // namespace lazuli::command
