// The lines that tell a painter what is lost. Names of structures and offsets would not help them.
#pragma once

#include <lazuli/error.hpp>
#include <lazuli/lzp_rescue.hpp>

namespace lazuli::lzp {

/// As in "the file is cut off".
std::string plain_cause(const Error& error);

/// As in "the thumbnail is lost: CAUSE".
std::string loss_of(const std::string& part, const std::string& cause);

/// For a path in the directory.
std::string loss_of_entry(const std::string& path, const Error& error);

/// Takes from each layer an original that the directory lacks, and names that loss.
void forget_lost_originals(Remains& remains);

} // namespace lazuli::lzp
