#include "lzp/sources.hpp"

#include "helpers/bytes.hpp"
#include "helpers/files.hpp"
#include "host/values.hpp"

#include <fnmatch.h>
#include <sys/stat.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

namespace lazuli::magick {
namespace {

namespace fs = std::filesystem;

constexpr const char* document_mark = "lazuli:document";
constexpr const char* layer_mark = "lazuli:layer";

/// The same under every name of a file, and another once it has changed. Empty if there is none.
std::string identity_of(const fs::path& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
        return {};
    }
    return std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino) + ":" +
           std::to_string(status.st_size) + ":" + std::to_string(status.st_mtim.tv_sec) + "." +
           std::to_string(status.st_mtim.tv_nsec);
}

/// Empty for a copy that ImageMagick has made of a stream.
fs::path path_read_by(const Host& host, const Frame* frame) {
    const fs::path path = static_cast<const char*>(frame->filename);
    return host.info()->temporary != MagickFalse ? "" : path == "-" ? "/dev/stdin" : path;
}

std::string fingerprint_of(Bytes content) {
    return std::to_string(content.size()) + ":" + std::to_string(hash_of(content));
}

struct Source {
    fs::path file_name; ///< As it was read.
    std::string fingerprint;
    Depths depths;
};

class Sources {
public:
    static Sources& instance() {
        static Sources sources;
        return sources;
    }

    void add(const fs::path& path, const std::string& fingerprint, Depths depths) {
        const std::lock_guard lock(mutex_);
        if (const std::string identity = identity_of(path); !identity.empty()) {
            by_identity_[identity] = {path.filename(), fingerprint, depths};
        } else if (!fingerprint.empty()) {
            streams_[fingerprint] = {{}, fingerprint, depths};
        }
    }

    std::optional<Source> find(const fs::path& path) {
        const std::lock_guard lock(mutex_);
        const std::string identity = identity_of(path);
        if (const auto found = by_identity_.find(identity); found != by_identity_.end()) {
            return found->second;
        }
        return identity.empty() ? std::nullopt : find_stream_of(path);
    }

private:
    /// What came through a pipe has no name, so a file with the same bytes is taken for it.
    [[nodiscard]] std::optional<Source> find_stream_of(const fs::path& path) const {
        const std::string size = std::to_string(fs::file_size(path)) + ":";
        if (const auto first = streams_.lower_bound(size);
            first == streams_.end() || !first->first.starts_with(size)) {
            return std::nullopt;
        }
        const auto found = streams_.find(fingerprint_of(File::open_regular(path).read_start()));
        return found != streams_.end() ? std::optional(found->second) : std::nullopt;
    }

    std::mutex mutex_;
    std::map<std::string, Source> by_identity_;
    std::map<std::string, Source> streams_; ///< By fingerprint.
};

/// Where mogrify has put the source that was called `name`; empty if it has not.
fs::path backup_of(const fs::path& name) {
    constexpr int most_tildes = 6;
    std::error_code absent;
    if (fs::exists(fs::symlink_status(name, absent))) {
        return {};
    }
    fs::path backup = name;
    for (int tildes = 1; tildes <= most_tildes; ++tildes) {
        const auto source = Sources::instance().find(backup += "~");
        if (source && source->file_name == name.filename()) {
            return backup;
        }
    }
    return {};
}

std::size_t count_layers_of(const Source& source, std::span<Frame* const> layers) {
    std::set<std::string> indices;
    for (const Frame* layer : layers) {
        if (const auto mark = layer_mark_of(layer); mark && mark->document == source.fingerprint) {
            indices.insert(mark->index);
        }
    }
    return indices.size();
}

} // namespace

std::string Depths::text() const {
    std::string text = damaged ? "the damaged parts" : "";
    for (const auto& [count, noun] : {std::pair(layers, " layer"), {originals, " original"}}) {
        if (count > 0) {
            text += text.empty() ? "" : " and ";
            text += std::to_string(count) + noun + (count > 1 ? "s" : "");
        }
    }
    return text;
}

void remember_source(const Host& host, const Frame* frame) {
    Sources::instance().add(path_read_by(host, frame), {}, {});
}

std::string remember_source(const Host& host, const Frame* frame, Bytes file, Depths depths) {
    std::string fingerprint = fingerprint_of(file);
    Sources::instance().add(path_read_by(host, frame), fingerprint, depths);
    return fingerprint;
}

bool is_source(const fs::path& path) {
    return Sources::instance().find(path).has_value();
}

void mark_as_layer(Frame* frame, const LayerMark& mark) {
    set_artifact(frame, document_mark, mark.document);
    set_artifact(frame, layer_mark, mark.index);
}

std::optional<LayerMark> layer_mark_of(const Frame* frame) {
    const auto document = artifact(frame, document_mark);
    const auto index = artifact(frame, layer_mark);
    return document && index ? std::optional(LayerMark{*document, *index}) : std::nullopt;
}

bool may_discard(const Host& host) {
    return parse_flag("lzp:discard", host.define("lzp:discard").value_or("false"));
}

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

void protect_source(const Host& host, const fs::path& path, std::span<Frame* const> layers) {
    const auto source = Sources::instance().find(path);
    if (may_discard(host) || !source) {
        return;
    }
    Depths lost = source->depths;
    lost.layers -= std::min(lost.layers, count_layers_of(*source, layers));
    if (const std::string text = lost.text(); !text.empty()) {
        const bool could_keep = !layers.empty() && lost.layers > 0 && !lost.damaged;
        throw Failure(CoderError,
                      "refusing to replace the file that was read, which would lose " + text +
                          ": write another file, " +
                          (could_keep ? way_to_keep_layers(host, lost.originals > 0) : "") +
                          "or allow the loss with -define lzp:discard=true");
    }
}

fs::path source_behind(const fs::path& name) {
    constexpr std::string_view stand_in = "*-????????~";
    const std::string& text = name.native();
    if (fnmatch(stand_in.data(), text.c_str(), 0) != 0) {
        return {};
    }
    const fs::path source = text.substr(0, text.size() + 1 - stand_in.size());
    return is_source(source) ? source : "";
}

void put_source_back(const fs::path& name) {
    if (const fs::path backup = backup_of(name); !backup.empty()) {
        fs::rename(backup, name);
    }
}

} // namespace lazuli::magick
