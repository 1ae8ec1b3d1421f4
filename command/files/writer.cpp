#include "files/writer.hpp"

#include "helpers/paintings.hpp"
#include "helpers/paths.hpp"

#include <lazuli/lzp_loss.hpp>

namespace lazuli::command {

void Writer::add_input(const std::string& path) {
    input_paths_.push_back(path == "-" ? path_of_standard_input() : path);
}

void Writer::add_input(const Item& item) {
    // An installed file and its backup are both inputs.
    const std::string& path = item.archive() != nullptr ? item.archive()->path() : item.path();
    if (path != item.file()) {
        add_input(path);
    }
    add_input(item.file());
}

void Writer::add_inputs(const Listing& listing) {
    for (const Item& item : listing.items) {
        if (input_paths_.empty() || input_paths_.back() != item.file()) {
            add_input(item);
        }
    }
    for (const auto& archive : listing.archives) {
        add_input(archive->path());
    }
    for (const Unreadable& unreadable : listing.unreadable) {
        add_input(unreadable.path);
    }
}

bool Writer::is_input(const std::string& path) const {
    const std::lock_guard lock(mutex_);
    for (; !input_paths_.empty(); input_paths_.pop_back()) {
        inputs_.add(input_paths_.back());
    }
    return inputs_.may_contain(path);
}

bool Writer::may_write(const Output& output) const {
    const bool is_standard_output = output.is_typed && output.path == "-";
    const std::string path = is_standard_output ? path_of_standard_output() : output.path;
    if (type_of(path, Links::DoNotFollow) == FileType::Absent) {
        return true;
    }
    const FileType type = type_of(path);
    if (type == FileType::Folder) {
        throw FileError(path, "is a folder");
    }
    if (type == FileType::PipeOrDevice) {
        return true; // It has no content to lose.
    }
    if (if_exists_ == IfExists::Skip && !is_standard_output) {
        return false;
    }
    if (is_input(path)) {
        throw FileError(path, "is an input, which is never replaced");
    }
    if (is_standard_output || if_exists_ == IfExists::ReplaceEvenLayers) {
        return true;
    }
    if (const std::string lost = to_string(lzp::find_loss(read_if_a_painting(path, path)));
        !lost.empty()) {
        throw FileError(path, "exists already, and is a layered painting: write another file, or "
                              "use --force --discard-layers, which destroys its " +
                                  lost);
    }
    if (!replaces()) {
        throw FileError(path, makes_ == Makes::Patch
                                  ? "exists already; --force replaces it"
                                  : "exists already; --skip-existing keeps it, while --force "
                                    "replaces it and any edits in it");
    }
    return true;
}

void Writer::write(const Output& output, const Filler& fill, bool flush) const {
    const WriteOptions options{replaces() ? Existing::Replace : Existing::Keep, flush};
    if (!output.is_typed) {
        make_folder(parent_of(output.path));
        write_whole(output.path, fill, options);
        if (!output.refused_name.empty()) {
            warn_of_substitute(output.path, output.refused_name);
        }
    } else if (output.path == "-") {
        write_stream(File::standard_output(), fill);
    } else {
        write_through_links(output.path, fill, options);
    }
}

void Writer::write(const Output& output, const Content& content) const {
    write(output, content.filler());
}

} // namespace lazuli::command
