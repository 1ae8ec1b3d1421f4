// The reader of archives, and that a rewrite changes the chosen entry and no other.
#include "fuzz.hpp"
#include "support/archives.hpp"

#include <algorithm>

void lazuli::test::fuzz(Bytes input) {
    outcome_of([&] {
        const std::vector<pak::Entry> before = pak::read_entries(input, input.size());
        require(std::ranges::equal(rewritten(input, {}), input));
        const std::size_t chosen = input.back() % std::max<std::size_t>(before.size(), 1);
        const Buffer content(input[input.size() - 2], 0x5A);
        const Buffer file = rewritten(input, {{chosen, content}});

        // Hashes that lie over the names may spoil those, so the table is read without them.
        Buffer header(file);
        header[33] = 0;
        const auto after = outcome_of([&] { return pak::read_entries(header, UINT64_MAX); });
        require(after.index() == 0);
        for (std::size_t index = 0; index < before.size(); ++index) {
            const pak::Entry& old = before[index];
            const pak::Entry& now = std::get<0>(after)[index];
            require(old.size == 0 ? now.size == 0
                                  : std::ranges::equal(Bytes(file).subspan(now.offset, now.size),
                                                       index == chosen
                                                           ? Bytes(content)
                                                           : input.subspan(old.offset, old.size)));
        }
        return true;
    });
}
