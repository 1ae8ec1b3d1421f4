#include "helpers/keeping.hpp"

#include "helpers/draft.hpp"
#include "helpers/system/new_files.hpp"

namespace lazuli {
namespace {

constexpr std::string_view waiting_suffix = ".lazuli-new.tmp";

/// Writes a new file that has the permissions of the file `model`.
void write_like(const std::string& model, const std::string& new_file, const Filler& fill) {
    Draft draft(new_file);
    copy_attributes(model, draft.file());
    fill([&](Bytes bytes) { draft.file().write(bytes); });
    draft.file().flush();
    draft.put_in_place(new_file, Replacing::Never);
}

void copy_whole(const std::string& path, const std::string& copy) {
    File file = File::open_regular(path);
    file.expect(file.version());
    write_like(path, copy, [&](const Sink& sink) {
        const auto next_piece = pieces_of(file, {0, file.size()});
        for (Bytes piece = next_piece(); !piece.empty(); piece = next_piece()) {
            sink(piece);
        }
    });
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
    write_like(path, waiting, fill);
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
