#include "files/item.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <cstring>

namespace lazuli::command {

Item Item::at(const std::string& path,
              const std::function<std::string(const std::string&)>& file_for) {
    const std::string parent = parent_of(path);
    if (!Archive::is_at(parent)) {
        Item item(path, file_name_of(path).size());
        item.may_be_a_stream_ = true;
        return file_for ? item.read_from(file_for(path)) : item;
    }
    const auto archive = std::make_shared<const Archive>(parent, file_name_of(parent),
                                                         file_for ? file_for(parent) : parent);
    for (Item& item : all_in(archive, "")) {
        if (std::ranges::count(item.all_names(), file_name_of(path)) > 0) {
            return std::move(item);
        }
    }
    throw FileError(path, "the archive holds no such entry");
}

Item Item::in(const std::string& folder, const std::string& name) {
    return {join(folder, name), name.size()};
}

std::vector<Item> Item::all_in(const std::shared_ptr<const Archive>& archive,
                               const std::string& folder) {
    std::vector<Item> items;
    items.reserve(archive->entries().size());
    for (std::size_t entry = 0; entry < archive->entries().size(); ++entry) {
        if (archive->entries()[entry].size > 0) {
            const std::string& file_name = archive->file_names(entry).usual;
            Item item(join(archive->path(), file_name), join(folder, file_name).size());
            item.archive_ = archive;
            item.entry_ = entry;
            items.push_back(std::move(item));
        }
    }
    return items;
}

Item Item::read_from(std::string backup) const {
    Item item = *this;
    item.backup_ = std::move(backup);
    item.header_.reset();
    return item;
}

std::string Item::substitute_name() const {
    const std::string own = archive_ ? archive_->file_names(entry_).substitute : "";
    return portable(own.empty() ? name() : join(parent_of(name()), own));
}

std::vector<std::string> Item::all_names() const {
    std::vector<std::string> names{name()};
    if (std::string substitute = substitute_name(); substitute != names.front()) {
        names.push_back(std::move(substitute));
    }
    if (archive_ && !archive_->file_names(entry_).former.empty()) {
        names.push_back(join(parent_of(name()), archive_->file_names(entry_).former));
    }
    return names;
}

Extent Item::extent() const {
    if (archive_) {
        const pak::Entry& entry = archive_->entries()[entry_];
        return {entry.offset, entry.size};
    }
    return {0, open_file().size()};
}

Extent Item::extent_in(const File& file) const {
    return archive_ ? extent() : Extent{0, file.size()};
}

File Item::with_its_version(File file) const {
    std::optional<FileVersion> version =
        header_ && header_->version ? header_->version : file.version();
    if (version) {
        version->touched.reset(); // Synchronising programs touch the user's files all the time.
    }
    file.expect(version);
    return file;
}

File Item::open_file() const {
    return archive_ ? archive_->open() : with_its_version(File::open_regular(file()));
}

Input Item::open() const {
    if (may_be_a_stream_) {
        return Input(with_its_version(path_ == "-" ? File::standard_input() : File::open(file())));
    }
    // With an extent, no read asks for more than is there. Windows touches all that is asked for.
    File file = open_file();
    const Extent extent = extent_in(file);
    return Input(std::move(file), extent);
}

const Item::Header& Item::header() const {
    if (header_) {
        return *header_;
    }
    // A listed file that the system then cannot find must fail, and not pass as "no picture".
    if (!archive_ && (path_ == "-" || type_of(file()) != FileType::Regular) &&
        (may_be_a_stream_ || type_of(file(), Links::DoNotFollow) != FileType::Absent)) {
        return header_.emplace(Header{});
    }
    const Input input = open();
    if (!archive_ && input.is_lfs_pointer()) {
        throw FileError(path_, lfs_pointer_message);
    }
    Header& header =
        header_.emplace(Header{input.sniffed(), {}, input.file().expected(), input.is_blank()});
    try {
        header.size = header.kind ? input.size() : Size{};
    } catch (const Error&) { // NOLINT(bugprone-empty-catch): whoever decodes it says what is wrong
    }
    return header;
}

Content::Stretch Content::open() const {
    const Item* item = std::get_if<Item>(&source_);
    if (item == nullptr) {
        return std::get<Stretch>(source_);
    }
    const auto file = std::make_shared<File>(item->open_file());
    return {file, item->extent_in(*file)};
}

std::uint64_t Content::size() const {
    if (const Item* item = std::get_if<Item>(&source_)) {
        return item->extent().size;
    }
    const Buffer* bytes = std::get_if<Buffer>(&source_);
    return bytes != nullptr ? bytes->size() : open().extent.size;
}

std::function<Bytes()> Content::pieces() const {
    if (const Buffer* bytes = std::get_if<Buffer>(&source_)) {
        return [rest = Bytes(*bytes)]() mutable { return std::exchange(rest, {}); };
    }
    const Stretch stretch = open();
    return
        [stretch, next_piece = pieces_of(*stretch.file, stretch.extent)] { return next_piece(); };
}

void Content::write_to(const Sink& sink) const {
    const auto next_piece = pieces();
    for (Bytes piece = next_piece(); !piece.empty(); piece = next_piece()) {
        sink(piece);
    }
}

Buffer Content::read() const {
    Buffer bytes;
    write_to([&](Bytes piece) { bytes.insert(bytes.end(), piece.begin(), piece.end()); });
    return bytes;
}

bool Content::operator==(const Content& other) const {
    if (size() != other.size()) {
        return false;
    }
    const auto ours = pieces();
    const auto theirs = other.pieces();
    for (Bytes a, b;;) {
        a = a.empty() ? ours() : a;
        b = b.empty() ? theirs() : b;
        const std::size_t count = std::min(a.size(), b.size());
        if (count == 0 || std::memcmp(a.data(), b.data(), count) != 0) {
            return a.empty() && b.empty();
        }
        a = a.subspan(count);
        b = b.subspan(count);
    }
}

} // namespace lazuli::command
