#include "tests/support/no_threads.h"
#include "tests/support/registry.h"
#include "ui/model/worker.h"

#include <QApplication>
#include <QSemaphore>
#include <QTest>

using namespace frobscope;
using namespace frobscope::ui;
using namespace std::chrono_literals;

class TestWorker : public QObject {
    Q_OBJECT
private slots:
    void cancelDoesNotWaitForWorkThatNeverPolls() {
        const auto gate = std::make_shared<QSemaphore>();
        bool delivered = false;
        Worker worker;
        worker.start(
            [gate, &delivered](Progress&, const Worker::Post&) -> Worker::Callback {
                gate->acquire();
                return [&delivered] { delivered = true; };
            },
            [&](const Error&) { delivered = true; });
        worker.cancel();
        const bool stillThere = !awaitWorkerThreads(0ms);
        gate->release();
        QVERIFY(stillThere && !worker.running());
        QVERIFY(awaitWorkerThreads(60s));
        QApplication::processEvents();
        QVERIFY(!delivered);
    }

    void dropsAResultThatWasAlreadyOnItsWay() {
        QString delivered;
        Worker worker;
        const auto answer = [&](const char* text) {
            worker.start([&, text](Progress&, const Worker::Post&) { return [&, text] { delivered += text; }; }, {});
            return awaitWorkerThreads(60s);
        };
        QVERIFY(answer("old") && answer("new"));
        QTRY_VERIFY(!worker.running());
        QCOMPARE(delivered, "new");
    }

    void aLackOfThreadsOrMemoryIsALimit() {
        QStringList failures;
        Worker worker;
        const auto start = [&] {
            worker.start(
                [](Progress&, const Worker::Post&) -> Worker::Callback { throw std::bad_alloc(); },
                [&](const Error& error) { failures << (error.code() == ErrorCode::Limit ? error.what() : ""); });
        };
        {
            const test::NoThreads none;
            start();
        }
        QTRY_VERIFY(!worker.running());
        start();
        QTRY_COMPARE(failures.size(), 2);
        QVERIFY(failures[0].contains("no thread") && failures[1].contains("out of memory"));
    }

    void deliversOnlyTheLatestPartialResult() {
        const auto posted = std::make_shared<QSemaphore>();
        const auto gate = std::make_shared<QSemaphore>();
        QList<int> seen;
        QString failure;
        Worker worker;
        worker.start(
            [posted, gate, &seen](Progress&, const Worker::Post& post) -> Worker::Callback {
                for (int i = 1; i <= 1000; ++i)
                    post([&seen, i] { seen << i; });
                posted->release();
                gate->acquire();
                throw std::logic_error("broken");
            },
            [&](const Error& error) { failure = error.code() == ErrorCode::Internal ? error.what() : "wrong code"; });
        posted->acquire();
        const bool drawn = QTest::qWaitFor([&] { return !seen.isEmpty(); }, 60000);
        gate->release();
        QVERIFY(drawn);
        QTRY_COMPARE(failure, "The computation failed: broken.");
        QCOMPARE(seen, QList{1000});
    }
};

FROBSCOPE_TEST(TestWorker)
#include "tst_worker.moc"
