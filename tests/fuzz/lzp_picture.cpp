#include "fuzz.hpp"

void lazuli::test::fuzz(Bytes input) {
    if (sniff(input) != Format::Cz) {
        on_every_variant([&] { return whole_and_reduced(open_picture(input, fuzz_limits)); });
    }
}
