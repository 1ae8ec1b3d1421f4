#pragma once

#include <lazuli/image.hpp>

#include <array>

namespace lazuli::lzp::rle {

/// Ties go to the first, so that one group follows another whenever they can share an opcode.
enum class Way { Group, Pack, Repeat, Dump };

struct Choice {
    Way way;
    /// Not for a Group, which has four runs. It may be too long for one instruction.
    std::size_t length;
};

/// Finds the cheapest instructions for stretches of a plane, each as a shortest path from its end
/// back to its start. The search has no branch, so several stretches go through it side by side.
class Planner {
public:
    static constexpr std::size_t lanes = 8;
    static constexpr std::size_t max_stretch = 2'048;

    void plan(const std::array<Bytes, lanes>& stretches);

    /// The best way on where `left` values of a stretch remain.
    [[nodiscard]] Choice choice(std::size_t lane, std::size_t left) const {
        const int word = rows_[left - 1][lane];
        return {Way{word >> way_shift & 3}, static_cast<std::size_t>(word & max_length)};
    }

private:
    // A choice is one word: cost, Way, length. Taking the minimum compares and carries all three.
    static constexpr std::int16_t max_length = 255;
    static constexpr int way_shift = 8;
    static constexpr int cost_shift = 10;

    using Row = std::array<std::int16_t, lanes>;

    /// From the stretches' ends: first their values, and then the choices.
    std::vector<Row> rows_;
};

} // namespace lazuli::lzp::rle
