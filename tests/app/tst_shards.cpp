#include "tests/app/shell.h"
#include "tests/support/support.h"

using namespace frobscope;
using namespace frobscope::jobs;
using test::contentOf;
using test::Run;

class TestShards : public test::Shell {
    Q_OBJECT

    const QString job_ = "census --q 3 --g 'deg <= 1' --delta 'deg <= 2' --l 'deg 1..2' --orders --list";

    QString refusalOf(const QString& command) {
        const Run run = shell(command);
        return run.status == 1 && run.out.isEmpty() ? QString(run.err) : "not refused";
    }

private slots:
    void initTestCase() {
        QCOMPARE(shell("for i in 0 1 2; do frobscope " + job_ + " --json --shard $i/3 >$i.json; done").status, 0);
    }

    void gnuParallelGivesTheSingleRun() {
        const Run merged = shell("'" + test::sourcePath("resources/shards/parallel.sh") + "' 5 'a földer' " + job_);
        QVERIFY2(merged.status == 0, merged.err);
        QCOMPARE(merged.out, shell("frobscope " + job_ + " --json").out);
        QCOMPARE(merged.results()[0]["modules"], 234);
    }

    void shardsAndCheckpointsServeWeilPolynomialsToo() {
        const QString job = "weil --q 4 --g 4 --points 6 --require ordinary --list";
        const Run merged = shell("'" + test::sourcePath("resources/shards/parallel.sh") + "' 3 weil " + job);
        QCOMPARE(merged.out, shell("frobscope " + job + " --json").out);
        const QString count = "frobscope weil --q 5 --g 5 --json";
        const Run resumed = shell("FROBSCOPE_CHECKPOINT_SECONDS=0 " + count +
                                  " --checkpoint tree >lost & until grep -qs 'count.:[1-9]' tree; do sleep 0.01; done; "
                                  "kill -9 $!; wait; grep -q open tree && " +
                                  count + " --checkpoint tree");
        QCOMPARE(resumed.results()[0]["count"], 11902325);
    }

    void theSlurmScriptRunsOneTaskOfAnArray() {
        const QString script = test::sourcePath("resources/shards/slurm.sh");
        QCOMPARE(shell("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=3 '" + script + "' array " + job_).status, 0);
        QCOMPARE(contentOf(folder_.filePath("array/1-of-3.json")), contentOf(folder_.filePath("1.json")));
    }

    void mergeTakesAnyOrderAndExports() {
        const Run merged = shell("cat 2.json 0.json >both; frobscope merge both 1.json --figure exceptions=e.csv");
        QCOMPARE(merged.out, shell("frobscope " + job_ + " --json").out);
        QCOMPARE(contentOf(folder_.filePath("e.csv")).count('\n'), 3);
    }

    void mergeNamesWhatIsWrong() {
        QVERIFY(refusalOf("frobscope merge 0.json 2.json").contains("Shard 1 of 3 is missing"));
        QVERIFY(refusalOf("frobscope merge 0.json 1.json 2.json 1.json").contains("Shard 1 is repeated"));
        QVERIFY(
            refusalOf(
                "frobscope census --q 3 --g u --delta 1 --l T --json --shard 1/3 >other; frobscope merge 0.json other")
                .contains("different jobs"));
        QVERIFY(refusalOf("frobscope " + job_ + " --json --shard 1/2 >half; frobscope merge 0.json half")
                    .contains("one of 2"));
        QVERIFY(refusalOf("head -c 90 1.json >cut; frobscope merge 0.json cut 2.json").contains("cut is no result"));
        QVERIFY(
            refusalOf("sed 's/:78,/:77,/' 1.json >edited; frobscope merge 0.json edited 2.json").contains("damaged"));
    }

    void aKilledRunResumes() {
        const QString job =
            "frobscope census --q 2 --g 'deg <= 6' --delta 'deg <= 9' --l 'deg 2..7' --list --json --threads 1";
        shell("FROBSCOPE_CHECKPOINT_SECONDS=0 " + job +
              " --checkpoint state >lost & "
              "until grep -qs 'modules.:[1-9][0-9][0-9][0-9]' state; do sleep 0.01; done; kill -9 $!; wait");
        QVERIFY(parseJsonObject(contentOf(folder_.filePath("state"))).value("state")["modules"].toInt() > 0);
        const Run resumed = shell(job + " --checkpoint state");
        QCOMPARE(resumed.status, 0);
        QCOMPARE(resumed.out, shell(job).out);
    }

    void aStoredCheckpointOfVersionOneResumes() {
        const QString job = "frobscope census --q 3 --g 'deg <= 2' --delta 'deg <= 4' --l 'deg 1..3' --list --json";
        const Run resumed =
            shell("cp '" + test::sourcePath("tests/data/checkpoint-1.json") + "' old; " + job + " --checkpoint old");
        QCOMPARE(resumed.results()[0]["exceptions"], shell(job).results()[0]["exceptions"]);
        QCOMPARE(resumed.results()[0]["modules"], 27 * 242);
    }

    void aBadCheckpointIsLeftAlone_data() {
        QTest::addColumn<QString>("change");
        QTest::addColumn<QString>("words");
        QTest::newRow("cut") << "head -c 200"
                             << "damaged";
        QTest::newRow("empty") << "head -c 0"
                               << "damaged";
        QTest::newRow("edited") << "sed 's/:234,/:233,/'"
                                << "damaged";
        QTest::newRow("newer") << "sed 's/version.:1/&0/'"
                               << "newer";
        QTest::newRow("foreign") << "cat"
                                 << "another job";
    }

    void aBadCheckpointIsLeftAlone() {
        QFETCH(QString, change);
        QFETCH(QString, words);
        shell("frobscope " + job_ + " --checkpoint good; " + change + " <good >bad");
        const QByteArray before = contentOf(folder_.filePath("bad"));
        QVERIFY(refusalOf("frobscope " + job_ + " --shard 0/2 --checkpoint bad").contains(words));
        QCOMPARE(contentOf(folder_.filePath("bad")), before);
    }
};

FROBSCOPE_TEST(TestShards)
#include "tst_shards.moc"
