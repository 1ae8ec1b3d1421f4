#include "host/magick.hpp"

#include <lazuli/error.hpp>

#include <array>

#if LAZULI_MAGICK_MAJOR >= 7
#define AND_EXCEPTION , exception_
#else
#define AND_EXCEPTION
#endif

namespace lazuli::magick {
namespace {

std::optional<std::string> if_set(const char* text) {
    return text != nullptr ? std::optional<std::string>(text) : std::nullopt;
}

} // namespace

std::optional<std::string> Host::define(const char* name) const {
    return if_set(GetImageOption(info_, name));
}

void Host::report(ExceptionType severity, const char* message) const noexcept {
    const auto raise = [&](const char* reason, const char* file) {
        ThrowMagickException(exception_, "lazuli", "coder", 0, severity, reason, "`%s'", file);
    };
    try {
        raise(printable(message).c_str(),
              printable(static_cast<const char*>(info_->filename)).c_str());
    } catch (const std::exception&) {
        raise("out of memory", "");
    }
}

void Host::give_up([[maybe_unused]] Frame* frame) const {
#if LAZULI_MAGICK_MAJOR < 7
    if (exception_ != &frame->exception) {
        InheritException(exception_, &frame->exception);
    }
#endif
    throw AlreadyReported();
}

void Host::pass_on(const Complaint& complaint) const {
    if (complaint) {
        InheritException(exception_, complaint.get());
        throw AlreadyReported();
    }
}

void Host::show_progress(const Frame* frame, const char* task, std::size_t rows_done) {
    if (frame->progress_monitor == nullptr) {
        return;
    }
    const std::string text = std::string(task) + "/Image/" + file_name(frame);
    if (frame->progress_monitor(text.c_str(), static_cast<MagickOffsetType>(rows_done) - 1,
                                frame->rows, frame->client_data) == MagickFalse) {
        throw Failure(MonitorError, "cancelled");
    }
}

void Host::ask_policy(const std::string& format, PolicyRights right) {
    for (const PolicyDomain domain : {CoderPolicyDomain, ModulePolicyDomain}) {
        if (IsRightsAuthorized(domain, right, format.c_str()) == MagickFalse) {
            throw Failure(PolicyError, format + " is not allowed by the security policy");
        }
    }
}

Frames Host::new_frame() const {
    Frames frame(AcquireImage(info_ AND_EXCEPTION));
    if (!frame) {
        throw std::bad_alloc();
    }
    return frame;
}

Frame* Host::new_frame_after(Frame* last) const {
    AcquireNextImage(info_, last AND_EXCEPTION);
    check(last->next != nullptr, last);
    return last->next;
}

Frames Host::clone(Frame* frame) const {
    Frames copy(CloneImage(frame, 0, 0, MagickTrue, exception_));
    check(copy != nullptr, frame);
    return copy;
}

void Host::allocate_pixels(Frame* frame) const {
    check(SetImageExtent(frame, frame->columns, frame->rows AND_EXCEPTION) != MagickFalse, frame);
}

void Host::allocate_colormap(Frame* frame, std::size_t colors) const {
    check(AcquireImageColormap(frame, colors AND_EXCEPTION) != MagickFalse, frame);
}

void Host::convert_to_srgb(Frame* frame) const {
    check(TransformImageColorspace(frame, sRGBColorspace AND_EXCEPTION) != MagickFalse, frame);
}

void Host::import_alpha(Frame* frame, std::uint32_t y, const double* row) const {
    check(ImportImagePixels(frame, 0, y, frame->columns, 1, "A", DoublePixel, row AND_EXCEPTION) !=
              MagickFalse,
          frame);
}

void Host::set_property(Frame* frame, const std::string& name, const std::string& value) const {
    SetImageProperty(frame, name.c_str(), value.c_str() AND_EXCEPTION);
}

std::optional<std::string> Host::property(const Frame* frame, const char* name) const {
    return if_set(GetImageProperty(frame, name AND_EXCEPTION));
}

std::optional<std::string> Host::property_or_artifact(const Frame* frame, const char* name) const {
    const std::optional<std::string> value = property(frame, name);
    return value ? value : artifact(frame, name);
}

std::optional<std::string> artifact(const Frame* frame, const char* name) {
    return if_set(GetImageArtifact(frame, name));
}

void set_artifact(Frame* frame, const std::string& name, const std::string& value) {
    SetImageArtifact(frame, name.c_str(), value.c_str());
}

std::string source_path(const Frame* frame) {
    std::array<char, sizeof frame->magick_filename> path{};
    GetPathComponent(static_cast<const char*>(frame->magick_filename), CanonicalPath, path.data());
    return path.data();
}

std::string file_name(const Frame* frame) {
    return static_cast<const char*>(frame->filename);
}

void set_file_name(Frame* frame, const std::string& name) {
    CopyMagickString(static_cast<char*>(frame->filename), name.c_str(), sizeof frame->filename);
}

#if LAZULI_MAGICK_MAJOR >= 7

bool has_alpha(const Frame* frame) {
    return frame->alpha_trait != UndefinedPixelTrait;
}

void enable_alpha(Frame* frame) {
    frame->alpha_trait = BlendPixelTrait;
}

#else

bool has_alpha(const Frame* frame) {
    return frame->matte != MagickFalse;
}

void enable_alpha(Frame* frame) {
    frame->matte = MagickTrue;
}

#endif

} // namespace lazuli::magick
