#include "files/archive.hpp"

#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

Buffer header_of(const File& file) {
    return file.read_start(pak::header_size(file.read_start(pak::start_bytes), file.size()));
}

} // namespace

bool Archive::is_at(const std::string& path) {
    return path != "-" && type_of(path) == FileType::Regular &&
           pak::sniff(File::open_regular(path).read_start(pak::start_bytes));
}

Archive::Archive(std::string path, std::string name)
    : path_(std::move(path)), name_(std::move(name)) {
    try {
        File file = File::open_regular(path_);
        version_ = file.version();
        file.expect(version_);
        const Buffer header = header_of(file);
        header_hash_ = hash_of(header);
        entries_ = pak::read_entries(header, file.size());
    } catch (const Error& error) {
        throw BadArchive(path_, error);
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
    File file = File::open_regular(path_);
    file.expect(version_);
    return file;
}

Buffer Archive::read_header(const File& file) const {
    // On FAT, the times miss a change that follows another within two seconds.
    Buffer header = header_of(file);
    if (hash_of(header) != header_hash_) {
        throw FileError(path_, changed_while_it_was_read);
    }
    return header;
}

} // namespace lazuli::command
