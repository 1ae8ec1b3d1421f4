// MagickCore, and the few calls that its versions 6 and 7 spell differently.
#pragma once

#if LAZULI_MAGICK_MAJOR >= 7
#include <MagickCore/MagickCore.h>
#else
#include <magick/MagickCore.h>
#endif

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

namespace lazuli::magick {

/// ImageMagick's Image gets another name here, since the core has an Image too.
using Frame = ::Image;

#if LAZULI_MAGICK_MAJOR >= 7
constexpr ImageType true_color_alpha_type = TrueColorAlphaType;
constexpr ImageType grayscale_alpha_type = GrayscaleAlphaType;
constexpr ImageType palette_alpha_type = PaletteAlphaType;
constexpr ImageType palette_bilevel_alpha_type = PaletteBilevelAlphaType;
#else
constexpr ImageType true_color_alpha_type = TrueColorMatteType;
constexpr ImageType grayscale_alpha_type = GrayscaleMatteType;
constexpr ImageType palette_alpha_type = PaletteMatteType;
constexpr ImageType palette_bilevel_alpha_type = PaletteBilevelMatteType;
#endif

template <auto Function>
struct Destroy {
    void operator()(auto* object) const { Function(object); }
};
using Frames = std::unique_ptr<Frame, Destroy<DestroyImageList>>;
using Settings = std::unique_ptr<ImageInfo, Destroy<DestroyImageInfo>>;
/// An error of ImageMagick's that the user has not been told yet, or null.
using Complaint = std::unique_ptr<ExceptionInfo, Destroy<DestroyExceptionInfo>>;

/// An error that the coder has found, and has not yet reported.
class Failure : public std::runtime_error {
public:
    Failure(ExceptionType severity, const std::string& message)
        : std::runtime_error(message), severity_(severity) {}

    [[nodiscard]] ExceptionType severity() const { return severity_; }

private:
    ExceptionType severity_;
};

/// ImageMagick has failed, and has said why.
struct AlreadyReported : std::exception {};

/// One call of the coder. It reads the call's settings, and reports its errors and warnings.
class Host {
public:
    Host(const ImageInfo* info, ExceptionInfo* exception) : info_(info), exception_(exception) {}

    [[nodiscard]] const ImageInfo* info() const { return info_; }
    [[nodiscard]] ExceptionInfo* exception() const { return exception_; }
    [[nodiscard]] bool wants_pixels() const { return info_->ping == MagickFalse; }
    [[nodiscard]] std::optional<std::string> define(const char* name) const;

    void report(ExceptionType severity, const char* message) const noexcept;
    /// Throws unless a call on `frame` has succeeded.
    void check(bool succeeded, Frame* frame) const {
        if (!succeeded) {
            give_up(frame);
        }
    }
    /// Reports the complaint and throws, if there is one.
    void pass_on(const Complaint& complaint) const;
    /// Throws if the program's progress monitor cancels the work.
    static void show_progress(const Frame* frame, const char* task, std::size_t rows_done);

    void warn(const std::string& message) const { report(CoderWarning, message.c_str()); }
    /// Throws if ImageMagick's security policy denies `right` for the format.
    static void ask_policy(const std::string& format, PolicyRights right);

    [[nodiscard]] Frames new_frame() const;
    [[nodiscard]] Frame* new_frame_after(Frame* last) const;
    [[nodiscard]] Frames clone(Frame* frame) const;
    /// Checks the resource limits, and allocates the pixel cache.
    void allocate_pixels(Frame* frame) const;
    void allocate_colormap(Frame* frame, std::size_t colors) const;
    void convert_to_srgb(Frame* frame) const;
    void import_alpha(Frame* frame, std::uint32_t y, const double* row) const;

    /// Both take the text literally. For example, "%w" is not replaced by the width.
    void set_property(Frame* frame, const std::string& name, const std::string& value) const;
    [[nodiscard]] std::optional<std::string> property(const Frame* frame, const char* name) const;
    [[nodiscard]] std::optional<std::string> property_or_artifact(const Frame* frame,
                                                                  const char* name) const;

private:
    [[noreturn]] void give_up(Frame* frame) const;

    const ImageInfo* info_;
    ExceptionInfo* exception_;
};

/// An artifact stays with a frame and its copies, but unlike a property, no file stores it.
std::optional<std::string> artifact(const Frame* frame, const char* name);
void set_artifact(Frame* frame, const std::string& name, const std::string& value);

/// The path of the file that `frame` was read from. For "xc:red" and its kin, no such file exists.
std::string source_path(const Frame* frame);

std::string file_name(const Frame* frame);
void set_file_name(Frame* frame, const std::string& name);
bool has_alpha(const Frame* frame);
void enable_alpha(Frame* frame);

} // namespace lazuli::magick
