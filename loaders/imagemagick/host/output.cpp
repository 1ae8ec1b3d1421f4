#include "host/output.hpp"

#include "helpers/draft.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/new_files.hpp"
#include "helpers/system/plugin.hpp"
#include "helpers/whole_files.hpp"
#include "host/blob.hpp"

#include <algorithm>
#include <array>

namespace lazuli::magick {
namespace {

bool is_a_stream(const std::string& path) {
    const FileType type = type_of(path);
    return (type != FileType::Absent && type != FileType::Regular) || names_an_open_file(path);
}

void ask_path_policy(const Frame* frame, const std::string& path) {
    const auto allows = [](PolicyDomain domain, const std::string& name) {
        return IsRightsAuthorized(domain, WritePolicyRights, name.c_str()) != MagickFalse;
    };
    const bool may_follow =
        type_of(path, Links::DoNotFollow) != FileType::Link ||
        (allows(SystemPolicyDomain, "follow") && allows(SystemPolicyDomain, "symlink::follow"));
    const std::array<std::string, 3> names{static_cast<const char*>(frame->filename), path,
                                           real_path(path)};
    if (!may_follow || !std::ranges::all_of(names, [&](const std::string& name) {
            return allows(PathPolicyDomain, name);
        })) {
        throw Failure(PolicyError, "this path is not allowed by the security policy");
    }
}

bool may_be_compressed(const std::string& path) {
    return std::ranges::any_of(std::array{".gz", ".bz2", ".Z"}, [&](const char* extension) {
        return LocaleCompare(last_extension_of(path).c_str(), extension) == 0;
    });
}

/// `bytes` as ImageMagick would store them in a file with that extension.
Buffer as_stored_by_host(const Host& host, const std::string& extension, Bytes bytes) {
    const Frames frame = host.new_frame();
    char* const name = static_cast<char*>(frame->filename);
    host.check(AcquireUniqueFilename(name) != MagickFalse, frame.get());
    RelinquishUniqueFileResource(name);
    ConcatenateMagickString(name, extension.c_str(), sizeof frame->filename);
    const std::string path = name;
    const std::unique_ptr<const char, void (*)(const char*)> remover(
        path.c_str(), [](const char* made) { remove_hidden(made); });
    write_blob(host, frame.get(), bytes);
    return File::open_regular(path).read_start();
}

} // namespace

bool goes_to_a_path(const Host& host, const Frame* frame) {
    const std::string_view name = static_cast<const char*>(frame->filename);
    return host.info()->blob == nullptr && host.info()->file == nullptr && !name.empty() &&
           name != "-" && !name.starts_with('|') && !name.starts_with("fd:");
}

void write_output(const Host& host, Frame* frame, const Destination& destination, Bytes bytes) try {
    const std::string& path = destination.path;
    if (path.empty() || is_a_stream(path)) {
        return write_blob(host, frame, bytes);
    }
    ask_path_policy(frame, path);
    const HeldSignals until_the_file_is_whole;
    Buffer compressed;
    if (may_be_compressed(path)) {
        bytes = compressed = as_stored_by_host(host, last_extension_of(path), bytes);
    }
    const bool is_a_stand_in = destination.replaced != path;
    write_through_links(path, filler_of(bytes), {Existing::Update, is_a_stand_in});
    if (is_a_stand_in) {
        copy_attributes(destination.replaced, File::open_for_writing(path));
    }
    CopyMagickString(static_cast<char*>(frame->filename), path.c_str(), sizeof frame->filename);
} catch (const FileError& error) {
    throw Failure(FileOpenError, std::string("cannot write ") + error.what());
}

} // namespace lazuli::magick
