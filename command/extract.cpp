#include "commands.hpp"
#include "folders/safe_names.hpp"
#include "folders/tree.hpp"
#include "jobs/file_outlet.hpp"
#include "messages/report.hpp"

#include <lazuli/lazuli.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

struct Piece {
    std::string path;
    std::function<Content()> content; ///< A folder has none.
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
                              return Content(encode_png(picture, effort));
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
        pieces.push_back({path, [content = *entry.content] {
                              return Content(copy_of(bytes_of(content.read())));
                          }});
    }
}

/// Damage in one part leaves the others. Returns whether there was none.
bool list_pieces(const std::string& name, Bytes file, const fs::path& folder, Effort effort,
                 std::vector<Piece>& pieces) {
    const auto picture = [&] {
        const auto encode = [flat = open_picture(file), effort] {
            return Content(encode_png(flat, effort));
        };
        pieces.push_back({folder / "picture.png", encode});
    };
    const auto thumbnail = [&] {
        if (const Bytes png = find_thumbnail(file); !png.empty()) {
            pieces.push_back({folder / "thumbnail.png", [png] { return Content(copy_of(png)); }});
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

bool is_to_be_written(const Piece& piece, const Guard& guard) {
    if (piece.content) {
        return guard.admits(piece.path);
    }
    std::error_code absent;
    if (const auto status = fs::symlink_status(piece.path, absent);
        fs::exists(status) && !fs::is_directory(status)) {
        throw FileError(piece.path, "is a file or a link, where a folder is needed");
    }
    return true;
}

/// Writes none unless the way is clear for all. Returns whether each could be made.
bool write_pieces(const std::string& input, std::vector<Piece> pieces, const Guard& guard) {
    std::erase_if(pieces, [&](const Piece& piece) { return !is_to_be_written(piece, guard); });
    bool whole = true;
    for (const Piece& piece : pieces) {
        Content content;
        if (!piece.content) {
            make_folder(piece.path);
        } else if (succeeds(input + ", for " + piece.path, [&] { content = piece.content(); })) {
            Output{piece.path, Output::Path::Derived, guard}.write(
                [&](const File& file) { content.write_to(file); });
        } else {
            whole = false;
        }
    }
    return whole;
}

bool extract_archive(const std::string& input, const fs::path& folder, const Guard& guard) {
    const Tree archive(input, {});
    std::vector<Piece> pieces;
    pieces.reserve(archive.items.size());
    for (const Item& entry : archive.items) {
        pieces.push_back({folder / entry.name(), [&entry] { return Content(entry); }});
    }
    return write_pieces(input, std::move(pieces), guard);
}

bool extract_document(const std::string& input, const fs::path& folder, Effort effort,
                      const Guard& guard) {
    Input source = Item::at(input).open();
    if (source.kind() != Input::Kind::Lzp) {
        throw Error(ErrorKind::NotThisFormat, "not a LazPaint (LZP) picture or a PAK archive");
    }
    std::vector<Piece> pieces;
    const bool is_sound = list_pieces(input, source.fetch(Part::Whole), folder, effort, pieces);
    return write_pieces(input, std::move(pieces), guard) && is_sound;
}

} // namespace

bool extract(const std::string& input, const std::string& folder, Effort effort, IfThere if_there) {
    Guard guard(if_there, Guard::Writing::Otherwise);
    guard.add_input(input);
    bool whole = false;
    const bool finished = succeeds(input, [&] {
        whole = Archive::is_at(input) ? extract_archive(input, folder, guard)
                                      : extract_document(input, folder, effort, guard);
    });
    return finished && whole;
}

} // namespace lazuli::command
