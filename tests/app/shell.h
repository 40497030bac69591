#pragma once

#include "core/jobs/json.h"
#include "tests/support/paths.h"

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>

namespace frobscope::test {

struct Run {
    int status = -1;
    QByteArray out;
    QByteArray err;

    [[nodiscard]] std::vector<QJsonObject> results() const {
        std::vector<QJsonObject> objects;
        for (const QByteArray& line : out.trimmed().split('\n'))
            objects.push_back(jobs::parseJsonObject(line));
        return objects;
    }
};

/// The base of the tests that run the program.
class Shell : public QObject {
protected:
    /// Runs a shell command in a scratch folder, in the C locale and with no display.
    Run shell(const QString& command, const QByteArray& input = {}) {
        QProcess process;
        QProcessEnvironment environment;
        environment.insert("PATH", QFileInfo(test::programPath()).path() + ":" + qEnvironmentVariable("PATH"));
        environment.insert("HOME", folder_.path());
        environment.insert("XDG_RUNTIME_DIR", folder_.path());
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder_.path());
        process.start("sh", {"-c", command});
        process.write(input);
        process.closeWriteChannel();
        const bool ended = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }

    QTemporaryDir folder_;
};

} // namespace frobscope::test
