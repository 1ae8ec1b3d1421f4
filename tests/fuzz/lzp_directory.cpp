#include "fuzz.hpp"

#include <tuple>

namespace lazuli::test {
namespace {

void parse_as_every_type(const std::string& text) {
    static_cast<void>(std::tuple(lzp::parse_integer(text), lzp::parse_float(text),
                                 lzp::parse_boolean(text), lzp::parse_color(text),
                                 lzp::parse_float_list(text), lzp::parse_color_list(text),
                                 lzp::parse_matrix(text), lzp::parse_guid(text), printable(text)));
}

void visit(const lzp::Entry& entry) {
    if (entry.content) {
        const std::string text = entry.content->read();
        require(text.size() == entry.content->size());
        parse_as_every_type(text);
    }
    for (const lzp::Entry& child : entry.children) {
        static_cast<void>(entry.find(child.name));
        visit(child);
    }
}

} // namespace

void fuzz(Bytes input) {
    parse_as_every_type({input.begin(), input.end()});
    outcome_of([&] {
        const lzp::Directory directory = lzp::read_directory(input, fuzz_limits);
        visit(directory.root);
        return std::tuple(directory.originals().size(), directory.registry() != nullptr,
                          directory.layers(2).size());
    });
}

} // namespace lazuli::test
