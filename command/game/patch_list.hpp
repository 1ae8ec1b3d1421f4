// The list of a patch says which files of its folder Lazuli has written. Only those are replaced.
#pragma once

#include "game/list.hpp"

#include <mutex>

namespace lazuli::command {

struct Destination {
    std::string path{};      ///< As the user has typed it.
    bool is_release = false; ///< Whether each changed entry gets a file, and no archive is made.

    /// Whether it is a folder, and not one file.
    [[nodiscard]] bool is_a_folder(const PatchInputs& inputs) const;
};

/// A single output file gets no list, but one that holds for its folder counts. A release has the
/// list of a patch only until it is whole. Any thread may use this, and names files by their paths.
class PatchList {
public:
    PatchList(const PatchInputs& inputs, const Destination& output);

    [[nodiscard]] bool is_for_a_release() const { return !release_.has_no_list(); }
    /// What the output folder held at the start.
    [[nodiscard]] const Listing& files() const { return files_; }

    /// Whether Lazuli has written the file, and nobody has changed it since.
    [[nodiscard]] bool has_written(const std::string& path) const;
    /// Throws if a file is in the way that is not Lazuli's, and that equals neither the game's
    /// `own` file nor the `result`.
    void check_the_way(const std::string& path, const Item& own, const Filler& result) const;

    /// `replaces` may be empty.
    void add(const std::string& path, const std::string& replaces, const Hash& hash);
    /// Removes a file of a release, and the folders that this leaves empty.
    void remove(const std::string& path);
    void save();
    /// Writes the list of the release, which names the files of this run.
    void finish_release();

private:
    [[nodiscard]] std::string name_of(const std::string& path) const;
    [[nodiscard]] bool lists(const std::string& path, const std::string& hash) const;

    bool is_folder_;
    bool is_one_edit_;
    Listing files_;
    mutable std::mutex mutex_;
    Lists list_;
    Lists release_;
    std::vector<Listed> added_;
    std::set<const Listed*> removed_;
};

} // namespace lazuli::command
