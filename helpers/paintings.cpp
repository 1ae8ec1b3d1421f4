#include "helpers/paintings.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/text.hpp"

#include <lazuli/file.hpp>

namespace lazuli {

Buffer read_if_a_painting(const std::string& path, const std::string& name) {
    const bool has_the_extension = ascii_lower_case(last_extension_of(name)) == ".lzp";
    try {
        if (type_of(path) != FileType::Regular) {
            return {};
        }
        const File file = File::open_regular(path);
        return has_the_extension || sniff(file.read_start(max_info_bytes)) == Format::Lzp
                   ? file.read_start(Limits().max_file_bytes)
                   : Buffer();
    } catch (const NotPermitted&) {
        // Replacing a file needs no right to read it.
        if (has_the_extension) {
            throw;
        }
        return {};
    }
}

} // namespace lazuli
