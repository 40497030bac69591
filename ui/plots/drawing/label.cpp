#include "ui/plots/drawing/label.h"

#include <QFontMetricsF>
#include <QPainter>
#include <algorithm>
#include <array>

namespace frobscope::ui {

using namespace report;

namespace {

using Run = Label::Run;

struct Word {
    std::vector<Run> runs;
    bool spaced = false; ///< A space precedes it, unless it starts a line.
};

QFont fontOf(const Face& face, const Run& run) {
    constexpr std::array families{"DejaVu Sans", "DejaVu Serif", "DejaVu Sans Mono"};
    QFont font(QString::fromLatin1(families[static_cast<std::size_t>(face.family)]));
    font.setPixelSize(run.script == 0 ? face.size : qRound(face.size * 0.74));
    font.setBold(face.bold);
    font.setItalic(run.italic);
    font.setHintingPreference(QFont::PreferNoHinting);
    // No ligatures either, which would keep "field" from being found in a PDF.
    font.setStyleStrategy(QFont::StyleStrategy(QFont::PreferNoShaping | QFont::NoSubpixelAntialias));
    return font;
}

double advanceOf(const Face& face, const Run& run) {
    return QFontMetricsF(fontOf(face, run)).horizontalAdvance(run.characters);
}

bool sameStyle(const Run& a, const Run& b) {
    return a.italic == b.italic && a.script == b.script;
}

void append(Word& word, const Run& style, QStringView characters) {
    if (word.runs.empty() || !sameStyle(word.runs.back(), style))
        word.runs.push_back(style);
    word.runs.back().characters += characters;
}

QStringView entity(QStringView name) {
    return name == u"lt" ? u"<" : name == u"gt" ? u">" : name == u"amp" ? u"&" : name == u"quot" ? u"\"" : u" ";
}

/// Reads the little markup that Text::html() writes.
std::vector<Word> wordsOf(const Text& text) {
    const QString html = QString::fromStdString(text.html());
    std::vector<Word> words(1);
    Run style;
    for (qsizetype i = 0; i < html.size(); ++i) {
        const QChar c = html[i];
        if (c == u'<' || c == u'&') {
            const qsizetype end = std::max(i + 1, html.indexOf(c == u'<' ? u'>' : u';', i));
            const QStringView name = QStringView(html).mid(i + 1, end - i - 1);
            if (c == u'&')
                append(words.back(), style, entity(name));
            else if (name.endsWith(u'i'))
                style.italic = name == u"i";
            else
                style.script = name == u"sup" ? 1 : name == u"sub" ? -1 : 0;
            i = end;
        } else if (c.isSpace() && c != QChar::Nbsp && style.script == 0) {
            words.push_back({{}, true});
        } else {
            append(words.back(), style, QStringView(html).mid(i, 1));
            if (c == u'-' && i > 0 && html[i - 1].isLetter())
                words.emplace_back();
        }
    }
    std::erase_if(words, [](const Word& word) { return word.runs.empty(); });
    return words;
}

/// Sets the runs side by side, but a superscript over its subscript. Returns the width.
double measure(Word& word, const Face& face) {
    double width = 0;
    const Run* previous = nullptr;
    for (Run& run : word.runs) {
        const bool stacked = previous != nullptr && previous->script == -1 && run.script == 1 && previous->x > 0 &&
                             previous == &word.runs[1];
        run.width = advanceOf(face, run);
        run.x = stacked ? previous->x : width;
        // A slanted letter leans into its exponent.
        if (previous != nullptr && previous->italic && previous->script == 0 && run.script == 1)
            run.x += 0.06 * face.size;
        width = std::max(width, run.x + run.width);
        previous = &run;
    }
    return width;
}

std::vector<Word> charactersOf(const Word& word) {
    std::vector<Word> characters;
    for (const Run& run : word.runs)
        for (const char32_t c : run.characters.toUcs4()) {
            if (characters.empty() || run.script == 0 || run.characters.size() > 4)
                characters.push_back({{}, characters.empty() && word.spaced});
            append(characters.back(), {{}, run.italic, run.script}, QString::fromUcs4(&c, 1));
        }
    return characters;
}

/// Joins runs of one style, so that exports hold phrases that can be searched and edited.
void extend(Label::Line& line, const Word& word, double gap, double width) {
    for (Run run : word.runs) {
        const bool first = run.x == 0;
        run.x += line.width + gap;
        if (first && !line.runs.empty() && sameStyle(line.runs.back(), run) && run.script == 0) {
            Run& last = line.runs.back();
            last.characters += gap > 0 ? u' ' + run.characters : run.characters;
            last.width = run.x + run.width - last.x;
        } else {
            line.runs.push_back(std::move(run));
        }
    }
    line.width += gap + width;
}

} // namespace

Label::Label(const Text& text, const Face& face, double width) : face_(face) {
    if (text.empty())
        return;
    const double space = advanceOf(face, {QStringLiteral(" ")});
    const double room = width + 1e-6;
    const auto place = [&](const Word& word, double wordWidth) {
        if (lines_.empty() || lines_.back().width + (word.spaced ? space : 0) + wordWidth > room)
            lines_.emplace_back();
        extend(lines_.back(), word, word.spaced && !lines_.back().runs.empty() ? space : 0, wordWidth);
        width_ = std::max(width_, lines_.back().width);
    };
    for (Word& word : wordsOf(text)) {
        const double wordWidth = measure(word, face);
        widestWord_ = std::max(widestWord_, wordWidth);
        if (wordWidth <= room)
            place(word, wordWidth);
        else
            for (Word& character : charactersOf(word))
                place(character, measure(character, face));
    }
}

Label Label::shortened(const Text& text, const Face& face, double width) {
    Label label(text.folded(120), face);
    for (std::size_t length = 90; label.width() > width && length >= 9; length = length * 4 / 5)
        label = Label(text.folded(length), face);
    if (label.width() <= width || label.lines_.empty())
        return label;
    label = Label(text.folded(24), face, width - face.size).line(0);
    Word ellipsis{{Run{QStringLiteral("…")}}};
    extend(label.lines_.front(), ellipsis, 0, measure(ellipsis, face));
    label.width_ = label.lines_.front().width;
    return label;
}

QString Label::characters() const {
    QString characters;
    for (const Line& line : lines_) {
        characters += characters.isEmpty() ? "" : " ";
        for (const Run& run : line.runs)
            characters += run.characters;
    }
    return characters;
}

Label Label::line(std::size_t index) const {
    Label label;
    label.face_ = face_;
    if (index < lines_.size()) {
        label.lines_ = {lines_[index]};
        label.width_ = lines_[index].width;
    }
    return label;
}

void Label::draw(QPainter& painter, QPointF topLeft, const QColor& colour, Qt::Alignment align) const {
    const double share = align.testFlag(Qt::AlignHCenter) ? 0.5 : align.testFlag(Qt::AlignRight) ? 1 : 0;
    double baseline = topLeft.y() + lineHeight() / 2 + 0.35 * face_.size;
    painter.setPen(colour);
    for (const Line& line : lines_) {
        const double left = topLeft.x() + share * (width_ - line.width);
        for (const Run& run : line.runs) {
            const double rise = face_.size * (run.script > 0 ? 0.36 : run.script < 0 ? -0.18 : 0);
            // Readers of SVG disagree about a space at the start of a text.
            const bool indented = run.characters.startsWith(u' ');
            const double indent = indented ? advanceOf(face_, {QStringLiteral(" "), run.italic, run.script}) : 0;
            painter.setFont(fontOf(face_, run));
            painter.drawText(QPointF(left + run.x + indent, baseline - rise), run.characters.mid(indented ? 1 : 0));
        }
        baseline += lineHeight();
    }
}

} // namespace frobscope::ui
