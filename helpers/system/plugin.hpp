// What code needs when it runs inside another program. Plugins are built only for Linux.
#pragma once

#include <string>

namespace lazuli {

/// While one of these exists, Ctrl-C is held back, and a write past the limit on file sizes is an
/// ordinary error. Afterwards the program has its own handlers again, and gets the signal.
class HeldSignals {
public:
    HeldSignals();
    ~HeldSignals();
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
};

/// Whether `path` stands for a file that the program has open already, as /dev/stdout does.
bool names_an_open_file(std::string path);

} // namespace lazuli
