#include "helpers/keeping.hpp"

#include "helpers/system/file_system.hpp"
#include "helpers/system/renaming.hpp"

namespace lazuli {
namespace {

constexpr std::string_view waiting_suffix = ".lazuli-new.tmp";

void copy_whole(const std::string& path, const std::string& copy) {
    File file = File::open_regular(path);
    file.expect(file.version());
    write_whole(copy, filler_of(file, {0, file.size()}), {.flush = true, .like = path});
    if (File::open_regular(path).version() != file.expected()) {
        throw FileError(path, changed_while_it_was_read);
    }
}

/// Returns false if another file has taken the place.
bool end_the_wait(const std::string& waiting) {
    const std::string path = waiting.substr(0, waiting.size() - waiting_suffix.size());
    const bool is_free = type_of(path, Links::DoNotFollow) == FileType::Absent;
    is_free ? rename_file(waiting, path, Replacing::Never) : remove_file(waiting);
    return is_free;
}

} // namespace

void move_away(const std::string& path, const std::string& kept) {
    try {
        rename_file(path, kept, Replacing::Never);
    } catch (const FileError&) {
        // Most likely they are on two drives. Any other cause makes one of these steps fail too.
        copy_whole(path, kept);
        remove_file(path);
    }
}

void replace_and_keep(const std::string& path, const Filler& fill, const std::string& kept) {
    const std::string waiting = path + std::string(waiting_suffix);
    write_whole(waiting, fill, {.flush = true, .like = path});
    try {
        move_away(path, kept);
    } catch (const FileError&) {
        end_the_wait(waiting);
        throw;
    }
    if (!end_the_wait(waiting)) {
        throw FileError(path, changed_while_it_was_read);
    }
}

bool finish_replacing(const std::string& path) {
    const bool is_waiting = path.ends_with(waiting_suffix);
    if (is_waiting) {
        end_the_wait(path);
    }
    return is_waiting;
}

} // namespace lazuli
