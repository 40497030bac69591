#include "core/jobs/run_job.h"
#include "tests/support/paths.h"
#include "tests/support/support.h"

#include <QDir>

using namespace frobscope;

/// Answers of independent programs; each case names its source.
class TestReferenceCases : public QObject {
    Q_OBJECT
private slots:
    void agree_data() {
        QTest::addColumn<QJsonObject>("job");
        QTest::addColumn<QJsonObject>("expect");
        for (const QString& file : QDir(test::sourcePath("tests/data/cases")).entryList({"*.jsonl"}))
            test::addReferenceCases("cases/" + file);
    }

    void agree() { QCOMPARE(test::referenceCaseMismatch(), ""); }
};

FROBSCOPE_TEST(TestReferenceCases)
#include "tst_reference_cases.moc"
