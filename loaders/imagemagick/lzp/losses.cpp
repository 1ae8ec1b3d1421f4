#include "lzp/losses.hpp"

#include "helpers/paintings.hpp"
#include "helpers/system/file_system.hpp"
#include "host/output.hpp"
#include "host/values.hpp"
#include "lzp/layer.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::magick {
namespace {

bool may_discard(const Host& host) {
    return parse_flag("lzp:discard", host.define("lzp:discard").value_or("false"));
}

/// Ends in ", ". Empty if the command has chosen its layers already.
std::string way_to_keep_layers(const Host& host, bool has_originals) {
    if (host.define("lzp:show") ||
        LocaleCompare(host.define("lzp:read").value_or("").c_str(), "layers") == 0) {
        return {};
    }
    return std::string(has_originals ? "keep the layers, but not the originals, with -define "
                                       "lzp:read=layers -define lzp:discard=true"
                                     : "keep the layers with -define lzp:read=layers") +
           " (and resize them only by -resize N%), ";
}

/// Empty if the file holds no picture of ours, or if the policy allows only writing it.
Buffer decompressed(const Host& host, const std::string& path) try {
    const Complaint ignored(AcquireExceptionInfo());
    return read_picture_file(Host(host.info(), ignored.get()), path);
} catch (const AlreadyReported&) {
    return {};
} catch (const Error&) {
    return {};
}

} // namespace

lzp::Loss loss_of_replacing(const Host& host, const std::string& path, const std::string& name,
                            Bytes new_file) {
    Buffer old_file = read_if_a_painting(path, name);
    if (old_file.empty() && may_be_compressed(name) && type_of(path) == FileType::Regular) {
        old_file = decompressed(host, path);
    }
    return lzp::find_loss(old_file, new_file);
}

void protect_painting(const Host& host, const std::string& path, const std::string& name,
                      Bytes new_file) {
    const lzp::Loss loss =
        may_discard(host) ? lzp::Loss{} : loss_of_replacing(host, path, name, new_file);
    if (loss == lzp::Loss{}) {
        return;
    }
    const bool could_keep = !new_file.empty() && loss.layers > 0 && !loss.has_unreadable_parts;
    const std::string way = could_keep ? way_to_keep_layers(host, loss.originals > 0) : "";
    throw Failure(CoderError, "refusing to replace a layered painting, which would lose " +
                                  to_string(loss) + ": write another file, " +
                                  (way.empty() ? "" : "or to edit that painting, ") + way +
                                  "or allow the loss with -define lzp:discard=true");
}

void warn_of_losses(const Host& host, FrameList frames) {
    if (may_discard(host)) {
        return;
    }
    std::size_t originals = 0;
    for (const Frame* frame : frames) {
        const bool is_a_layer = frames.size() > 1 || was_read_alone(frame);
        originals += is_a_layer && host.property_or_artifact(frame, "lzp:original-guid") ? 1U : 0U;
        if (const auto lost = artifact(frame, flattened_mark)) {
            const std::string way = way_to_keep_layers(host, false);
            host.warn("flattening loses " + *lost + ": " + way + (way.empty() ? "" : "or ") +
                      "accept the loss with -define lzp:discard=true");
        }
    }
    if (originals > 0) {
        host.warn("dropping the vector originals of " + std::to_string(originals) +
                  " layer(s), since their pixels may have changed: lazuli convert keeps them, and "
                  "-define lzp:discard=true accepts the loss");
    }
}

void refuse_if_misread(const Frame* frame) {
    const std::string path = source_path(frame);
    if (artifact(frame, painting_mark) || type_of(path) != FileType::Regular) {
        return;
    }
    // The oldest paintings start with their width, which may be the signature of another format.
    const Buffer start = File::open_regular(path).read_start(max_info_bytes);
    if (sniff(start) == Format::Lzp && !begins_a_signature(start)) {
        throw Failure(CoderError, "refusing to write a wrong picture: ImageMagick has taken the "
                                  "painting " +
                                      path + " for another format, so put lzp: before its name");
    }
}

} // namespace lazuli::magick
