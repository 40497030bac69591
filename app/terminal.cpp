#include "app/terminal.h"

#include "core/base/unicode.h"
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"

#include <algorithm>
#include <condition_variable>
#include <iostream>
#include <unistd.h>

namespace frobscope::app {

using namespace report;

namespace {

std::size_t width(const Text& text) {
    return decodeUtf8(text.unicode()).size();
}

std::string asText(const Facts& facts, std::size_t labelWidth) {
    std::string lines;
    for (const Fact& fact : facts)
        lines += "  " + fact.label.unicode() + std::string(labelWidth + 2 - width(fact.label), ' ') +
                 fact.value.plain() + "\n";
    return lines;
}

void paint(const Progress& progress, const std::stop_token& stop) {
    using namespace std::chrono;
    const auto start = steady_clock::now();
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    bool painted = false;
    while (!never.wait_for(lock, stop, milliseconds(painted ? 200 : 700), [&] { return stop.stop_requested(); })) {
        const Progress::State state = progress.state();
        std::cerr << "\r\033[K" << abridged(state.stage);
        if (state.fraction)
            std::cerr << ", " << static_cast<int>(*state.fraction * 100) << " %";
        std::cerr << " (" << duration_cast<seconds>(steady_clock::now() - start).count() << " s)" << std::flush;
        painted = true;
    }
    if (painted)
        std::cerr << "\r\033[K" << std::flush;
}

} // namespace

std::string asText(const Report& report) {
    std::size_t labelWidth = 0;
    for (const Facts* facts : {&report.input, &report.summary})
        for (const Fact& fact : *facts)
            labelWidth = std::max(labelWidth, width(fact.label));
    constexpr std::size_t longestFormulaInSentence = 200;
    return report.title.unicode() + "\n" + asText(report.input, labelWidth) + "\n" +
           report.answer.folded(longestFormulaInSentence).unicode() + " [" + std::string(name(report.proof)) + "]\n\n" +
           asText(report.summary, labelWidth);
}

std::string asText(const Error& error, const QJsonObject& job) {
    std::string text = std::string(name(error.code())) + ": " + jobs::locatedMessage(error);
    std::u32string input = decodeUtf8(jobs::inputText(job[QString::fromStdString(error.field())]).toStdString());
    const std::optional<TextSpan>& span = error.span();
    if (!span || input.empty() || span->start > input.size())
        return text;
    constexpr std::size_t margin = 40;
    std::ranges::replace_if(
        input, [](char32_t c) { return c < ' '; }, ' ');
    const std::size_t first = span->start - std::min(span->start, margin);
    const std::size_t marked = std::clamp<std::size_t>(span->length, 1, margin);
    return text + "\n  " + encodeUtf8(input.substr(first, 2 * margin + marked)) + "\n  " +
           std::string(span->start - first, ' ') + std::string(marked, '^');
}

ProgressLine::ProgressLine(const Progress& progress) {
    if (isatty(STDERR_FILENO) == 0)
        return;
    // The job matters more than this line, so it goes on without it if there is no thread or no memory to spare.
    try {
        painter_ = std::jthread([&progress](const std::stop_token& stop) {
            try {
                paint(progress, stop);
            } catch (const std::bad_alloc&) {
                std::cerr << "\r\033[K";
            }
        });
    } catch (const std::system_error&) {
    }
}

} // namespace frobscope::app
