// Assertions that the GoogleTest suites share.
#pragma once

#include "support/samples.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace lazuli {

std::ostream& operator<<(std::ostream& out, Rgba pixel);
std::ostream& operator<<(std::ostream& out, Size size);

namespace test {

testing::AssertionResult same_pixels(const Image& actual, const Image& expected);

/// The share of pixels in which no channel differs by more than `levels`.
double share_within(int levels, const Image& a, const Image& b);

/// A layer that has no ID in `expected` may have any.
void expect_same_document(const lzp::Document& actual, const lzp::Document& expected);

testing::AssertionResult is_refused(const std::function<void()>& work, ErrorKind kind,
                                    std::string_view cause);

constexpr Rgba white(int alpha) {
    return {255, 255, 255, static_cast<std::uint8_t>(alpha)};
}

/// The colour of each pixel.
std::vector<Rgba> shown(const cz::IndexedImage& image);

/// Decodes the picture that a viewer shows.
Image decode(Bytes file);

/// Calls `work` once with each version of the kernels in use.
void for_each_variant(const std::function<void()>& work);

} // namespace test
} // namespace lazuli

/// `expression` must throw an Error of `kind` whose message holds `cause`.
#define EXPECT_REFUSED(expression, kind, cause)                                                    \
    EXPECT_TRUE(is_refused([&] { static_cast<void>(expression); }, ErrorKind::kind, cause))
