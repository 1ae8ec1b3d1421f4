#include "commands.hpp"
#include "folders/originals.hpp"
#include "folders/workers.hpp"
#include "messages/report.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <mutex>

namespace lazuli::command {
namespace {

/// Both are relative to their folders.
struct Job {
    std::string input;
    std::string output;
};

/// The file, its pixels, and two forms of them on their way out.
std::uint64_t memory_for(const Input& input, const fs::path& path) try {
    constexpr std::uint64_t tables = 4 << 20;
    return tables + 2 * fs::file_size(path) + 3 * sizeof(Rgba) * input.size().area();
} catch (const Error&) {
    return 0; // Its job will say what is wrong.
}

class FolderConversion {
public:
    explicit FolderConversion(const ConvertArguments& arguments)
        : from_(arguments.input), into_(arguments.output),
          original_(arguments.original.value_or("")),
          recipe_(recipe_for(
              arguments, arguments.to.value_or(
                             Target{arguments.original ? Target::Kind::Cz : Target::Kind::Png}))),
          guard_(arguments.force) {}

    void plan() {
        if (!original_.empty() && fs::is_directory(fs::status(original_))) {
            originals_.emplace(original_, std::vector{from_, into_}).add_to(guard_);
        } else if (!original_.empty()) {
            File::open_regular(original_); // One error now, rather than one for each picture.
            guard_.add_input(original_);
        }
        const Listing listing = walk(from_, {into_, original_});
        for (const FileError& error : listing.unreadable_folders) {
            say(error.what());
            ++failed_;
        }
        for (const std::string& name : listing.files) {
            guard_.add_input(from_ / name);
            failed_ += succeeds(from_ / name, [&] { plan_for(name); }) ? 0U : 1U;
        }
    }

    /// Says which, if any two outputs would get in each other's way.
    [[nodiscard]] bool has_clashes() const {
        std::map<std::string_view, const Job*> by_output;
        bool found = false;
        const auto check = [&](const Job& job, std::string_view name) {
            if (const auto other = by_output.find(name);
                other != by_output.end() && other->second != &job) {
                say((from_ / other->second->input).string() + " and " +
                    (from_ / job.input).string() + " would both need the name " +
                    (into_ / name).string());
                found = true;
            }
        };
        for (const Job& job : jobs_) {
            by_output.emplace(job.output, &job);
        }
        for (const Job& job : jobs_) {
            const std::string_view output = job.output;
            check(job, output);
            for (auto slash = output.find('/'); slash != std::string_view::npos;
                 slash = output.find('/', slash + 1)) {
                check(job, output.substr(0, slash));
            }
        }
        return found;
    }

    void run(unsigned threads) {
        make_folder(into_);
        std::mutex mutex;
        std::size_t done = 0;
        show_progress(done, jobs_.size());
        run_all(costs_, threads, [&](std::size_t index) {
            const Job& job = jobs_[index];
            const bool converted = succeeds(from_ / job.input, [&] { carry_out(job); });
            const std::lock_guard lock(mutex);
            ++(converted ? converted_ : failed_);
            show_progress(++done, jobs_.size());
        });
    }

    /// Returns whether all went well.
    [[nodiscard]] bool close() const {
        say(std::to_string(converted_) + " converted, " + std::to_string(skipped_) + " skipped, " +
            std::to_string(failed_) + " failed");
        return failed_ == 0;
    }

private:
    void plan_for(const std::string& name) {
        const fs::path path = from_ / name;
        if (std::error_code broken; !fs::is_regular_file(path, broken)) {
            ++skipped_;
            return;
        }
        const Input input(File::open_regular(path));
        const auto kind = input.sniffed();
        if (!kind ||
            (recipe_.target.kind == Target::Kind::OpenRaster && kind != Input::Kind::Lzp)) {
            ++skipped_;
            return;
        }
        const fs::path output = originals_ ? originals_->find(name)
                                           : without_extension(name) += recipe_.target.extension();
        if (originals_ && identity_of(original_ / output) == identity_of(path)) {
            ++skipped_; // The edited pictures lie beside their originals, and this is one of those.
            return;
        }
        costs_.push_back(memory_for(input, path));
        jobs_.push_back({name, output});
    }

    void carry_out(const Job& job) const {
        const fs::path input = from_ / job.input;
        const fs::path output = into_ / job.output;
        guard_.check(output);
        const Buffer bytes = convert_and_warn(Input(File::open_regular(input)), input, recipe_,
                                              originals_ ? original_ / job.output : original_);
        make_folder(output.parent_path());
        write_whole(
            output, [&](const File& file) { file.write(bytes); }, guard_.existing());
    }

    fs::path from_;
    fs::path into_;
    fs::path original_;
    Recipe recipe_;
    Guard guard_;
    std::optional<Originals> originals_;
    std::vector<Job> jobs_;
    std::vector<std::uint64_t> costs_;
    std::size_t converted_ = 0;
    std::size_t skipped_ = 0;
    std::size_t failed_ = 0;
};

} // namespace

bool convert_folder(const ConvertArguments& arguments) {
    if (arguments.output == "-") {
        throw UsageError("a folder cannot go to standard output");
    }
    FolderConversion conversion(arguments);
    conversion.plan();
    if (conversion.has_clashes()) {
        say("nothing was written");
        return false;
    }
    conversion.run(arguments.jobs);
    return conversion.close();
}

} // namespace lazuli::command
