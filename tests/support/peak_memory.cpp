#include "support/peak_memory.hpp"

#include <malloc.h>

#include <fstream>
#include <string>

namespace lazuli::test {
namespace {

double peak_so_far() {
    std::ifstream status("/proc/self/status");
    status.exceptions(std::ios::failbit);
    for (std::string word; word != "VmHWM:";) {
        status >> word;
    }
    double kibibytes = 0;
    status >> kibibytes;
    return kibibytes / 1024;
}

} // namespace

double peak_mebibytes_of(const std::function<void()>& work) {
    malloc_trim(0); // Or `work` could reuse, unseen, what was freed before.
    std::ofstream reset("/proc/self/clear_refs");
    reset.exceptions(std::ios::failbit | std::ios::badbit);
    reset << "5" << std::flush;
    const double before = peak_so_far();
    work();
    return peak_so_far() - before;
}

} // namespace lazuli::test
