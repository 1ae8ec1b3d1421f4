// Cuts a plane into long runs, which are always repeats, and the stretches between them, which are
// planned.
#include "lzp/rle/encoder.hpp"

#include "ground/block.hpp"
#include "lzp/rle/emitter.hpp"
#include "lzp/rle/planner.hpp"

namespace lazuli::lzp::rle {
namespace {

/// Values are compared a word at a time.
constexpr std::size_t word = 8;

bool starts_run(Bytes values, std::size_t at, std::size_t length) {
    return at + length < values.size() && std::memcmp(&values[at], &values[at + 1], length) == 0;
}

struct Cut {
    Bytes stretch;
    Bytes run; ///< Either may be empty.
};

Cut next_cut(Bytes values) {
    const std::size_t limit = std::min(values.size(), Planner::max_stretch);
    std::size_t start = 0;
    while (start < limit && !starts_run(values, start, 2 * word)) {
        start += word;
    }
    const bool found_run = start < limit;
    // Back to where a run begins, so that no cut goes through one.
    start = std::min(start, limit);
    while (start > 0 && start < values.size() && values[start - 1] == values[start]) {
        --start;
    }
    std::size_t end = start;
    if (found_run) {
        while (starts_run(values, end, word)) {
            end += word;
        }
        while (end < values.size() && values[end] == values[start]) {
            ++end;
        }
    }
    return {values.first(start), values.subspan(start, end - start)};
}

void follow_plan(const Planner& planner, std::size_t lane, Bytes values, Emitter& emitter) {
    while (!values.empty()) {
        auto [way, length] = planner.choice(lane, values.size());
        if (way == Way::Pack) {
            emitter.pack(values.first(length));
        } else if (way == Way::Repeat) {
            emitter.repeat(values[0], length);
        } else if (way == Way::Group) {
            length = emitter.group(values);
        } else {
            // A dump can be longer than a choice.
            while (length < values.size() &&
                   planner.choice(lane, values.size() - length).way == way) {
                length += planner.choice(lane, values.size() - length).length;
            }
            emitter.dump(values.first(length));
        }
        values = values.subspan(length);
    }
}

} // namespace

void append_stream(Bytes plane, ByteWriter& out) {
    const Scratch<std::uint8_t> stream(Emitter::room_for(plane.size()));
    Emitter emitter(stream.data());
    Planner planner;
    while (!plane.empty()) {
        std::array<Bytes, Planner::lanes> stretches;
        std::array<Bytes, Planner::lanes> runs;
        for (std::size_t lane = 0; lane < Planner::lanes; ++lane) {
            const Cut cut = next_cut(plane);
            stretches[lane] = cut.stretch;
            runs[lane] = cut.run;
            plane = plane.subspan(cut.stretch.size() + cut.run.size());
        }
        planner.plan(stretches);
        for (std::size_t lane = 0; lane < Planner::lanes; ++lane) {
            follow_plan(planner, lane, stretches[lane], emitter);
            if (!runs[lane].empty()) {
                emitter.repeat(runs[lane][0], runs[lane].size());
            }
        }
    }
    const Bytes encoded(stream.data(), emitter.finish());
    out.u32(encoded.size());
    out.append(encoded);
}

} // namespace lazuli::lzp::rle
