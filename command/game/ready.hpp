// Checks of a file that is to take the place of a picture as it is.
#pragma once

#include "files/item.hpp"

namespace lazuli::command {

/// Whether it is a CZ or PNG picture. Only those can be templates of pictures.
bool is_a_games_picture(const Item& item);

cz::Header header_of(const Item& picture);

/// Why the game may be unable to show `file` in the place of `picture`. It decodes no pixels.
std::optional<std::string> doubt_about(const Item& file, const Item& picture);

/// Throws unless `file` is a sound CZ picture. Nothing if Lazuli cannot read the game's own
/// `picture` either, as with CZ5.
std::optional<Image> decode_ready_file(const Item& file, const Item& picture);

// What the header of a ready file has lost of its template's. Another value is no loss.
bool has_lost_offset(const cz::Header& header, const cz::Header& template_header);
bool has_lost_canvas(const cz::Header& header, const cz::Header& template_header);

/// Whether `file` has the name and the header that a patch gives to an edit of `picture`.
bool could_be_from_a_release(const Item& file, const Item& picture);

} // namespace lazuli::command
