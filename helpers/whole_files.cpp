#include "helpers/whole_files.hpp"

#include "helpers/draft.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/new_files.hpp"

#include <algorithm>

namespace lazuli {
namespace {

/// Every byte is written, in order. Holes and preallocation are left alone, since file systems
/// differ in what they report and promise about them.
void fill_draft(const Draft& draft, const Filler& fill, bool flush) {
    constexpr std::uint64_t step_size = 4 << 20;
    const File& file = draft.file();
    std::uint64_t in_this_step = 0;
    fill([&](Bytes bytes) {
        if (in_this_step >= step_size) {
            in_this_step = 0;
            if (interruption_is_waiting()) {
                throw FileError(file.name(), "not written");
            }
            if (flush) {
                file.start_flush();
            }
        }
        file.write(bytes);
        in_this_step += bytes.size();
    });
    if (flush) {
        file.flush();
    }
}

void set_content(const File& file, Bytes bytes, std::uint64_t old_size, bool flush) {
    // The file grows first. If the disk is full, that fails before an old byte has changed.
    const Bytes start = bytes.first(std::min<std::uint64_t>(bytes.size(), old_size));
    file.write(bytes.subspan(start.size()), start.size());
    if (flush && !start.empty()) {
        file.flush();
    }
    file.write(start, 0);
    file.cut_to(bytes.size());
    if (flush) {
        file.flush();
    }
}

/// Writes only what differs. A hole that is still a hole then needs no room on the disk.
void restore(const std::string& path, Bytes old) {
    File file = File::open_for_writing(path);
    file.cut_to(std::min<std::uint64_t>(file.size(), old.size()));
    const Buffer now = File::open_regular(path).read_start(old.size());
    std::size_t end = old.size();
    while (now.size() == old.size() && end > 0 && now[end - 1] == old[end - 1]) {
        --end;
    }
    file.write(old.first(end), 0);
    file.flush();
    file.close();
}

/// Overwrites a file that cannot be replaced by renaming. `spare` is the path of a whole copy of
/// the new content, or is empty. That copy is removed unless the file ends up damaged.
void overwrite(const std::string& path, Bytes bytes, bool flush, const std::string& spare) {
    const Uninterrupted until_it_is_whole;
    std::optional<Buffer> old;
    try {
        File file = File::open_for_writing(path);
        set_content(file, bytes, old.emplace(File::open_regular(path).read_start()).size(), flush);
        file.close();
    } catch (const FileError& error) {
        try {
            if (old) {
                restore(path, *old);
            }
        } catch (const FileError&) {
            throw FileError(error.what(),
                            "the file is now damaged" +
                                (spare.empty() ? "" : ", but " + spare + " holds the new content"));
        }
        remove_hidden(spare);
        throw;
    }
    remove_hidden(spare);
}

void update(const std::string& path, const FileStatus& old, const Filler& fill, bool flush) {
    File::open_for_writing(path).close(); // Fails for a file that is read-only.
    Buffer bytes;
    fill([&](Bytes piece) { bytes.insert(bytes.end(), piece.begin(), piece.end()); });
    // Whoever made an empty file may be holding it open, as Xfce's thumbnail service does.
    if (old.version.size == 0 || !can_rename_over(path)) {
        return overwrite(path, bytes, flush || old.version.size > 0, "");
    }
    const std::string spare = path + ".lazuli-new-" + std::to_string(new_serial());
    {
        Draft draft(path);
        const bool can_stand_in = copy_attributes(path, draft.file()) && old.hard_links == 1;
        fill_draft(draft, filler_of(bytes), true);
        if (can_stand_in) {
            return draft.put_in_place(path, Replacing::IfPresent);
        }
        // After a crash in the middle of overwriting, this visible copy is the only whole one.
        draft.put_in_place(spare, Replacing::Never);
    }
    overwrite(path, bytes, true, spare);
}

} // namespace

Filler filler_of(const File& file, Extent extent) {
    return [&file, extent](const Sink& sink) {
        const auto next_piece = pieces_of(file, extent);
        for (Bytes piece = next_piece(); !piece.empty(); piece = next_piece()) {
            sink(piece);
        }
    };
}

void write_whole(const std::string& path, const Filler& fill, const WriteOptions& options) {
    const bool may_replace = options.existing != Existing::Keep;
    const FileStatus old = may_replace ? status_of(path, Links::DoNotFollow) : FileStatus{};
    if (old.type == FileType::Regular && options.existing == Existing::Update) {
        return update(path, old, fill, options.flush);
    }
    Draft draft(path);
    if (const std::string& model = old.type == FileType::Regular ? path : options.like;
        !model.empty()) {
        copy_attributes(model, draft.file());
    }
    fill_draft(draft, fill, options.flush || old.type != FileType::Absent);
    draft.put_in_place(path, may_replace ? Replacing::IfPresent : Replacing::Never);
}

void write_through_links(const std::string& path, const Filler& fill, const WriteOptions& options) {
    if (const FileType type = type_of(path);
        type != FileType::Absent && type != FileType::Regular) {
        return write_stream(File::open_for_writing(path), fill);
    }
    const bool is_link = type_of(path, Links::DoNotFollow) == FileType::Link;
    write_whole(is_link ? real_path(path) : path, fill, options);
}

void write_stream(File stream, const Filler& fill) {
    fill([&](Bytes bytes) { stream.write(bytes); });
    stream.close();
}

void make_folder(const std::string& path) {
    if (path.empty() || type_of(path) == FileType::Folder) {
        return;
    }
    if (is_top(path)) {
        throw FileError(path, "there is no such drive or network share");
    }
    make_folder(parent_of(path));
    remove_abandoned_drafts(folder_of(path)); // They were made here while `path` was missing.
    if (!make_one_folder(path) && type_of(path) != FileType::Folder) {
        const bool is_taken = type_of(path, Links::DoNotFollow) != FileType::Absent;
        throw FileError(path, is_taken ? "is a file, where a folder is needed" : refuses_new_names);
    }
}

bool remove_if_empty(const std::string& path) {
    if (type_of(path, Links::DoNotFollow) != FileType::Folder || !list_folder(path).empty()) {
        return false;
    }
    remove_file(path);
    return true;
}

std::string nearest_folder(std::string path) {
    while (type_of(path) != FileType::Folder && !is_top(path) && path != ".") {
        path = folder_of(path);
    }
    return path;
}

} // namespace lazuli
