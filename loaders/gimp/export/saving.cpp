#include "export/saving.hpp"

#include "helpers/paintings.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/system/plugin.hpp"
#include "helpers/text.hpp"
#include "helpers/whole_files.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::gimp {
namespace {

bool is_damaged(Bytes file) {
    try {
        return !lzp::rescue(file).losses.empty();
    } catch (const Error&) {
        return true;
    }
}

/// Empty if nothing is. A layer that the painter has deleted or renamed is no reason.
std::string what_is_worth_keeping(Bytes old_file, Bytes new_file) {
    const lzp::Loss loss = lzp::find_loss(old_file, new_file);
    if (loss.originals > 0) {
        return "shapes, text or photographs that the new file lacks";
    }
    // GIMP has opened only the flat picture of such a file, and a rescue may save more.
    const bool is_unread = loss.has_unreadable_parts || (loss.layers > 0 && is_damaged(old_file));
    return is_unread ? "parts that cannot be read" : "";
}

/// "Harbour (before GIMP).lzp", then "Harbour (before GIMP 2).lzp", and so on.
std::string free_path_beside(const std::string& path) {
    constexpr std::size_t room_for_the_stem = 220; // Of the 255 bytes that a name may have.
    const std::string stem = cut_to(file_name_of(without_last_extension(path)), room_for_the_stem);
    for (int number = 1;; ++number) {
        const std::string name = number == 1
                                     ? stem + " (before GIMP).lzp"
                                     : stem + " (before GIMP " + std::to_string(number) + ").lzp";
        if (std::string kept = join(parent_of(path), name);
            type_of(kept, Links::DoNotFollow) == FileType::Absent) {
            return kept;
        }
    }
}

} // namespace

std::string save_painting(const std::string& path, Bytes file) {
    const Buffer old_file = read_if_a_painting(path, path);
    const std::string reason = what_is_worth_keeping(old_file, file);
    const std::string kept = reason.empty() ? "" : free_path_beside(path);

    const HeldSignals until_both_are_whole;
    if (!kept.empty()) {
        write_whole(kept, filler_of(old_file), {.flush = true, .like = path});
    }
    try {
        write_through_links(path, filler_of(file), {.existing = Existing::Update});
    } catch (const FileError&) {
        if (!kept.empty() && read_if_a_painting(path, path) == old_file) {
            remove_file(kept);
        }
        throw;
    }
    return kept.empty() ? ""
                        : "The old file has " + reason + ", so it is kept as \"" +
                              file_name_of(kept) + "\".";
}

} // namespace lazuli::gimp
