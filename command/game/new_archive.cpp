#include "game/new_archive.hpp"

#include "helpers/draft.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {

StoredChange change_of(const Item& entry, const Content& content, std::optional<Size> size) {
    return {{entry.entry(), content.size(), 0, entry.picture_size(), size.value_or(Size())}};
}

pak::Rewrite layout_of(const Archive& archive, const File& old,
                       std::span<const StoredChange> changes) {
    std::vector<pak::Change> stated(changes.size());
    std::ranges::transform(changes, stated.begin(), &StoredChange::change);
    return pak::rewrite(archive.read_header(old), old.size(), stated);
}

StoredChange ScratchFile::store(StoredChange stored, const Content& content,
                                const std::string& output) {
    if (!file_) {
        const bool is_stream = output == "-" || type_of(output) == FileType::PipeOrDevice;
        const std::string folder = is_stream ? temporary_folder() : nearest_folder(output);
        file_ =
            std::make_unique<File>(Draft(join(folder, file_name_of(output))).into_scratch_file());
    }
    stored.offset = size_;
    const auto next_piece = content.pieces();
    stored.change.hash = pak::hash([&] {
        const Bytes piece = next_piece();
        file_->write(piece, size_);
        size_ += piece.size();
        return piece;
    });
    stored.change.size = size_ - stored.offset;
    return stored;
}

void ScratchFile::read_at(std::uint64_t offset, std::span<std::uint8_t> space) const {
    file_->read_at(offset, space);
}

void write_archive(const Archive& archive, std::span<const StoredChange> changes,
                   const ScratchFile& scratch, const Sink& sink) {
    const File old = archive.open();
    const auto [header, body] = layout_of(archive, old, changes);
    std::uint64_t total = header.size();
    for (const pak::Piece& piece : body) {
        total += piece.size;
    }
    sink(header);

    // Pieces that fit the processor's cache, and that end at round offsets of the new file, cost
    // less than copy_file_range() does for bytes that have moved within their pages.
    Buffer buffer(256 << 10);
    std::uint64_t written = header.size();
    for (const auto& [from, at, size] : body) {
        for (std::uint64_t done = 0; done < size;) {
            const auto piece = std::span(buffer).first(
                std::min(buffer.size() - written % buffer.size(), size - done));
            if (from == pak::Piece::From::Archive) {
                old.read_at(at + done, piece);
            } else if (from == pak::Piece::From::Change) {
                scratch.read_at(changes[at].offset + done, piece);
            } else {
                std::ranges::fill(piece, 0);
            }
            sink(piece);
            done += piece.size();
            written += piece.size();
            show_activity("writing an archive: " + std::to_string(100 * written / total) + "%");
        }
    }
}

} // namespace lazuli::command
