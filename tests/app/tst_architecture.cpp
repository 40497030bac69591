#include "tests/support/paths.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>

using namespace frobscope;
using test::contentOf;

class TestArchitecture : public QObject {
    Q_OBJECT
private slots:
    /// The order of the folders is read from the manual, so the two cannot drift apart.
    void includesPointDownwards() {
        QStringList folders;
        const QRegularExpression tableRow("^\\| `((?:app|ui|core)/[a-z]*/?)` \\|", QRegularExpression::MultilineOption);
        for (const auto& row : tableRow.globalMatch(contentOf(test::sourcePath("resources/docs/architecture.md"))))
            folders.append(row.captured(1));
        const auto level = [&](const QString& path) {
            return std::ranges::find_if(folders, [&](const QString& f) { return path.startsWith(f); }) -
                   folders.begin();
        };
        const QRegularExpression include("^#include [\"<](.*)[\">]", QRegularExpression::MultilineOption);
        const QDir root(test::sourcePath(""));
        int files = 0;
        for (const char* top : {"app", "ui", "core"})
            for (QDirIterator found(root.filePath(top), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
                 found.hasNext(); ++files) {
                const QString path = root.relativeFilePath(found.next());
                QVERIFY2(level(path) < folders.size(), qPrintable(path + " lies in no documented folder"));
                for (const auto& match : include.globalMatch(contentOf(found.filePath()))) {
                    const QString header = match.captured(1);
                    const bool qtAllowed = level(path) <= level("core/jobs/") || !header.startsWith('Q');
                    const bool flintAllowed = path.endsWith("flint_adapter.cpp") || path.endsWith("multivariate.cpp") ||
                                              !header.startsWith("flint/");
                    const bool pariAllowed = path.endsWith("pari_adapter.cpp") || !header.startsWith("pari/");
                    QVERIFY2(level(header) >= level(path) && qtAllowed && flintAllowed && pariAllowed,
                             qPrintable(path + " includes " + header));
                }
            }
        QVERIFY(files > 0);
    }
};

FROBSCOPE_TEST(TestArchitecture)
#include "tst_architecture.moc"
