#include "lzp/sources.hpp"

#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"
#include "host/values.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

namespace lazuli::magick {
namespace {

constexpr const char* document_mark = "lazuli:document";
constexpr const char* layer_mark = "lazuli:layer";

/// Empty for a copy that ImageMagick has made of a stream.
std::string path_read_by(const Host& host, const Frame* frame) {
    const std::string path = static_cast<const char*>(frame->filename);
    return host.info()->temporary != MagickFalse ? ""
           : path == "-"                         ? path_of_standard_input()
                                                 : path;
}

std::string fingerprint_of(Bytes content) {
    return std::to_string(content.size()) + ":" + std::to_string(hash_of(content));
}

struct Source {
    std::string file_name; ///< As it was read.
    std::string fingerprint;
    Extras extras;
    FileStatus status{}; ///< At the time when it was read.
};

class Sources {
public:
    static Sources& instance() {
        static Sources sources;
        return sources;
    }

    void add(const std::string& path, const std::string& fingerprint, Extras extras) {
        const std::lock_guard lock(mutex_);
        const FileStatus status = status_of(path);
        if (const auto number =
                status.type == FileType::Regular ? files_.add(path) : std::nullopt) {
            by_number_[*number] = {file_name_of(path), fingerprint, extras, status};
        } else if (!fingerprint.empty()) {
            streams_[fingerprint] = {{}, fingerprint, extras};
        }
    }

    std::optional<Source> find(const std::string& path) {
        const std::lock_guard lock(mutex_);
        const FileStatus now = status_of(path);
        if (now.type != FileType::Regular) {
            return std::nullopt;
        }
        if (const auto number = files_.find(path)) {
            // Once the file has changed, it no longer holds what was read.
            if (const Source& source = by_number_.at(*number);
                source.status.size == now.size && source.status.modified == now.modified) {
                return source;
            }
        }
        return find_stream_of(path, now.size);
    }

private:
    /// A stream has no name, so a file with the same bytes counts as the file that was read.
    [[nodiscard]] std::optional<Source> find_stream_of(const std::string& path,
                                                       std::uint64_t bytes) const {
        const std::string size = std::to_string(bytes) + ":";
        if (const auto first = streams_.lower_bound(size);
            first == streams_.end() || !first->first.starts_with(size)) {
            return std::nullopt;
        }
        const auto found = streams_.find(fingerprint_of(File::open_regular(path).read_start()));
        return found != streams_.end() ? std::optional(found->second) : std::nullopt;
    }

    std::mutex mutex_;
    FileSet files_;
    std::map<std::size_t, Source> by_number_; ///< By their numbers in `files_`.
    std::map<std::string, Source> streams_;   ///< By fingerprint.
};

/// The name under which mogrify has moved the source `name` aside. Empty if it has not done so.
std::string backup_of(const std::string& name) {
    constexpr int most_tildes = 6;
    if (type_of(name, Links::DoNotFollow) != FileType::Absent) {
        return {};
    }
    std::string backup = name;
    for (int tildes = 1; tildes <= most_tildes; ++tildes) {
        const auto source = Sources::instance().find(backup += "~");
        if (source && source->file_name == file_name_of(name)) {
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

std::string Extras::text() const {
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

std::string remember_source(const Host& host, const Frame* frame, Bytes file, Extras extras) {
    std::string fingerprint = fingerprint_of(file);
    Sources::instance().add(path_read_by(host, frame), fingerprint, extras);
    return fingerprint;
}

bool is_source(const std::string& path) {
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

void protect_source(const Host& host, const std::string& path, std::span<Frame* const> layers) {
    const auto source = Sources::instance().find(path);
    if (may_discard(host) || !source) {
        return;
    }
    Extras lost = source->extras;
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

std::string source_behind(const std::string& name) {
    constexpr std::string_view stand_in = "*-????????~";
    if (fnmatch(stand_in.data(), name.c_str(), 0) != 0) {
        return {};
    }
    const std::string source = name.substr(0, name.size() + 1 - stand_in.size());
    return is_source(source) ? source : "";
}

void put_source_back(const std::string& name) {
    if (const std::string backup = backup_of(name); !backup.empty()) {
        rename_file(backup, name, Replacing::Never);
    }
}

} // namespace lazuli::magick
