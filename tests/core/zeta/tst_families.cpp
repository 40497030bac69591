#include "core/jobs/json.h"
#include "core/jobs/shards.h"
#include "core/zeta/statistics/family.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::jobs;

class TestFamilies : public QObject {
    Q_OBJECT
private slots:
    void agreesWithItsMembersOneByOne_data() {
        QTest::addColumn<int>("q");
        QTest::addColumn<QString>("curve");
        QTest::addColumn<int>("degenerate");
        QTest::newRow("Legendre") << 13 << "y^2 = x(x-1)(x-t)" << 2;
        QTest::newRow("a square field") << 9 << "y^2 = x^3 + s*x" << 1;
        QTest::newRow("a pole in the parameter") << 8 << "y^2 + y = x^5 + x/(t+1) + t/x" << 2;
        QTest::newRow("Hesse") << 7 << "x^3 + y^3 + z^3 = 3λxyz" << 3;
    }

    void agreesWithItsMembersOneByOne() {
        QFETCH(int, q);
        QFETCH(QString, curve);
        const QJsonObject family = test::resultOf(QJsonObject{{"task", "family"}, {"q", q}, {"curve", curve}});
        QTEST(int(family["degenerate"].toArray().size()), "degenerate");
        const QJsonArray rows = family["rows"].toArray();
        QCOMPARE(rows.size() + family["degenerate"].toArray().size(), q);
        int traceSum = 0;
        for (const QJsonValue row : rows) {
            const QJsonObject single =
                test::resultOf(QJsonObject{{"task", "zeta"},
                                           {"q", q},
                                           {"curve", curve},
                                           {"let", QJsonObject{{family["parameter"].toString(), row[0]}}}});
            QCOMPARE(single["l_polynomial"], row[1]);
            const int points = single["points"][0].toInt();
            traceSum += q + 1 - points;
            QCOMPARE(points == family["most_points"]["points"].toInt(),
                     family["most_points"]["at"].toArray().contains(row[0]));
        }
        QCOMPARE(family["trace_sum"].toInt(), traceSum);

        std::vector<ShardResult> shards;
        for (const char* shard : {"2/3", "0/3", "1/3"})
            shards.push_back(
                {shard, test::resultOf(QJsonObject{{"task", "family"}, {"q", q}, {"curve", curve}, {"shard", shard}})});
        QCOMPARE(mergeShards(shards).result(), family);
    }

    void aTraceOnTheEdgeOfABinGoesToItsRight() {
        const std::vector<long> bins{0, 1, 2, 3, 3};
        for (long trace = -6; trace <= 6; trace += 3)
            QCOMPARE(zeta::traceBin(trace, 9, 1, 4), bins[trace / 3 + 2]);
        QCOMPARE(zeta::traceBin(-3, 7, 1, 4), 0);
    }

    void aLetterHasTheFirstMeaningThatApplies() {
        const auto read = [](const char* job, const char* field) {
            const QJsonObject result = test::resultOf(QByteArray(job));
            return result[field].toString(result["error"]["code"].toString() + ": " +
                                          result["error"]["message"].toString());
        };
        QCOMPARE(read(R"({"task":"zeta","q":7,"curve":"y^2=x^n+t*x+z","let":"t=2+1, n=5; z=1/2"})", "curve"),
                 "y^2 = x^5+3*x+4");
        QCOMPARE(read(R"({"task":"zeta","q":7,"curve":"y^2*z=x^3+z^3","let":{"z":2,"x":3}})", "curve"), "y^2 = x^3+1");
        QCOMPARE(read(R"({"task":"zeta","q":9,"modulus":"i^2+1","curve":"y^2=x^3+i*x","let":{"i":2}})", "curve"),
                 "y^2 = x^3+2*x");
        QCOMPARE(read(R"({"task":"sato_tate","bound":5,"curve":"y^2=x^3+a","let":{"a":-2}})", "curve"), "y^2 = x^3-2");
        QCOMPARE(read(R"({"task":"drinfeld_end","q":3,"phi":"u+t*tau+tau^2","let":{"t":"u+1"}})", "phi"),
                 "u+(u+1)*tau+tau^2");
        const QString free = read(R"({"task":"zeta","q":7,"curve":"y^2=x^3+t"})", "curve");
        QVERIFY(free.startsWith("syntax") && free.contains("let") && free.contains("family"));
        QVERIFY(read(R"({"task":"family","q":7,"curve":"y^2=x^3+s*x+t"})", "curve").contains("s and t"));
        QVERIFY(read(R"({"task":"zeta","q":7,"curve":"y^2=x^3+t","let":"t"})", "curve").startsWith("syntax"));
    }
};

FROBSCOPE_TEST(TestFamilies)
#include "tst_families.moc"
