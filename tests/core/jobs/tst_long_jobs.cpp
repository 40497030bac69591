#include "core/jobs/json.h"
#include "core/jobs/run_job.h"
#include "tests/support/support.h"

#include <thread>

using namespace frobscope;
using namespace frobscope::jobs;

class TestLongJobs : public QObject {
    Q_OBJECT
private slots:
    void stopWhenCancelled_data() {
        QTest::addColumn<QByteArray>("job");
        QTest::addColumn<QString>("stage");
        const auto zeta = [](const char* method, const char* q, const char* curve, const char* stage) {
            QTest::addRow("%s over %s", method, q)
                << QString(R"({"task": "zeta", "method": "%1", "q": "%2", "curve": "%3"})")
                       .arg(method, q, curve)
                       .toUtf8()
                << stage;
        };
        zeta("count", "9973", "y^2 = x^7 + x + 1", "Counting");
        zeta("kedlaya", "20011", "y^2 = x^9 + x + 1", "Kedlaya");
        zeta("kedlaya", "2^163", "y^2 + x*y = x^7 + a*x + 1", "Kedlaya");
        zeta("harvey", "2^36 - 5", "y^2 = x^9 + x + 1", "Harvey");
        zeta("cartier", "2^42 - 11", "y^2 = x^7 + x + 1", "Cartier");
        zeta("group", "2^96 - 17", "y^2 = x^3 + x + 1", "Hasse");
        zeta("group", "2^31 - 1", "y^2 = x^5 + 3*x + 1", "Jacobian");
        zeta("trace", "25", "x^5 + y^5 + a*x^2*y^2 + x*y + x + 2 = 0", "Trace");
        QTest::newRow("sato_tate") << QByteArray(
                                          R"({"task": "sato_tate", "curve": "y^2 = x^5 - x + 1", "bound": 4000000})")
                                   << "prime";
        QTest::newRow("statistics")
            << QByteArray(R"({"task": "galois", "q": 3, "phi": "u + tau + u*tau^2", "l": "T", "statistics": 1000000})")
            << "statistics";
    }

    /// Each would run for many seconds. It is cancelled as soon as it names its stage.
    void stopWhenCancelled() {
        QFETCH(QByteArray, job);
        QFETCH(QString, stage);
        Progress progress;
        const std::jthread user([&](const std::stop_token& done) {
            while (!done.stop_requested() && !QString::fromStdString(progress.state().stage).contains(stage))
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            progress.cancel();
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, runJob(parseJsonObject(job), progress));
    }
};

FROBSCOPE_TEST(TestLongJobs)
#include "tst_long_jobs.moc"
