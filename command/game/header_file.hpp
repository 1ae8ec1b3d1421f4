#pragma once

#include "files/item.hpp"

#include <array>
#include <map>

namespace lazuli::command {

/// TITLE.header.json, which says how the picture TITLE is stored, and sets fields in its header.
class HeaderFile {
public:
    /// Throws if the file holds anything that is not valid.
    explicit HeaderFile(const Item& file);

    [[nodiscard]] const Item& file() const { return file_; }
    [[nodiscard]] bool is_as_drawn() const { return is_as_drawn_; }
    [[nodiscard]] bool wants_true_color() const { return wants_true_color_; }
    [[nodiscard]] bool sets(const std::string& key) const { return pairs_.contains(key); }

    /// Throws if the picture has no room for one of the fields.
    [[nodiscard]] Buffer applied_to(Buffer picture) const;

    /// A point or a size. A part that is left out stays as it is.
    using Pair = std::array<std::optional<std::int32_t>, 2>;

private:
    const Item& file_;
    bool is_as_drawn_ = false;
    bool wants_true_color_ = false;
    std::map<std::string, Pair> pairs_;
};

} // namespace lazuli::command
