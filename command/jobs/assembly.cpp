#include "jobs/assembly.hpp"

#include "folders/workers.hpp"
#include "helpers/signals.hpp"
#include "messages/report.hpp"

#include <algorithm>
#include <atomic>

namespace lazuli::command {
namespace {

constexpr std::uint64_t step_size = 8 << 20;
/// One reads while the other writes. More would only wait for the file's lock.
constexpr unsigned copying_threads = 2;

struct Step {
    Stretch stretch;
    std::uint64_t at;
};

} // namespace

void assemble(const File& file, Bytes start, std::span<const Stretch> stretches) {
    std::vector<Step> steps;
    std::uint64_t size = start.size();
    for (const auto& [source, extent] : stretches) {
        for (std::uint64_t done = 0; done < extent.size;) {
            const std::uint64_t count = std::min(step_size - size % step_size, extent.size - done);
            steps.push_back({{source, {extent.offset + done, count}}, size});
            done += count;
            size += count;
        }
    }
    const bool in_any_order = file.make_blank(size);
    file.write(start);

    const auto take = [&](const Step& step) {
        if (interruption_is_waiting()) {
            throw std::runtime_error("not written");
        }
        if (const auto& [source, extent] = step.stretch; source != nullptr) {
            file.copy_from(*source, extent, in_any_order ? std::optional(step.at) : std::nullopt);
        } else if (!in_any_order) {
            file.write(Buffer(extent.size));
        }
        show_activity("writing an archive: " + std::to_string(100 * step.at / size) + "%");
    };
    std::atomic_flag has_failed;
    std::exception_ptr failure;
    run_all(std::vector<std::uint64_t>(steps.size()), in_any_order ? copying_threads : 1,
            [&](std::size_t index) {
                try {
                    if (!has_failed.test()) {
                        take(steps[index]);
                    }
                } catch (...) {
                    if (!has_failed.test_and_set()) {
                        failure = std::current_exception();
                    }
                }
            });
    show_activity("");
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace lazuli::command
