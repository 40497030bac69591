#pragma once

#include "core/algebra/fields/finite_field.h"

#include <functional>
#include <map>

namespace frobscope::notation {

/// Receives a sentence for each guess of a reader that may not be what the writer meant. May be empty.
using Warn = std::function<void(const std::string&)>;

/// The values of parameters: a letter as it is typed, and the formula that stands in its place.
using Values = std::map<std::string, std::string>;

/// A finite base field of a Drinfeld module that is known by the name of its generator, as Sage's z3.
struct FiniteBase {
    std::string generator;
    long degree = 1; ///< Over F_q.
};

/// What the rest of a job tells about the letters in one of its texts.
struct Setting {
    Setting(FiniteField constants) : field(std::move(constants)) {}

    FiniteField field;
    bool ownModulus = false;        ///< The user gave the modulus.
    std::string generator;          ///< The letter of that modulus, or the name that came with the size. May be empty.
    std::optional<FiniteBase> base; ///< If set, its generator stands for u.
    Values values;
    Warn warn;
};

} // namespace frobscope::notation
