// The colours are split into many more groups than are wanted. The groups are then merged, always
// the two that lose least by it (Ward's method), and k-means polishes the result.
//
// Splitting alone is faster, but suits an edit badly. An edit has the colours of its template, each
// on many pixels, and a few new ones. Merging finds the old colours that are nearly the same.
#include "cz/palette/quantizer.hpp"

#include "cz/palette/nearest.hpp"

#include <queue>
#include <utility>

namespace lazuli::cz {
namespace {

// Higher numbers than these cost time, and show no gain.
constexpr std::size_t groups_to_polish = 16'384;
constexpr std::size_t groups_to_merge = 1'024;
constexpr int polishing_rounds = 4;

/// By the squared error alone, a few red pixels in a large grey picture would turn grey. So the
/// width of a group counts as if this share of an average entry's pixels lay at its far end.
constexpr float outlier_share = 0.008F;

/// Pixels that are to get one colour.
struct Group {
    Shade mean{};
    float pixels = 0;
    bool has_opaque = false;
    bool is_given = false; ///< Then its colour cannot move.

    void take_in(const Group& other) {
        if (!is_given) {
            pixels += other.pixels;
            Shade step = other.mean;
            step.add(mean, -1);
            mean.add(step, other.pixels / pixels);
            has_opaque = has_opaque || other.has_opaque;
        }
    }
    [[nodiscard]] Rgba color() const { return mean.color(has_opaque); }
};

/// Groups that lie close together, and where they would be split.
struct Box {
    std::span<Group> members;
    Group whole{};
    float gain = 0;
    std::size_t axis = 0;
    float border = 0;

    Box(std::span<Group> groups, float outlier_pixels) : members(groups) {
        for (const Group& member : members) {
            whole.take_in(member);
        }
        std::array<float, Shade::axes> errors{};
        std::array<float, Shade::axes> below{};
        std::array<float, Shade::axes> above{};
        for (const Group& member : members) {
            for (std::size_t one = 0; one < Shade::axes; ++one) {
                const float offset = member.mean.along(one) - whole.mean.along(one);
                errors[one] += member.pixels * offset * offset;
                below[one] = std::min(below[one], offset);
                above[one] = std::max(above[one], offset);
            }
        }
        for (std::size_t one = 0; one < Shade::axes; ++one) {
            const float width = above[one] - below[one];
            if (const float error = errors[one] + outlier_pixels * width * width; error > gain) {
                gain = error;
                axis = one;
                border = whole.mean.along(one) + (below[one] + above[one]) / 4;
            }
        }
    }

    /// Moves the members below the border to the front, and counts them.
    [[nodiscard]] std::size_t partition() const {
        const auto is_lower = [&](const Group& member) { return member.mean.along(axis) < border; };
        const auto upper = std::partition(members.begin(), members.end(), is_lower);
        return static_cast<std::size_t>(upper - members.begin());
    }

    bool operator<(const Box& other) const { return gain < other.gain; }
};

/// At most `count` groups, by splitting the whole again and again.
std::vector<Group> split(std::vector<Group> groups, std::size_t count, float outlier_pixels) {
    if (groups.size() <= count) {
        return groups;
    }
    std::vector<Group> done;
    std::priority_queue<Box> boxes;
    boxes.emplace(groups, outlier_pixels);
    while (!boxes.empty()) {
        const Box box = boxes.top();
        boxes.pop();
        const std::size_t lower = done.size() + boxes.size() + 1 < count ? box.partition() : 0;
        if (lower == 0 || lower == box.members.size()) {
            done.push_back(box.whole);
        } else {
            boxes.emplace(box.members.first(lower), outlier_pixels);
            boxes.emplace(box.members.subspan(lower), outlier_pixels);
        }
    }
    return done;
}

/// How much the squared error grows if `group`, which is not given, joins `other`.
float loss_by_merging(const Group& group, const Group& other, float outlier_pixels) {
    if (other.is_given && group.has_opaque && !other.has_opaque) {
        return INFINITY;
    }
    const float pixels =
        other.is_given ? group.pixels : group.pixels * other.pixels / (group.pixels + other.pixels);
    return (pixels + outlier_pixels) * group.mean.squared_distance_to(other.mean);
}

/// Merges until `count` groups are left beside the first `given` ones. `count` is not 0.
void merge(std::vector<Group>& groups, std::size_t given, std::size_t count, float outlier_pixels) {
    struct Offer {
        float loss = INFINITY;
        std::size_t group = 0;
        std::size_t partner = 0;

        bool operator<(const Offer& other) const { return loss > other.loss; }
    };
    const auto is_gone = [](const Group& group) { return !group.is_given && group.pixels == 0; };
    const auto best_offer = [&](std::size_t group) {
        Offer best{.group = group};
        for (std::size_t other = 0; other < groups.size(); ++other) {
            if (other != group && !is_gone(groups[other])) {
                best =
                    std::max(best, {loss_by_merging(groups[group], groups[other], outlier_pixels),
                                    group, other});
            }
        }
        return best;
    };
    std::priority_queue<Offer> offers;
    for (std::size_t group = given; group < groups.size(); ++group) {
        offers.push(best_offer(group));
    }
    // An offer only gets worse by other mergers, so it is enough to check it when its turn comes.
    while (offers.size() > count) {
        const Offer offer = best_offer(offers.top().group);
        const bool still_holds = offer.loss <= offers.top().loss;
        offers.pop();
        if (still_holds) {
            groups[offer.partner].take_in(std::exchange(groups[offer.group], {}));
        } else {
            offers.push(offer);
        }
    }
    std::erase_if(groups, is_gone);
}

/// Moves each colour after the first `given` ones to the mean of the groups that are nearest to it.
void polish(std::vector<Rgba>& palette, std::size_t given, std::span<const Group> groups) {
    const NearestEntry nearest(palette);
    std::vector<Group> sums(palette.size());
    for (const Group& group : groups) {
        sums[nearest.to(group.mean, group.has_opaque)].take_in(group);
    }
    for (std::size_t index = given; index < palette.size(); ++index) {
        if (sums[index].pixels > 0) {
            palette[index] = sums[index].color();
        }
    }
}

} // namespace

std::vector<Rgba> choose_colors(std::span<const ColorCount> colors, std::span<const Rgba> given,
                                std::size_t count) {
    std::vector<Rgba> palette;
    if (colors.size() <= count || count == 0) {
        std::ranges::transform(colors.first(std::min(colors.size(), count)),
                               std::back_inserter(palette), &ColorCount::color);
        return palette;
    }
    std::vector<Group> fine;
    fine.reserve(colors.size());
    std::uint64_t all_pixels = 0;
    for (const auto& [color, pixels] : colors) {
        fine.push_back({Shade(color), static_cast<float>(pixels), color.a == 255});
        all_pixels += pixels;
    }
    const float outlier_pixels =
        outlier_share * static_cast<float>(all_pixels) / static_cast<float>(given.size() + count);
    fine = split(std::move(fine), groups_to_polish, outlier_pixels);

    std::vector<Group> groups;
    for (const Rgba color : given) {
        groups.push_back({.mean = Shade(color), .has_opaque = color.a == 255, .is_given = true});
    }
    std::ranges::copy(split(fine, groups_to_merge, outlier_pixels), std::back_inserter(groups));
    merge(groups, given.size(), count, outlier_pixels);

    std::ranges::transform(groups, std::back_inserter(palette), &Group::color);
    for (int round = 0; round < polishing_rounds; ++round) {
        polish(palette, given.size(), fine);
    }
    palette.erase(palette.begin(), palette.begin() + std::ssize(given));
    return palette;
}

} // namespace lazuli::cz
