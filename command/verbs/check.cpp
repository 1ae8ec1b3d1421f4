// Reads every part of every picture, and lists the files that are damaged.
#include "files/backup.hpp"
#include "files/damage.hpp"
#include "files/json.hpp"
#include "files/names.hpp"
#include "files/parallel.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <lazuli/lazuli.hpp>

namespace lazuli::command {
namespace {

struct CheckJob {
    std::vector<std::string> paths{};
    bool as_json = false;
    unsigned threads = 1;
};

struct Diagnosis {
    std::string path;
    std::vector<std::string> losses{};
    std::string advice{};
    std::optional<std::string> failure{}; ///< The whole message, if it could not be checked.
};

/// Throws `error` again if a sound file can cause it too, as a later version of the format does.
std::string loss_by(const Error& error, const std::string& what_is_lost) {
    if (error.kind() != ErrorKind::CutOff && error.kind() != ErrorKind::Corrupt) {
        throw error;
    }
    return what_is_lost + ": the file is " +
           (error.kind() == ErrorKind::CutOff ? "cut off (" : "damaged (") + error.what() + ")";
}

void examine(const Item& item, Diagnosis& diagnosis) {
    Input input = item.open();
    const auto kind = input.sniffed();
    // The first bytes of a stream are known only to `input`.
    const bool is_a_painting = kind ? kind == Input::Kind::Lzp : may_be_a_painting(item);
    try {
        if (is_a_painting) {
            diagnosis.losses = lzp::rescue(input.fetch_unchecked()).losses;
            diagnosis.advice =
                diagnosis.losses.empty() || item.path() == "-" ? "" : rescue_advice(item);
        } else if (input.kind() == Input::Kind::Png) {
            decode_png(input.fetch(Part::Whole));
        } else {
            check_pixels(open_picture(input.fetch(Part::Picture)));
        }
    } catch (const Error& error) {
        if (!kind && input.is_blank()) {
            diagnosis.losses = {"everything is lost: the file is empty, or starts with zeros"};
        } else if (is_a_painting && error.kind() == ErrorKind::Corrupt) {
            // The rescue says in plain words that nothing is whole.
            diagnosis.losses = {error.what()};
        } else {
            diagnosis.losses = {loss_by(error, "the picture is lost")};
        }
    }
}

/// Damage may have destroyed the signature, so the name counts too.
bool is_to_be_checked(const Item& item) {
    const std::optional<Target> named = target_of_extension(item.path());
    return item.kind() ||
           (!is_backup(item.name()) && ((named && named->kind != Target::Kind::OpenRaster) ||
                                        (is_named_pak(item) && item.is_blank())));
}

std::string line_about_damage(const Diagnosis& diagnosis, bool as_json) {
    const std::string damage = summary_of(diagnosis.losses);
    if (as_json) {
        return json_line(
            {{"file", diagnosis.path}, {"damage", damage}, {"losses", diagnosis.losses}});
    }
    const char* const separator = diagnosis.advice.empty() ? "" : "; ";
    return printable(diagnosis.path + ": " + damage + separator + diagnosis.advice) + "\n";
}

class Checker {
public:
    /// The user has named it, so it fails if it is no picture.
    void add_path(const std::string& path) {
        attempt(path, [&] {
            is_folder_or_archive(path) ? add_all_in(list_originals(path)) : add(original_at(path));
        });
    }

    /// Returns whether all files are sound.
    bool run(const CheckJob& job) {
        const auto costs = costs_of(items_, [](const Item& item) { return memory_for(item); });
        const std::size_t first = diagnoses_.size();
        for (const Item& item : items_) {
            diagnoses_.push_back({item.path()});
        }
        run_in_parallel(costs, job.threads, [&](std::size_t index) {
            Diagnosis& diagnosis = diagnoses_[first + index];
            diagnosis.failure =
                failure_of(diagnosis.path, [&] { examine(items_[index], diagnosis); });
        });
        return report(job.as_json);
    }

private:
    void attempt(const std::string& path, const std::function<void()>& work) {
        const auto failure = failure_of(path, [&] {
            try {
                work();
            } catch (const BadArchive& archive) {
                diagnoses_.push_back(
                    {path, {loss_by(archive.cause, "the archive cannot be read")}});
            }
        });
        if (failure) {
            diagnoses_.push_back({.path = path, .failure = failure});
        }
    }

    void add(Item item) {
        item.check_that_it_can_be_read();
        items_.push_back(std::move(item));
    }

    void add_all_in(const Listing& listing) {
        has_a_folder_ = true;
        for (const Unreadable& unreadable : listing.unreadable) {
            diagnoses_.push_back({.path = unreadable.path, .failure = unreadable.error});
        }
        for (const Item& item : listing.items) {
            attempt(item.path(), [&] {
                if (is_named_pak(item) && Archive::is_at(item.file())) {
                    add_all_in(list_archive(item));
                } else if (is_to_be_checked(item)) {
                    add(item);
                } else {
                    ++skipped_;
                }
            });
        }
    }

    bool report(bool as_json) {
        std::ranges::stable_sort(diagnoses_, {}, &Diagnosis::path);
        std::size_t damaged = 0;
        std::size_t failed = 0;
        for (const Diagnosis& diagnosis : diagnoses_) {
            if (diagnosis.failure) {
                ++failed;
                as_json
                    ? print(json_line({{"file", diagnosis.path}, {"error", *diagnosis.failure}}))
                    : say(*diagnosis.failure);
            } else if (!diagnosis.losses.empty()) {
                ++damaged;
                print(line_about_damage(diagnosis, as_json));
            }
        }
        if (has_a_folder_ || diagnoses_.size() > 1) {
            say(std::to_string(diagnoses_.size() - damaged - failed) + " sound, " +
                std::to_string(damaged) + " damaged, " + std::to_string(skipped_) + " skipped, " +
                std::to_string(failed) + " failed");
        }
        return damaged + failed == 0;
    }

    std::vector<Item> items_;
    std::vector<Diagnosis> diagnoses_;
    std::size_t skipped_ = 0;
    bool has_a_folder_ = false;
};

bool run_check(const CheckJob& job) {
    end_quietly_on_a_closed_pipe();
    Checker checker;
    for (const std::string& path : job.paths) {
        checker.add_path(path);
    }
    return checker.run(job);
}

} // namespace

void add_check(CommandLine& line) {
    Subcommand command(line, "check",
                       "Read every part of every picture, and list the damaged files",
                       {"lazuli check in.lzp"});
    CheckJob& job = command.runs(run_check);
    command.add_paths("PATH", job.paths, "Pictures, folders or archives");
    command.add_json(job.as_json);
    command.add_jobs(job.threads);
}

} // namespace lazuli::command
