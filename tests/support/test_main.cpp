#include "support/corpus.hpp"

#include <cstdlib>
#include <iostream>

namespace {

/// With LAZULI_REQUIRE_ALL, only a missing corpus is a reason to skip.
class SkipWatcher : public testing::EmptyTestEventListener {
public:
    explicit SkipWatcher(bool& skipped) : skipped_(skipped) {}

    void OnTestPartResult(const testing::TestPartResult& result) override {
        const std::string_view reason = result.message();
        skipped_ = skipped_ || (result.skipped() && !reason.starts_with(lazuli::test::no_corpus));
    }

private:
    bool& skipped_;
};

} // namespace

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    bool skipped = false;
    testing::UnitTest::GetInstance()->listeners().Append(new SkipWatcher(skipped));
    const int status = RUN_ALL_TESTS();
    if (skipped && std::getenv("LAZULI_REQUIRE_ALL") != nullptr) {
        std::cout << "LAZULI_REQUIRE_ALL is set, so a skipped test is a failure.\n";
        return 1;
    }
    return status;
}
