#include "support/checks.hpp"
#include "support/spelling.hpp"

#include <clocale>

namespace lazuli::test {
namespace {

TEST(Attributes, Numbers) {
    EXPECT_EQ(lzp::parse_integer("-2147483648"), INT32_MIN);
    EXPECT_EQ(lzp::parse_integer("+7"), 7);
    EXPECT_EQ(lzp::parse_float("-1.5E2"), -150.0F);
    EXPECT_EQ(lzp::parse_float(" .25 "), 0.25F);
    for (const char* bad : {"", "2147483648", "1.0", "+-1", "7px"}) {
        EXPECT_FALSE(lzp::parse_integer(bad)) << bad;
    }
    for (const char* bad : {"", "1,5", "nan", "inf", "1e99"}) {
        EXPECT_FALSE(lzp::parse_float(bad)) << bad;
    }
}

TEST(Attributes, IgnoreTheLocale) {
    const std::string before = std::setlocale(LC_ALL, nullptr);
    if (std::setlocale(LC_ALL, "tr_TR.UTF-8") == nullptr &&
        std::setlocale(LC_ALL, "Turkish") == nullptr) {
        GTEST_SKIP() << "no Turkish locale, which has a decimal comma and a dotless i";
    }
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    EXPECT_EQ(lzp::parse_float("1.5"), 1.5F);
    EXPECT_EQ(lzp::parse_color("LIME"), (Rgba{0, 255, 0, 255}));
    std::setlocale(LC_ALL, before.c_str());
}

TEST(Attributes, Booleans) {
    EXPECT_EQ(lzp::parse_boolean("true"), true);
    EXPECT_EQ(lzp::parse_boolean("False"), false);
    EXPECT_FALSE(lzp::parse_boolean("1"));
}

TEST(Attributes, Colors) {
    for (const char* red : {"red", "RED", "#f00", "f00f", "#FF0000", "ff0000ff", "rgb(255,0,0)",
                            "rgba(100%, 0, 0, 1)", "RGB(300,-1,0)"}) {
        EXPECT_EQ(lzp::parse_color(red), (Rgba{255, 0, 0, 255})) << red;
    }
    EXPECT_EQ(lzp::parse_color("#1234"), (Rgba{0x11, 0x22, 0x33, 0x44}));
    EXPECT_EQ(lzp::parse_color("rgba(1,2,3,0.2)"), (Rgba{1, 2, 3, 51}));
    EXPECT_EQ(lzp::parse_color("SteelBlue"), (Rgba{70, 130, 180, 255}));
    EXPECT_EQ(lzp::parse_color("transparent"), Rgba{});
    for (const char* bad :
         {"", "#red", "#12345", "rgb(1,2)", "rgb(1,2,3,4,5)", "rgb(1,2,3", "hsl(1,2,3)"}) {
        EXPECT_FALSE(lzp::parse_color(bad)) << bad;
    }
}

TEST(Attributes, Lists) {
    using Floats = std::vector<std::optional<float>>;
    EXPECT_EQ(lzp::parse_float_list("1.5,none, -2"), (Floats{1.5F, std::nullopt, -2.0F}));
    EXPECT_EQ(lzp::parse_float_list(""), Floats{});
    EXPECT_FALSE(lzp::parse_float_list("1,,2"));
    EXPECT_EQ(lzp::parse_color_list("rgb(1,2,3),navy"),
              (std::vector<Rgba>{{1, 2, 3, 255}, {0, 0, 128, 255}}));
    EXPECT_FALSE(lzp::parse_color_list("navy,"));
}

TEST(Attributes, MatrixIsStoredByRows) {
    const Buffer bytes = u32s({0x3F800000, 0, 0x40000000, 0, 0x3F800000, 0x40400000});
    EXPECT_EQ(lzp::parse_matrix(std::string(bytes.begin(), bytes.end())),
              (lzp::Matrix{.tx = 2, .ty = 3}));
    EXPECT_EQ(to_string(lzp::Matrix{.tx = 2.5, .ty = -3}), "1,0,2.5,0,1,-3");
    EXPECT_FALSE(lzp::parse_matrix("too short"));
}

} // namespace
} // namespace lazuli::test
