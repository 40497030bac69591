// Runs the jobs on standard input, one a line, on one thread. For each it prints the longest gap between two polls,
// with the stage that the gap began in. The start and the end of a job count as polls. A gap is measured in the time
// that the thread computes, so the load of the machine does not count.
#include "core/jobs/json.h"
#include "core/jobs/run_job.h"

#include <QJsonDocument>
#include <ctime>
#include <iostream>

using namespace frobscope;

namespace {

double threadSeconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

QJsonObject measure(QJsonObject job) {
    job["threads"] = 1;
    QJsonObject found{{"gap", 0}};
    Progress progress;
    std::string stage;
    double last = threadSeconds();
    const auto polled = [&] {
        const double now = threadSeconds();
        if (now - last > found["gap"].toDouble()) {
            found["gap"] = now - last;
            found["stage"] = jobs::toJson(stage);
        }
        stage = progress.state().stage;
        last = now;
    };
    progress.watch(polled);
    try {
        jobs::runJob(job, progress);
    } catch (const Error& error) {
        found["error"] = jobs::toJson(name(error.code()));
    }
    polled();
    return found;
}

} // namespace

int main() {
    for (std::string line; std::getline(std::cin, line);) {
        const QJsonDocument found(measure(jobs::parseJsonObject(QByteArray::fromStdString(line))));
        std::cout << found.toJson(QJsonDocument::Compact).toStdString() << std::endl;
    }
}
