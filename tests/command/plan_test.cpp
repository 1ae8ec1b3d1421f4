// Where the results of a patch go, for each kind of input.
#include "game/plan.hpp"
#include "small_game.hpp"

namespace lazuli::command {
namespace {

using Lines = std::vector<std::string>;

struct PlanCase {
    const char* name;
    /// Besides game/X.PAK and the picture game/LOOSE. Lazuli has written those of the output,
    /// except for the script C.
    Lines files;
    Lines expected;
    bool is_release = false;
    const char* game = "game";
    const char* edits = "edits";
    const char* output = "out";
};

class Planning : public SmallGame, public testing::WithParamInterface<PlanCase> {
protected:
    /// An archive differs from the game's in the entry that follows the colon.
    void make(const std::string& file) const {
        const std::string name = file.substr(0, file.find(':'));
        const Buffer script{file.ends_with(":C") ? std::uint8_t{'d'} : std::uint8_t{'c'}};
        const Buffer picture = cz_dot(file.ends_with(":A") ? 9 : 1);
        put(name, name != file             ? test::archive_of({picture, cz_dot(2), script}, 16)
                  : name.ends_with(".png") ? encode_png(dot(9), Effort::Fast)
                                           : cz_dot(9));
    }

    [[nodiscard]] Lines lines_of(const Plan& plan) const {
        const auto name_of = [&](const std::string& file) {
            return file.substr(path("").size() + 1);
        };
        Lines lines;
        for (const PlannedFile& file : plan.files) {
            lines.push_back(name_of(file.output.path) + " gets " + file.result->match->name);
        }
        for (const PlannedArchive& archive : plan.archives) {
            lines.push_back(name_of(archive.output.path) + " is written");
            for (const Comparison* change : archive.changes) {
                lines.back() += ", with " + change->match->name;
            }
        }
        for (const TakenBack& file : plan.taken_back) {
            lines.push_back(name_of(file.path) + " is taken back");
        }
        for (const std::string& file : plan.withdrawn) {
            lines.push_back(name_of(file) + " is removed");
        }
        for (const LeftAlone& file : plan.left_alone) {
            lines.push_back(name_of(file.path) + " stays");
        }
        return lines;
    }
};

TEST_P(Planning, Gives) {
    const PlanCase& given = GetParam();
    put("game/LOOSE", cz_dot(1));
    make_folder(path("edits"));
    for (const std::string& file : given.files) {
        make(file);
    }
    const PatchInputs inputs = list_inputs(path(given.game), path(given.edits));
    const Matching matching = match(inputs);
    const std::vector<Comparison> comparisons = compare(inputs, matching, {});
    const Destination output{path(given.output), given.is_release};
    PatchList list(inputs, output);
    for (const std::string& file : given.files) {
        if (file.starts_with("out/") && !file.ends_with(":C") && !file.ends_with("/C")) {
            const std::string written = path(file.substr(0, file.find(':')));
            list.add(written, "", Content(Item::at(written)).hash());
        }
    }
    EXPECT_EQ(lines_of(plan_patch(inputs, matching, comparisons, output, &list)), given.expected);
}

std::vector<PlanCase> plan_cases() {
    return {
        {"NoEdit", {}, {}},
        {"TwoEntriesShareAnArchive",
         {"edits/X.PAK/A.png", "edits/X.PAK/C"},
         {"out/X.PAK is written, with X.PAK/A, with X.PAK/C"}},
        {"TheGameSpellsTheOutput",
         {"edits/x.pak/a.png", "edits/loose.png"},
         {"out/LOOSE gets LOOSE", "out/X.PAK is written, with X.PAK/A"}},
        {"AFailureHoldsBackItsArchive",
         {"edits/X.PAK/A.png", "edits/X.PAK/Z.png"},
         {"out/X.PAK stays"}},
        {"AFailureElsewhereDoesNot",
         {"edits/X.PAK/A.png", "edits/Z.png"},
         {"out/X.PAK is written, with X.PAK/A"}},
        {.name = "ANamedArchiveIsAlwaysWritten",
         .files = {},
         .expected = {"new.pak is written"},
         .game = "game/X.PAK",
         .output = "new.pak"},
        {.name = "OnePictureIntoAnArchive",
         .files = {"edits/A.png"},
         .expected = {"new.pak is written, with A"},
         .game = "game/X.PAK",
         .edits = "edits/A.png",
         .output = "new.pak"},
        {.name = "OneTemplateForAll",
         .files = {"edits/P.png", "edits/Q.png"},
         .expected = {"out/P.cz gets P.cz", "out/Q.cz gets Q.cz"},
         .game = "game/LOOSE"},
        {"AnEarlierArchive", {"out/X.PAK:A"}, {"out/X.PAK is taken back"}},
        {"InAnotherLetterCase", {"out/x.pak:A"}, {"out/x.pak is taken back"}},
        {"AnArchiveOfAnotherTool", {"out/X.PAK:C"}, {"out/X.PAK stays"}},
        {"AlsoIfTheEditsHaveItsFolder", {"out/X.PAK:C", "edits/X.PAK/.keep"}, {"out/X.PAK stays"}},
        {"AnEarlierPictureOutsideTheArchives", {"out/LOOSE"}, {"out/LOOSE is taken back"}},
        {"AFileThatTheGameLacks", {"out/GONE", "out/notes/GONE"}, {"out/GONE stays"}},
        {"AnEarlierReleaseInTheFolderOfAPatch", {"out/X.PAK/A"}, {"out/X.PAK/A stays"}},
        {"LooseEntries", {"edits/x.pak/a.png"}, {"out/X.PAK/A gets X.PAK/A"}, true},
        {"AnEarlierLoosePicture", {"out/X.PAK/A"}, {"out/X.PAK/A is removed"}, true},
        {"ALooseFileThatTheGameLacks", {"out/X.PAK/GONE"}, {"out/X.PAK/GONE is removed"}, true},
        {"ALooseScriptOfAnotherTool", {"out/X.PAK/C"}, {"out/X.PAK/C stays"}, true},
        {"AnEarlierPatchInTheFolderOfARelease", {"out/X.PAK:A"}, {"out/X.PAK stays"}, true},
        {"AFailureKeepsTheLooseFilesOfItsArchive",
         {"out/X.PAK/A", "edits/X.PAK/Z.png"},
         {"out/X.PAK/A stays"},
         true},
    };
}

INSTANTIATE_TEST_SUITE_P(Patch, Planning, testing::ValuesIn(plan_cases()),
                         [](const auto& one) { return one.param.name; });

} // namespace
} // namespace lazuli::command
