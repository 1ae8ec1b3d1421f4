// The instruction set of an RLE stream. docs/format-lzp.md has the table.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lazuli::lzp::rle {

// Where a name is the base of a range, the count is added to it.
constexpr std::uint8_t long_repeat = 0x00;   ///< High and low byte of the count, value.
constexpr std::uint8_t short_repeat = 0x00;  ///< + 1..63; value.
constexpr std::uint8_t medium_repeat = 0x40; ///< Count - 64, value.
constexpr std::uint8_t repeat_groups = 0x40; ///< + 1..31; five bytes for four runs of 1..4.
constexpr std::uint8_t repeat_0 = 0x5F;      ///< + 1..16.
constexpr std::uint8_t repeat_255 = 0x6F;    ///< + 1..16.
constexpr std::uint8_t long_again = 0x80;    ///< Value, as often as in the last long_repeat.
constexpr std::uint8_t short_dump = 0x80;    ///< + 2..63; the bytes.
constexpr std::uint8_t long_dump = 0x81;     ///< Count - 64, the bytes.
constexpr std::uint8_t medium_again = 0xC0;  ///< Value, as often as in the last medium_repeat.
constexpr std::uint8_t packed_dump = 0xC0;   ///< + 3..31; first value, a nibble for each other.
constexpr std::uint8_t end_of_stream = 0xE0;
constexpr std::uint8_t packed_on = 0xE0; ///< + 2..30; nibbles, on from the last packed value.
constexpr std::uint8_t no_op = 0xFF;

constexpr std::size_t max_short = 63;
constexpr std::size_t medium_bias = 64;
constexpr std::size_t max_medium = medium_bias + 255;
constexpr std::size_t max_long = 65'535;
constexpr std::size_t max_extreme_repeat = 16; ///< Of repeat_0 and repeat_255.
constexpr std::size_t max_groups = 31;
constexpr std::size_t runs_per_group = 4;
constexpr std::size_t max_grouped_run = 4;
constexpr std::size_t max_packed_dump = 31;
constexpr std::size_t max_packed_on = 30;

/// A nibble is the step to the next value, plus this.
constexpr int nibble_bias = 8;
constexpr std::uint8_t initial_packed_value = 0x80;

/// Whether a nibble may lead from one value to the other. Writers leave nibble 0 unused.
constexpr bool is_small_step(std::uint8_t from, std::uint8_t to) {
    return static_cast<std::uint8_t>(to - from + nibble_bias - 1) < 15;
}

enum class Kind : std::uint8_t {
    LongRepeat,
    ShortRepeat,
    MediumRepeat,
    RepeatGroups,
    Repeat0,
    Repeat255,
    LongAgain,
    LongDump,
    ShortDump,
    MediumAgain,
    PackedDump,
    PackedOn,
    EndOfStream,
    NoOp,
    Reserved,
};

struct Instruction {
    Kind kind = Kind::Reserved;
    std::uint8_t count = 0; ///< The one in the opcode, if it has one.
};

constexpr Instruction instruction_for(std::uint8_t opcode) {
    const auto counted = [opcode](Kind kind, std::uint8_t base) {
        return Instruction{kind, static_cast<std::uint8_t>(opcode - base)};
    };
    switch (opcode) {
    case long_repeat:
        return {Kind::LongRepeat};
    case medium_repeat:
        return {Kind::MediumRepeat};
    case long_again:
        return {Kind::LongAgain};
    case long_dump:
        return {Kind::LongDump};
    case medium_again:
        return {Kind::MediumAgain};
    case end_of_stream:
        return {Kind::EndOfStream};
    case no_op:
        return {Kind::NoOp};
    case packed_dump + 1:
    case packed_dump + 2:
    case packed_on + 1:
        return {Kind::Reserved};
    default:
        return opcode > packed_on       ? counted(Kind::PackedOn, packed_on)
               : opcode > packed_dump   ? counted(Kind::PackedDump, packed_dump)
               : opcode > short_dump    ? counted(Kind::ShortDump, short_dump)
               : opcode > repeat_255    ? counted(Kind::Repeat255, repeat_255)
               : opcode > repeat_0      ? counted(Kind::Repeat0, repeat_0)
               : opcode > repeat_groups ? counted(Kind::RepeatGroups, repeat_groups)
                                        : counted(Kind::ShortRepeat, short_repeat);
    }
}

/// The length of run 0..3 of a group whose first byte is `lengths`.
constexpr std::size_t grouped_run_length(std::uint8_t lengths, std::size_t run) {
    return (lengths >> 2 * run & 3U) + 1;
}

} // namespace lazuli::lzp::rle
