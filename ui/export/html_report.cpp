#include "ui/export/blocks_html.h"
#include "ui/export/figure_export.h"
#include "ui/export/report_export.h"

namespace frobscope::ui {

using namespace report;

namespace {

constexpr std::size_t foldLength = 2000;

const char* const style =
    "body { font: 16px/1.45 'DejaVu Serif', Georgia, serif; max-width: 52em; margin: 2em auto; padding: 0 1em; color: "
    "#1a1a1a; background: white; overflow-wrap: anywhere }\n"
    "h1 { font-weight: normal; border-bottom: 1px solid; margin-top: 1.6em }\n"
    "td { vertical-align: top; overflow-wrap: break-word } table { display: block; overflow-x: auto } sup, sub { "
    "line-height: 0 }\n"
    "figure { margin: 1.5em 0; text-align: center } img { max-width: 100% } figcaption { font-size: 90% }\n"
    ".answer { display: flex; gap: 1em; justify-content: space-between; align-items: start; margin: 1em 0; padding: "
    ".8em; border-left: 4px solid #8f5c00; background: #faf6ee }\n"
    ".proved { border-color: #007354; background: #eef7f4 }\n"
    ".answer b { border: 1px solid; border-radius: 1em; padding: 0 .7em; white-space: nowrap }\n";

struct Writer {
    static QString text(const Text& content) { return html(content.folded(foldLength)); }

    QString operator()(const outline::Title& title) const { return "<h1>" + text(title.text) + "</h1>"; }
    QString operator()(const outline::SectionHeading& heading) const { return "<h2>" + text(heading.text) + "</h2>"; }
    QString operator()(const Block& block) const { return blocksHtml({block}, Theme::light(), foldLength); }

    QString operator()(const outline::Answer& answer) const {
        const QString proof = name(answer.proof).data();
        return "<div class='answer " + proof + "'><span>" + text(answer.text) + "</span><b>" + proof + "</b></div>";
    }

    QString operator()(const outline::Figures& group) const {
        QString all;
        std::size_t number = group.firstNumber;
        for (const Figure* figure : group.figures)
            all += "<figure><img alt=\"" + html(figure->title.unicode()) + "\" src=\"data:image/svg+xml;base64," +
                   svgOf(*figure).toBase64() + "\"><figcaption><b>Figure " + QString::number(number++) + ". " +
                   text(figure->title) + ".</b> " + text(figure->caption) + "</figcaption></figure>";
        return all;
    }

    QString operator()(const outline::References& references) const {
        QString items;
        for (const Text& entry : references.entries)
            items += "<li>" + text(entry) + "</li>";
        return "<ol>" + items + "</ol>";
    }

    QString operator()(const outline::Command& command) const {
        QString lines;
        for (const std::string& line : command.lines)
            lines += html(line) + '\n';
        return "<pre>" + lines + "</pre>";
    }
};

} // namespace

QByteArray htmlReport(const std::vector<outline::Piece>& pieces, const Text& title) {
    QString page = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
                   "content=\"width=device-width\">\n<title>" +
                   html(title.unicode()) + "</title>\n<style>\n" + style + "</style>\n</head>\n<body>\n";
    for (const outline::Piece& piece : pieces)
        page += std::visit(Writer(), piece) + '\n';
    return (page + "</body>\n</html>\n").toUtf8();
}

} // namespace frobscope::ui
