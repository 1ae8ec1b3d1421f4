#include "helpers/name_trials.hpp"

#include "helpers/draft.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/name_rules.hpp"
#include "helpers/system/new_files.hpp"
#include "helpers/whole_files.hpp"

namespace lazuli {
namespace {

class TrialFolder {
public:
    explicit TrialFolder(const std::string& folder) {
        const std::string nearest = nearest_folder(folder);
        remove_abandoned_drafts(nearest);
        path_ = claim_hidden_path(nearest, make_one_folder);
    }
    ~TrialFolder() { remove_hidden(path_); }
    TrialFolder(const TrialFolder&) = delete;
    TrialFolder& operator=(const TrialFolder&) = delete;

    /// Returns false if the name is taken.
    [[nodiscard]] bool create(const std::string& name) const {
        return create_named(join(path_, name), name).has_value();
    }
    [[nodiscard]] std::vector<FolderEntry> entries() const { return list_folder(path_); }

private:
    Uninterrupted until_it_is_gone_;
    std::string path_;
};

} // namespace

bool allows_name(const std::string& folder, const std::string& name) {
    if (has_windows_names()) {
        return false;
    }
    const TrialFolder trial(folder);
    try {
        // FAT drops a final dot, and reports no error.
        return trial.create(name) && trial.entries().at(0).name == name;
    } catch (const std::exception&) {
        return false;
    }
}

bool confuses_names(const std::string& folder, const std::string& a, const std::string& b) {
    const TrialFolder trial(folder);
    return trial.create(a) && !trial.create(b);
}

} // namespace lazuli
