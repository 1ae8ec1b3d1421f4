#include "exports/export.hpp"

#include "exports/lines.hpp"
#include "files/backup.hpp"
#include "files/batch.hpp"
#include "files/hashes.hpp"
#include "files/keeper.hpp"
#include "files/parallel.hpp"
#include "game/export_list.hpp"
#include "helpers/paths.hpp"
#include "pictures/png/chunks.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// A power cut or a full disk leaves such files.
bool is_empty_or_cut_off(const Item& png) {
    const File file = png.open_file();
    const std::uint64_t size = file.size();
    Buffer end(std::min<std::uint64_t>(size, png_end.size()));
    file.read_at(size - end.size(), end);
    if (text_of(end) == png_end) {
        return false;
    }
    const Buffer bytes = Content(png).read();
    return png.open().is_blank() ||
           (png_signature.starts_with(text_of(bytes).substr(0, png_signature.size())) &&
            !find_chunk(bytes, "IEND"));
}

Listing list_game(const std::string& game, const std::string& folder) {
    if (game == "-") {
        throw FileError(folder, "is a folder, and standard input has no name");
    }
    return is_folder_or_archive(game) ? with_entries(list_originals(game, {folder}))
                                      : Listing{game, false, {original_at(game)}};
}

class Exporter {
public:
    Exporter(const std::string& game, const std::string& folder, unsigned threads)
        : game_(list_game(game, folder)), is_one_file_(!is_folder_or_archive(game)),
          present_(type_of(folder) == FileType::Folder ? list_files(folder, {game})
                                                       : Listing{folder}),
          list_(export_list, present_), threads_(threads) {}

    std::optional<Tally> run(const Recipe& recipe) {
        std::vector<PlannedPath> paths;
        for (const Unreadable& unreadable : game_.unreadable) {
            say(unreadable.error);
            ++tally_.failed;
        }
        for (const Item& item : game_.items) {
            attempt(item.path(), [&] { add(item, paths); });
        }
        if (report_clashes(paths)) {
            return std::nullopt;
        }
        write_pictures(recipe);
        attempt(present_.root, [&] { write_list(); });
        return tally_;
    }

private:
    struct Source {
        const Item* item;
        std::optional<Output> output{}; ///< Only a picture has one.
        std::string new_hash{};         ///< Of its export, if this run has written that.

        [[nodiscard]] bool is_written() const { return !new_hash.empty(); }
    };

    void attempt(const std::string& path, const std::function<void()>& work) {
        tally_.failed += succeeds(path, work) ? 0U : 1U;
    }

    void add(const Item& item, std::vector<PlannedPath>& paths) {
        if (is_named_pak(item) && item.is_blank()) {
            throw FileError(item.path(), why_no_archive(item));
        }
        // A file that the user has named fails if it is no picture.
        if (is_to_be_converted(item, Target()) || is_one_file_) {
            const Output output = output_for(item, present_.root, ".png");
            paths.push_back({item.path(), output.path});
            sources_.push_back({&item, output});
        } else {
            ++tally_.skipped;
            sources_.push_back({&item});
        }
    }

    void write_pictures(const Recipe& recipe) {
        Writer writer(IfExists::Skip, Writer::Makes::Export);
        Keeper keeper(list_);
        std::mutex mutex;
        const auto write = [&](Source& source, const Output& output) {
            const Item old = Item::at(output.path);
            if (type_of(output.path, Links::DoNotFollow) == FileType::Regular &&
                is_empty_or_cut_off(old)) {
                keeper.remove(old, name_below(present_.root, output.path));
                warn(output.path, "it was empty or cut off, so it is exported again");
            }
            const Tally tally = convert_one(*source.item, output, recipe, writer, [&](Bytes png) {
                source.new_hash = hash_text(filler_of(png));
            });
            const std::lock_guard lock(mutex);
            tally_ += tally;
        };
        std::vector<Source*> pictures;
        for (Source& source : sources_) {
            if (source.output) {
                pictures.push_back(&source);
            }
        }
        const auto costs = costs_of(pictures, [](Source* one) { return memory_for(*one->item); });
        run_in_parallel(costs, threads_, [&](std::size_t index) {
            Source& source = *pictures[index];
            const Output output = source.output.value_or(Output());
            if (!succeeds(output.path, [&] { write(source, output); })) {
                const std::lock_guard lock(mutex);
                ++tally_.failed;
            }
        });
    }

    /// The lines for which a file is there that this run has not written.
    [[nodiscard]] std::set<const Listed*> lines_in_use() const {
        std::set<std::string> written;
        for (const Source& source : sources_) {
            if (source.output && source.is_written()) {
                written.insert(source.output->path);
            }
        }
        std::set<const Listed*> lines;
        for (const Item& file : present_.items) {
            if (!written.empty() && !written.contains(file.path())) {
                lines.insert(line_for_file(list_, file));
            }
        }
        return lines;
    }

    void write_list() {
        const std::set<const Listed*> in_use = lines_in_use();
        std::vector<const Item*> items;
        std::vector<std::pair<const Source*, const Listed*>> changing;
        for (const Source& source : sources_) {
            if (const Listed* line = list_.find(source.item->name());
                (line == nullptr || source.is_written()) && gets_a_line(*source.item) &&
                (!is_one_file_ || type_of(source.item->file()) == FileType::Regular)) {
                items.push_back(source.item);
                changing.emplace_back(&source, line);
            }
        }
        const std::vector<Hashed> hashes = hash_all(items, threads_);
        std::set<std::string> games_hashes;
        if (tally_.existing > 0) {
            std::ranges::transform(hashes, std::inserter(games_hashes, games_hashes.end()),
                                   &Hashed::hash);
        }
        for (std::size_t index = 0; index < items.size(); ++index) {
            const Source& source = *changing[index].first;
            const Listed* old = changing[index].second;
            const std::string& hash = hashes[index].hash;
            if (const auto& failure = hashes[index].failure) {
                say(*failure);
                ++tally_.failed;
            } else if (old != nullptr && in_use.contains(old)) {
                // A header file or a working file is still from the listed template.
                list_.set({old->file, old->replaces, source.new_hash, old->outdated});
            } else if (source.is_written()) {
                list_.set({source.item->name(), hash, source.new_hash});
            } else {
                const std::string png = source.output ? source.output->path : "";
                attempt(png, [&] { list_.set(first_line(*source.item, hash, png, games_hashes)); });
            }
        }
        if (!items.empty() || (!is_one_file_ && !game_.root_is_an_archive)) {
            make_folder(present_.root);
        }
        list_.cover_all();
        list_.save(Lists::IfEmpty::Remove);
    }

    Listing game_;
    bool is_one_file_;
    Listing present_; ///< What the folder held at the start.
    Lists list_;
    unsigned threads_;
    std::vector<Source> sources_;
    Tally tally_;
};

} // namespace

std::optional<Tally> export_game(const std::string& game, const std::string& folder,
                                 const Recipe& recipe, unsigned threads) {
    return Exporter(game, folder, threads).run(recipe);
}

} // namespace lazuli::command
