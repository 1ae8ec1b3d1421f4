// What an installation leaves while it works, or when it is cut off.
#pragma once

#include "files/backup.hpp"

namespace lazuli::command {

/// The hidden path in the backup's folder at which a new or a replaced file waits.
std::string waiting_path(const Backup& backup, const char* kind, std::size_t number);

/// Gives the game each file that it lacks, and removes the waiting files.
void mend_game(const std::string& game);

/// Drops the lines that have no file in the backup. An empty backup is removed. With
/// `is_finished`, the list also forgets the files that were installed before.
void tidy_backup(const std::string& game, bool is_finished);

} // namespace lazuli::command
