#include "files/new_archive.hpp"

#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {

void fill_archive(const Archive& archive, std::span<const NewEntry> entries, const Sink& sink) {
    std::vector<pak::Change> changes;
    for (const NewEntry& entry : entries) {
        changes.emplace_back(entry.change).hash = pak::hash(entry.content.pieces());
    }
    const File old = archive.open();
    const auto [header, body] = archive.rewrite(old, changes);
    std::uint64_t total = header.size();
    for (const pak::Piece& piece : body) {
        total += piece.size;
    }
    std::uint64_t written = 0;
    const Sink put = [&](Bytes bytes) {
        sink(bytes);
        written += bytes.size();
        show_activity("writing an archive: " + std::to_string(100 * written / total) + "%");
    };
    put(header);

    // Pieces that fit the processor's cache, and that end at round offsets of the new file, cost
    // less than copy_file_range() does for bytes that have moved within their pages.
    Buffer buffer(256 << 10);
    for (const auto& [from, at, size] : body) {
        if (from == pak::Piece::From::Change) {
            entries[at].content.write_to(put);
            continue;
        }
        for (std::uint64_t done = 0; done < size;) {
            const auto piece = std::span(buffer).first(
                std::min(buffer.size() - written % buffer.size(), size - done));
            if (from == pak::Piece::From::Archive) {
                old.read_at(at + done, piece);
            } else {
                std::ranges::fill(piece, 0);
            }
            put(piece);
            done += piece.size();
        }
    }
}

} // namespace lazuli::command
