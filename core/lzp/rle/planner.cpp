#include "lzp/rle/planner.hpp"

#include "lzp/rle/instructions.hpp"

#include <algorithm>
#include <bit>

namespace lazuli::lzp::rle {
namespace {

/// Needs no more than the vector instructions that every x86-64 and arm64 has.
using Words = std::int16_t __attribute__((vector_size(2 * Planner::lanes)));

Words min(Words a, Words b) {
    return a < b ? a : b;
}

} // namespace

void Planner::plan(const std::array<Bytes, lanes>& stretches) {
    rows_.resize(std::ranges::max(stretches, {}, &Bytes::size).size());
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        Row* row = rows_.data() + stretches[lane].size();
        for (const std::uint8_t value : stretches[lane]) {
            (*--row)[lane] = value;
        }
    }

    // Costs are relative to that of the best choice one value on, which keeps them small.
    constexpr std::int16_t nibble = 1 << cost_shift;
    constexpr std::int16_t byte = 2 * nibble;
    constexpr std::int16_t group_size = (1 + runs_per_group) * byte;
    const Words impossible = Words{} + std::int16_t{8 * byte};
    const auto just_this_value = [](Way way) {
        return Words{} + static_cast<std::int16_t>(static_cast<int>(way) << way_shift | 1);
    };
    const auto longer = [](Words choice) {
        return (choice & max_length) == max_length ? choice : choice + 1;
    };

    // The best of each Way that starts one value on, without its opcode.
    Words dump = impossible;
    Words pack = impossible;
    Words repeat = impossible;
    Words group = impossible;
    // What it costs to go on after a group that ends with each of the next four runs.
    std::array<Words, runs_per_group> after_run{impossible, impossible, impossible, impossible};
    Words run{};
    Words next = Words{} - 1;

    for (Row& row : rows_) {
        const auto value = std::bit_cast<Words>(row);
        const Words same = value == next;
        const Words near = ((next - value + (nibble_bias - 1)) & 255) < 15;
        const Words extreme = (value == 0) | (value == 255);
        next = value;

        dump = min(longer(dump), just_this_value(Way::Dump)) + byte;
        pack = min(near ? longer(pack) : impossible, just_this_value(Way::Pack)) + nibble;
        repeat = same ? longer(repeat) : just_this_value(Way::Repeat) + (~extreme & byte);

        run = (run + 1) & same & (max_grouped_run - 1);
        const Words new_run = run == 0;
        after_run[3] = new_run ? after_run[2] : after_run[3];
        after_run[2] = new_run ? after_run[1] : after_run[2];
        after_run[1] = new_run ? after_run[0] : after_run[1];
        after_run[0] = new_run ? min(group, Words{}) : after_run[0];
        group = after_run[3] + group_size;

        // Packing spells its first value out, and rounds the nibbles of the others up to bytes.
        const Words best = min(min(group, dump), min(repeat, (pack + byte) & ~nibble)) + byte;
        row = std::bit_cast<Row>(best);

        const Words cost = best & ~(byte - 1);
        dump -= cost;
        pack -= cost;
        repeat -= cost;
        group -= cost;
        for (Words& after : after_run) {
            after -= cost;
        }
    }
}

} // namespace lazuli::lzp::rle
