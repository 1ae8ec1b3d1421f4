#include "files/hashes.hpp"

#include "files/parallel.hpp"
#include "report/report.hpp"

namespace lazuli::command {

std::vector<Hashed> hash_all(std::span<const Item* const> items, unsigned threads) {
    // Opening an archive costs more than reading a small entry, so neighbours share one opening.
    constexpr std::size_t most_neighbours = 64;
    std::vector<std::size_t> starts;
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (starts.empty() || index - starts.back() == most_neighbours ||
            items[index]->file() != items[starts.back()]->file()) {
            starts.push_back(index);
        }
    }
    const std::vector<std::uint64_t> costs(starts.size());
    starts.push_back(items.size());
    std::vector<Hashed> results(items.size());
    run_in_parallel(costs, threads, [&](std::size_t group) {
        std::optional<File> file;
        for (std::size_t index = starts[group]; index < starts[group + 1]; ++index) {
            const Item& item = *items[index];
            results[index].failure = failure_of(item.path(), [&] {
                const File& opened = file ? *file : file.emplace(item.open_file());
                results[index].hash = hash_text(filler_of(opened, item.extent_in(opened)));
            });
        }
    });
    return results;
}

} // namespace lazuli::command
