#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const int status = RUN_ALL_TESTS();
    if (std::getenv("LAZULI_REQUIRE_ALL") != nullptr &&
        testing::UnitTest::GetInstance()->skipped_test_count() > 0) {
        std::cout << "LAZULI_REQUIRE_ALL is set, so a skipped test is a failure.\n";
        return 1;
    }
    return status;
}
