// Where the results of a patch go, for each kind of input.
#include "game/plan.hpp"
#include "small_game.hpp"

namespace lazuli::command {
namespace {

using Lines = std::vector<std::string>;

struct PlanCase {
    const char* name;
    Lines files; ///< Besides game/X.PAK and the picture game/LOOSE.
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
        const auto name_of = [&](const Output& output) {
            return output.path.substr(path("").size() + 1);
        };
        Lines lines;
        for (const Task& task : plan.tasks) {
            lines.push_back(task.match->name + " goes to " + name_of(task.file));
        }
        for (const auto& [name, archive] : plan.archives) {
            lines.push_back(name_of(archive.output) + (archive.has_a_failure  ? " is held back"
                                                       : archive.is_asked_for ? " is written"
                                                                              : " may be written"));
        }
        for (const EarlierFile& file : plan.earlier_files) {
            lines.push_back(name_of({file.path}) +
                            (file.why_it_stays.empty() ? " may be taken back" : " stays"));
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
    const Template templates(path(given.game), {});
    const Edits edits = list_edits(path(given.edits), templates, {});
    const Matching matching = match(edits, templates);
    EXPECT_EQ(
        lines_of(plan_patch(matching, edits, templates, {path(given.output), given.is_release})),
        given.expected);
}

std::vector<PlanCase> plan_cases() {
    return {
        {"NoEdit", {}, {}},
        {"TwoEntriesShareAnArchive",
         {"edits/X.PAK/A.png", "edits/X.PAK/C"},
         {"X.PAK/A goes to out/X.PAK", "X.PAK/C goes to out/X.PAK", "out/X.PAK may be written"}},
        {"TheGameSpellsTheOutput",
         {"edits/x.pak/a.png", "edits/loose.png"},
         {"LOOSE goes to out/LOOSE", "X.PAK/A goes to out/X.PAK", "out/X.PAK may be written"}},
        {"AFailureHoldsBackItsArchive",
         {"edits/X.PAK/A.png", "edits/X.PAK/Z.png"},
         {"X.PAK/A goes to out/X.PAK", "out/X.PAK is held back"}},
        {"AFailureElsewhereDoesNot",
         {"edits/X.PAK/A.png", "edits/Z.png"},
         {"X.PAK/A goes to out/X.PAK", "out/X.PAK may be written"}},
        {.name = "ANamedArchiveIsAlwaysWritten",
         .files = {},
         .expected = {"new.pak is written"},
         .game = "game/X.PAK",
         .output = "new.pak"},
        {.name = "OnePictureIntoAnArchive",
         .files = {"edits/A.png"},
         .expected = {"A goes to new.pak", "new.pak is written"},
         .game = "game/X.PAK",
         .edits = "edits/A.png",
         .output = "new.pak"},
        {.name = "OneTemplateForAll",
         .files = {"edits/P.png", "edits/Q.png"},
         .expected = {"P.cz goes to out/P.cz", "Q.cz goes to out/Q.cz"},
         .game = "game/LOOSE"},
        {"AnEarlierArchiveOfPictures", {"out/X.PAK:A"}, {"out/X.PAK may be taken back"}},
        {"InAnotherLetterCase", {"out/x.pak:A"}, {"out/x.pak may be taken back"}},
        {"AnEarlierArchiveOfScripts", {"out/X.PAK:C"}, {"out/X.PAK stays"}},
        {"UnlessTheEditsHaveItsFolder",
         {"out/X.PAK:C", "edits/X.PAK/.keep"},
         {"out/X.PAK may be taken back"}},
        {"AnEarlierPictureOutsideTheArchives", {"out/LOOSE"}, {"out/LOOSE may be taken back"}},
        {"AFileThatTheGameLacks", {"out/GONE", "out/notes/GONE"}, {"out/GONE stays"}},
        {"AnEarlierReleaseInTheFolderOfAPatch", {"out/X.PAK/A"}, {"out/X.PAK/A stays"}},
        {"LooseEntries", {"edits/x.pak/a.png"}, {"X.PAK/A goes to out/X.PAK/A"}, true},
        {"AnEarlierLoosePicture", {"out/X.PAK/A"}, {"out/X.PAK/A may be taken back"}, true},
        {"AnEarlierLooseScript", {"out/X.PAK/C"}, {"out/X.PAK/C stays"}, true},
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
