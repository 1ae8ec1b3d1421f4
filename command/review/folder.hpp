#pragma once

#include "files/item.hpp"

#include <mutex>
#include <set>

namespace lazuli::command {

/// Every page starts with this, so that a later run knows that it may replace the page.
constexpr std::string_view page_signature =
    R"(<!DOCTYPE html><html lang="en"><meta charset="utf-8"><meta name="generator" content="Lazuli">)";

/// The folder of a review page. It may hold other files too, and those are never touched.
///
/// A picture is named after the hash of its content. So its name proves that Lazuli wrote it and
/// that nobody has changed it, and an interrupted run leaves the old page whole.
class ReviewFolder {
public:
    /// Throws if another file is in the place of the page, or if the folder lies in an input.
    ReviewFolder(std::string path, const std::vector<std::string>& inputs);

    /// Returns the address by which the page refers to the file. Any thread may call it.
    std::string add_png(const Buffer& png);
    /// Also removes the pictures that only an earlier page needed.
    void finish(const std::string& page) const;

private:
    std::string path_;
    std::mutex mutex_;
    std::set<std::string> names_; ///< Of the pictures that have been added.
};

} // namespace lazuli::command
