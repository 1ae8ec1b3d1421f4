#pragma once

#include <functional>

namespace lazuli::test {

/// The most resident memory that `work` adds to the process, as the kernel counts it.
double peak_mebibytes_of(const std::function<void()>& work);

} // namespace lazuli::test
