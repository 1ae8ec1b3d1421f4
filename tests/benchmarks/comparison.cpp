#include "comparison.hpp"

#include <benchmark/benchmark.h>

#include <cstdio>
#include <map>
#include <vector>

namespace lazuli::test {
namespace {

struct Contestant {
    std::string group;
    std::string name;
};

std::vector<Contestant> contestants;

class RatioReporter : public benchmark::ConsoleReporter {
public:
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name.empty() || run.aggregate_name == "median") {
                milliseconds_[run.run_name.function_name] = run.GetAdjustedRealTime();
            }
        }
    }

    void Finalize() override {
        std::map<std::string, double> baselines;
        for (const auto& [group, name] : contestants) {
            const auto found = milliseconds_.find(std::string(group).append("/").append(name));
            if (found != milliseconds_.end()) {
                const auto [baseline, first] = baselines.emplace(group, found->second);
                std::printf("%-28s %-14s %9.2f ms %8.2f x\n", first ? group.c_str() : "",
                            name.c_str(), found->second, baseline->second / found->second);
            }
        }
    }

private:
    std::map<std::string, double> milliseconds_;
};

} // namespace

void compare(const std::string& group, const std::string& name, const Work& work) {
    contestants.push_back({group, name});
    const auto repeat = [work](benchmark::State& state) {
        while (state.KeepRunning()) {
            work();
            benchmark::ClobberMemory();
        }
    };
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps it
    benchmark::RegisterBenchmark((group + "/" + name).c_str(), repeat)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime()
        ->MinTime(0.1);
}

void run_comparisons(int argc, char** argv) {
    // Shuffled, so that a slow spell of the machine falls on all alike. Later flags override these.
    std::string repetitions = "--benchmark_repetitions=7";
    std::string shuffled = "--benchmark_enable_random_interleaving=true";
    std::vector<char*> arguments{argv[0], repetitions.data(), shuffled.data()};
    arguments.insert(arguments.end(), argv + 1, argv + argc);
    auto count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    RatioReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
}

} // namespace lazuli::test
