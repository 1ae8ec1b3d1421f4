#include "folders/names.hpp"
#include "folders/tree.hpp"
#include "jobs/file_outlet.hpp"
#include "jobs/plan.hpp"
#include "messages/report.hpp"

namespace lazuli::command {
namespace {

bool is_to_be_converted(const Item& item, Target target) {
    const auto kind = item.sniff();
    if (!kind && is_named_pak(item)) {
        warn(item.path(), "not an archive of a LUCA System game, so it is skipped");
    }
    if (target.kind == Target::Kind::OpenRaster) {
        return kind == Input::Kind::Lzp;
    }
    // On the way from PNG, a file that is only named so is a picture that would go missing.
    return kind || (target.kind != Target::Kind::Png && extension_of(item.name()) == ".png" &&
                    !is_backup(item.name()));
}

} // namespace

Plan plan_mirror(const ConvertArguments& arguments, Target target, Guard& guard) {
    Plan plan;
    Tree tree(arguments.input, {arguments.output});
    tree.open_archives([](const Item& /*archive*/) { return true; });
    tree.add_to(guard);
    plan.needs_its_folder = !tree.archives.contains("");
    for (const Tree::Obstacle& obstacle : tree.obstacles) {
        say(obstacle.error.what());
        ++plan.tally.failed;
    }
    for (const Item& item : tree.items) {
        const auto plan_for_item = [&] {
            if (!is_to_be_converted(item, target)) {
                ++plan.tally.skipped;
                return;
            }
            const fs::path path =
                arguments.output / without_extension(item.name()).concat(target.extension());
            plan.add({.sources = {{item}},
                      .outlet = std::make_shared<FileOutlet>(
                          Output{path, Output::Path::Derived, guard})});
        };
        plan.tally.failed += succeeds(item.path(), plan_for_item) ? 0U : 1U;
    }
    return plan;
}

} // namespace lazuli::command
