#include "lzp/sources.hpp"

#include "host/blob.hpp"
#include "host/values.hpp"

#include <sys/stat.h>

#include <map>
#include <mutex>
#include <set>

namespace lazuli::magick {
namespace {

namespace fs = std::filesystem;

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

fs::path path_read_by(const Frame* frame) {
    const fs::path path = static_cast<const char*>(frame->filename);
    return path == "-" ? "/dev/stdin" : path;
}

struct Source {
    fs::path file_name; ///< As it was read.
    Depths depths;
};

class Sources {
public:
    static Sources& instance() {
        static Sources sources;
        return sources;
    }

    void add(const fs::path& path, Depths depths) {
        if (const std::string identity = identity_of(path); !identity.empty()) {
            const std::lock_guard lock(mutex_);
            by_identity_[identity] = {path.filename(), depths};
        }
    }

    std::optional<Source> find(const fs::path& path) {
        const std::lock_guard lock(mutex_);
        const auto found = by_identity_.find(identity_of(path));
        return found != by_identity_.end() ? std::optional(found->second) : std::nullopt;
    }

private:
    std::mutex mutex_;
    std::map<std::string, Source> by_identity_;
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

std::size_t count_layers_of(const fs::path& path, std::span<Frame* const> layers) {
    const std::string prefix = identity_of(path) + "/";
    std::set<std::string> marks;
    for (const Frame* layer : layers) {
        if (const auto mark = artifact(layer, layer_mark); mark && mark->starts_with(prefix)) {
            marks.insert(*mark);
        }
    }
    return marks.size();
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

void remember_source(const Frame* frame, Depths depths) {
    Sources::instance().add(path_read_by(frame), depths);
}

void mark_as_layer(Frame* frame, std::size_t index) {
    set_artifact(frame, layer_mark, identity_of(path_read_by(frame)) + "/" + std::to_string(index));
}

bool may_discard(const Host& host) {
    return parse_flag("lzp:discard", host.define("lzp:discard").value_or("false"));
}

void protect_source(const Host& host, Frame* frame, std::span<Frame* const> layers) {
    fs::path replaced = backup_of(static_cast<const char*>(frame->filename));
    if (replaced.empty()) {
        replaced = output_path(host, frame);
    }
    const auto source = Sources::instance().find(replaced);
    if (may_discard(host) || !source) {
        return;
    }
    Depths lost = source->depths;
    lost.layers -= std::min(lost.layers, count_layers_of(replaced, layers));
    if (const std::string text = lost.text(); !text.empty()) {
        throw Failure(CoderError,
                      "refusing to replace the file that was read, which would lose " + text +
                          ": write another file, keep the layers (but no originals) with -define "
                          "lzp:read=layers, or allow the loss with -define lzp:discard=true");
    }
}

void put_source_back(const std::string& name) noexcept {
    try {
        if (const fs::path backup = backup_of(name); !backup.empty()) {
            fs::rename(backup, name);
        }
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the backup is still there
    }
}

} // namespace lazuli::magick
