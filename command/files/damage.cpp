#include "files/damage.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "pictures/target.hpp"
#include "report/advice.hpp"
#include "report/report.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::command {

bool may_be_a_painting(const Item& item) {
    return item.kind() ? item.kind() == Input::Kind::Lzp
                       : folded_extension_of(item.path()) == ".lzp";
}

std::vector<std::string> losses_of(const Item& item) try {
    const bool can_try = may_be_a_painting(item) && type_of(item.file()) == FileType::Regular;
    return can_try ? lzp::rescue(item.open().fetch_unchecked()).losses : std::vector<std::string>();
} catch (const std::runtime_error&) {
    return {};
}

std::string summary_of(std::span<const std::string> losses) {
    constexpr std::size_t most_named = 3;
    std::string line;
    for (const std::string& loss : losses.first(std::min(losses.size(), most_named))) {
        line.append(line.empty() ? "" : "; ").append(loss);
    }
    if (losses.size() > most_named) {
        line +=
            "; " + counted(losses.size() - most_named, "more part is", "more parts are") + " lost";
    }
    return line;
}

std::string rescue_advice(const Item& item) {
    const std::string saved = item.archive() == nullptr ? item.path() : file_name_of(item.path());
    return "this saves all that is whole: lazuli convert --rescue " + path_word(item.path()) + " " +
           path_word(without_format_extension(saved) + "-rescued.lzp");
}

} // namespace lazuli::command
