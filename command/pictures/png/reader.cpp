#include "helpers/text.hpp"
#include "pictures/png/chunks.hpp"
#include "pictures/png/png.hpp"

#include <lazuli/error.hpp>

#include <png.h>

#include <algorithm>
#include <array>
#include <bit>
#include <csetjmp>
#include <cstring>

namespace lazuli::command {
namespace {

Error cut_off() {
    return {ErrorKind::CutOff, "not a valid PNG: it is cut off"};
}

class PngReader {
public:
    explicit PngReader(Bytes file) : rest_(file) {
        if (info_ == nullptr) {
            png_destroy_read_struct(&png_, nullptr, nullptr);
            throw std::bad_alloc();
        }
        png_set_read_fn(png_, this, take);
    }
    ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;

    /// Returns the palette, if the rows are indices into one.
    std::vector<Rgba> read_header() {
        checked([&] {
            // A small file can hold gigabytes of comments.
            png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
            png_read_info(png_, info_);
        });
        png_colorp colors = nullptr;
        png_bytep alphas = nullptr;
        int color_count = 0;
        int alpha_count = 0;
        if (has_palette()) {
            png_get_PLTE(png_, info_, &colors, &color_count);
            png_get_tRNS(png_, info_, &alphas, &alpha_count, nullptr);
        }
        std::vector<Rgba> palette;
        palette.reserve(static_cast<std::size_t>(color_count));
        for (int i = 0; i < color_count; ++i) {
            palette.push_back({colors[i].red, colors[i].green, colors[i].blue,
                               i < alpha_count ? alphas[i] : png_byte{255}});
        }
        return palette;
    }

    [[nodiscard]] bool has_palette() const {
        return png_get_color_type(png_, info_) == PNG_COLOR_TYPE_PALETTE;
    }

    /// Returns one byte for each pixel if the file has a palette, and else RGBA.
    void read_rows(std::uint8_t* rows, std::size_t stride, bool keeps_16_bits = false) {
        checked([&] {
            if (has_palette()) {
                png_set_packing(png_);
                png_set_check_for_invalid_index(png_, 0);
            } else {
                png_set_expand(png_);
                if (!keeps_16_bits) {
                    png_set_scale_16(png_);
                } else if (std::endian::native == std::endian::little) {
                    png_set_swap(png_);
                }
                png_set_gray_to_rgb(png_);
                png_set_add_alpha(png_, 255, PNG_FILLER_AFTER);
            }
            const int passes = png_set_interlace_handling(png_);
            png_read_update_info(png_, info_);
            if (png_get_rowbytes(png_, info_) != stride) {
                png_error(png_, "its header is not its first chunk");
            }
            for (int pass = 0; pass < passes; ++pass) {
                for (std::size_t y = 0; y < png_get_image_height(png_, info_); ++y) {
                    png_read_row(png_, rows + y * stride, nullptr);
                }
            }
            png_read_end(png_, nullptr);
        });
    }

private:
    /// libpng leaves `work` by longjmp(), so nothing in it may need destroying.
    void checked(const auto& work) {
        if (setjmp(png_jmpbuf(png_)) != 0) {
            throw is_at_the_end_
                ? cut_off()
                : Error(ErrorKind::Corrupt, std::string("not a valid PNG: ") + problem_.data());
        }
        work();
    }

    static void take(png_structp png, png_bytep out, std::size_t count) {
        PngReader& reader = *static_cast<PngReader*>(png_get_io_ptr(png));
        Bytes& rest = reader.rest_;
        // Some encoders leave out the last chunk, which holds nothing.
        if (rest.empty() && (png_get_io_state(png) & PNG_IO_CHUNK_HDR) != 0) {
            reader.is_at_the_end_ = true;
            rest = bytes_of(png_end);
        }
        if (count > rest.size()) {
            reader.is_at_the_end_ = true;
            png_longjmp(png, 1);
        }
        std::memcpy(out, rest.data(), count);
        rest = rest.subspan(count);
    }

    static void fail(png_structp png, png_const_charp message) {
        auto& problem = static_cast<PngReader*>(png_get_error_ptr(png))->problem_;
        std::strncpy(problem.data(), message, problem.size() - 1);
        png_longjmp(png, 1);
    }

    static void ignore(png_structp /*png*/, png_const_charp /*message*/) {}

    Bytes rest_;
    bool is_at_the_end_ = false;
    std::array<char, 200> problem_{};
    png_structp png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, ignore);
    png_infop info_ = png_create_info_struct(png_);
};

} // namespace

bool is_png(Bytes file) {
    return file.size() >= 8 && png_sig_cmp(file.data(), 0, 8) == 0;
}

Size png_size(Bytes file) {
    if (file.size() < 24 || std::memcmp(&file[12], "IHDR", 4) != 0) {
        throw Error(ErrorKind::Corrupt, "not a valid PNG: its header is missing or cut off");
    }
    const Size size{png_get_uint_32(&file[16]), png_get_uint_32(&file[20])};
    if (const Limits limits;
        std::max(size.width, size.height) > limits.max_side || size.area() > limits.max_pixels) {
        throw Error(ErrorKind::OverLimit, "too large: " + to_string(size) + " pixels");
    }
    return size;
}

std::vector<WideColor> decode_wide_png(Bytes file) {
    const Size size = png_size(file);
    PngReader reader(file);
    reader.read_header();
    std::vector<WideColor> colors(size.area());
    reader.read_rows(reinterpret_cast<std::uint8_t*>(colors.data()), size.width * sizeof(WideColor),
                     true);
    return colors;
}

Buffer copy_of_png(Bytes file) {
    Buffer copy = copy_of(file);
    if (!find_chunk(file, "IEND")) {
        copy.insert(copy.end(), png_end.begin(), png_end.end());
    }
    return copy;
}

DecodedPng decode_png(Bytes file) {
    const Size size = png_size(file);
    constexpr std::uint64_t most_pixels_in_a_byte = std::uint64_t{8} * 1'032;
    if (size.area() / most_pixels_in_a_byte > file.size()) {
        throw cut_off();
    }
    PngReader reader(file);
    std::vector<Rgba> palette = reader.read_header();
    Image image(size);
    if (!reader.has_palette()) {
        reader.read_rows(reinterpret_cast<std::uint8_t*>(image.pixels().data()),
                         image.view().stride);
        return {std::move(image), {}};
    }

    Buffer indices(image.pixels().size());
    reader.read_rows(indices.data(), size.width);
    constexpr Rgba past_the_palette{0, 0, 0, 255};
    palette.resize(std::max<std::size_t>(palette.size(), std::ranges::max(indices) + 1U),
                   past_the_palette);
    std::ranges::transform(indices, image.pixels().begin(),
                           [&](std::uint8_t index) { return palette[index]; });
    return {std::move(image), {size, std::move(palette), std::move(indices)}};
}

} // namespace lazuli::command
