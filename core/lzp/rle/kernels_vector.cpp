// expand() works through RLE streams without a branch on the kind of instruction.
//
// In a photograph, instructions are a few bytes long and their kinds follow no pattern, so a
// decoder that branches spends most of its time on wrong guesses. This one does the same two
// things for every common instruction, and lets a table make the wrong one harmless:
//
//  1. It writes 32 bytes picked from the operands. That is all of a repeat, a dump or a group.
//  2. It writes 32 bytes summed from nibbles. For an instruction that has none, they are masked
//     to no steps at all and land past its output, where the next instruction overwrites them.
#include "lzp/rle/kernels.hpp"

#include "pixels/vector_begin.hpp"

namespace lazuli::lzp::rle {
namespace {
namespace simd {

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

constexpr std::size_t max_output = 2 * lanes;
constexpr std::size_t max_lookahead = 1 + 2 * lanes;
constexpr std::uint8_t one_group = repeat_groups + 1;

/// An instruction's whole size, or 0 if it is left to step().
constexpr std::uint8_t size_in_stream(Instruction instruction) {
    const int count = instruction.count;
    const auto size = [&]() -> int {
        switch (instruction.kind) {
        case Kind::ShortRepeat:
            return 2;
        case Kind::RepeatGroups:
            return count == 1 ? 2 + runs_per_group : 0;
        case Kind::ShortDump:
            return 1 + count;
        case Kind::PackedDump:
            return 2 + count / 2;
        case Kind::PackedOn:
            return 1 + (count + 1) / 2;
        default:
            return 0;
        }
    };
    return instruction.count <= max_output ? static_cast<std::uint8_t>(size()) : 0;
}

constexpr Recipe recipe_for_opcode(Instruction instruction) {
    const bool dump = instruction.kind == Kind::ShortDump;
    const bool restarts = instruction.kind == Kind::PackedDump;
    const bool packed = restarts || instruction.kind == Kind::PackedOn;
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
    for (std::uint8_t run = 0; run < runs_per_group; ++run) {
        for (std::size_t i = 0; i < grouped_run_length(lengths, run); ++i) {
            recipe.picks[recipe.output_size++] = 1 + run;
        }
    }
    recipe.sums_at = recipe.output_size;
    return recipe;
}

/// By opcode, and then, for a single group, by its byte of lengths.
constexpr auto recipes = [] {
    std::array<Recipe, 512> table{};
    for (std::size_t byte = 0; byte < 256; ++byte) {
        table[byte] = recipe_for_opcode(instruction_for(static_cast<std::uint8_t>(byte)));
        table[256 + byte] = recipe_for_group(static_cast<std::uint8_t>(byte));
    }
    return table;
}();

/// Apart from the recipes, since each instruction waits for the size of the one before.
constexpr auto sizes_in_stream = [] {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t opcode = 0; opcode < table.size(); ++opcode) {
        table[opcode] = size_in_stream(instruction_for(static_cast<std::uint8_t>(opcode)));
    }
    return table;
}();

/// Stops at `goal`, near the end of the stream, or at an instruction that has no recipe.
std::uint8_t* follow_recipes(Cursor& cursor, std::uint8_t* out, const std::uint8_t* goal) {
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
        const U8 high = ((nibbles >> 4) - nibble_bias) & load(recipe.high_steps.data());
        const U8 low = ((nibbles & 15) - nibble_bias) & load(recipe.low_steps.data());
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

std::uint8_t* expand(Cursor& cursor, std::uint8_t* out, const std::uint8_t* goal) {
    while (out < goal && cursor.status == Status::Running) {
        out = follow_recipes(cursor, out, goal);
        if (out < goal) {
            out = step(cursor, out);
        }
    }
    return out;
}

void pack_steps(std::uint8_t start, const std::uint8_t* values, std::uint8_t* out,
                std::size_t count) {
    const U8 places{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const auto nibble_pairs = [&](U8 steps, U8 at) {
        const U8 used = as<U8>(at < static_cast<std::uint8_t>(count));
        const U16 nibbles = as<U16>((steps + nibble_bias) & 15 & used);
        return as<U8>(nibbles << 4 | nibbles >> 8);
    };
    const U8 first = load(values);
    const U8 low = nibble_pairs(first - (shift_up<1>(first) | U8{start}), places);
    const U8 high = nibble_pairs(load(values + lanes) - load(values + lanes - 1), places + 16);
    store(out, __builtin_shufflevector(low, high, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26,
                                       28, 30));
}

std::size_t count_visible(const std::uint8_t* alpha, std::size_t count) {
    std::size_t visible = 0;
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        visible += lanes - static_cast<std::size_t>(
                               __builtin_popcount(top_bits(as<U8>(load(alpha + i) == 0))));
    }
    return visible + Kernels::plain.count_visible(alpha + i, count - i);
}

void spread(const std::uint8_t* dense, const std::uint8_t* alpha, std::uint8_t* out,
            std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        const U8 hidden = as<U8>(load(alpha + i) == 0);
        const U8 rank = running_sum(hidden + 1);
        store(out + i, pick(load(dense), (rank - 1) | hidden));
        dense += rank[lanes - 1];
    }
    Kernels::plain.spread(dense, alpha + i, out + i, count - i);
}

void apply_alpha(const std::uint8_t* alpha, Rgba* pixels, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        const U8 block = load(alpha + i);
        for (std::uint8_t quarter = 0; quarter < 4; ++quarter) {
            Rgba* four = pixels + i + pixel_lanes * quarter;
            const U32 alphas = as<U32>(as_alphas(block, quarter));
            store(four, (load<U32>(four) & 0x00FFFFFF & ~as<U32>(alphas == 0)) | alphas);
        }
    }
    Kernels::plain.apply_alpha(alpha + i, pixels + i, count - i);
}

} // namespace simd
} // namespace

const Kernels Kernels::LAZULI_SET{.expand = simd::expand,
                                  .pack_steps = simd::pack_steps,
                                  .count_visible = simd::count_visible,
                                  .spread = simd::spread,
                                  .apply_alpha = simd::apply_alpha};

} // namespace lazuli::lzp::rle

LAZULI_VECTOR_END
