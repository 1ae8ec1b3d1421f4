#include "host/output.hpp"

#include "helpers/draft.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/new_files.hpp"
#include "helpers/system/plugin.hpp"
#include "helpers/whole_files.hpp"

#include <algorithm>
#include <array>

namespace lazuli::magick {
namespace {

/// Whether writing to `path` can destroy no file, so that it is left to ImageMagick.
bool is_a_stream(const std::string& path) {
    return names_an_open_file(path) || (type_of(path) != FileType::Regular &&
                                        type_of(path, Links::DoNotFollow) != FileType::Absent);
}

/// Changes `bytes` to what ImageMagick would store in a file with that extension. Returns false if
/// its policy allows no temporary file.
bool store_like_host(const Host& host, const std::string& extension, Buffer& bytes) {
    const Frames frame = host.new_frame();
    char* const name = static_cast<char*>(frame->filename);
    host.check(AcquireUniqueFilename(name) != MagickFalse, frame.get());
    RelinquishUniqueFileResource(name);
    const std::string path = name + extension;
    set_file_name(frame.get(), path);
    if (try_output(host, frame.get(), path).refusal) {
        return false;
    }
    const std::unique_ptr<const char, Destroy<remove_hidden>> remover(path.c_str());
    write_blob(host, frame.get(), bytes);
    bytes = File::open_regular(path).read_start();
    return true;
}

} // namespace

bool may_be_compressed(const std::string& path) {
    constexpr std::array extensions{".gz", ".bz2", ".Z", ".svgz", ".wmz"};
    return std::ranges::any_of(extensions, [&](const char* extension) {
        return LocaleCompare(last_extension_of(path).c_str(), extension) == 0;
    });
}

bool goes_to_a_path(const Host& host, const Frame* frame) {
    const std::string name = file_name(frame);
    return host.info()->blob == nullptr && host.info()->file == nullptr && !name.empty() &&
           name != "-" && !name.starts_with('|') && !name.starts_with("fd:");
}

Trial plan_output(const Host& host, Frame* frame, bool is_no_pattern) {
    const std::string asked = file_name(frame);
    if (type_of(asked) != FileType::Absent && is_a_stream(asked)) {
        return {asked, nullptr};
    }
    const Frames lone = host.clone(frame);
    const bool is_one_file = is_no_pattern || host.info()->adjoin != MagickFalse;
    Trial trial = try_output(host, is_one_file ? lone.get() : frame, asked);
    const std::string path = is_no_pattern ? asked : trial.path;
    if (trial.refusal) {
        return {path, std::move(trial.refusal)};
    }
    const bool is_link = type_of(path, Links::DoNotFollow) == FileType::Link;
    if (type_of(path) == FileType::Absent) {
        // Some versions judge a new file by its real path, but only once they have made it.
        return {path, try_output(host, lone.get(), real_path(path)).refusal, is_link};
    }
    if (is_link && !is_a_stream(path) && !may_be_compressed(path)) {
        // Some versions decide whether they may follow a link only while they open it. Appending
        // also needs the policy's right to read, which writing does not.
        Complaint refusal = try_output(host, lone.get(), path, true).refusal;
        return {path, refusal && refusal->severity != PolicyError ? std::move(refusal) : nullptr};
    }
    return {path, nullptr};
}

void write_output(const Host& host, Frame* frame, const Destination& where, Buffer bytes) try {
    const std::string& path = where.path;
    if (path.empty() || is_a_stream(path)) {
        return write_blob(host, frame, bytes);
    }
    const HeldSignals until_the_file_is_whole;
    if (may_be_compressed(path) && !store_like_host(host, last_extension_of(path), bytes)) {
        return write_blob(host, frame, bytes);
    }
    const bool is_a_stand_in = where.replaced != path;
    (where.replaces_link ? write_whole : write_through_links)(path, filler_of(bytes),
                                                              {Existing::Update, is_a_stand_in});
    if (is_a_stand_in) {
        copy_attributes(where.replaced, File::open_for_writing(path));
    }
    set_file_name(frame, path);
} catch (const FileError& error) {
    throw Failure(FileOpenError, std::string("cannot write ") + error.what());
}

} // namespace lazuli::magick
