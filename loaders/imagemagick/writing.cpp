#include "writing.hpp"

#include "cz/coder.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/system/renaming.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/text.hpp"
#include "host/appearance.hpp"
#include "host/mogrify.hpp"
#include "host/output.hpp"
#include "lzp/losses.hpp"

#include <algorithm>

namespace lazuli::magick {
namespace {

/// ImageMagick gives the input's format to an output whose own format it cannot write.
void refuse_foreign_name(const Host& host, const Frame* frame, const std::string& name) {
    const std::string extension = ascii_lower_case(last_extension_of(name));
    const std::string format = ascii_lower_case(static_cast<const char*>(host.info()->magick));
    const bool has_our_prefix = host.info()->affirm != MagickFalse && "." + format != extension;
    if (has_our_prefix || (extension != ".ora" && extension != ".kra" && extension != ".xcf")) {
        return;
    }
    // ImageMagick has made that empty file, to see whether the output can seek.
    if (const FileStatus status = status_of(name, Links::DoNotFollow);
        extension == ".xcf" && status.type == FileType::Regular && status.version.size == 0) {
        remove_file(name);
    }
    const std::string start = "ImageMagick cannot write a " + extension + " file: ";
    if (!artifact(frame, painting_mark)) {
        throw Failure(CoderError, start + "write a PNG file, which GIMP and Krita open too");
    }
    throw Failure(CoderError,
                  start +
                      "GIMP opens the painting itself, and this takes its layers to Krita: "
                      "lazuli convert " +
                      quoted_for_shell(source_path(frame)) + " " +
                      quoted_for_shell(without_last_extension(name) + ".ora"));
}

/// A backup that is certain gets its name back here.
Destination destination_of(const Host& host, Frame* frame, const Backup& backup) {
    const std::string asked = file_name(frame);
    const std::string behind = file_behind(asked);
    const bool has_a_backup = !backup.path.empty();
    const bool is_no_pattern = !behind.empty() || (asked.find('%') != std::string::npos &&
                                                   (has_a_backup || source_path(frame) == asked));
    const auto [path, refusal, is_certain] = plan_output(host, frame, is_no_pattern);
    if (refusal && !is_certain && !has_a_backup) {
        return {}; // No file can be lost, so ImageMagick may decide while it writes.
    }
    // mogrify would lose the file's permissions and links, and in version 6, a failure would leave
    // it under the other name.
    if (backup.is_certain) {
        rename_file(backup.path, asked, Replacing::Never);
    }
    host.pass_on(refusal);
    const std::string name = behind.empty() ? path : behind;
    return {.path = path,
            .name = name,
            .replaced = has_a_backup && !backup.is_certain ? backup.path : name,
            .is_no_pattern = is_no_pattern,
            .replaces_link = backup.is_certain && plan_output(host, frame, is_no_pattern).refusal};
}

/// `encode` gets the destination, and returns the bytes of the file.
void write_file(const Host& host, Frame* frame, const auto& encode) {
    const bool has_a_path = goes_to_a_path(host, frame);
    const std::string asked = file_name(frame);
    // A backup that is in doubt is left alone, unless it is a layered painting and the write fails.
    Backup backup = has_a_path ? backup_of(frame) : Backup();
    if (!backup.is_certain && loss_of_replacing(host, backup.path, asked) == lzp::Loss{}) {
        backup = {};
    }
    try {
        const Destination where = has_a_path ? destination_of(host, frame, backup) : Destination();
        refuse_foreign_name(host, frame, where.name);
        write_output(host, frame, where, encode(where));
    } catch (...) {
        if (!backup.is_certain && !backup.path.empty()) {
            rename_file(backup.path, asked, Replacing::Never);
        }
        throw;
    }
}

} // namespace

void write_lzp(const Host& host, Frame* first) {
    // If the output's name looks like a pattern, ImageMagick calls us once for each frame. The
    // first call may write them all, and then marks the others.
    constexpr const char* taken_mark = "lazuli:taken";
    if (DeleteImageArtifact(first, taken_mark) != MagickFalse) {
        return;
    }
    write_file(host, first, [&](const Destination& where) {
        const bool is_one_call = host.info()->adjoin != MagickFalse;
        const bool takes_all = is_one_call || where.is_no_pattern;
        std::vector<Frames> copies;
        std::vector<Frame*> frames;
        for (Frame* frame = first; frame != nullptr; frame = takes_all ? frame->next : nullptr) {
            if (!is_one_call && frame != first) {
                set_artifact(frame, taken_mark, "true");
            }
            frames.push_back(upright(host, frame, copies.emplace_back()));
        }
        std::ranges::for_each(frames, refuse_if_misread);
        Buffer file = encode_lzp(host, frames);
        protect_painting(host, where.replaced, where.name, file);
        warn_of_losses(host, frames);
        return file;
    });
}

void write_cz(const Host& host, Frame* frame) {
    write_file(host, frame, [&](const Destination& where) {
        refuse_if_misread(frame);
        protect_painting(host, where.replaced, where.name);
        Frames copy;
        return encode_cz(host, upright(host, frame, copy));
    });
}

} // namespace lazuli::magick
