#pragma once

#include "files/item.hpp"
#include "helpers/paths.hpp"
#include "support/archives.hpp"
#include "support/checks.hpp"

#include <filesystem>

namespace lazuli::command {

inline Image dot(std::uint8_t level) {
    Image image({1, 1});
    image.pixels()[0] = {level, 0, 0, 255};
    return image;
}

inline Buffer cz_dot(std::uint8_t level) {
    return cz::write(cz::Header::usual(3, {1, 1}), Picture(dot(level)));
}

/// A game with one archive of the entries A, B and C, in a folder of its own.
class SmallGame : public testing::Test {
protected:
    void SetUp() override {
        top_ = testing::TempDir() + "lazuli-steps-XXXXXX";
        ASSERT_NE(mkdtemp(top_.data()), nullptr);
        put("game/X.PAK", test::archive_of({cz_dot(1), cz_dot(2), Buffer{'c'}}, 16));
    }
    void TearDown() override { std::filesystem::remove_all(top_); }

    [[nodiscard]] std::string path(const std::string& name) const { return join(top_, name); }
    Item put(const std::string& name, const Buffer& bytes) const {
        make_folder(parent_of(path(name)));
        write_whole(path(name), filler_of(bytes), {});
        return Item::at(path(name));
    }

private:
    std::string top_;
};

} // namespace lazuli::command
