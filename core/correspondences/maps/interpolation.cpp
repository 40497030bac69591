#include "core/correspondences/maps/interpolation.h"

#include "core/algebra/polynomials/factoring.h"
#include "core/base/errors.h"
#include "core/base/unicode.h"
#include "core/correspondences/maps/rational_functions.h"

#include <set>

namespace frobscope::correspondences {

using namespace curves;

namespace {

using NTL::zz_pE;

/// The degrees of the diagonal of a Hermite form. Generic points give the greatest.
struct Shape {
    long degree = 0;
    std::vector<long> diagonal;
    friend bool operator<(const Shape& a, const Shape& b) {
        return a.degree != b.degree ? a.degree < b.degree : a.diagonal < b.diagonal;
    }
};

/// Calls visit(j, i, k) for the coefficients of Y^i X^k in row j that the shape leaves open.
template <class Visit>
void forOpenCoefficients(const Shape& shape, const Visit& visit) {
    for (std::size_t j = 0; j < shape.diagonal.size(); ++j)
        for (std::size_t i = 0; i <= j && (j == 0 || shape.diagonal[j - 1] > 0); ++i)
            for (long k = 0; k < shape.diagonal[i]; ++k)
                visit(j, i, k);
}

struct Sample {
    Shape shape;
    /// Modulo the minimal polynomial of x: for each open coefficient, its coordinates on 1, y, ..., y^(n-1).
    Residues residues;
};

class Sampler {
public:
    Sampler(const WordRing& words, WordRing::Recipe recipe, ClassGroups& groups, const SamplingField& field)
        : words_(words), recipe_(std::move(recipe)), classes_(groups.over(groups.usableDegree(field.degree, true))),
          mustTest_(field.sharedPart > 1), n_(groups.onePoint().value().n()),
          pointsAdd_(n_ == 2 && groups.l().genus() == 1), random_(groups.progress().seed()) {
        const OnePointModel& model = groups.onePoint().value();
        const ZZ rest = field.order / field.sharedPart;
        const NTL::ZZX mu = radical(NTL::reverse(polynomialOf(groups.l().coefficients())));
        // A whole fibre of x is equivalent to n times infinity. So the trace of P - infinity down to the field of x is
        // 0.
        const NTL::ZZX trace =
            (NTL::ZZX(NTL::INIT_MONO, field.degree) - 1) / (NTL::ZZX(NTL::INIT_MONO, field.degree / model.n()) - 1);
        test_ = shortenedModulo(NTL::ZZX(rest), trace, mu);
        inverse_ =
            shortenedModulo(NTL::ZZX(rest == 1 ? rest : NTL::InvMod(recipe_.denominator % rest, rest)), trace, mu);
        if (model.n() > 2 || model.field.characteristic() == 2)
            return;
        const FiniteField::Scope scope(model.field);
        const FqPolynomial square =
            store(NTL::sqr(load<zz_pE>(model.equation[1])) - 4 * load<zz_pE>(model.equation[0]));
        std::vector<FqPolynomial> factors{square};
        for (const PolynomialFactor& factor :
             field.sharedPart % 2 == 0 ? factorise(model.field, square) : std::vector<PolynomialFactor>())
            factors.push_back(factor.prime);
        const FiniteField::Scope above(classes_.extension.field());
        for (const FqPolynomial& factor : factors)
            branchFactors_.push_back(classes_.extension.loaded(factor));
        halfOrder_ = NTL::power(model.field.size(), field.degree / 2) / 2;
    }

    std::optional<Sample> draw() {
        const FiniteField::Scope scope(classes_.extension.field());
        const OnePointJacobian& jacobian = *classes_.onePoint;
        if (known_.size() >= fewestSummands) {
            const Known& a = known_[random_.below(std::ssize(known_))];
            const Known& b = known_[random_.below(std::ssize(known_))];
            const auto points = jacobian.split(jacobian.add(a.point, b.point));
            const auto fibre = points && !points->empty() ? fibreOver(points->front().x) : std::nullopt;
            if (auto sample = fibre ? sampleAt(*fibre, points->front(), jacobian.add(a.image, b.image)) : std::nullopt)
                return sample;
        }
        const auto x = randomAbscissa();
        std::vector<bool> characters;
        for (const NTL::zz_pEX& factor : branchFactors_)
            if (characters.push_back(NTL::IsOne(NTL::power(NTL::eval(factor, x), halfOrder_)) != 0);
                useful_ && characters.back() != (*useful_)[characters.size() - 1])
                return std::nullopt;
        const auto fibre = fibreOver(x);
        const std::vector<AffinePoint> points = fibre ? jacobian.pointsOver(x) : std::vector<AffinePoint>();
        if (std::ssize(points) < n_)
            return std::nullopt;
        auto sample = sampleAt(fibre.value(), points[0], std::nullopt);
        if (sample)
            useful_ = characters;
        return sample;
    }

private:
    struct Known {
        DivisorClass point;
        DivisorClass image;
    };
    static constexpr std::size_t fewestSummands = 8;

    /// The trace of a random element is a random one of the subfield.
    zz_pE randomAbscissa() {
        const FrobeniusExtension& extension = classes_.extension;
        zz_pE x;
        auto conjugate = randomElement<zz_pE>(random_);
        for (long i = 0; i < extension.degree(); ++i, conjugate = extension.frobenius(conjugate))
            x += i % (extension.degree() / n_) == 0 ? conjugate : zz_pE();
        return x;
    }

    /// The minimal polynomial of x. Empty if x lies in a smaller field, or if its fibre has been tried.
    std::optional<FqPolynomial> fibreOver(const zz_pE& x) {
        const std::vector<zz_pE> powers = firstPowers(x, classes_.extension.degree() / n_);
        const SubfieldCoordinates<zz_pE> inX(classes_.extension, powers);
        if (!inX.independent())
            return std::nullopt;
        std::vector<FieldElement> modulus = inX.of(-powers.back() * x).value();
        modulus.push_back({ZZ(1)});
        const auto [position, isNew] = seen_.emplace(std::move(modulus));
        return isNew ? std::optional(*position) : std::nullopt;
    }

    /// The image of P - infinity is worked out unless it is given.
    std::optional<Sample> sampleAt(const FqPolynomial& fibre, const AffinePoint& at,
                                   std::optional<DivisorClass> image) {
        const OnePointJacobian& jacobian = *classes_.onePoint;
        const long degreeOfX = fibre.degree();
        std::vector<zz_pE> monomials = firstPowers(at.x, degreeOfX);
        while (std::ssize(monomials) < n_ * degreeOfX)
            monomials.push_back(monomials[monomials.size() - degreeOfX] * at.y);
        // If the x^i y^j are a basis, P is the only place over its x, and one value gives the residues of all n
        // coordinates of a function.
        const SubfieldCoordinates<zz_pE> inBoth(classes_.extension, monomials);
        const DivisorClass point = jacobian.classOf(at);
        if (!inBoth.independent() || (!image && mustTest_ && !jacobian.isZero(classes_.apply(test_, point))))
            return std::nullopt;
        if (!image)
            image = classes_.apply(inverse_, words_.applyNumerator(recipe_, classes_, point));
        if (pointsAdd_)
            known_.push_back({point, *image});
        const IdealRows ideal = jacobian.idealOf(*image);
        Sample sample{{}, {fibre, {}}};
        for (long j = 0; j < n_; ++j)
            sample.shape.degree += sample.shape.diagonal.emplace_back(NTL::deg(ideal[j][j]));
        forOpenCoefficients(sample.shape, [&](std::size_t j, std::size_t i, long k) {
            const std::vector<FieldElement> digits = inBoth.of(NTL::coeff(ideal[j][i], k)).value();
            for (auto start = digits.begin(); start != digits.end(); start += degreeOfX)
                sample.residues.values.emplace_back(std::vector(start, start + degreeOfX));
        });
        return sample;
    }

    const WordRing& words_;
    WordRing::Recipe recipe_;
    const ClassGroup& classes_;
    NTL::ZZX test_;    ///< Kills the classes whose order is prime to the denominator.
    NTL::ZZX inverse_; ///< Divides these by it.
    /// On y^2 = f, the quadratic characters of the factors of f at x(P) depend only on the class of P modulo doubles
    /// (2-descent). So all classes of odd order have the same, and they are cheap to compare.
    std::vector<NTL::zz_pEX> branchFactors_;
    ZZ halfOrder_; ///< The exponent in Euler's criterion, for the field of x.
    std::optional<std::vector<bool>> useful_;
    bool mustTest_;
    long n_;
    /// On a Weierstrass model the points that are of use form a group, so a sum of two samples is another.
    bool pointsAdd_;
    std::vector<Known> known_;
    Random random_;
    std::set<FqPolynomial> seen_;
};

/// The functions through the samples, if these suffice to prove them for true functions of degree up to `poles`.
std::optional<std::vector<CurveFunction>> recover(const OnePointModel& model, const std::vector<Residues>& samples,
                                                  long poles, const Progress& progress) {
    const std::vector<RationalFunction> fractions = fractionsThrough(model.field, samples, progress);
    const FiniteField::Scope scope(model.field);
    const long n = model.n();
    std::vector<CurveFunction> functions;
    for (auto first = fractions.begin(); first != fractions.end(); first += n) {
        const CurveFunction& function = functions.emplace_back(first, first + n);
        long atInfinity = 0;
        for (long j = 0; j < n; ++j)
            if (const RationalFunction& c = function[j]; !c.isZero())
                atInfinity = std::max(atInfinity, n * (c.numerator.degree() - c.denominator.degree()) + model.m() * j);
        // Times the common denominator, what was found and the true function agree at the n points over each zero of a
        // modulus. Their difference is 0 if these are more than its poles.
        const long degree = std::ssize(samples) * samples[0].modulus.degree();
        NTL::zz_pEX denominator(NTL::INIT_MONO, 0);
        for (const RationalFunction& c : function) {
            progress.poll();
            denominator *= load<zz_pE>(c.denominator) / NTL::GCD(load<zz_pE>(c.denominator), denominator);
            if (n * degree <= poles + n * NTL::deg(denominator) + atInfinity)
                return std::nullopt;
        }
    }
    return functions;
}

/// Each coefficient is a ratio of determinants of monomials at the image points. If these have poles of order up to w
/// at infinity, it is a function on J whose poles add up to at most w times the theta divisor. Pulled back to the curve
/// along an endomorphism, the theta divisor has the height for its degree.
long poleBound(const OnePointModel& model, const Shape& shape, long height) {
    long weight = 0;
    for (long j = 0; j < model.n() && (j == 0 || shape.diagonal[j - 1] > 0); ++j)
        weight = std::max(weight, model.n() * shape.diagonal[j] + model.m() * j);
    return std::max(weight, 1L) * height;
}

std::optional<CorrespondenceIdeal> assembled(const OnePointModel& model, const Shape& shape,
                                             const std::vector<CurveFunction>& functions, const Progress& progress) {
    CorrespondenceIdeal ideal;
    for (long j = 0; j < model.n() && (j == 0 || shape.diagonal[j - 1] > 0); ++j)
        ideal.rows.emplace_back(j + 1);
    auto next = functions.begin();
    forOpenCoefficients(shape, [&](std::size_t j, std::size_t i, long) { ideal.rows[j][i].push_back(*next++); });
    for (auto& row : ideal.rows)
        row.back().push_back({{FqPolynomial::fromCodes({1})}});
    // The further rows follow from these.
    return std::ssize(ideal.rows) == model.n() ? ideal : idealOnCurve(model, ideal, progress);
}

} // namespace

SamplingField samplingField(ClassGroups& groups, const ZZ& height, const ZZ& denominator) {
    const OnePointModel& model = groups.onePoint().value();
    const long n = model.n();
    // A generous count of the points to be sampled. One class in sharedPart is of use, and the field must have three
    // times as many of those as are needed. These figures only choose the field.
    const double points = 4.0 * static_cast<double>(model.m() + n * model.genus()) * NTL::conv<double>(height) + 100;
    SamplingField best;
    double least = HUGE_VAL;
    for (long j = 1; static_cast<double>(j) < least && j < 100; ++j) {
        // That of the kernel of the trace from F_(q^(nj)) to F_(q^j).
        const ZZ order = groups.order(n * j) / groups.order(j);
        const ZZ sharedPart = partSharedWith(order, denominator);
        const double cost = static_cast<double>(j) * (3 + NTL::conv<double>(sharedPart)) / 4;
        if (cost < least && NTL::power(groups.l().q(), j) > sharedPart * NTL::conv<ZZ>(3 * points) &&
            roomyDegree(groups.l().q(), model.genus(), n * j) == n * j) {
            least = cost;
            best = {n * j, order, sharedPart};
        }
    }
    return best;
}

std::optional<CorrespondenceIdeal> interpolate(const WordRing& words, const RationalMatrix& element,
                                               ClassGroups& groups) {
    constexpr long largestHeight = 20'000;
    constexpr long mostDraws = 2'000'000;
    const OnePointModel& model = groups.onePoint().value();
    const ZZ height = words.algebra().height(element);
    const WordRing::Recipe recipe = words.recipeFor(element, true);
    const SamplingField field =
        height > largestHeight ? SamplingField() : samplingField(groups, height, recipe.denominator);
    if (field.degree == 0 || field.sharedPart * height > mostDraws)
        throw LimitExceeded(
            "The normal form of an endomorphism of height " + abridged(decimal(height), 30) + " is out of reach" +
            (height > largestHeight ? ": the limit on the height is " + std::to_string(largestHeight) : "") + ".");
    Sampler sampler(words, recipe, groups, field);
    Shape shape;
    std::vector<Residues> samples;
    long wanted = 0;
    for (long failures = 0; failures < 2000 + 300 * field.sharedPart; ++failures) {
        auto sample = sampler.draw();
        if (!sample || sample->shape < shape)
            continue;
        failures = 0;
        const long poles = poleBound(model, sample->shape, NTL::conv<long>(height));
        if (shape < sample->shape) {
            samples.clear();
            shape = sample->shape;
            // In genus 1 the bound on the poles is sharp.
            wanted = poles * (model.genus() == 1 ? 4 : 3) / 2 + 2 * model.m() * model.n();
        }
        samples.push_back(std::move(sample->residues));
        const long points = std::ssize(samples) * field.degree;
        if (points < wanted)
            continue;
        if (const auto functions = recover(model, samples, poles, groups.progress()))
            return assembled(model, shape, *functions, groups.progress());
        // The coordinates of a function with that many poles have numerators and a common denominator of degree at most
        // `poles`. So recover() finds and accepts it from about 2n poles points, and this is twice as many.
        if (points > 4 * model.n() * (poles + model.m() * model.n()))
            return std::nullopt;
        wanted = points * 5 / 4;
    }
    throw LimitExceeded("Too few fibres of x are single places, so the normal form cannot be sampled.");
}

} // namespace frobscope::correspondences
