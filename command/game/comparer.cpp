// Compares the files of one match with their template.
#include "game/compare.hpp"
#include "game/header_file.hpp"
#include "game/ready.hpp"
#include "helpers/text.hpp"
#include "pictures/png/stamp.hpp"
#include "report/report.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::command {
namespace {

constexpr const char* goes_in_although = "it goes in as it is, although ";

Size size_of(Bytes picture) {
    return is_png(picture) ? png_size(picture) : read_info(picture).size;
}

bool can_be_a_template(const Item& item) {
    return is_a_games_picture(item) && item.picture_size().area() > 0;
}

/// Compares the files of one match with its template, which it reads at most once.
class Comparer {
public:
    Comparer(const Match& match, const CompareOptions& options,
             const TemplatePicture* shared = nullptr)
        : match_(match), template_file_(*match.template_file), options_(options), shared_(shared) {
        if (const Item* file = match.header_file()) {
            header_file_.emplace(*file);
        }
    }

    /// Throws a cz::RefusedEdit for a likely accident, unless the user has allowed it.
    Comparison try_to_compare(const Edit& edit) {
        const bool is_meant = edit.is_final || (header_file_ && header_file_->is_as_drawn());
        const cz::Accidents accidents = is_meant ? cz::Accidents::Accept : cz::Accidents::Refuse;
        return edit.role == Role::Ready ? compare_ready(edit, accidents)
                                        : compare_picture(*edit.file, accidents);
    }

    /// The same, but the error is a whole message, with advice.
    Comparison compare(const Edit& edit) try {
        return try_to_compare(edit);
    } catch (const cz::RefusedEdit& refusal) {
        const Item& file = *edit.file;
        // A release of version 0.4.0 has no list, by which it could be known for certain.
        if (refusal.reason() == cz::EditWarning::Kind::OtherColor || shared_ != nullptr ||
            !could_be_from_a_release(file, template_file_)) {
            refuse(file, {refusal.what(), remedy_for(refusal.reason(), picture().decoded.header)});
        }
        Comparison result = try_to_compare({&file, edit.role, edit.template_file, true});
        result.warnings.push_back({goes_in_although + std::string(refusal.what())});
        return result;
    }

    /// The file that is furthest from the version of the template that the game has now.
    Comparison find_drift(const Listed& listed) {
        std::vector<Edit> files = match_.edits;
        for (const Item* file : match_.working_files) {
            files.push_back({file, Role::Foreign, &template_file_});
        }
        Comparison worst;
        for (const Edit& edit : files) {
            if (const Drift drift = drift_of(edit, listed, hash_text(template_hash()));
                drift > worst.drift) {
                worst = {.file = edit.file, .drift = drift};
            }
        }
        return worst;
    }

    /// Gives `result` the fields of the header file, if there is one.
    void set_header(Comparison& result) const {
        if (!header_file_) {
            return;
        }
        const Buffer own = shared_ != nullptr ? shared_->bytes : Content(template_file_).read();
        Buffer bytes = header_file_->applied_to(result.is_changed() ? result.content.read() : own);
        std::erase_if(result.warnings, [&](const Warning& warning) {
            return (warning.remedy == Remedy::ResizeOrMove && sets("offset")) ||
                   (warning.remedy == Remedy::WidenCrop && sets("crop"));
        });
        if (result.file == nullptr) {
            result.file = &header_file_->file();
        }
        result.verdict = bytes == own          ? Verdict::Untouched
                         : result.is_changed() ? result.verdict
                                               : Verdict::Edited;
        if (result.is_changed() && !result.picture) {
            result.picture = size_of(bytes);
        }
        result.content = Content(std::move(bytes));
    }

    /// Null unless both are sound pictures.
    std::shared_ptr<const PictureChange> measure(const Comparison& changed) {
        if (!changed.picture || (shared_ == nullptr && !can_be_a_template(template_file_))) {
            return nullptr;
        }
        const Buffer bytes = changed.content.read();
        const std::optional<Image> pixels = pixels_of(bytes);
        const TemplatePicture& old = picture();
        return pixels && old.decoded.pixels.size().area() > 0
                   ? std::make_shared<PictureChange>(
                         measure_change(old.bytes, old.decoded.pixels, bytes, *pixels))
                   : nullptr;
    }

private:
    const TemplatePicture& picture() {
        if (shared_ != nullptr) {
            return *shared_;
        }
        if (!picture_) {
            picture_.emplace(template_file_.open(), template_file_.path(), true);
        }
        return *picture_;
    }

    const Hash& template_hash() {
        return template_hash_ ? *template_hash_
                              : template_hash_.emplace(Content(template_file_).hash());
    }

    [[nodiscard]] bool sets(const std::string& key) const {
        return header_file_ && header_file_->sets(key);
    }

    [[noreturn]] void refuse(const Item& file, const Warning& reason) const {
        throw FileError(file.path(), with_advice(reason, advice_paths(file, match_)));
    }

    void refuse_lost_placement(const Item& file) {
        const cz::Header& old = picture().decoded.header;
        const cz::Header header = header_of(file);
        const cz::Placement place = old.placement.value_or(cz::Placement{});
        std::string lost;
        if (has_lost_offset(header, old) && !sets("offset")) {
            lost = "offset of " + point_text(place.offset);
        }
        if (has_lost_canvas(header, old) && !sets("canvas")) {
            lost += (lost.empty() ? "canvas of " : " and its canvas of ") + to_string(place.canvas);
        }
        if (!lost.empty()) {
            refuse(file, {"it has lost its template's " + lost + ", so it would move in the game",
                          Remedy::UseThePng});
        }
    }

    Comparison compare_ready(const Edit& edit, cz::Accidents accidents) {
        const Item& file = *edit.file;
        Comparison result{.file = &file, .verdict = Verdict::Edited, .content = Content(file)};
        if (result.content == Content(template_file_)) {
            return {.file = &file};
        }
        if (result.content.size() == 0) {
            throw Error(ErrorKind::CutOff, "the file is empty");
        }
        result.picture = file.kind() ? std::optional(file.picture_size()) : std::nullopt;
        if (!is_a_games_picture(template_file_)) {
            return result;
        }
        const auto pixels = edit.is_final ? std::nullopt : decode_ready_file(file, template_file_);
        if (pixels && accidents == cz::Accidents::Refuse && can_be_a_template(template_file_)) {
            refuse_lost_placement(file);
            cz::refuse_accidents(picture().decoded, pixels->view());
        }
        if (const auto doubt = doubt_about(file, template_file_)) {
            result.warnings.push_back({goes_in_although + *doubt});
        }
        return result;
    }

    [[nodiscard]] TrueColor true_color() const {
        return header_file_ && header_file_->wants_true_color() ? TrueColor::Always
               : options_.allows_true_color                     ? TrueColor::IfItGains
                                                                : TrueColor::Never;
    }

    Comparison compare_picture(const Item& file, cz::Accidents accidents) {
        // Most of a game comes back untouched, and then nothing needs to be decoded.
        bool is_other_export = false;
        if (shared_ == nullptr && file.kind() == Input::Kind::Png) {
            const auto source =
                file.archive() == nullptr ? read_stamp(file.open_file()) : std::nullopt;
            const bool stamp_fits = source && source == template_hash();
            const bool is_export = stamp_fits || (template_file_.kind() == Input::Kind::Png &&
                                                  Content(template_file_) == Content(file));
            if (is_export) {
                return {.file = &file};
            }
            is_other_export = source.has_value();
        }
        Converted converted = put_into(picture(), file.open(), true_color(), accidents);
        if (converted.verdict == Verdict::Untouched && converted.loses_header &&
            shared_ == nullptr) {
            converted.warnings.push_back({"only its header differs, and it takes the header of its "
                                          "template, so nothing changes",
                                          Remedy::KeepHeader});
        }
        const Size size = size_of(converted.bytes);
        return {.file = &file,
                .verdict = is_other_export && is_a_change(converted.verdict) ? Verdict::Outdated
                                                                             : converted.verdict,
                .content = Content(std::move(converted.bytes)),
                .picture = size,
                .warnings = std::move(converted.warnings)};
    }

    const Match& match_;
    const Item& template_file_;
    const CompareOptions& options_;
    const TemplatePicture* shared_;
    std::optional<HeaderFile> header_file_;
    std::optional<TemplatePicture> picture_;
    std::optional<Hash> template_hash_;
};

/// What `edit` would do to `picture`, whether or not a patch would take it.
Verdict verdict_on(const Edit& edit, const Item& picture, const CompareOptions& options) try {
    const Match match{"", &picture};
    return Comparer(match, options).try_to_compare({edit.file, edit.role, &picture, true}).verdict;
} catch (const cz::RefusedEdit&) {
    return Verdict::Edited;
}

/// Whether `ready` is a CZ file that was made from `picture`. The two are then one edit.
bool was_made_from(const Edit& ready, const Edit& picture, const CompareOptions& options) {
    return ready.role == Role::Ready && ready.file->kind() == Input::Kind::Cz &&
           picture.role != Role::Ready && !is_a_change(verdict_on(picture, *ready.file, options));
}

[[noreturn]] void refuse_two_edits(const Match& match, const Item& first, const Item& second) {
    throw FileError(match.template_file->path(),
                    first.path() + " and " + second.path() +
                        " are two different edits of it; remove the one that is out of date");
}

} // namespace

Comparison compare_match(const Match& match, const CompareOptions& options,
                         const TemplatePicture* shared) {
    Comparer comparer(match, options, shared);
    if (match.listed != nullptr) {
        if (Comparison drifted = comparer.find_drift(*match.listed); drifted.drift != Drift::None) {
            return drifted;
        }
    }
    const Edit* chosen = nullptr;
    Comparison result;
    bool has_an_edited_picture = false;
    for (const Edit& edit : match.edits) {
        if (edit.role == Role::Header) {
            if (edit.file != match.header_file()) {
                refuse_two_edits(match, *match.header_file(), *edit.file);
            }
            continue;
        }
        Comparison next;
        if (auto failure = failure_of(edit.file->path(), [&] { next = comparer.compare(edit); })) {
            return {.file = edit.file, .failure = std::move(failure)};
        }
        has_an_edited_picture |= edit.role != Role::Ready && (next.verdict == Verdict::Edited ||
                                                              next.verdict == Verdict::RoundedAway);
        if (result.is_changed() && next.is_changed()) {
            if (next.content == result.content || was_made_from(*chosen, edit, options)) {
                continue;
            }
            if (!was_made_from(edit, *chosen, options)) {
                refuse_two_edits(match, *chosen->file, *edit.file);
            }
        }
        // An unchanged file that has warnings, such as one with another header, must be heard.
        if (chosen == nullptr || next.is_changed() ||
            (!result.is_changed() && !next.warnings.empty())) {
            chosen = &edit;
            result = std::move(next);
        }
    }
    comparer.set_header(result);
    for (const Item* file : match.working_files) {
        // A CZ file may differ in its header, which no PNG file can hold.
        if (!has_an_edited_picture || file->kind() == Input::Kind::Cz) {
            result.passed_over.push_back(file);
        }
    }
    if (options.measures_pixels && result.is_changed()) {
        result.picture_change = comparer.measure(result);
    }
    return result;
}

Verdict verdict_on(const Edit& edit) {
    return verdict_on(edit, *edit.template_file, {});
}

} // namespace lazuli::command
