#include "folders/originals.hpp"

#include "pictures/input.hpp"
#include "pictures/target.hpp"

namespace lazuli::command {

Originals::Originals(fs::path root, const std::vector<fs::path>& left_out)
    : root_(std::move(root)) {
    for (const std::string& name : walk(root_, left_out).files) {
        by_bare_name_.emplace(without_extension(name), name);
    }
}

fs::path Originals::find(const fs::path& edited) const {
    const fs::path bare_name = without_extension(edited);
    std::vector<std::string> cz_files;
    for (auto [at, end] = by_bare_name_.equal_range(bare_name); at != end; ++at) {
        const fs::path path = root_ / at->second;
        if (fs::is_regular_file(path) && Input::open(path).sniffed() == Input::Kind::Cz) {
            cz_files.push_back(at->second);
        }
    }
    if (cz_files.size() > 1) {
        throw std::runtime_error("its original may be " + (root_ / cz_files[0]).string() + " or " +
                                 (root_ / cz_files[1]).string());
    }
    if (cz_files.empty()) {
        throw std::runtime_error("it has no original: there is no CZ picture " +
                                 (root_ / bare_name).string());
    }
    return cz_files[0];
}

void Originals::add_to(Guard& guard) const {
    for (const auto& entry : by_bare_name_) {
        guard.add_input(root_ / entry.second);
    }
}

} // namespace lazuli::command
