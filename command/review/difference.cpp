#include "review/difference.hpp"

#include "helpers/text.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

/// A value as `info --json` prints it, in words.
std::string words_for(const Json& field) {
    if (field.contains("x")) {
        return point_text({field.at("x").get<std::int32_t>(), field.at("y").get<std::int32_t>()});
    }
    if (field.contains("width")) {
        return to_string(
            Size{field.at("width").get<std::uint32_t>(), field.at("height").get<std::uint32_t>()});
    }
    return field.is_null() ? "none" : field.dump();
}

/// Adds the changed fields to `json`, and returns them in words.
std::string describe_fields(const cz::Header& old_header, const cz::Header& header, Json& json) {
    const Json before = json_of(old_header);
    const Json after = json_of(header);
    std::string words;
    for (const char* key : {"version", "depth", "offset", "crop", "canvas", "second_point"}) {
        const Json old_value = before.value(key, Json());
        if (const Json value = after.value(key, Json()); value != old_value) {
            json["old_header"][key] = old_value;
            json["header"][key] = value;
            words.append(words.empty() ? "the " : "; the ").append(key).append(" changes from ");
            words.append(words_for(old_value)).append(" to ").append(words_for(value));
        }
    }
    return words;
}

std::string words_for(const PixelChange& change, const std::string& fields) {
    const bool has_same_size = change.old_size == change.new_size;
    if (change.pixels == 0 && has_same_size) {
        return "the pixels are the same, but " +
               (fields.empty() ? "the header or the compression differs" : fields);
    }
    std::string words = has_same_size ? ""
                                      : "the size changes from " + to_string(change.old_size) +
                                            " to " + to_string(change.new_size) + ", and ";
    if (change.pixels == 0) {
        words += "no pixel differs";
    } else {
        words += counted(change.pixels, "pixel differs", "pixels differ") +
                 (change.is_invisible ? " only in the colour under transparency" : "") +
                 ", within " + to_string(change.area) + point_text(change.corner);
    }
    return fields.empty() ? words : words + "; " + fields;
}

} // namespace

Difference difference_of(const Item& old, const std::string& name, const Comparison& comparison) {
    Json json{{"file", name}, {"change", "changed"}, {"source", comparison.file->path()}};
    if (!comparison.picture_change) {
        const std::uint64_t old_bytes = old.extent().size;
        const std::uint64_t bytes = comparison.bytes;
        json.update({{"old_bytes", old_bytes}, {"bytes", bytes}});
        return {"the content differs, and has " + counted(bytes, "byte", "bytes") +
                    (bytes == old_bytes ? "" : " in place of " + std::to_string(old_bytes)),
                json};
    }
    const auto& [change, old_header, header] = *comparison.picture_change;
    json.update({{"old_size", json_of(change.old_size)},
                 {"size", json_of(change.new_size)},
                 {"pixels", change.pixels}});
    if (change.pixels > 0) {
        json["area"] = json_of(change.corner);
        json["area"].update(json_of(change.area));
        json["visible"] = !change.is_invisible;
    }
    const std::string fields =
        old_header && header ? describe_fields(*old_header, *header, json) : "";
    return {words_for(change, fields), json};
}

} // namespace lazuli::command
