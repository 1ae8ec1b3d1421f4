// The tree of files inside a LazPaint file: registries, originals and render backups.
#pragma once

#include <lazuli/lzp_stack.hpp>

#include <memory>

namespace lazuli::lzp {

/// The bytes of a file in the tree. Those read from an LZP file stay there until asked for.
class LAZULI_API Content {
public:
    Content() = default;
    explicit Content(std::string bytes);

    [[nodiscard]] std::uint64_t size() const { return size_; }
    /// Inflates if need be. The result may be binary.
    [[nodiscard]] std::string read() const;

private:
    friend class DirectoryReader;

    std::shared_ptr<const std::string> owned_;
    Bytes stored_;
    std::uint64_t size_ = 0;
    std::uint64_t offset_ = 0;
    bool deflated_ = false;
};

/// A file or a directory. A file whose name has no '.' is an attribute of its directory.
struct LAZULI_API Entry {
    std::string name{};               ///< UTF-8.
    std::optional<Content> content{}; ///< A directory has none.
    std::vector<Entry> children{};

    /// Follows a path such as "/registry/radius" down from here. Null if it leads nowhere.
    [[nodiscard]] const Entry* find(std::string_view path) const noexcept;
};

/// What LazPaint renders a layer from.
struct Original {
    Guid guid;
    std::string class_name; ///< "vector", "image", "gradient" or "svg", so far.
    const Entry* files = nullptr;
};

/// Null stands for what the layer does not have.
struct LayerFiles {
    const Entry* registry = nullptr;
    const Entry* render_backup = nullptr;
};

struct LAZULI_API Directory {
    Entry root{};

    /// Null if the file has none.
    [[nodiscard]] const Entry* registry() const noexcept;
    /// One for each of `count` layers, from the bottom.
    [[nodiscard]] std::vector<LayerFiles> layers(std::size_t count) const;
    [[nodiscard]] std::vector<Original> originals() const;
};

/// Lists the whole tree. It is empty if the file has none. Refers to `file`.
[[nodiscard]] LAZULI_API Directory read_directory(Bytes file, const Limits& limits = {});

} // namespace lazuli::lzp
