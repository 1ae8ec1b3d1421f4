#include "folders/walk.hpp"

#include <algorithm>
#include <deque>

namespace lazuli::command {
namespace {

class Walk {
public:
    Walk(const fs::path& root, const std::vector<fs::path>& left_out) : root_(root) {
        std::ranges::for_each(left_out, [this](const fs::path& folder) { is_new(folder); });
        std::error_code absent;
        for (fs::path above = fs::canonical(root, absent); above.has_relative_path();
             above = above.parent_path()) {
            is_new(above);
        }
        is_new("/");
    }

    Listing run() {
        list("");
        // Links wait at the back, so that a folder that has its own name here is found by that.
        while (!waiting_.empty()) {
            const fs::path folder = std::move(waiting_.front());
            waiting_.pop_front();
            if (is_new(root_ / folder)) {
                list(folder);
            }
        }
        std::ranges::sort(listing_.files);
        return std::move(listing_);
    }

private:
    bool is_new(const fs::path& folder) {
        const auto identity = identity_of(folder);
        return identity && seen_.insert(*identity).second;
    }

    void list(const fs::path& folder) try {
        std::set<fs::path> links; // In order, so that the same one wins each time.
        for (const fs::directory_entry& entry : fs::directory_iterator(root_ / folder)) {
            const fs::path name = folder / entry.path().filename();
            if (std::error_code broken; !entry.is_directory(broken)) {
                listing_.files.push_back(name);
            } else if (entry.is_symlink()) {
                links.insert(name);
            } else {
                waiting_.push_front(name);
            }
        }
        waiting_.insert(waiting_.end(), links.begin(), links.end());
    } catch (const fs::filesystem_error& error) {
        listing_.unreadable_folders.emplace_back(folder, error.code().message());
    }

    fs::path root_;
    std::set<Identity> seen_;
    std::deque<fs::path> waiting_;
    Listing listing_;
};

} // namespace

Listing walk(const fs::path& root, const std::vector<fs::path>& left_out) {
    return Walk(root, left_out).run();
}

} // namespace lazuli::command
