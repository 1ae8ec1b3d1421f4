// An archive behaves as a folder of its name. This is where the two meet.
#pragma once

#include "folders/archive.hpp"
#include "pictures/input.hpp"

#include <memory>
#include <variant>

namespace lazuli::command {

/// A file, or an entry of an archive.
class Item {
public:
    /// What the user has typed: a file, a stream, "-", or a path that leads into an archive.
    static Item at(const std::string& path);
    /// The file `name` below `folder`.
    static Item in(const std::string& folder, const std::string& name);
    /// The entries that `archive` holds, named below `name`.
    static std::vector<Item> all_in(const std::shared_ptr<const Archive>& archive,
                                    const std::string& name);

    /// As the user would type it.
    [[nodiscard]] const std::string& path() const { return path_; }
    /// The end of that, from the folder that it was found in.
    [[nodiscard]] std::string_view name() const {
        return std::string_view(path_).substr(name_start_);
    }

    /// Null for a file.
    [[nodiscard]] const std::shared_ptr<const Archive>& archive() const { return archive_; }
    [[nodiscard]] std::size_t entry() const { return entry_; }
    /// The file that holds its bytes.
    [[nodiscard]] const std::string& holder() const { return archive_ ? archive_->path() : path_; }
    [[nodiscard]] Extent extent() const;

    [[nodiscard]] Input open() const;
    /// Nothing if it is no picture, or is a pipe, a device or a broken link.
    [[nodiscard]] std::optional<Input::Kind> sniff() const;

private:
    Item(std::string path, std::size_t name_size)
        : path_(std::move(path)), name_start_(path_.size() - name_size) {}

    std::string path_;
    std::size_t name_start_;
    std::shared_ptr<const Archive> archive_;
    std::size_t entry_ = 0;
    bool may_be_a_stream_ = false;
};

/// Bytes to write: in memory, or an item as it is, which may be too large for that.
class Content {
public:
    explicit Content(Buffer bytes = {}) : source_(std::move(bytes)) {}
    explicit Content(Item item) : source_(std::move(item)) {}

    [[nodiscard]] std::uint64_t size() const;
    /// Gives the next piece each time, and at last an empty one. This must outlive it.
    [[nodiscard]] std::function<Bytes()> pieces() const;
    /// `file` is new.
    void write_to(const File& file) const;

    bool operator==(const Content& other) const;

private:
    std::variant<Buffer, Item> source_;
};

} // namespace lazuli::command
