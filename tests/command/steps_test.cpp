// The steps of a patch, each by itself.
#include "game/compare.hpp"
#include "game/new_archive.hpp"
#include "small_game.hpp"

namespace lazuli::command {
namespace {

using Steps = SmallGame;

TEST_F(Steps, ListGivesEntriesLikeFiles) {
    put("game/z", {1});
    std::vector<std::string> names;
    for (const Item& item : with_entries(list_files(path("game"))).items) {
        names.push_back(item.name());
    }
    EXPECT_EQ(names, (std::vector<std::string>{"X.PAK/A", "X.PAK/B", "X.PAK/C", "z"}));
}

TEST_F(Steps, MatchGivesEachFileATemplateOrAReason) {
    put("edits/x.pak/a.png", encode_png(dot(1), Effort::Fast));
    put("edits/x.pak/A.psd", {1});
    put("edits/x.pak/Z.png", {1});
    const Template templates(path("game"), {});
    const Edits edits = list_edits(path("edits"), templates, {});
    const Matching matching = match(edits, templates);
    ASSERT_EQ(matching.matches.size(), 1U);
    EXPECT_EQ(matching.matches[0].name, "X.PAK/A");
    EXPECT_EQ(matching.matches[0].working_files.size(), 1U);
    ASSERT_EQ(matching.unused.size(), 1U);
    EXPECT_TRUE(matching.unused[0].is_failure);
}

TEST_F(Steps, CompareSaysUnchangedOrChanged) {
    const Item entry = Item::at(path("game/X.PAK/A"));
    for (const std::uint8_t level : Buffer{1, 9}) {
        const Item file = put(std::to_string(level), encode_png(dot(level), Effort::Fast));
        const Comparison comparison = compare({"A", &entry, {{&file, Role::Png, &entry}}}, {});
        EXPECT_EQ(comparison.verdict, level == 1 ? Verdict::Untouched : Verdict::Edited);
        EXPECT_TRUE(comparison.content == Content(cz_dot(level)));
    }
}

TEST_F(Steps, WritePutsTheChangesIntoACopy) {
    const Item entry = Item::at(path("game/X.PAK/C"));
    ScratchFile scratch;
    const Content content(Buffer(40, 7));
    const std::array changes{
        scratch.store(change_of(entry, content, {}), content, path("new.pak"))};
    Buffer written;
    write_archive(*entry.archive(), changes, scratch,
                  [&](Bytes piece) { written.insert(written.end(), piece.begin(), piece.end()); });
    EXPECT_EQ(written, test::archive_of({cz_dot(1), cz_dot(2), Buffer(40, 7)}, 16));
}

} // namespace
} // namespace lazuli::command
