// An archive behaves as a folder of its name, so a file and an entry are one type.
#pragma once

#include "files/archive.hpp"
#include "helpers/hash.hpp"
#include "pictures/input.hpp"

#include <memory>
#include <variant>

namespace lazuli::command {

/// A file, or an entry of an archive. Any thread may use it once kind() has been called.
class Item {
public:
    /// For a path that the user has typed: a file, a stream, "-", or a path into an archive.
    /// `file_for` may name another file that holds the bytes of a file or an archive.
    static Item at(const std::string& path,
                   const std::function<std::string(const std::string&)>& file_for = {});
    /// The file `name` below `folder`.
    static Item in(const std::string& folder, const std::string& name);
    /// The entries that `archive` holds, with `folder` in front of their names.
    static std::vector<Item> all_in(const std::shared_ptr<const Archive>& archive,
                                    const std::string& folder);

    /// This file under its present name, but with the bytes of `backup`.
    [[nodiscard]] Item read_from(std::string backup) const;

    /// As the user would type it.
    [[nodiscard]] const std::string& path() const { return path_; }
    /// The end of the path, below the folder that was listed.
    [[nodiscard]] std::string name() const { return path_.substr(name_start_); }
    /// That name for a file system that has the rules of Windows.
    [[nodiscard]] std::string substitute_name() const;
    /// The name, followed by any other names that an export of this item may have.
    [[nodiscard]] std::vector<std::string> all_names() const;

    /// Null for a file.
    [[nodiscard]] const Archive* archive() const { return archive_.get(); }
    [[nodiscard]] std::size_t entry() const { return entry_; }
    /// The file that holds the bytes, and where they lie in it.
    [[nodiscard]] const std::string& file() const {
        return archive_ ? archive_->file() : backup_ ? *backup_ : path_;
    }
    [[nodiscard]] Extent extent() const;

    /// Opens that file. Reading it throws if it has changed since the header was read.
    [[nodiscard]] File open_file() const;
    /// The extent in the version that open_file() has opened.
    [[nodiscard]] Extent extent_in(const File& file) const;
    /// Accepts a stream too.
    [[nodiscard]] Input open() const;
    /// Nothing if it is no picture, or is a pipe or a device. Throws if it cannot be read.
    [[nodiscard]] std::optional<Input::Kind> kind() const { return header().kind; }
    void check_that_it_can_be_read() const { static_cast<void>(header()); }
    [[nodiscard]] bool is_blank() const { return header().is_blank; }
    /// 0x0 unless it is a picture with a sound header.
    [[nodiscard]] Size picture_size() const { return header().size; }

private:
    struct Header {
        std::optional<Input::Kind> kind{};
        Size size{};
        std::optional<FileVersion> version{};
        bool is_blank = false;
    };

    Item(std::string path, std::size_t name_size)
        : path_(std::move(path)), name_start_(path_.size() - name_size) {}

    [[nodiscard]] File with_its_version(File file) const;
    /// The header is read at the first call, and then kept.
    [[nodiscard]] const Header& header() const;

    std::string path_;
    std::size_t name_start_;
    std::optional<std::string> backup_;
    std::shared_ptr<const Archive> archive_;
    std::size_t entry_ = 0;
    bool may_be_a_stream_ = false;
    mutable std::optional<Header> header_;
};

/// Bytes to write. They are in memory, or in a file, which may be too large for memory.
class Content {
public:
    explicit Content(Buffer bytes = {}) : source_(std::move(bytes)) {}
    explicit Content(Item item) : source_(std::move(item)) {}
    Content(std::shared_ptr<const File> file, Extent extent)
        : source_(Stretch{std::move(file), extent}) {}

    [[nodiscard]] std::uint64_t size() const;
    /// Each call of the result gives the next piece, and at the end an empty one.
    [[nodiscard]] std::function<Bytes()> pieces() const;
    void write_to(const Sink& sink) const;
    /// This content must outlive the result.
    [[nodiscard]] Filler filler() const {
        return [this](const Sink& sink) { write_to(sink); };
    }
    [[nodiscard]] Hash hash() const { return hash_of_all(filler()); }
    [[nodiscard]] Buffer read() const;

    bool operator==(const Content& other) const;

private:
    struct Stretch {
        std::shared_ptr<const File> file;
        Extent extent;
    };

    /// For content that is not in memory.
    [[nodiscard]] Stretch open() const;

    std::variant<Buffer, Item, Stretch> source_;
};

/// The hash of its bytes, as a list has it.
inline std::string hash_text_of(const Item& item) {
    return hash_text(Content(item).hash());
}

} // namespace lazuli::command
