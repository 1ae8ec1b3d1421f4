#include "review/folder.hpp"

#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"

namespace lazuli::command {
namespace {

constexpr const char* page_name = "index.html";
constexpr const char* pictures_name = "index-pictures";
constexpr std::size_t hash_digits = 16;

std::string hash_text_of(const Content& content) {
    return hash_text(content.hash()).substr(0, hash_digits);
}

/// The number is higher than 1 only if someone has changed the file that had the first name.
std::string name_for(const std::string& hash, unsigned number) {
    return hash + "-" + std::to_string(number) + ".png";
}

bool is_our_picture(const std::string& path) {
    const std::string name = file_name_of(path);
    return name.size() > hash_digits && name[hash_digits] == '-' &&
           name.substr(std::min(name.find_first_not_of("0123456789", hash_digits + 1),
                                name.size())) == ".png" &&
           name.starts_with(hash_text_of(Content(Item::at(path))));
}

bool is_our_page(const std::string& path) {
    return type_of(path, Links::DoNotFollow) == FileType::Regular &&
           text_of(Content(Item::at(path)).read()).starts_with(page_signature);
}

} // namespace

ReviewFolder::ReviewFolder(std::string path, const std::vector<std::string>& inputs)
    : path_(std::move(path)) {
    if (const FileType type = type_of(path_);
        type != FileType::Absent && type != FileType::Folder) {
        throw FileError(path_, "is no folder");
    }
    for (const std::string& input : inputs) {
        if (input != "-" && lies_in(join(path_, pictures_name), input)) {
            throw FileError(path_, "the page's pictures would count as a part of " + input +
                                       ": name a folder outside it");
        }
    }
    if (const std::string page = join(path_, page_name);
        type_of(page, Links::DoNotFollow) != FileType::Absent && !is_our_page(page)) {
        throw FileError(page, "exists already, and Lazuli has not written it: name another folder");
    }
}

std::string ReviewFolder::add_png(const Buffer& png) {
    const Content content(png);
    const std::string hash = hash_text_of(content);
    const std::string folder = join(path_, pictures_name);
    const std::lock_guard lock(mutex_);
    for (unsigned number = 1;; ++number) {
        const std::string name = name_for(hash, number);
        const std::string path = join(folder, name);
        if (const FileType type = type_of(path, Links::DoNotFollow); type == FileType::Absent) {
            make_folder(folder);
            write_whole(path, filler_of(png), {Existing::Keep});
        } else if (type != FileType::Regular || Content(Item::at(path)) != content) {
            continue;
        }
        names_.insert(name);
        return join(pictures_name, name);
    }
}

void ReviewFolder::finish(const std::string& page) const {
    make_folder(path_);
    write_whole(join(path_, page_name), filler_of(bytes_of(page)), {Existing::Replace});
    const std::string folder = join(path_, pictures_name);
    if (type_of(folder) != FileType::Folder) {
        return;
    }
    for (const auto& [name, type] : list_folder(folder)) {
        if (const std::string path = join(folder, name);
            type == FileType::Regular && !names_.contains(name) && is_our_picture(path)) {
            remove_file(path);
        }
    }
}

} // namespace lazuli::command
