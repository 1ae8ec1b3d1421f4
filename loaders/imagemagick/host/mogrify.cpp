#include "host/mogrify.hpp"

#include "helpers/system/file_system.hpp"

#include <fnmatch.h>

namespace lazuli::magick {

Backup backup_of(const Frame* frame) {
    const std::string name = file_name(frame);
    // With -format, mogrify has read another file. As a function of the library, it has any name.
    const bool is_mogrify = std::string_view(GetClientName()).starts_with("mogrify");
    const bool was_read = source_path(frame) == name;
    if ((!is_mogrify && !was_read) || type_of(name, Links::DoNotFollow) != FileType::Absent) {
        return {};
    }
    // It takes the first free name. Renaming has made that file the one that was touched last.
    constexpr std::size_t most_tildes = 6;
    Backup backup;
    std::optional<std::uint64_t> latest;
    for (std::string path = name + "~"; path.size() <= name.size() + most_tildes; path += "~") {
        const FileStatus status = status_of(path, Links::DoNotFollow);
        if (status.type == FileType::Absent) {
            break;
        }
        if (status.version.touched >= latest) {
            backup = {path, is_mogrify && was_read};
            latest = status.version.touched;
        }
    }
    return backup;
}

std::string file_behind(const std::string& name) {
    constexpr std::string_view stand_in = "*-????????~";
    if (fnmatch(stand_in.data(), name.c_str(), 0) != 0) {
        return {};
    }
    const std::string old = name.substr(0, name.size() + 1 - stand_in.size());
    return type_of(old) == FileType::Regular ? old : "";
}

} // namespace lazuli::magick
