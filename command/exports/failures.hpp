#pragma once

#include "files/item.hpp"

#include <set>

namespace lazuli::command {

/// What cannot be read never counts as absent, so its line in the list stays as it is.
class Failures {
public:
    /// `name` is that of a folder, of a game's file, or of one of the user's files.
    void add(const std::string& name, const std::string& message);
    void attempt(const Item& file, const std::function<void()>& work);

    [[nodiscard]] const std::set<std::string>& messages() const { return messages_; }
    [[nodiscard]] bool concern(const std::string& name) const;

private:
    std::set<std::string> messages_;
    std::set<std::string> names_;
};

} // namespace lazuli::command
