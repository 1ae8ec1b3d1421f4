// Expands RLE streams without a branch on the kind of instruction. Part of vector.cpp.
//
// In a photograph, instructions are a few bytes long and their kinds follow no pattern, so a
// decoder that branches spends most of its time on wrong guesses. This one does the same two
// things for every common instruction, and lets a table make the wrong one harmless:
//
//  1. It writes 32 bytes picked from the operands. That is all of a repeat, a dump or a group.
//  2. It writes 32 bytes summed from nibbles. For an instruction that has none, they are masked
//     to no steps at all and land past its output, where the next instruction overwrites them.
#pragma once

namespace lazuli {
namespace { // NOLINT(*-namespaces, cert-dcl59-cpp)

namespace rle = lzp::rle;

using Pattern = std::array<std::uint8_t, lanes>;

struct alignas(64) Recipe {
    Pattern picks;      ///< From the operands, for either half of the 32 bytes.
    Pattern high_steps; ///< Masks of the nibbles that belong to the instruction.
    Pattern low_steps;
    std::uint8_t second_half; ///< Where the operands for bytes 16 to 31 start.
    std::uint8_t nibbles_at;
    std::uint8_t sums_at;
    std::uint8_t output_size;
    std::uint8_t restarts; ///< 0xFF if the sums start from the first operand.
};

inline constexpr std::size_t max_output = 2 * lanes;
inline constexpr std::size_t max_lookahead = 1 + 2 * lanes;
inline constexpr std::uint8_t one_group = rle::repeat_groups + 1;

/// An instruction's whole size, or 0 if it is left to rle::step().
constexpr std::uint8_t size_in_stream(rle::Instruction instruction) {
    const int count = instruction.count;
    const auto size = [&]() -> int {
        switch (instruction.kind) {
        case rle::Kind::ShortRepeat:
            return 2;
        case rle::Kind::RepeatGroups:
            return count == 1 ? 2 + rle::runs_per_group : 0;
        case rle::Kind::ShortDump:
            return 1 + count;
        case rle::Kind::PackedDump:
            return 2 + count / 2;
        case rle::Kind::PackedOn:
            return 1 + (count + 1) / 2;
        default:
            return 0;
        }
    };
    return instruction.count <= max_output ? static_cast<std::uint8_t>(size()) : 0;
}

constexpr Recipe recipe_for_opcode(rle::Instruction instruction) {
    const bool dump = instruction.kind == rle::Kind::ShortDump;
    const bool restarts = instruction.kind == rle::Kind::PackedDump;
    const bool packed = restarts || instruction.kind == rle::Kind::PackedOn;
    const std::size_t steps = packed ? instruction.count - (restarts ? 1U : 0U) : 0;

    Recipe recipe{};
    for (std::uint8_t i = 0; i < lanes; ++i) {
        recipe.picks[i] = dump ? i : 0;
        recipe.high_steps[i] = std::size_t{2} * i < steps ? 0xFF : 0;
        recipe.low_steps[i] = std::size_t{2} * i + 1 < steps ? 0xFF : 0;
    }
    recipe.second_half = dump ? 1 + lanes : 1;
    recipe.nibbles_at = restarts ? 2 : 1;
    recipe.sums_at = static_cast<std::uint8_t>(instruction.count - steps);
    recipe.output_size = instruction.count;
    recipe.restarts = restarts ? 0xFF : 0;
    return recipe;
}

constexpr Recipe recipe_for_group(std::uint8_t lengths) {
    Recipe recipe{};
    for (std::uint8_t run = 0; run < rle::runs_per_group; ++run) {
        for (std::size_t i = 0; i < rle::grouped_run_length(lengths, run); ++i) {
            recipe.picks[recipe.output_size++] = 1 + run;
        }
    }
    recipe.sums_at = recipe.output_size;
    return recipe;
}

/// By opcode, and then, for a single group, by its byte of lengths.
inline constexpr auto recipes = [] {
    std::array<Recipe, 512> table{};
    for (std::size_t byte = 0; byte < 256; ++byte) {
        table[byte] = recipe_for_opcode(rle::instruction_for(static_cast<std::uint8_t>(byte)));
        table[256 + byte] = recipe_for_group(static_cast<std::uint8_t>(byte));
    }
    return table;
}();

/// Apart from the recipes, since each instruction waits for the size of the one before.
inline constexpr auto sizes_in_stream = [] {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t opcode = 0; opcode < table.size(); ++opcode) {
        table[opcode] = size_in_stream(rle::instruction_for(static_cast<std::uint8_t>(opcode)));
    }
    return table;
}();

/// Stops at `goal`, near the end of the stream, or at an instruction that has no recipe.
inline std::uint8_t* follow_recipes(rle::Cursor& cursor, std::uint8_t* out,
                                    const std::uint8_t* goal) {
    if (static_cast<std::size_t>(cursor.end - cursor.in) <= max_lookahead) {
        return out;
    }
    const std::uint8_t* in = cursor.in;
    const std::uint8_t* const safe_end = cursor.end - max_lookahead;
    U8 packed_value = U8{} + cursor.packed_value;

    while (out < goal && in < safe_end && sizes_in_stream[*in] != 0) {
        const std::size_t opcode = in[0];
        const std::size_t group_mask = opcode == one_group ? ~std::size_t{0} : 0;
        const Recipe& recipe = recipes[opcode + (group_mask & (256U - one_group + in[1]))];

        const U8 picks = load(recipe.picks.data());
        const U8 first_half = pick(load(in + 1), picks);
        const U8 second_half = pick(load(in + recipe.second_half), picks);

        const U8 nibbles = load(in + recipe.nibbles_at);
        const U8 high = ((nibbles >> 4) - rle::nibble_bias) & load(recipe.high_steps.data());
        const U8 low = ((nibbles & 15) - rle::nibble_bias) & load(recipe.low_steps.data());
        const U8 restarts = U8{} + recipe.restarts;
        const U8 start = (first_half & restarts) | (packed_value & ~restarts);
        const U8 sums = running_sum(high + low);
        const U8 after_low = start + sums;
        const U8 after_high = after_low - low;
        packed_value = start + broadcast<lanes - 1>(sums);

        const std::size_t sums_at = recipe.sums_at;
        const std::size_t output_size = recipe.output_size;
        store(out, first_half);
        store(out + lanes, second_half);
        store(out + sums_at, zip_low(after_high, after_low));
        store(out + sums_at + lanes, zip_high(after_high, after_low));
        out += output_size;
        in += sizes_in_stream[opcode];
    }
    cursor.in = in;
    cursor.packed_value = packed_value[0];
    return out;
}

inline std::uint8_t* expand_rle(rle::Cursor& cursor, std::uint8_t* out, const std::uint8_t* goal) {
    while (out < goal && cursor.status == rle::Status::Running) {
        out = follow_recipes(cursor, out, goal);
        if (out < goal) {
            out = rle::step(cursor, out);
        }
    }
    return out;
}

} // namespace
} // namespace lazuli
