#include "commands.hpp"
#include "folders/guard.hpp"
#include "folders/safe_names.hpp"
#include "messages/report.hpp"

#include <lazuli/lazuli.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

struct Piece {
    std::string path;
    std::function<Buffer()> content; ///< A folder has none.
};

void add_layers(const lzp::Stack& stack, const fs::path& folder, Effort effort,
                std::vector<Piece>& pieces) {
    pieces.push_back({folder, nullptr});
    const std::size_t digits = std::to_string(stack.layers.size() - 1).size();
    SafeNames names;
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        const lzp::Layer& layer = stack.layers[index];
        std::string name = std::to_string(index);
        name.insert(0, digits - name.size(), '0')
            .append(layer.name.empty() ? "" : "-")
            .append(layer.name);
        pieces.push_back({folder / names.add(name + ".png"), [picture = layer.picture, effort] {
                              return encode_png(picture, effort);
                          }});
    }
}

void add_tree(const lzp::Entry& directory, const fs::path& folder, std::vector<Piece>& pieces) {
    pieces.push_back({folder, nullptr});
    // Deep down, names get short, so that the deepest tree still fits the longest path.
    SafeNames names = folder.native().size() < 2'000 ? SafeNames() : SafeNames(16);
    for (const lzp::Entry& entry : directory.children) {
        const fs::path path = folder / names.add(entry.name);
        if (!entry.content) {
            add_tree(entry, path, pieces);
            continue;
        }
        pieces.push_back(
            {path, [content = *entry.content] { return copy_of(bytes_of(content.read())); }});
    }
}

/// Damage in one part leaves the others. Returns whether there was none.
bool list_pieces(const std::string& name, Bytes file, const fs::path& folder, Effort effort,
                 std::vector<Piece>& pieces) {
    const auto picture = [&] {
        const auto encode = [flat = open_picture(file), effort] {
            return encode_png(flat, effort);
        };
        pieces.push_back({folder / "picture.png", encode});
    };
    const auto thumbnail = [&] {
        if (const Bytes png = find_thumbnail(file); !png.empty()) {
            pieces.push_back({folder / "thumbnail.png", [png] { return copy_of(png); }});
        }
    };
    const auto layers = [&] {
        add_layers(lzp::read_stack(file), folder / "layers", effort, pieces);
    };
    const auto directory = [&] {
        if (const lzp::Directory tree = lzp::read_directory(file); !tree.root.children.empty()) {
            add_tree(tree.root, folder / "directory", pieces);
        }
    };
    const std::array sound{succeeds(name, picture), succeeds(name, thumbnail),
                           succeeds(name, layers), succeeds(name, directory)};
    return std::ranges::count(sound, false) == 0;
}

void check_way_is_clear(const Piece& piece, const Guard& guard) {
    std::error_code absent;
    if (piece.content) {
        guard.check(piece.path);
    } else if (const auto status = fs::symlink_status(piece.path, absent);
               fs::exists(status) && !fs::is_directory(status)) {
        throw FileError(piece.path, "is a file or a link, where a folder is needed");
    }
}

} // namespace

bool extract(const std::string& input, const std::string& folder, Effort effort, bool force) {
    bool whole = false;
    const bool finished = succeeds(input, [&] {
        Input source = Input::open(input);
        if (source.kind() != Input::Kind::Lzp) {
            throw Error(ErrorKind::NotThisFormat, "not a LazPaint (LZP) picture");
        }
        std::vector<Piece> pieces;
        whole = list_pieces(input, source.fetch(Part::Whole), folder, effort, pieces);
        Guard guard(force);
        guard.add_input(input);
        for (const Piece& piece : pieces) {
            check_way_is_clear(piece, guard);
        }

        for (const Piece& piece : pieces) {
            Buffer bytes;
            if (!piece.content) {
                make_folder(piece.path);
            } else if (succeeds(input + ", for " + piece.path, [&] { bytes = piece.content(); })) {
                make_folder(folder);
                write_whole(
                    piece.path, [&](const File& file) { file.write(bytes); }, guard.existing());
            } else {
                whole = false;
            }
        }
    });
    return finished && whole;
}

} // namespace lazuli::command
