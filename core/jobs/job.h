#pragma once

#include "core/base/errors.h"
#include "core/notation/setting.h"

#include <QJsonObject>
#include <optional>
#include <span>

namespace frobscope::jobs {

class Checkpoint;

/// Typed access to the fields of a job. Every error names its field. A null or blank field counts as missing.
class Job {
public:
    explicit Job(QJsonObject fields, Checkpoint* checkpoint = nullptr)
        : fields_(std::move(fields)), checkpoint_(checkpoint) {}

    /// Where to keep the state of the computation, or null.
    [[nodiscard]] Checkpoint* checkpoint() const { return checkpoint_; }

    [[nodiscard]] const QJsonObject& fields() const { return fields_; }
    [[nodiscard]] bool has(std::string_view name) const;

    /// The text of a formula. \throws InvalidInput if it is missing.
    [[nodiscard]] std::string formula(std::string_view name) const;
    /// Calls reader(formula(name)), and blames the field for whatever that throws.
    template <class Reader>
    auto read(std::string_view name, const Reader& reader) const {
        return blaming(name, [&] { return reader(formula(name)); });
    }

    /// The items of a JSON array, or of text with commas. \throws InvalidInput if it is missing.
    [[nodiscard]] std::vector<std::string> list(std::string_view name) const;
    /// From a JSON number or a string such as "10^6". \throws InvalidInput if it is missing.
    [[nodiscard]] ZZ integer(std::string_view name) const;
    /// A formula in any one letter, or a list of coefficients with the constant first.
    [[nodiscard]] NTL::ZZX integerPolynomial(std::string_view name, const Progress& progress) const;
    /// \throws InvalidInput outside least ... greatest.
    [[nodiscard]] std::optional<long> integerIn(std::string_view name, long least, long greatest) const;
    /// \throws InvalidInput below `least`; LimitExceeded above `limit`.
    [[nodiscard]] std::optional<long> integerUpToLimit(std::string_view name, long least, long limit) const;
    [[nodiscard]] std::optional<double> positiveNumber(std::string_view name) const;
    /// False if missing.
    [[nodiscard]] bool flag(std::string_view name) const;
    /// The position of the field's value among `choices`, 0 if missing.
    [[nodiscard]] std::size_t choice(std::string_view name, const std::vector<std::string>& choices) const;

    /// From `let`: a JSON object, or text such as "t = 3, s = a+1".
    [[nodiscard]] notation::Values values() const;
    /// From `q` and `modulus`, with values() and warn(). It is made once.
    [[nodiscard]] const notation::Setting& setting(const Progress& progress) const;
    /// Adds to warnings(). It may outlive the job.
    [[nodiscard]] notation::Warn warn() const;
    /// What the readers guessed, each once, and at most ten.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return *warnings_; }

private:
    [[nodiscard]] QJsonValue value(std::string_view name) const;
    QJsonObject fields_;
    Checkpoint* checkpoint_;
    mutable std::optional<notation::Setting> setting_;
    std::shared_ptr<std::vector<std::string>> warnings_ = std::make_shared<std::vector<std::string>>();
};

} // namespace frobscope::jobs
