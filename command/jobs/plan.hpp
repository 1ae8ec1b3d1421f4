#pragma once

#include "jobs/maker.hpp"

namespace lazuli::command {

struct Plan {
    std::vector<Job> jobs{};
    Tally tally{}; ///< Of what did not become a job. Each failure has been named.
    bool patches_archives = false;
    bool needs_its_folder = true; ///< Also if nothing goes into it.

    void add(Job job) {
        job.outlet->announce();
        jobs.push_back(std::move(job));
    }
};

// Both give `guard` their inputs, and it must outlive the plan.

/// Every picture of a tree, under its own name.
Plan plan_mirror(const ConvertArguments& arguments, Target target, Guard& guard);

/// Every edit in a tree, under the name of its original.
Plan plan_way_back(const ConvertArguments& arguments, Maker& maker, Guard& guard);

} // namespace lazuli::command
