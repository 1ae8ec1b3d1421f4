#include "files/backup.hpp"
#include "files/damage.hpp"
#include "files/writer.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <lazuli/lazuli.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

struct ExtractJob {
    std::string input{};
    std::string folder{};
    Effort effort = Effort::Fast;
    IfExists if_exists = IfExists::Fail;
};

struct Piece {
    Output output;
    std::function<Content()> content; ///< A folder has none.
};

void add_layers(const lzp::Remains& remains, const std::string& folder, Effort effort,
                std::vector<Piece>& pieces) {
    const lzp::Stack& stack = remains.document.stack;
    pieces.push_back({{folder}, nullptr});
    const std::size_t digits = std::to_string(remains.layer_count - 1).size();
    std::vector<std::string> names;
    for (const lzp::Layer& layer : stack.layers) {
        std::string& name = names.emplace_back(std::to_string(remains.layer_indices[names.size()]));
        name.insert(0, digits - name.size(), '0')
            .append(layer.name.empty() ? "" : "-")
            .append(layer.name)
            .append(".png");
    }
    for (std::size_t index = 0; const std::string& path : output_paths_for(names, folder)) {
        pieces.push_back({{path}, [picture = stack.layers[index++].picture, effort] {
                              return Content(encode_png(pixels_for_png(picture), effort));
                          }});
    }
}

void add_tree(const lzp::Entry& directory, const std::string& folder, std::vector<Piece>& pieces) {
    pieces.push_back({{folder}, nullptr});
    std::vector<std::string> names(directory.children.size());
    std::ranges::transform(directory.children, names.begin(), &lzp::Entry::name);
    // Deep in the tree, names are cut short, so that the deepest file still fits the longest path.
    const SafeNames safe_names = folder.size() < 2'000 ? SafeNames() : SafeNames(16);
    for (std::size_t index = 0;
         const std::string& path : output_paths_for(names, folder, safe_names)) {
        const lzp::Entry& entry = directory.children[index++];
        if (!entry.content) {
            add_tree(entry, path, pieces);
            continue;
        }
        pieces.push_back({{path}, [content = *entry.content] {
                              return Content(copy_of(bytes_of(content.read())));
                          }});
    }
}

/// Damage in one part leaves the others. Returns whether there was none.
bool list_pieces(const std::string& name, Bytes file, const std::string& folder, Effort effort,
                 std::vector<Piece>& pieces) {
    const lzp::Remains remains = lzp::find_remains(file);
    for (const std::string& loss : remains.losses) {
        say(std::string(name).append(": ").append(loss));
    }
    if (remains.picture) {
        const auto encode = [flat = *remains.picture, effort] {
            return Content(encode_png(flat.decode(), effort));
        };
        pieces.push_back({{join(folder, "picture.png")}, encode});
    }
    if (const Bytes png = remains.thumbnail; !png.empty()) {
        pieces.push_back(
            {{join(folder, "thumbnail.png")}, [png] { return Content(copy_of(png)); }});
    }
    if (!remains.layer_indices.empty()) {
        add_layers(remains, join(folder, "layers"), effort, pieces);
    }
    if (const lzp::Entry& root = remains.document.directory.root; !root.children.empty()) {
        add_tree(root, join(folder, "directory"), pieces);
    }
    return remains.losses.empty();
}

bool is_to_be_written(const Piece& piece, const Writer& writer) {
    if (piece.content) {
        return writer.may_write(piece.output);
    }
    if (const FileType type = type_of(piece.output.path, Links::DoNotFollow);
        type != FileType::Absent && type != FileType::Folder) {
        throw FileError(piece.output.path, "is a file or a link, where a folder is needed");
    }
    return true;
}

/// Writes nothing if a file is in the way of any piece. After that, a piece that fails does not
/// stop the others. Returns whether none failed.
bool write_pieces(const std::string& input, std::vector<Piece> pieces, const Writer& writer) {
    std::erase_if(pieces, [&](const Piece& piece) { return !is_to_be_written(piece, writer); });
    bool whole = true;
    for (const Piece& piece : pieces) {
        whole &= succeeds(input + ", for " + piece.output.path, [&] {
            piece.content ? writer.write(piece.output, piece.content())
                          : make_folder(piece.output.path);
        });
    }
    return whole;
}

bool extract_archive(const std::string& input, const std::string& folder, const Writer& writer) {
    const Listing archive = list_originals(input);
    std::vector<Piece> pieces;
    pieces.reserve(archive.items.size());
    for (const Item& entry : archive.items) {
        pieces.push_back({output_for(entry, folder), [&entry] { return Content(entry); }});
    }
    return write_pieces(input, std::move(pieces), writer);
}

bool extract_file(const std::string& input, const std::string& folder, Effort effort,
                  Writer& writer) {
    const Item item = original_at(input);
    writer.add_input(item);
    if (item.archive() != nullptr && item.kind() != Input::Kind::Lzp) {
        return write_pieces(input, {{output_for(item, folder), [&] { return Content(item); }}},
                            writer);
    }
    Input source = item.open();
    const bool has_lost_its_signature = !source.sniffed() && can_be_rescued(item);
    if (!has_lost_its_signature && source.kind() != Input::Kind::Lzp) {
        throw Error(ErrorKind::NotThisFormat, "not a LazPaint (LZP) picture or a PAK archive");
    }
    std::vector<Piece> pieces;
    const bool is_sound = list_pieces(input, source.fetch_unchecked(), folder, effort, pieces);
    const bool is_written = write_pieces(input, std::move(pieces), writer);
    if (!is_sound && (has_lost_its_signature || can_be_rescued(item))) {
        say(input + ": " + rescue_advice(item));
    }
    return is_written && is_sound;
}

bool run_extract(const ExtractJob& job) {
    const std::string& input = job.input;
    Writer writer(job.if_exists, Writer::Makes::Export);
    writer.add_input(input);
    bool whole = false;
    const bool finished = succeeds(input, [&] {
        whole = Archive::is_at(input) ? extract_archive(input, job.folder, writer)
                                      : extract_file(input, job.folder, job.effort, writer);
    });
    return finished && whole;
}

} // namespace

void add_extract(CommandLine& line) {
    Subcommand command(
        line, "extract",
        "Unpack the entries of an archive, or the layers and originals of an LZP file",
        {"lazuli extract in.lzp parts/"});
    ExtractJob& job = command.runs(run_extract);
    command.add_path("FILE", job.input, "A PAK archive, one entry of it, or an LZP file");
    command.add_path("FOLDER", job.folder, "The folder to unpack it into");
    command.add_small(job.effort);
    command.add_force(job.if_exists);
    command.add_skip_existing(job.if_exists);
}

} // namespace lazuli::command
