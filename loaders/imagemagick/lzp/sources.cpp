#include "lzp/sources.hpp"

#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"
#include "host/values.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <mutex>
#include <set>
#include <sstream>

namespace lazuli::magick {
namespace {

std::string fingerprint_of(Bytes content) {
    return std::to_string(content.size()) + ":" + std::to_string(hash_of(content));
}

/// A file as it was when it was read. Its note is the same as text, which a frame can carry.
struct Source {
    std::uint64_t size = 0;
    std::uint64_t modified = 0;
    FileId id{};
    Extras extras{};
    std::string fingerprint{};
    std::string path{}; ///< Empty for a stream.

    [[nodiscard]] std::string note() const {
        std::ostringstream text;
        text.imbue(std::locale::classic());
        text << size << ' ' << modified << ' ' << id.first << ' ' << id.second << ' '
             << extras.layers << ' ' << extras.originals << ' ' << extras.damaged << ' '
             << fingerprint << ' ' << path;
        return text.str();
    }

    static Source from(const std::string& note) {
        Source it;
        std::istringstream text(note);
        text.imbue(std::locale::classic());
        text >> it.size >> it.modified >> it.id.first >> it.id.second >> it.extras.layers >>
            it.extras.originals >> it.extras.damaged >> it.fingerprint;
        std::getline(text.ignore(), it.path, '\0');
        return it;
    }
};

struct Notes {
    static inline std::mutex mutex;
    static inline std::vector<std::string> newest_first;

    static void add(const std::string& note, std::size_t most_kept) {
        const std::lock_guard lock(mutex);
        std::erase(newest_first, note);
        newest_first.insert(newest_first.begin(), note);
        newest_first.resize(std::min(newest_first.size(), most_kept));
    }
};

std::optional<Source> find_source(const std::string& path) {
    const FileStatus now = status_of(path);
    if (now.type != FileType::Regular) {
        return std::nullopt;
    }
    const std::string size = std::to_string(now.version.size) + " ";
    std::string fingerprint;
    const std::lock_guard lock(Notes::mutex);
    for (const std::string& note : Notes::newest_first) {
        if (!note.starts_with(size)) {
            continue;
        }
        Source source = Source::from(note);
        if (source.path.empty() && fingerprint.empty()) {
            fingerprint = fingerprint_of(File::open_regular(path).read_start());
        }
        // A stream has no name, so a file with the same bytes counts as the file that was read.
        if (source.path.empty()
                ? source.fingerprint == fingerprint
                : source.modified == now.version.modified &&
                      (source.id == now.id || may_be_same_file(source.path, path))) {
            return source;
        }
    }
    return std::nullopt;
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

void remember_source(const Host& host, Frame* frame, Bytes file, Extras extras) {
    const std::string path = file_name(frame) == "-" ? path_of_standard_input() : file_name(frame);
    Source source{.size = file.size(), .extras = extras, .fingerprint = fingerprint_of(file)};
    // A temporary file is a copy that ImageMagick has made of a stream.
    if (const FileStatus status = status_of(path);
        status.type == FileType::Regular && host.info()->temporary == MagickFalse) {
        source.size = status.version.size;
        source.modified = status.version.modified;
        source.id = status.id;
        source.path = join(real_path(folder_of(path)), file_name_of(path));
    }
    if (source.size > 0) {
        constexpr std::size_t most_remembered = 1'024;
        set_artifact(frame, source_mark, source.note());
        Notes::add(source.note(), most_remembered);
    }
}

void recall_source(const Frame* frame) {
    if (const auto note = artifact(frame, source_mark)) {
        Notes::add(*note, SIZE_MAX); // The next read shortens the list again.
    }
}

bool is_source(const std::string& path) {
    return find_source(path).has_value();
}

std::optional<LayerMark> layer_mark_of(const Frame* frame) {
    const auto note = artifact(frame, source_mark);
    const auto index = artifact(frame, layer_mark);
    return note && index ? std::optional(LayerMark{Source::from(*note).fingerprint, *index})
                         : std::nullopt;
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
    const auto source = find_source(path);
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

std::string backup_of(const std::string& name) {
    constexpr int most_tildes = 6;
    if (type_of(name, Links::DoNotFollow) != FileType::Absent) {
        return {};
    }
    std::string backup = name;
    for (int tildes = 1; tildes <= most_tildes; ++tildes) {
        const auto source = find_source(backup += "~");
        if (source && file_name_of(source->path) == file_name_of(name)) {
            return backup;
        }
    }
    return {};
}

} // namespace lazuli::magick
