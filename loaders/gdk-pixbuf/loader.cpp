#include "module.hpp"

#include <lazuli/lazuli.hpp>

#include <sys/mman.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <system_error>

namespace lazuli::pixbuf {
namespace {

struct Unref {
    void operator()(GdkPixbuf* pixbuf) const { g_object_unref(pixbuf); }
};
using Pixbuf = std::unique_ptr<GdkPixbuf, Unref>;

GdkPixbufError code_for(ErrorKind kind) {
    switch (kind) {
    case ErrorKind::NotThisFormat:
        return GDK_PIXBUF_ERROR_UNKNOWN_TYPE;
    case ErrorKind::Unsupported:
        return GDK_PIXBUF_ERROR_UNSUPPORTED_OPERATION;
    case ErrorKind::OverLimit:
    case ErrorKind::OutOfMemory:
        return GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY;
    default:
        return GDK_PIXBUF_ERROR_CORRUPT_IMAGE;
    }
}

/// Runs `work`, and turns any exception into a GError, since the caller is written in C.
gboolean succeeds(GError** error, const auto& work) noexcept {
    try {
        work();
        return TRUE;
    } catch (const Error& failure) {
        g_set_error_literal(error, GDK_PIXBUF_ERROR, code_for(failure.kind()), failure.what());
    } catch (const std::bad_alloc&) {
        g_set_error_literal(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY,
                            "out of memory");
    } catch (const std::exception& failure) {
        g_set_error_literal(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_FAILED, failure.what());
    }
    return FALSE;
}

/// With small pages, the page faults of a new pixbuf can take longer than the decoding.
void ask_for_huge_pages(GdkPixbuf* pixbuf) {
    constexpr std::size_t huge_page = 2 << 20;
    void* start = gdk_pixbuf_get_pixels(pixbuf);
    std::size_t size = gdk_pixbuf_get_byte_length(pixbuf);
    if (std::align(huge_page, huge_page, start, size) != nullptr) {
        madvise(start, size - size % huge_page, MADV_HUGEPAGE);
    }
}

/// Its pixels are whatever was in that memory before.
Pixbuf new_pixbuf(Size size) {
    Pixbuf pixbuf(gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, static_cast<int>(size.width),
                                 static_cast<int>(size.height)));
    if (!pixbuf) {
        throw std::bad_alloc();
    }
    ask_for_huge_pages(pixbuf.get());
    return pixbuf;
}

Pixbuf decode(const Picture& picture, Size size) {
    Pixbuf pixbuf = new_pixbuf(size);
    reduce(picture, {reinterpret_cast<Rgba*>(gdk_pixbuf_get_pixels(pixbuf.get())), size,
                     static_cast<std::size_t>(gdk_pixbuf_get_rowstride(pixbuf.get()))});
    return pixbuf;
}

/// A file that arrives in pieces.
class Load {
public:
    struct Callbacks {
        GdkPixbufModuleSizeFunc size;
        GdkPixbufModulePreparedFunc prepared;
        GdkPixbufModuleUpdatedFunc updated;
        gpointer user_data;
    };

    explicit Load(Callbacks callbacks) : callbacks_(callbacks) {}

    void add(Bytes piece) { take(piece, false); }
    void close() { take({}, true); }

private:
    /// A failure is final. gdk-pixbuf closes a load that has failed, which must announce nothing.
    void take(Bytes piece, bool file_ended) try {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (!finished_) {
            file_.append(piece);
            advance(file_ended);
        }
    } catch (...) {
        failure_ = std::current_exception();
        throw;
    }

    /// If the file has ended too early, the next step runs anyway, so that its error says what is
    /// missing.
    void advance(bool file_ended) {
        if (!size_ && (file_ended || file_.holds(Part::Info))) {
            size_ = agree_on_size(read_info(file_.bytes()).size);
            finished_ = size_->area() == 0;
        }
        if (!finished_ && size_ && (file_ended || file_.holds(Part::Picture))) {
            const Pixbuf decoded = decode(open_picture(file_.bytes()), *size_);
            file_ = FilePrefix();
            finished_ = true;
            deliver(decoded.get(), *size_);
        }
    }

    /// Asks the caller for the size to decode. It is 0x0 if the caller wants no pixels, and never
    /// more than `full`, since gdk-pixbuf does the enlarging.
    [[nodiscard]] Size agree_on_size(Size full) const {
        auto width = static_cast<int>(full.width);
        auto height = static_cast<int>(full.height);
        if (callbacks_.size != nullptr) {
            callbacks_.size(&width, &height, callbacks_.user_data);
        }
        if (width <= 0 || height <= 0) {
            return {};
        }
        return {std::min(static_cast<std::uint32_t>(width), full.width),
                std::min(static_cast<std::uint32_t>(height), full.height)};
    }

    /// Viewers ignore an error that follows `prepared`, so the picture is decoded before it. But a
    /// caller may clear the pixbuf in `prepared`, so the pixels are copied into it afterwards.
    void deliver(const GdkPixbuf* decoded, Size size) const {
        const Pixbuf pixbuf = new_pixbuf(size);
        gdk_pixbuf_fill(pixbuf.get(), 0);
        if (callbacks_.prepared != nullptr) {
            callbacks_.prepared(pixbuf.get(), nullptr, callbacks_.user_data);
        }
        // gdk_pixbuf_copy_area() would go through the scaler, one pixel at a time.
        std::copy_n(gdk_pixbuf_read_pixels(decoded), gdk_pixbuf_get_byte_length(decoded),
                    gdk_pixbuf_get_pixels(pixbuf.get()));
        if (callbacks_.updated != nullptr) {
            callbacks_.updated(pixbuf.get(), 0, 0, gdk_pixbuf_get_width(decoded),
                               gdk_pixbuf_get_height(decoded), callbacks_.user_data);
        }
    }

    Callbacks callbacks_;
    FilePrefix file_;
    std::optional<Size> size_;
    bool finished_ = false;
    std::exception_ptr failure_;
};

gpointer begin_load(GdkPixbufModuleSizeFunc size, GdkPixbufModulePreparedFunc prepared,
                    GdkPixbufModuleUpdatedFunc updated, gpointer user_data, GError** error) {
    Load* load = nullptr;
    succeeds(error, [&] { load = new Load({size, prepared, updated, user_data}); });
    return load;
}

gboolean load_increment(gpointer context, const guchar* bytes, guint size, GError** error) {
    return succeeds(error, [&] { static_cast<Load*>(context)->add({bytes, size}); });
}

gboolean stop_load(gpointer context, GError** error) {
    const std::unique_ptr<Load> load(static_cast<Load*>(context));
    return succeeds(error, [&] { load->close(); });
}

/// Unlike a load in pieces, this copies no byte twice and stops reading where the picture ends.
GdkPixbuf* load_file(std::FILE* stream, GError** error) {
    const auto read = [stream](std::span<std::uint8_t> space) {
        const std::size_t count = std::fread(space.data(), 1, space.size(), stream);
        if (std::ferror(stream) != 0) {
            throw std::system_error(errno, std::generic_category(), "cannot read the file");
        }
        return count;
    };
    Pixbuf pixbuf;
    succeeds(error, [&] {
        FilePrefix file;
        const Picture picture = open_picture(file.fetch(Part::Picture, read));
        pixbuf = decode(picture, picture.size());
    });
    return pixbuf.release();
}

} // namespace
} // namespace lazuli::pixbuf

void fill_vtable(GdkPixbufModule* module) {
    module->load = lazuli::pixbuf::load_file;
    module->begin_load = lazuli::pixbuf::begin_load;
    module->load_increment = lazuli::pixbuf::load_increment;
    module->stop_load = lazuli::pixbuf::stop_load;
}
