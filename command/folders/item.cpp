#include "folders/item.hpp"

#include <algorithm>
#include <filesystem>

namespace lazuli::command {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t piece_size = 256 << 10;

} // namespace

Item Item::at(const std::string& path) {
    const fs::path parent = fs::path(path).parent_path();
    if (!Archive::is_at(parent)) {
        Item item(path, fs::path(path).filename().native().size());
        item.may_be_a_stream_ = true;
        return item;
    }
    for (Item& item : all_in(std::make_shared<const Archive>(parent), "")) {
        if (item.name() == fs::path(path).filename()) {
            return std::move(item);
        }
    }
    throw FileError(path, "the archive holds no such entry");
}

Item Item::in(const std::string& folder, const std::string& name) {
    return {fs::path(folder) / name, name.size()};
}

std::vector<Item> Item::all_in(const std::shared_ptr<const Archive>& archive,
                               const std::string& name) {
    std::vector<Item> items;
    items.reserve(archive->entries().size());
    for (std::size_t entry = 0; entry < archive->entries().size(); ++entry) {
        if (archive->entries()[entry].size > 0) {
            const std::string& file_name = archive->file_name(entry);
            Item item(archive->path() + "/" + file_name,
                      file_name.size() + (name.empty() ? 0 : name.size() + 1));
            item.archive_ = archive;
            item.entry_ = entry;
            items.push_back(std::move(item));
        }
    }
    return items;
}

Extent Item::extent() const {
    if (!archive_) {
        return {0, File::open_regular(path_).size()};
    }
    const pak::Entry& entry = archive_->entries()[entry_];
    return {entry.offset, entry.size};
}

Input Item::open() const {
    if (may_be_a_stream_) {
        return Input::open(path_);
    }
    return Input(File::open_regular(holder()), archive_ ? std::optional(extent()) : std::nullopt);
}

std::optional<Input::Kind> Item::sniff() const {
    std::error_code broken;
    const bool is_file = path_ != "-" && fs::is_regular_file(path_, broken);
    return archive_ || is_file ? open().sniffed() : std::nullopt;
}

std::uint64_t Content::size() const {
    const Item* item = std::get_if<Item>(&source_);
    return item != nullptr ? item->extent().size : std::get<Buffer>(source_).size();
}

std::function<Bytes()> Content::pieces() const {
    const Item* item = std::get_if<Item>(&source_);
    if (item == nullptr) {
        return [rest = Bytes(std::get<Buffer>(source_))]() mutable {
            const Bytes piece = rest.first(std::min<std::uint64_t>(rest.size(), piece_size));
            rest = rest.subspan(piece.size());
            return piece;
        };
    }
    return [file = std::make_shared<File>(File::open_regular(item->holder())),
            rest = item->extent(), piece = Buffer()]() mutable {
        piece.resize(std::min(rest.size, piece_size));
        file->read_at(rest.offset, piece);
        rest = {rest.offset + piece.size(), rest.size - piece.size()};
        return Bytes(piece);
    };
}

void Content::write_to(const File& file) const {
    if (const Item* item = std::get_if<Item>(&source_)) {
        const Extent extent = item->extent();
        file.copy_from(File::open_regular(item->holder()), extent,
                       file.make_blank(extent.size) ? std::optional<std::uint64_t>(0)
                                                    : std::nullopt);
    } else {
        file.write(std::get<Buffer>(source_));
    }
}

bool Content::operator==(const Content& other) const {
    if (size() != other.size()) {
        return false;
    }
    const auto ours = pieces();
    const auto theirs = other.pieces();
    for (Bytes piece = ours(); !piece.empty(); piece = ours()) {
        if (!std::ranges::equal(piece, theirs())) {
            return false;
        }
    }
    return true;
}

} // namespace lazuli::command
