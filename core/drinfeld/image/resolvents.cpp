#include "core/drinfeld/image/resolvents.h"

#include "core/base/errors.h"
#include "core/drinfeld/image/frobenius_statistics.h"
#include "core/drinfeld/image/torsion_series.h"

#include <set>

// Let the image G lie in M, and let I be a sum over a subgroup H of M, made integral. Galois takes I to sums over
// cosets of H, so I has at most [M : H] conjugates, each within the degree bound B. If G lies in H, then I is a
// polynomial within that bound. Conversely, let I agree with such a polynomial c to N terms at the place P, where N deg
// P > B [M : H]. Then P^N divides the norm of I - c, whose degree is smaller; so I = c. Then G keeps I, and misses
// every coset with another sum. Once each coset but H is missed, G lies in H.
namespace frobscope::drinfeld {

using namespace groups;

namespace {

using Group = SmallGroups::Group;
using Matrix = SmallGroups::Matrix;
using Monomial = TorsionSeries::Monomial;

/// Terms of a series times the degree of their field, above which the descent stops.
constexpr long longestSeries = 1'000'000;

class Stauduhar {
public:
    Stauduhar(const MinimalModel& model, const TorsionPrime& l, const SimpleExtension& torsionField,
              const Progress& progress)
        : groups_(SmallGroups::over(torsionField.field())) {
        Progress quiet(progress, 1);
        const long r = groups_.size();
        long cheapest = 0;
        // Of the first places, take that whose torsion lies in the smallest field: its degree is that of the place
        // times the order of Frobenius. A class that is not scalar is that of the companion matrix.
        for (long places = 12 + r * r; cheapest == 0; places *= 4)
            for (const PlaceClass& frobenius : frobeniusStatistics(model, l, places, quiet).listed) {
                const int trace = NTL::conv<int>(torsionField.valueOf(frobenius.trace).code);
                const int determinant = NTL::conv<int>(torsionField.valueOf(frobenius.determinant).code);
                Matrix m = SmallGroups::matrix(0, groups_.negative(determinant), 1, trace);
                for (int s = 1; frobenius.conjugacy.type == ClassType::Scalar && s < r; ++s)
                    if (groups_.times(s, s) == determinant && groups_.add(s, s) == trace)
                        m = SmallGroups::matrix(s, 0, 0, s);
                seen_.insert(classOf(m));
                if (const long degree = groups_.order(m, false) * frobenius.place.degree();
                    cheapest == 0 || degree < cheapest) {
                    cheapest = degree;
                    image_.place = frobenius.place;
                }
            }
        fieldDegree_ = cheapest * model.field().degree();
        torsion_.emplace(model, l, torsionField, image_.place, cheapest / image_.place.degree(), progress);
        ensure(seen_.contains(classOf(torsion_->frobenius())),
               "Frobenius on the torsion has its characteristic polynomial");
        image_.projective = groups_.subgroups().front();
        image_.group = groups_.preimage(image_.projective);
    }

    ResolvedImage run(bool firstStepOnly) {
        const auto proceeds = [&](const auto& step) {
            return image_.complete && step() && (image_.complete = !firstStepOnly);
        };
        // First the image in PGL(2) is found, and then the group among those that map onto it.
        while (proceeds([&] { return descendProjectively(); })) {
        }
        while (proceeds([&] {
            return std::ranges::any_of(groups_.maximalSupplements(image_.group),
                                       [&](const Group& h) { return descendTo(h); });
        })) {
        }
        return std::move(image_);
    }

private:
    /// A number for the conjugacy class in GL(2).
    [[nodiscard]] int classOf(Matrix m) const {
        return (groups_.trace(m) * 16 + groups_.determinant(m)) * 2 + (SmallGroups::isScalar(m) ? 1 : 0);
    }

    bool descendProjectively() {
        return std::ranges::any_of(groups_.maximalSubgroups(image_.projective), [&](const Group* subgroup) {
            if (!SmallGroups::contains(*subgroup, groups_.projective(torsion_->frobenius())) ||
                !descendTo(groups_.preimage(*subgroup)))
                return false;
            image_.projective = *subgroup;
            return true;
        });
    }

    [[nodiscard]] std::vector<Group> otherCosets(const Group& subgroup) const {
        std::vector<bool> used(1 << 16);
        std::vector<Group> cosets;
        for (const Matrix m : image_.group)
            if (!used[m] && !SmallGroups::contains(subgroup, m)) {
                cosets.emplace_back();
                for (const Matrix h : subgroup)
                    used[cosets.back().emplace_back(groups_.multiply(m, h))] = true;
            }
        return cosets;
    }

    /// There is one with both exponents below r^2, since the pairs of torsion points stay distinct at a good place.
    Monomial separating(const Group& subgroup, const Group& coset) {
        for (const Monomial& earlier : successes_[subgroup.size()])
            if (torsion_->differ(earlier, subgroup, coset))
                return earlier;
        const long points = groups_.size() * groups_.size();
        for (long degree = 1; degree < 2 * points; ++degree)
            for (long j = std::max(0L, degree - points + 1); j <= degree && j < points; ++j)
                if (torsion_->differ({degree - j, j}, subgroup, coset))
                    return successes_[subgroup.size()].emplace_back(Monomial{degree - j, j});
        throw InternalError("No monomial tells two cosets apart.");
    }

    /// Whether the image lies in this maximal subgroup of the present group, which it then replaces.
    bool descendTo(const Group& subgroup) {
        std::set<int> missing = seen_;
        for (const Matrix m : subgroup)
            missing.erase(classOf(m));
        if (!image_.complete || !missing.empty() || !SmallGroups::contains(subgroup, torsion_->frobenius()))
            return false;
        std::vector<Group> cosets = otherCosets(subgroup);
        const long index = std::ssize(cosets) + 1;
        ResolventStep descent{std::ssize(subgroup), {}, {}};
        while (!cosets.empty()) {
            const Monomial monomial = separating(subgroup, cosets.front());
            const long bound = torsion_->degreeBound(monomial);
            // The N above. A few terms past the bound are tried first, since they refute most subgroups.
            const long proving = bound * index / image_.place.degree() + 1;
            image_.complete = proving * fieldDegree_ <= longestSeries;
            std::optional<FqPolynomial> value =
                image_.complete ? torsion_->polynomialValue(monomial, subgroup, bound + 3) : std::nullopt;
            if (value && proving > bound + 3)
                value = torsion_->polynomialValue(monomial, subgroup, proving);
            if (!value)
                return false;
            descent.roots.push_back({monomial.i, monomial.j, torsion_->powerOfDelta(monomial), *value});
            std::erase_if(cosets, [&](const Group& coset) { return torsion_->differ(monomial, subgroup, coset); });
        }
        descent.generators = groups_.generators(subgroup);
        image_.descents.push_back(std::move(descent));
        image_.group = subgroup;
        return true;
    }

    const SmallGroups& groups_;
    std::set<int> seen_;   ///< Classes of Frobenius. A subgroup that lacks one does not contain the image.
    long fieldDegree_ = 1; ///< Over F_p, of the coefficients of the series.
    std::optional<TorsionSeries> torsion_;
    std::map<std::size_t, std::vector<Monomial>> successes_; ///< By the order of the subgroup.
    ResolvedImage image_;
};

} // namespace

ResolvedImage resolveImage(const MinimalModel& model, const TorsionPrime& l, const SimpleExtension& torsionField,
                           bool firstStepOnly, const Progress& progress) {
    return Stauduhar(model, l, torsionField, progress).run(firstStepOnly);
}

} // namespace frobscope::drinfeld
