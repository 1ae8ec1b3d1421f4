// Describes pictures and archives, as JSON or for a person.
#include "files/backup.hpp"
#include "files/json.hpp"
#include "helpers/damage.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/text.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::command {
namespace {

struct InfoJob {
    std::vector<std::string> files{};
    bool as_json = false;
};

Json describe_layer(const lzp::Layer& layer) {
    Json out{{"name", layer.name}};
    out.update(json_of(layer.picture.size()));
    out.update(json_of(layer.offset));
    out.update({{"blend", to_string(layer.blend)},
                {"opacity", layer.opacity},
                {"visible", layer.visible}});
    if (layer.original) {
        out["original"] = to_string(*layer.original);
    }
    return out;
}

Json describe_original(const lzp::Original& original) {
    Json files = Json::array();
    for (const lzp::Entry& entry : original.files->children) {
        // A name without a dot is that of an attribute.
        if (entry.content && entry.name.find('.') != std::string::npos) {
            files.push_back({{"name", entry.name}, {"bytes", entry.content->size()}});
        }
    }
    return {{"guid", to_string(original.guid)}, {"class", original.class_name}, {"files", files}};
}

void describe_lzp(Bytes file, Json& out) {
    out["compression"] = lzp::read_compression(file) == lzp::Compression::Rle ? "RLE" : "ZStream";
    out["thumbnail"] = !find_thumbnail(file).empty();
    const lzp::Stack stack = lzp::read_stack(file);
    out["gamma"] = stack.gamma_corrected;
    if (stack.selected) {
        out["selected"] = *stack.selected;
    }
    for (const lzp::Layer& layer : stack.layers) {
        out["layers"].push_back(describe_layer(layer));
    }
    const lzp::Directory directory = lzp::read_directory(file);
    out["originals"] = Json::array();
    for (const lzp::Original& original : directory.originals()) {
        out["originals"].push_back(describe_original(original));
    }
}

/// All that can be said of a file without decoding pixels. If only its header is sound, the rest
/// is left out, and "damage" or "over_limit" says why. docs/command.md lists the fields.
Json describe(const std::string& name, Input input) {
    const Input::Kind kind = input.kind();
    Json out{{"file", name}, {"format", input.format_name()}};
    out.update(json_of(input.size()));
    if (kind == Input::Kind::Png) {
        return out;
    }
    const Bytes file = input.fetch(kind == Input::Kind::Cz ? Part::Picture : Part::Whole);
    if (kind == Input::Kind::Cz) {
        out.update(json_of(cz::read_header(file)));
    }
    try {
        static_cast<void>(open_picture(file));
        if (kind == Input::Kind::Lzp) {
            describe_lzp(file, out);
        }
    } catch (const Error& error) {
        out[may_be_damage(error) ? "damage" : "over_limit"] = error.what();
    }
    return out;
}

Json describe_archive(const std::string& name) {
    const Listing listing = list_originals(name);
    const auto& archive = listing.archives.front();
    Json entries = Json::array();
    for (std::size_t index = 0; const pak::Entry& entry : archive->entries()) {
        entries.push_back({{"id", entry.id},
                           {"name", entry.name},
                           {"file", archive->file_names(index++).usual},
                           {"size", entry.size}});
    }
    for (const Item& item : listing.items) {
        if (const Input input = item.open(); input.sniffed()) {
            Json& entry = entries[item.entry()];
            entry["format"] = input.format_name();
            try {
                const Size size = input.size();
                entry.update({{"width", size.width}, {"height", size.height}});
            } catch (const Error& error) {
                entry["damage"] = error.what();
            }
        }
    }
    return {{"file", name}, {"format", "PAK"}, {"entries", std::move(entries)}};
}

std::string geometry_text(const Json& place) {
    return (place.contains("width") ? to_string(Size{place["width"], place["height"]}) : "") +
           (place.contains("x") ? point_text({place["x"], place["y"]}) : "");
}

std::string value_text(const Json& value) {
    if (value.is_boolean()) {
        return value.get<bool>() ? "yes" : "no";
    }
    if (value.is_string()) {
        return printable(value.get<std::string>());
    }
    return value.is_object() ? geometry_text(value) : value.dump();
}

std::string layer_line(const std::string& index, const Json& layer) {
    return "  layer " + index + ": \"" + value_text(layer["name"]) + "\", " + geometry_text(layer) +
           ", " + value_text(layer["blend"]) + ", opacity " + value_text(layer["opacity"]) +
           (layer["visible"].get<bool>() ? "" : ", hidden") +
           (layer.contains("original") ? ", from " + value_text(layer["original"]) : "") + "\n";
}

std::string original_line(const Json& original) {
    std::string line =
        "  original " + value_text(original["guid"]) + ": " + value_text(original["class"]);
    for (const Json& file : original["files"]) {
        line += ", " + value_text(file["name"]) + " (" + value_text(file["bytes"]) + " bytes)";
    }
    return line + "\n";
}

std::string entry_line(const Json& entry) {
    std::string line = "  entry " + value_text(entry["id"]) + ": \"" + value_text(entry["name"]) +
                       "\", " +
                       (entry["size"] == 0 ? "absent" : value_text(entry["size"]) + " bytes");
    for (const std::string& more :
         {entry.value("format", ""), geometry_text(entry), entry.value("damage", "")}) {
        line += more.empty() ? "" : ", " + more;
    }
    return line + "\n";
}

std::string for_a_person(Json description) {
    const std::string size = geometry_text(description);
    std::string text = value_text(description["file"]) + ": " + value_text(description["format"]) +
                       (size.empty() ? "" : ", ") + size + "\n";
    for (const char* said :
         {"file", "format", "version", "width", "height", "damage", "over_limit"}) {
        description.erase(said);
    }
    for (const auto& field : description.items()) {
        if (!field.value().is_array()) {
            std::string name = field.key();
            std::ranges::replace(name, '_', ' ');
            text += "  " + name + ": " + value_text(field.value()) + "\n";
            continue;
        }
        for (const auto& item : field.value().items()) {
            text += field.key() == "layers"    ? layer_line(item.key(), item.value())
                    : field.key() == "entries" ? entry_line(item.value())
                                               : original_line(item.value());
        }
    }
    return text;
}

bool run_info(const InfoJob& job) {
    end_quietly_on_a_closed_pipe();
    bool all_sound = true;
    for (const std::string& name : job.files) {
        all_sound &= succeeds(name, [&] {
            const Json description = Archive::is_at(name)
                                         ? describe_archive(name)
                                         : describe(name, original_at(name).open());
            const std::string text =
                job.as_json ? json_line(description) : for_a_person(description);
            print(text);
            for (const char* problem : {"damage", "over_limit"}) {
                if (description.contains(problem)) {
                    throw FileError(name, description[problem]);
                }
            }
        });
    }
    return all_sound;
}

} // namespace

void add_info(CommandLine& line) {
    Subcommand command(line, "info", "Show a picture's header and layers, or an archive's entries",
                       {"lazuli info in.lzp"});
    InfoJob& job = command.runs(run_info);
    command.add_paths("FILE", job.files, "LZP, CZ, PNG or PAK files");
    command.add_json(job.as_json);
}

} // namespace lazuli::command
