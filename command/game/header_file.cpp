// TITLE.header.json, which sets fields in the header of the picture TITLE.
#include "files/json.hpp"
#include "game/compare.hpp"

#include <algorithm>
#include <limits>

namespace lazuli::command {
namespace {

/// A header holds each number in 16 bits.
template <typename Stored>
Stored number_in(const nlohmann::json& field, const std::string& key, const std::string& part) {
    using Range = std::numeric_limits<Stored>;
    const auto value = field.find(part);
    if (value == field.end() || !value->is_number_integer() ||
        value->get<double>() < Range::min() || value->get<double>() > Range::max()) {
        throw std::runtime_error('"' + key + "\" needs \"" + part + "\" as a whole number from " +
                                 std::to_string(Range::min()) + " to " +
                                 std::to_string(Range::max()));
    }
    return value->get<Stored>();
}

template <typename Pair, typename Stored>
Pair pair_in(const nlohmann::json& field, const std::string& key, const char* first,
             const char* second) {
    for (auto part = field.begin(); field.is_object() && part != field.end(); ++part) {
        if (part.key() != first && part.key() != second) {
            throw std::runtime_error('"' + key + "\" has the unknown key \"" + part.key() + '"');
        }
    }
    return {number_in<Stored>(field, key, first), number_in<Stored>(field, key, second)};
}

void set_field(cz::Header& header, const std::string& key, const nlohmann::json& field) {
    const bool is_placement = key == "offset" || key == "crop" || key == "canvas";
    if (!is_placement && key != "second_point") {
        throw std::runtime_error("the key \"" + key +
                                 "\" is unknown: use offset, crop, canvas or second_point");
    }
    if (!header.placement || (!is_placement && !header.second_point)) {
        throw std::runtime_error("the header of this picture has no room for \"" + key + '"');
    }
    if (key == "crop" || key == "canvas") {
        (key == "crop" ? header.placement->crop : header.placement->canvas) =
            pair_in<Size, std::uint16_t>(field, key, "width", "height");
    } else {
        (key == "offset" ? header.placement->offset : header.second_point.emplace()) =
            pair_in<Point, std::int16_t>(field, key, "x", "y");
    }
}

} // namespace

std::set<std::string> apply_header_file(const Item& file, Buffer& picture) {
    const nlohmann::json fields = read_json_object(file, 64 << 10);
    if (!cz::sniff_version(picture)) {
        throw FileError(file.path(), "its picture is no CZ file, so it has no header to set");
    }
    cz::Header header = cz::read_header(picture);
    std::set<std::string> keys;
    for (const auto& field : fields.items()) {
        try {
            set_field(header, field.key(), field.value());
        } catch (const std::runtime_error& error) {
            throw FileError(file.path(), error.what());
        }
        keys.insert(field.key());
    }
    std::ranges::copy(header.bytes(), picture.begin()); // Its length has not changed.
    return keys;
}

} // namespace lazuli::command
