// The steps of a patch, each by itself.
#include "game/write.hpp"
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
    const PatchInputs inputs = list_inputs(path("game"), path("edits"));
    const Matching matching = match(inputs);
    ASSERT_EQ(matching.matches.size(), 1U);
    EXPECT_EQ(matching.matches[0].name, "X.PAK/A");
    EXPECT_EQ(matching.matches[0].working_files.size(), 1U);
    ASSERT_EQ(matching.unused.size(), 1U);
    EXPECT_TRUE(matching.unused[0].is_failure);
}

TEST_F(Steps, CompareKeepsWhatHasChangedAndNamesWhatFails) {
    put("edits/X.PAK/A.png", encode_png(dot(9), Effort::Fast));
    put("edits/X.PAK/B.png", encode_png(dot(2), Effort::Fast));
    put("edits/X.PAK/C", {});
    const PatchInputs inputs = list_inputs(path("game"), path("edits"));
    const Matching matching = match(inputs);
    const auto comparisons = compare(inputs, matching, {.output = path("out")});
    ASSERT_EQ(comparisons.size(), 3U);
    EXPECT_EQ(comparisons[0].verdict, Verdict::Edited);
    EXPECT_EQ(comparisons[0].content.read(), cz_dot(9));
    EXPECT_EQ(comparisons[1].verdict, Verdict::Untouched);
    EXPECT_EQ(comparisons[2].failure, path("edits/X.PAK/C: the file is empty"));
    EXPECT_EQ(type_of(path("out")), FileType::Absent);
}

TEST_F(Steps, WritePutsTheChangesIntoACopy) {
    const Item entry = Item::at(path("game/X.PAK/C"));
    const Match match{"C", &entry};
    const Comparison change{.match = &match, .content = Content(Buffer(40, 7)), .bytes = 40};
    const Plan plan{.archives = {{{path("new.pak")}, entry.archive(), {&change}}}};
    make_folder(path("edits"));
    PatchList list(list_inputs(path("game/X.PAK"), path("edits")), {path("new.pak")});
    EXPECT_EQ(
        write_patch(plan, Writer(IfExists::Fail, Writer::Makes::Patch), list, 1)->changed_archives,
        1U);
    EXPECT_EQ(Content(Item::at(path("new.pak"))).read(),
              test::archive_of({cz_dot(1), cz_dot(2), Buffer(40, 7)}, 16));
}

} // namespace
} // namespace lazuli::command
