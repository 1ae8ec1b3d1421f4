#include "jobs/file_outlet.hpp"

#include "messages/report.hpp"

#include <unistd.h>

namespace lazuli::command {

bool names_a_folder(const std::string& path) {
    std::error_code absent;
    return path != "-" && (path.ends_with('/') || fs::is_directory(path, absent));
}

Output Output::typed(const std::string& path, const std::string& name, const Guard& guard) {
    return names_a_folder(path) ? Output{fs::path(path) / name, Path::Derived, guard}
                                : Output{path, Path::Typed, guard};
}

bool Output::is_admitted() const {
    return guard.admits(kind == Path::Typed && path == "-" ? "/dev/stdout" : path);
}

void Output::write(const Filler& fill) const {
    if (kind == Path::Derived) {
        make_folder(fs::path(path).parent_path());
        write_whole(path, fill, guard.existing());
    } else if (path == "-") {
        File stream = File::standard(STDOUT_FILENO, "standard output");
        fill(stream);
        stream.close();
    } else {
        write_through_links(path, fill, guard.existing());
    }
}

void Output::warn_that_it_lacks_edits() const {
    warn(path, "it is skipped, and so may not be what the edits make; --force, in place of "
               "--skip-existing, replaces it");
}

bool FileOutlet::wants(const Job& job) const {
    // No edit is skipped unseen.
    return output_.is_admitted() || job.original.has_value();
}

bool FileOutlet::put(const Job& /*job*/, const Made& made) {
    if (output_.is_admitted()) {
        output_.write([&](const File& file) { made.content.write_to(file); });
        return true;
    }
    if (Content(Item::at(path())) != made.content) {
        output_.warn_that_it_lacks_edits();
    }
    return false;
}

void FileOutlet::locate(const Job& /*job*/, Whereabouts& where) const {
    where.output = path() == "-" ? "" : path();
}

} // namespace lazuli::command
