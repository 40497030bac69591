#include "core/base/parallel.h"
#include "tests/support/no_threads.h"
#include "tests/support/support.h"

#include <NTL/lzz_p.h>
#include <NTL/vector.h>
#include <algorithm>
#include <thread>

using namespace frobscope;

class TestProgress : public QObject {
    Q_OBJECT
private slots:
    void visitsEachIndexOnce() {
        const Progress progress({3, 0, std::nullopt});
        std::vector<int> visits(1000);
        parallelFor(progress, 1000, [&](long i) { ++visits[i]; });
        QCOMPARE(std::ranges::count(visits, 1), 1000);
    }

    void rethrowsTheFirstFailure() {
        const Progress progress({3, 0, std::nullopt});
        const auto failFromFive = [](long i) {
            if (i >= 5)
                throw InvalidInput(std::to_string(i));
        };
        QCOMPARE(test::refusalOf([&] { parallelFor(progress, 100, failFromFive); }), "invalid: 5");
    }

    void turnsNtlErrorsIntoMessages() {
        const Progress progress({2, 0, std::nullopt});
        const auto invertZero = [](long) {
            const NTL::zz_pPush push(7);
            NTL::inv(NTL::zz_p(0));
        };
        QVERIFY(test::refusalOf([&] { parallelFor(progress, 2, invertZero); }).startsWith("internal: NTL"));
    }

    void goesOnWithTheThreadsItCanHave() {
        const test::NoThreads none;
        QVERIFY_THROWS_EXCEPTION(std::system_error, std::jthread([] {}));
        long sum = 0;
        parallelFor(Progress({3, 0, std::nullopt}), 100, [&](long i) { sum += i; });
        QCOMPARE(sum, 4950);
    }

    void aLackOfMemoryUnwindsThroughNtl() {
        struct Greedy {
            Greedy() { NTL::MemoryError(); }
        };
        QVERIFY_THROWS_EXCEPTION(std::bad_alloc, NTL::Vec<Greedy>().SetLength(3));
        QVERIFY(asError(std::bad_alloc()).code() == ErrorCode::Limit);
    }

    void anInterludeStandsInForTheStage() {
        Progress progress;
        progress.stage("main");
        progress.advance(0.5);
        {
            const Progress::Interlude interlude(progress, "aside");
            QVERIFY(progress.state().stage == "aside" && !progress.state().fraction);
        }
        QVERIFY(progress.state().stage == "main" && progress.state().fraction == 0.5);
    }

    void aSlowPartialResultLeavesTimeForWork() {
        Progress progress;
        long shown = 0;
        const auto slowly = [&] {
            ++shown;
            std::this_thread::sleep_for(std::chrono::milliseconds(500));
        };
        while (shown == 0)
            progress.offerPartialResult(slowly);
        progress.offerPartialResult(slowly);
        QCOMPARE(shown, 1);
    }

    void innerWorkStopsWithOuter() {
        Progress outer;
        Progress inner(outer, 1);
        outer.stage("outer");
        inner.stage("inner");
        QCOMPARE(outer.state().stage, "outer");
        outer.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, inner.advance(0.5));
    }

    void timesOut() {
        const Progress progress({1, 0, 0.001});
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        QVERIFY_THROWS_EXCEPTION(Timeout, progress.poll());
    }
};

FROBSCOPE_TEST(TestProgress)
#include "tst_progress.moc"
