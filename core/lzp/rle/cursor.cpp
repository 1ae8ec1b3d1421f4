#include "lzp/rle/cursor.hpp"

#include <algorithm>
#include <array>

namespace lazuli::lzp::rle {
namespace {

constexpr auto instructions = [] {
    std::array<Instruction, 256> table{};
    for (std::size_t opcode = 0; opcode < table.size(); ++opcode) {
        table[opcode] = instruction_for(static_cast<std::uint8_t>(opcode));
    }
    return table;
}();

/// How many bytes follow the opcode, of which `available` are at `operands`.
std::size_t operand_size(Instruction instruction, const std::uint8_t* operands,
                         std::size_t available) {
    const std::size_t count = instruction.count;
    switch (instruction.kind) {
    case Kind::LongRepeat:
        return 3;
    case Kind::MediumRepeat:
        return 2;
    case Kind::ShortRepeat:
    case Kind::LongAgain:
    case Kind::MediumAgain:
        return 1;
    case Kind::RepeatGroups:
        return count * (1 + runs_per_group);
    case Kind::LongDump:
        return available == 0 ? 1 : 1 + medium_bias + operands[0];
    case Kind::ShortDump:
        return count;
    case Kind::PackedDump:
        return 1 + count / 2;
    case Kind::PackedOn:
        return (count + 1) / 2;
    default:
        return 0;
    }
}

std::uint8_t* expand_groups(const std::uint8_t* group, std::size_t count, std::uint8_t* out) {
    for (; count > 0; --count, group += 1 + runs_per_group) {
        for (std::size_t run = 0; run < runs_per_group; ++run) {
            std::fill_n(out, max_grouped_run, group[1 + run]);
            out += grouped_run_length(group[0], run);
        }
    }
    return out;
}

std::uint8_t* unpack(const std::uint8_t* nibbles, std::size_t count, Cursor& cursor,
                     std::uint8_t* out) {
    std::uint8_t value = cursor.packed_value;
    for (std::size_t i = 0; i < count; ++i) {
        const int nibble = i % 2 == 0 ? nibbles[i / 2] >> 4 : nibbles[i / 2] & 15;
        value = static_cast<std::uint8_t>(value + nibble - nibble_bias);
        *out++ = value;
    }
    cursor.packed_value = value;
    return out;
}

} // namespace

std::uint8_t* step(Cursor& cursor, std::uint8_t* out) {
    const auto stop = [&](Status status) {
        cursor.status = status;
        return out;
    };
    if (cursor.in == cursor.end) {
        return stop(Status::Ended);
    }
    const Instruction instruction = instructions[*cursor.in];
    if (instruction.kind == Kind::EndOfStream || instruction.kind == Kind::Reserved) {
        return stop(instruction.kind == Kind::Reserved ? Status::Reserved : Status::Ended);
    }
    const std::uint8_t* operands = cursor.in + 1;
    const auto available = static_cast<std::size_t>(cursor.end - operands);
    const std::size_t size = operand_size(instruction, operands, available);
    if (size > available) {
        return stop(Status::Incomplete);
    }
    // This would repeat 0 no times, which no writer asks for. It is what a lost disk block holds.
    if (instruction.kind == Kind::LongRepeat && (operands[0] | operands[1] | operands[2]) == 0) {
        return stop(Status::Zeros);
    }
    cursor.in = operands + size;

    switch (instruction.kind) {
    case Kind::LongRepeat:
        cursor.long_count = std::size_t{operands[0]} << 8 | operands[1];
        [[fallthrough]];
    case Kind::LongAgain:
        return std::fill_n(out, cursor.long_count, operands[size - 1]);
    case Kind::MediumRepeat:
        cursor.medium_count = medium_bias + operands[0];
        [[fallthrough]];
    case Kind::MediumAgain:
        return std::fill_n(out, cursor.medium_count, operands[size - 1]);
    case Kind::ShortRepeat:
        return std::fill_n(out, instruction.count, operands[0]);
    case Kind::Repeat0:
        return std::fill_n(out, instruction.count, 0);
    case Kind::Repeat255:
        return std::fill_n(out, instruction.count, 255);
    case Kind::RepeatGroups:
        return expand_groups(operands, instruction.count, out);
    case Kind::ShortDump:
        return std::copy_n(operands, size, out);
    case Kind::LongDump:
        return std::copy_n(operands + 1, size - 1, out);
    case Kind::PackedDump:
        *out = cursor.packed_value = operands[0];
        return unpack(operands + 1, instruction.count - 1U, cursor, out + 1);
    case Kind::PackedOn:
        return unpack(operands, instruction.count, cursor, out);
    default:
        return out;
    }
}

} // namespace lazuli::lzp::rle
