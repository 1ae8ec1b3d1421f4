#include "review/page.hpp"

#include "files/parallel.hpp"
#include "report/report.hpp"
#include "review/figures.hpp"

#include <lazuli/text.hpp>

#include <algorithm>
#include <array>

namespace lazuli::command {
namespace {

// The squares behind a picture are of two middle greys, so that white and black letters both show.
constexpr const char* style = R"(
:root { color-scheme: light dark; font: 16px/1.45 system-ui, sans-serif; }
body { margin: 1.5rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin: 0; }
h2 { font-size: 1.3rem; margin: 2rem 0 0.5rem; }
h3 { font: bold 1rem ui-monospace, monospace; margin: 0; white-space: pre-wrap; }
p { margin: 0.3rem 0; }
nav a { margin-right: 1.5rem; }
article { border-top: 1px solid #8886; padding: 0.7rem 0; }
article:has(figure) { content-visibility: auto; contain-intrinsic-height: auto 25rem; }
.failure, .warning { border-left: 0.3rem solid; padding: 0.2rem 0.6rem; white-space: pre-wrap; }
.failure { border-color: #d22; background: #d222; }
.warning { border-color: #d90; background: #d902; }
.figures { display: grid; grid-template-columns: repeat(3, minmax(0, 640px)); gap: 0.8rem; }
figure { margin: 0; }
figcaption { font-size: 0.85rem; opacity: 0.75; }
img { display: block; max-width: 100%; height: auto; outline: 1px solid #8886;
  background: repeating-conic-gradient(#777 0 25%, #999 0 50%) 0 0 / 16px 16px; }
.mark { display: inline-block; width: 0.8em; height: 0.8em; }
)";

enum Section : std::size_t { FailedEdits, Pictures, OtherChanges, OtherWarnings, SectionCount };

constexpr std::array<const char*, SectionCount> section_titles{"Failures", "Changed pictures",
                                                               "Other changes", "Other warnings"};

/// A name or a message, so that no part of it counts as HTML.
std::string as_text(std::string_view text) {
    std::string html;
    for (const char letter : printable(text)) {
        html += letter == '<' ? "&lt;" : letter == '&' ? "&amp;" : std::string(1, letter);
    }
    return html;
}

std::string html_of(const Figure& figure, const std::string& caption) {
    return "<figure><figcaption>" + caption + ", " + to_string(figure.size) +
           "</figcaption><a href=\"" + figure.address + "\"><img src=\"" + figure.preview_address +
           "\" width=\"" + std::to_string(figure.preview_size.width) + "\" height=\"" +
           std::to_string(figure.preview_size.height) + R"(" loading="lazy" alt=")" + caption +
           "\"></a></figure>\n";
}

bool has_failed(const Reviewed& file) {
    return std::ranges::any_of(file.findings, &Finding::is_failure);
}

/// A picture that is damaged is left out. The words beside it say so.
std::string draw_figures(const Reviewed& file, bool is_of_edits, ReviewFolder& folder) {
    const auto pixels_from = [](const std::function<Buffer()>& read) {
        const std::optional<Image> pixels = read ? pixels_of(read()) : std::nullopt;
        return pixels && pixels->size().area() > 0 ? pixels : std::nullopt;
    };
    const std::optional<Image> old = pixels_from(file.read_old);
    const std::optional<Image> now = pixels_from(file.read_new);
    std::string html;
    if (old) {
        html +=
            html_of(add_figure(*old, folder), is_of_edits ? "The game's picture" : "Old version");
    }
    if (now) {
        html += html_of(add_figure(*now, folder), !is_of_edits       ? "New version"
                                                  : has_failed(file) ? "Your file, which has failed"
                                                                     : "As the game will get it");
    }
    if (const auto difference = old && now ? add_difference(*old, *now, folder) : std::nullopt) {
        html += html_of(*difference, "Where they differ");
    }
    return html;
}

std::string html_of(const std::string& name, const Reviewed& file, const std::string& figures) {
    std::string html = name.empty() ? "<article>\n" : "<article>\n<h3>" + as_text(name) + "</h3>\n";
    if (!file.change.empty()) {
        html += "<p>" + as_text(file.change) + "</p>\n";
    }
    for (const Finding& finding : file.findings) {
        html += (finding.is_failure ? "<p class=\"failure\">" : "<p class=\"warning\">") +
                as_text(finding.message) + "</p>\n";
    }
    return html + (figures.empty() ? "" : "<div class=\"figures\">\n" + figures + "</div>\n") +
           "</article>\n";
}

std::string mark_of(Rgba color) {
    return R"(<span class="mark" style="background: #)" +
           to_hex(std::array{color.r, color.g, color.b}, Letters::Small) + "\"></span>";
}

std::string introduction_to(std::size_t section, bool is_of_edits) {
    if (section == Pictures) {
        return "<p>Click a picture to see its full size. Grey squares show through where it is "
               "transparent. " +
               mark_of(clear_change) + " marks a clear change, and " + mark_of(slight_change) +
               " a change that is hard to see or lies under transparency.</p>\n";
    }
    return section == FailedEdits && is_of_edits
               ? "<p>A patch leaves out the whole archive of an edit that fails.</p>\n"
               : "";
}

std::string page_of(const std::array<std::vector<std::string>, SectionCount>& sections,
                    bool is_of_edits) {
    std::string links;
    std::string body;
    for (std::size_t section = 0; section < SectionCount; ++section) {
        if (sections[section].empty()) {
            continue;
        }
        const std::string id = "section-" + std::to_string(section);
        const std::string title = section_titles[section] + std::string(" (") +
                                  std::to_string(sections[section].size()) + ")";
        links.append("<a href=\"#").append(id).append("\">").append(title).append("</a>\n");
        body.append("<h2 id=\"").append(id).append("\">").append(title).append("</h2>\n");
        body += introduction_to(section, is_of_edits);
        for (const std::string& article : sections[section]) {
            body += article;
        }
    }
    const std::string title = is_of_edits ? "Review of the edits" : "Comparison of two versions";
    return std::string(page_signature) +
           "\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>" + title +
           "</title>\n<style>" + style + "</style>\n<h1>" + title + "</h1>\n" +
           (body.empty() ? "<p>Nothing differs.</p>\n" : "<nav>\n" + links + "</nav>\n" + body);
}

} // namespace

void write_page(const Review& review, ReviewFolder& folder, unsigned threads) {
    const std::vector<std::pair<std::string, Reviewed>> files(review.files.begin(),
                                                              review.files.end());
    std::vector<std::string> figures(files.size());
    std::vector<std::optional<std::string>> failures(files.size());
    const auto costs = costs_of(files, [](const auto& file) { return file.second.memory; });
    run_in_parallel(costs, threads, [&](std::size_t index) {
        failures[index] = failure_of(files[index].first, [&] {
            figures[index] = draw_figures(files[index].second, review.is_of_edits, folder);
        });
    });
    std::array<std::vector<std::string>, SectionCount> sections;
    for (std::size_t index = 0; index < files.size(); ++index) {
        if (const auto& failure = failures[index]) {
            throw std::runtime_error(*failure);
        }
        const auto& [name, file] = files[index];
        const Section section = has_failed(file)          ? FailedEdits
                                : !figures[index].empty() ? Pictures
                                : !file.change.empty()    ? OtherChanges
                                                          : OtherWarnings;
        sections[section].push_back(html_of(name, file, figures[index]));
    }
    folder.finish(page_of(sections, review.is_of_edits));
}

} // namespace lazuli::command
