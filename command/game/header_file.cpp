#include "game/header_file.hpp"

#include "files/json.hpp"

#include <lazuli/file.hpp>

#include <algorithm>
#include <limits>

namespace lazuli::command {
namespace {

std::string in_quotes(const std::string& word) {
    return '"' + word + '"';
}

/// A header holds each number in 16 bits.
template <typename Stored>
HeaderFile::Pair pair_in(const nlohmann::json& field, const std::string& key, const char* first,
                         const char* second) {
    using Range = std::numeric_limits<Stored>;
    if (!field.is_object() || field.empty()) {
        throw std::runtime_error(in_quotes(key) + " needs " + in_quotes(first) + " or " +
                                 in_quotes(second) + ", between { and }");
    }
    HeaderFile::Pair pair;
    for (auto part = field.begin(); part != field.end(); ++part) {
        if (part.key() != first && part.key() != second) {
            throw std::runtime_error(in_quotes(key) + " has the unknown key " +
                                     in_quotes(part.key()));
        }
        if (!part->is_number_integer() || part->get<double>() < Range::min() ||
            part->get<double>() > Range::max()) {
            throw std::runtime_error(in_quotes(key) + " needs " + in_quotes(part.key()) +
                                     " as a whole number from " + std::to_string(Range::min()) +
                                     " to " + std::to_string(Range::max()));
        }
        pair[part.key() == first ? 0 : 1] = part->get<Stored>();
    }
    return pair;
}

void set(Point& point, const HeaderFile::Pair& pair) {
    point = {pair[0].value_or(point.x), pair[1].value_or(point.y)};
}

void set(Size& size, const HeaderFile::Pair& pair) {
    size = {static_cast<std::uint32_t>(pair[0].value_or(size.width)),
            static_cast<std::uint32_t>(pair[1].value_or(size.height))};
}

} // namespace

HeaderFile::HeaderFile(const Item& file) : file_(file) {
    const nlohmann::json fields = read_json_object(file, 64 << 10);
    const auto read = [&](const std::string& key, const nlohmann::json& field) {
        if (key == "offset" || key == "second_point") {
            pairs_[key] = pair_in<std::int16_t>(field, key, "x", "y");
        } else if (key == "crop" || key == "canvas") {
            pairs_[key] = pair_in<std::uint16_t>(field, key, "width", "height");
        } else if (key == "depth") {
            wants_true_color_ = field.is_number_integer() && field == 32;
            if (!wants_true_color_) {
                throw std::runtime_error("\"depth\" can only be the number 32");
            }
        } else if (key == "as_drawn") {
            if (!field.is_boolean()) {
                throw std::runtime_error("\"as_drawn\" needs true or false, without quotes");
            }
            is_as_drawn_ = field.get<bool>();
        } else {
            throw std::runtime_error(
                "the key " + in_quotes(key) +
                " is unknown: use offset, crop, canvas, second_point, depth or as_drawn");
        }
    };
    for (const auto& field : fields.items()) {
        try {
            read(field.key(), field.value());
        } catch (const std::runtime_error& error) {
            throw FileError(file.path(), error.what());
        }
    }
}

Buffer HeaderFile::applied_to(Buffer picture) const {
    if (pairs_.empty() && !wants_true_color_) {
        return picture;
    }
    if (!cz::sniff_version(picture)) {
        throw FileError(file_.path(), "its picture is no CZ file, so it has no header to set");
    }
    cz::Header header = cz::read_header(picture);
    for (const auto& [key, pair] : pairs_) {
        if (key == "second_point" && header.second_point) {
            set(*header.second_point, pair);
        } else if (key == "second_point" || !header.placement) {
            throw FileError(file_.path(),
                            "the header of this picture has no room for " + in_quotes(key));
        } else if (key == "offset") {
            set(header.placement->offset, pair);
        } else {
            set(key == "crop" ? header.placement->crop : header.placement->canvas, pair);
        }
    }
    if (wants_true_color_ && header.depth != 32) {
        header.depth = 32;
        return cz::write(header, open_picture(picture));
    }
    std::ranges::copy(header.bytes(), picture.begin()); // Its length has not changed.
    return picture;
}

} // namespace lazuli::command
