// Looks for each part where the headers say that it is. A header may be damaged too, so a part that
// is not there is searched for by its signature.
#include "lzp/rescue/survey.hpp"

#include "ground/text.hpp"
#include "lzp/directory/structure.hpp"
#include "lzp/directory/tree.hpp"
#include "lzp/layout.hpp"
#include "lzp/rescue/layer_search.hpp"
#include "lzp/rescue/losses.hpp"

namespace lazuli::lzp {
namespace {

class Surveyor {
public:
    Surveyor(Bytes file, Caution caution, Decoding decoding, const Limits& limits)
        : file_(file), caution_(caution), decoding_(decoding), limits_(limits) {}

    Remains run() && {
        attempt("the file header", [&] {
            require_format(file_, codec);
            header_ = read_file_header(file_, limits_);
        });
        if (header_) {
            attempt("the thumbnail",
                    [&] { remains_.thumbnail = checked_thumbnail(file_, limits_); });
        }
        locate_stack();
        find_picture();
        attempt("every layer", [&] { find_layers(); });
        attempt("the part with the layers' originals and settings", [&] { find_directory(); });
        for (const Guid& guid : originals_of_lost_layers_) {
            if (remains_.document.directory.root.find("originals/" + to_string(guid)) == nullptr) {
                remains_.losses.push_back(
                    "what a lost layer was drawn from is gone too: the original " +
                    to_string(guid) + " is lost");
            }
        }
        return std::move(remains_);
    }

private:
    void lose(const std::string& part, const std::string& cause) {
        remains_.losses.push_back(loss_of(part, cause));
    }

    bool attempt(const std::string& part, const auto& work) {
        const auto damage = unless_damaged(work);
        if (damage) {
            lose(part, plain_cause(*damage));
        }
        return !damage;
    }

    void check(const Picture& picture, const ByteReader& image, Compression compression) const {
        if (decoding_ == Decoding::Now) {
            check_pixels(picture);
        }
        check_image(picture.size(), image, compression, caution_);
    }

    [[nodiscard]] ByteReader reader_at(std::uint64_t offset, const char* structure) const {
        return ByteReader(file_, "LZP file").ahead(offset, structure);
    }

    [[nodiscard]] std::optional<std::uint64_t> search_for(std::string_view signature,
                                                          std::uint64_t from) const {
        const std::size_t found = as_text(file_).find(signature, static_cast<std::size_t>(from));
        return found == std::string_view::npos ? std::nullopt : std::optional(found);
    }

    void locate_stack() {
        unless_damaged([&] {
            if (const std::optional<ByteReader> reader = find_stack(file_, limits_)) {
                stack_offset_ = reader->offset();
            }
        });
        if (stack_offset_ && search_for(stack_magic, *stack_offset_) == stack_offset_) {
            return;
        }
        if (const auto found = search_for(stack_magic, 0)) {
            stack_offset_ = found;
            if (header_ && header_->flat_offset != 0) {
                lose("the file header", "it does not lead to the layers");
            }
        } else if (header_ && header_->stack_offset != 0) {
            stack_offset_ = header_->stack_offset;
        }
    }

    void take_picture(const FileHeader& header) {
        const FlatImage flat = open_flat_image(file_, header, limits_);
        const std::uint64_t end = std::clamp<std::uint64_t>(stack_offset_.value_or(file_.size()),
                                                            flat.end_offset, file_.size());
        check(flat.picture,
              reader_at(flat.pixels_offset, "LZP flat image").take_reader(end - flat.pixels_offset),
              header.compression);
        flat_ = flat;
        remains_.picture = flat.picture;
        remains_.compression = header.compression;
    }

    /// The flat image follows the thumbnail, or the header if there is none.
    void search_for_picture() {
        constexpr std::string_view end_of_png = "IEND\xAE\x42\x60\x82";
        const std::uint64_t after_png = search_for(end_of_png, 0).value_or(0) + end_of_png.size();
        for (const std::uint64_t offset : {after_png, std::uint64_t{file_header_size}}) {
            for (const Compression compression : {Compression::Rle, Compression::ZStream}) {
                unless_damaged([&] {
                    ByteReader sides = reader_at(offset, "LZP flat image");
                    const FileHeader guess{.size = {sides.u32(), sides.u32()},
                                           .compression = compression,
                                           .flat_offset = static_cast<std::uint32_t>(offset)};
                    if (!flat_ && guess.size.area() > 0) {
                        take_picture(guess);
                    }
                });
            }
        }
    }

    void find_picture() {
        if (header_) {
            remains_.compression = header_->compression;
            attempt("the flat picture", [&] { take_picture(*header_); });
        } else if (search_for_picture(); !flat_) {
            lose("the flat picture", "it cannot be found without the file header");
        }
        remains_.document.stack.canvas = header_ ? header_->size
                                         : flat_ ? flat_->picture.size()
                                                 : Size{};
    }

    [[nodiscard]] bool starts_a_whole_layer(ByteReader reader, Compression compression) const {
        return !unless_damaged([&] {
            const LayerEntry entry = read_layer_entry(reader, compression, limits_);
            check_pixels(entry.layer.picture);
            check_image(entry.layer.picture.size(), entry.image, compression, Caution::Usual);
        });
    }

    /// Returns a reader at the first entry.
    ByteReader take_stack_header(std::uint64_t offset) {
        ByteReader reader = reader_at(offset, "LZP layer stack");
        const StackHeader header = read_stack_header(reader);
        check_stack_header(header, reader.place(), limits_);
        const bool ends_in_zeros = header.gamma_corrected &&
                                   header.compression == Compression::ZStream &&
                                   header.canvas.area() == 0;
        if (ends_in_zeros && !starts_a_whole_layer(reader, header.compression)) {
            reader.place().corrupt(overwritten_with_zeros);
        }
        stack_header_ = header;
        return reader;
    }

    [[nodiscard]] bool caption_promises_a_stack() const {
        return caution_ == Caution::Strict && flat_ && flat_->end_offset < file_.size() &&
               as_text(flat_->caption) == caption_before_stack;
    }

    /// Empty if the file has no stack.
    std::vector<Slot> find_slots() {
        std::optional<ByteReader> first;
        std::optional<std::string> damage = "the list of layers cannot be found";
        if (stack_offset_) {
            const auto error = unless_damaged([&] { first = take_stack_header(*stack_offset_); });
            damage = error ? std::optional(plain_cause(*error)) : std::nullopt;
        }
        std::vector<Slot> slots;
        if (damage) {
            first = search_for_entry(reader_at(flat_ ? flat_->end_offset : 0, ""));
            if (!first && !stack_offset_ && !caption_promises_a_stack()) {
                return {};
            }
            slots.push_back({.damage = *damage});
            stack_header_.layer_count =
                header_ ? std::min(header_->layer_count, limits_.max_layers) : 0;
            stack_header_.compression = first && starts_a_whole_layer(*first, Compression::ZStream)
                                            ? Compression::ZStream
                                            : remains_.compression;
        }
        if (first) {
            list_slots(*first, stack_header_.layer_count, stack_header_.compression, limits_,
                       slots);
        }
        share_out_lost_layers(slots, stack_header_.layer_count);
        return slots;
    }

    void lose_layer(std::size_t index, const std::optional<Layer>& known,
                    const std::string& cause) {
        std::string part = std::string("layer ").append(std::to_string(index));
        if (known) {
            part.append(", \"").append(known->name).append("\",");
        }
        if (known && known->original) {
            originals_of_lost_layers_.push_back(*known->original);
        }
        lose(part, cause);
    }

    void take_slot(const Slot& slot) {
        const std::size_t index = remains_.layer_count;
        remains_.layer_count += slot.layer_count;
        if (!slot.entry) {
            if (slot.layer_count == 0) {
                lose("a part of the list of layers", slot.damage);
            }
            for (std::size_t lost = index; lost < remains_.layer_count; ++lost) {
                lose_layer(lost, lost == index ? slot.known : std::nullopt, slot.damage);
            }
            return;
        }
        const LayerEntry& entry = *slot.entry;
        layers_end_ = entry.image.offset() + entry.image.remaining();
        if (const auto damage = unless_damaged(
                [&] { check(entry.layer.picture, entry.image, stack_header_.compression); })) {
            lose_layer(index, slot.known, plain_cause(*damage));
            return;
        }
        Stack& stack = remains_.document.stack;
        if (stack_header_.selected == index) {
            stack.selected = stack.layers.size();
        }
        stack.layers.push_back(entry.layer);
        remains_.layer_indices.push_back(index);
    }

    void find_layers() {
        Stack& stack = remains_.document.stack;
        const std::vector<Slot> slots = find_slots();
        if (slots.empty() && flat_) {
            stack = stack_of(*flat_);
            remains_.layer_indices = {0};
            remains_.layer_count = 1;
        }
        if (slots.empty()) {
            return;
        }
        // Zeros that cover the first entry may have begun in the canvas's size.
        if (stack_header_.canvas.area() > 0 && (slots[0].entry || stack.canvas.area() == 0)) {
            stack.canvas = stack_header_.canvas;
        }
        stack.gamma_corrected = stack_header_.gamma_corrected;
        if (stack_header_.compression == Compression::ZStream) {
            remains_.compression = Compression::ZStream;
        }
        for (const Slot& slot : slots) {
            take_slot(slot);
        }
        indices_are_sure_ = std::ranges::count(slots, false, [](const Slot& slot) {
                                return slot.entry.has_value();
                            }) <= 1;
    }

    void find_directory() {
        std::optional<ByteReader> start;
        if (stack_offset_ && stack_header_.directory_offset != 0) {
            start = reader_at(*stack_offset_, "")
                        .ahead(stack_header_.directory_offset, "LZP directory structure");
        } else if (const auto found = search_for(directory_magic, layers_end_);
                   found && !remains_.losses.empty()) {
            start = reader_at(*found, "LZP directory structure");
        } else {
            return;
        }
        remains_.document.directory =
            read_directory_at(*start, limits_, [this](const std::string& path, const Error& cause) {
                remains_.losses.push_back(loss_of_entry(path, cause));
            });
        if (!indices_are_sure_ && caution_ == Caution::Strict &&
            std::erase_if(remains_.document.directory.root.children, [](const Entry& entry) {
                return entry.name == folder_name::layers;
            }) > 0) {
            lose("each layer's own setting", "it is no longer sure which layer has which");
        }
    }

    Bytes file_;
    Caution caution_;
    Decoding decoding_;
    const Limits& limits_;
    Remains remains_;
    std::optional<FileHeader> header_;
    std::optional<FlatImage> flat_;
    std::optional<std::uint64_t> stack_offset_;
    StackHeader stack_header_; ///< If it is lost, this holds what the rest of the file suggests.
    std::vector<Guid> originals_of_lost_layers_;
    std::uint64_t layers_end_ = 0;
    bool indices_are_sure_ = true;
};

} // namespace

Remains survey(Bytes file, Caution caution, Decoding decoding, const Limits& limits) {
    check_limits(file, limits);
    return Surveyor(file, caution, decoding, limits).run();
}

Remains find_remains(Bytes file, const Limits& limits) {
    return guarded([&] {
        Remains remains = survey(file, Caution::Usual, Decoding::Now, limits);
        forget_lost_originals(remains);
        return remains;
    });
}

} // namespace lazuli::lzp
