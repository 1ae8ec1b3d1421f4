#include "support/archives.hpp"

#include "ground/byte_writer.hpp"

#include <utility>

namespace lazuli::test {

Buffer archive_of(const std::vector<Buffer>& entries, std::uint32_t block_size) {
    const auto round_up = [&](std::size_t size) {
        return (size + block_size - 1) / block_size * block_size;
    };
    const std::size_t names = 44 + 8 * entries.size();
    const std::size_t hashes = names + 2 * entries.size();
    std::size_t end = round_up(hashes + 8 * entries.size());
    ByteWriter out;
    for (const std::size_t field :
         {end, entries.size(), std::size_t{10}, std::size_t{block_size}}) {
        out.u32(field);
    }
    out.append(Buffer(16));
    out.append(Buffer{1, 2, 0x0B, 8});
    out.u32(hashes);
    out.u32(names);
    for (const Buffer& entry : entries) {
        out.u32(entry.empty() ? 0 : end / block_size);
        out.u32(entry.size());
        end += round_up(entry.size());
    }
    for (std::size_t index = 0; index < entries.size(); ++index) {
        out.u16('A' + index);
    }
    for (const Buffer& entry : entries) {
        out.u64(hash_of(entry));
    }
    for (const Buffer& entry : entries) {
        out.bytes().resize(round_up(out.size()), 0xEE);
        out.append(entry);
    }
    return out.bytes();
}

std::uint64_t hash_of(Bytes content) {
    return pak::hash([&] { return std::exchange(content, {}); });
}

Buffer rewritten(Bytes archive, const std::vector<std::pair<std::size_t, Buffer>>& changes) {
    std::vector<pak::Change> stated;
    stated.reserve(changes.size());
    for (const auto& [entry, content] : changes) {
        stated.push_back({entry, content.size(), hash_of(content), {1, 1}, {2, 3}});
    }
    auto [file, body] = pak::rewrite(archive, archive.size(), stated);
    for (const auto& [from, at, size] : body) {
        if (from == pak::Piece::From::Zeros) {
            file.resize(file.size() + size);
            continue;
        }
        const Bytes piece =
            from == pak::Piece::From::Change ? changes[at].second : archive.subspan(at, size);
        file.insert(file.end(), piece.begin(), piece.end());
    }
    return file;
}

} // namespace lazuli::test
