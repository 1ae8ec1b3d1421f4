// Compares the files of one match with their template.
#include "game/compare.hpp"
#include "pictures/png/stamp.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::command {
namespace {

/// Why the game may be unable to show `file` in the place of the entry. Empty if there is no doubt.
std::string doubt_about(const Item& file, const Item& entry) try {
    if (entry.kind() && file.kind() != entry.kind()) {
        return "the entry is a " + entry.open().format_name() + " picture and this file is not";
    }
    if (entry.kind() == Input::Kind::Cz) {
        Input input = file.open();
        static_cast<void>(open_picture(input.fetch(Part::Picture)));
    }
    return {};
} catch (const Error& error) {
    return error.kind() == ErrorKind::Unsupported ? ""
                                                  : std::string("it is damaged: ") + error.what();
}

/// Compares files with one template, which it reads at most once.
class Comparer {
public:
    Comparer(const Item& template_file, const CompareOptions& options,
             const TemplatePicture* shared = nullptr)
        : template_file_(template_file), options_(options), shared_(shared) {}

    Comparison compare(const Edit& edit) try {
        return edit.role == Role::Ready ? compare_bytes(*edit.file) : compare_picture(*edit.file);
    } catch (const Error& error) {
        throw FileError(edit.file->path(), error.what());
    }

    /// Gives `result` the fields of a header file.
    void set_header(const Item& file, Comparison& result) const {
        const Buffer own = shared_ != nullptr ? shared_->bytes : Content(template_file_).read();
        Buffer bytes = result.is_changed() ? result.content.read() : own;
        const std::set<std::string> keys = apply_header_file(file, bytes);
        std::erase_if(result.warnings, [&](const Warning& warning) {
            return (warning.remedy == Remedy::ResizeOrMove && keys.contains("offset")) ||
                   (warning.remedy == Remedy::WidenCrop && keys.contains("crop"));
        });
        if (result.file == nullptr) {
            result.file = &file;
        }
        result.verdict = bytes == own          ? Verdict::Untouched
                         : result.is_changed() ? result.verdict
                                               : Verdict::Edited;
        result.picture = cz::read_header(bytes).size;
        result.content = Content(std::move(bytes));
    }

    /// Nothing unless both are sound pictures.
    std::optional<PixelChange> measure(const Comparison& changed) {
        if (!changed.picture || (shared_ == nullptr && template_file_.kind() != Input::Kind::Cz &&
                                 template_file_.kind() != Input::Kind::Png)) {
            return std::nullopt;
        }
        const std::optional<Image> pixels = pixels_of(changed.content.read());
        const Image& old = picture().decoded.pixels;
        return pixels && old.size().area() > 0
                   ? std::optional(measure_change(old.view(), pixels->view()))
                   : std::nullopt;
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

    Comparison compare_bytes(const Item& file) {
        Comparison result{.file = &file, .verdict = Verdict::Edited, .content = Content(file)};
        if (result.content == Content(template_file_)) {
            return {.file = &file};
        }
        if (result.content.size() == 0) {
            throw Error(ErrorKind::CutOff, "the file is empty");
        }
        result.picture = file.kind() ? std::optional(file.picture_size()) : std::nullopt;
        if (const std::string doubt = doubt_about(file, template_file_); !doubt.empty()) {
            result.warnings.push_back({"it goes in as it is, although " + doubt});
        }
        return result;
    }

    Comparison compare_picture(const Item& file) {
        // Most of a game comes back untouched, and then nothing needs to be decoded.
        bool is_other_export = false;
        if (shared_ == nullptr && file.kind() == Input::Kind::Png) {
            const Content stored(template_file_);
            const auto source =
                file.archive() == nullptr ? read_stamp(file.open_file()) : std::nullopt;
            const bool stamp_fits = source && source == hash_pieces(stored.pieces());
            const bool is_export = stamp_fits || (template_file_.kind() == Input::Kind::Png &&
                                                  stored == Content(file));
            if (is_export) {
                return {.file = &file};
            }
            is_other_export = source.has_value();
        }
        Converted converted = put_into(picture(), file.open(), options_.allows_true_color);
        if (converted.verdict == Verdict::Untouched && converted.loses_header &&
            shared_ == nullptr) {
            converted.warnings.push_back({"only its header differs, and it takes the header of its "
                                          "template, so nothing changes",
                                          Remedy::KeepHeader});
        }
        const Size size =
            is_png(converted.bytes) ? png_size(converted.bytes) : read_info(converted.bytes).size;
        return {.file = &file,
                .verdict = is_other_export && is_a_change(converted.verdict) ? Verdict::Outdated
                                                                             : converted.verdict,
                .content = Content(std::move(converted.bytes)),
                .picture = size,
                .warnings = std::move(converted.warnings)};
    }

    const Item& template_file_;
    const CompareOptions& options_;
    const TemplatePicture* shared_;
    std::optional<TemplatePicture> picture_;
};

/// Whether `ready` is a CZ file that was made from `picture`. The two are then one edit.
bool was_made_from(const Edit& ready, const Edit& picture, const CompareOptions& options) {
    return ready.role == Role::Ready && ready.file->kind() == Input::Kind::Cz &&
           picture.role != Role::Ready &&
           !Comparer(*ready.file, options).compare(picture).is_changed();
}

[[noreturn]] void refuse_two_edits(const Match& match, const Item& first, const Item& second) {
    throw FileError(match.template_file->path(),
                    first.path() + " and " + second.path() +
                        " are two different edits of it; remove the one that is out of date");
}

} // namespace

Comparison compare_match(const Match& match, const CompareOptions& options,
                         const TemplatePicture* shared) {
    Comparer comparer(*match.template_file, options, shared);
    const Edit* chosen = nullptr;
    Comparison result;
    bool has_an_edited_picture = false;
    const Item* header_file = nullptr;
    for (const Edit& edit : match.edits) {
        if (edit.role == Role::Header) {
            if (header_file != nullptr) {
                refuse_two_edits(match, *header_file, *edit.file);
            }
            header_file = edit.file;
            continue;
        }
        Comparison next = comparer.compare(edit);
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
    if (header_file != nullptr) {
        comparer.set_header(*header_file, result);
    }
    for (const Item* file : match.working_files) {
        // A CZ file may differ in its header, which no PNG file can hold.
        if (!has_an_edited_picture || file->kind() == Input::Kind::Cz) {
            result.passed_over.push_back(file);
        }
    }
    if (options.measures_pixels && result.is_changed()) {
        result.pixel_change = comparer.measure(result);
    }
    return result;
}

bool is_untouched(const Edit& edit) {
    return Comparer(*edit.template_file, {}).compare(edit).verdict == Verdict::Untouched;
}

} // namespace lazuli::command
