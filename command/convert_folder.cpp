#include "commands.hpp"
#include "folders/workers.hpp"
#include "jobs/plan.hpp"
#include "messages/report.hpp"

#include <map>
#include <mutex>

namespace lazuli::command {
namespace {

/// Says which, if any two outputs would get in each other's way.
bool has_clashes(std::span<const Job> jobs) {
    std::map<std::string_view, const Job*> by_output;
    for (const Job& job : jobs) {
        if (!job.sources.empty()) {
            by_output.emplace(job.outlet->path(), &job);
        }
    }
    bool found = false;
    for (const Job& job : jobs) {
        const std::string_view output = job.outlet->path();
        for (std::size_t end = 0; end != std::string_view::npos && !job.sources.empty();) {
            end = output.find('/', end + 1);
            if (const auto other = by_output.find(output.substr(0, end));
                other != by_output.end() && other->second->outlet != job.outlet) {
                say(other->second->sources.front().item.path() + " and " +
                    job.sources.front().item.path() + " would both need the name " +
                    std::string(other->first));
                found = true;
            }
        }
    }
    return found;
}

Tally run(std::span<const Job> jobs, const Maker& maker, unsigned threads) {
    std::vector<std::uint64_t> costs;
    costs.reserve(jobs.size());
    for (const Job& job : jobs) {
        costs.push_back(maker.memory_for(job));
    }
    std::mutex mutex;
    Tally tally;
    std::size_t done = 0;
    show_progress(done, jobs.size());
    run_all(costs, threads, [&](std::size_t index) {
        const Tally of_job = maker.carry_out(jobs[index]);
        const std::lock_guard lock(mutex);
        tally += of_job;
        show_progress(++done, jobs.size());
    });
    return tally;
}

std::string counted(std::size_t count, const char* one, const char* many) {
    return std::to_string(count) + " " + (count == 1 ? one : many);
}

std::string closing_line(const Tally& tally, bool with_changes) {
    std::string line = std::to_string(tally.converted) + " converted, " +
                       std::to_string(tally.skipped) + " skipped, " + std::to_string(tally.failed) +
                       " failed";
    if (with_changes) {
        line += "; " + counted(tally.changed_pictures, "picture", "pictures") + " changed, ";
        if (tally.changed_others > 0) {
            line += "and " + counted(tally.changed_others, "other entry", "other entries") + ", ";
        }
        line += "in " + counted(tally.changed_archives, "archive", "archives");
    }
    return line;
}

} // namespace

bool convert_folder(const ConvertArguments& arguments) {
    if (arguments.output == "-") {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    const bool is_way_back = arguments.original.has_value();
    Maker maker(arguments,
                arguments.to.value_or(Target{is_way_back ? Target::Kind::Cz : Target::Kind::Png}));
    Guard guard(arguments.if_there,
                is_way_back ? Guard::Writing::FromEdits : Guard::Writing::Otherwise);
    Plan plan = is_way_back ? plan_way_back(arguments, maker, guard)
                            : plan_mirror(arguments, maker.target(), guard);
    if (has_clashes(plan.jobs)) {
        say("nothing was written");
        return false;
    }
    if (plan.needs_its_folder) {
        make_folder(arguments.output);
    }
    plan.tally += run(plan.jobs, maker, arguments.jobs);
    say(closing_line(plan.tally, plan.patches_archives));
    return plan.tally.failed == 0;
}

} // namespace lazuli::command
