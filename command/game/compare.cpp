#include "game/compare.hpp"

#include "files/parallel.hpp"
#include "helpers/draft.hpp"
#include "report/report.hpp"

#include <algorithm>
#include <mutex>

namespace lazuli::command {
namespace {

std::uint64_t memory_to_compare(const Match& match) {
    std::uint64_t bytes = 0;
    for (const Edit& edit : match.edits) {
        bytes += memory_for(*edit.file) * 3 / 2; // The template is taken to be as large.
    }
    return bytes;
}

/// A temporary file, which is made when it is first needed. Any thread may use it.
class ScratchFile {
public:
    explicit ScratchFile(std::string output) : output_(std::move(output)) {}

    /// The result keeps the file open.
    Content keep(const Content& content) {
        const std::lock_guard lock(mutex_);
        if (!file_) {
            const bool is_stream = output_ == "-" || type_of(output_) == FileType::PipeOrDevice;
            const std::string folder =
                is_stream ? temporary_folder() : nearest_folder(real_path(output_));
            // With this path, messages name the folder.
            file_ = std::make_shared<File>(
                Draft(folder.ends_with('/') ? folder : folder + "/").into_scratch_file());
        }
        const std::uint64_t start = size_;
        content.write_to([&](Bytes piece) {
            file_->write(piece, size_);
            size_ += piece.size();
        });
        return {file_, {start, size_ - start}};
    }

private:
    std::string output_;
    std::mutex mutex_;
    std::shared_ptr<const File> file_;
    std::uint64_t size_ = 0;
};

std::vector<Comparison> compare_all(std::span<const Match> matches, const CompareOptions& options,
                                    const TemplatePicture* shared) {
    std::vector<Comparison> comparisons(matches.size());
    ScratchFile scratch(options.output.value_or(""));
    run_in_parallel(costs_of(matches, memory_to_compare), options.threads, [&](std::size_t index) {
        const Match& match = matches[index];
        const auto failure = failure_of(match.edits.front().file->path(), [&] {
            Comparison result = compare_match(match, options, shared);
            // With one template for all, each edit gets a file, even if it changes nothing.
            const bool is_kept = options.output && (result.is_changed() || shared != nullptr);
            result.bytes = result.content.size();
            result.content = is_kept ? scratch.keep(result.content) : Content();
            comparisons[index] = std::move(result);
        });
        if (failure) {
            comparisons[index].failure = failure;
        }
        comparisons[index].match = &match;
    });
    return comparisons;
}

void check_archives(std::span<Comparison> comparisons) {
    std::map<const Archive*, std::vector<Comparison*>> by_archive;
    for (Comparison& comparison : comparisons) {
        const Archive* archive = comparison.match->template_file->archive();
        if (archive != nullptr && comparison.is_changed()) {
            by_archive[archive].push_back(&comparison);
        }
    }
    for (const auto& edited : by_archive) {
        const Archive& archive = *edited.first;
        const auto failure = failure_of(archive.path(), [&] {
            std::vector<pak::Change> changes(edited.second.size());
            std::ranges::transform(edited.second, changes.begin(), &Comparison::as_change);
            static_cast<void>(archive.rewrite(archive.open(), changes));
        });
        for (Comparison* comparison : edited.second) {
            comparison->failure = failure;
        }
    }
}

std::string explain_drift(const Comparison& comparison, const PatchInputs& inputs,
                          std::optional<PatchedFiles>& patched) {
    const Item& file = *comparison.file;
    const Item& template_file = *comparison.match->template_file;
    if (const auto failure = failure_of(template_file.path(), [&] {
            if (patched) {
                patched->refuse_if_patched(template_file);
            }
        })) {
        return file.path() + ": " + *failure;
    }
    if (comparison.drift != Drift::Outdated) {
        return file.path() + ": " + explain_conflict(comparison.drift, file, template_file);
    }
    return file.path() + ": you have not changed it, but the game now has another version: " +
           (inputs.game && !inputs.is_one_edit
                ? update_command(inputs.game->files().root, inputs.edits.root)
                : update_command(template_file.path(), file.path()));
}

} // namespace

pak::Change Comparison::as_change() const {
    const Item& entry = *match->template_file;
    return {entry.entry(), bytes, 0, entry.picture_size(), picture.value_or(Size())};
}

std::vector<Comparison> compare(const PatchInputs& inputs, const Matching& matching,
                                const CompareOptions& options) {
    std::vector<Comparison> comparisons =
        compare_all(matching.matches, options, inputs.picture.get());
    std::optional<PatchedFiles> patched;
    if (inputs.game) {
        check_archives(comparisons);
        patched.emplace(inputs.game->files());
    }
    for (Comparison& comparison : comparisons) {
        if (comparison.drift != Drift::None) {
            comparison.failure = explain_drift(comparison, inputs, patched);
        }
    }
    return comparisons;
}

std::vector<Comparison> compare(const VersionMatching& versions, const CompareOptions& options) {
    return compare_all(versions.matches, options, nullptr);
}

} // namespace lazuli::command
