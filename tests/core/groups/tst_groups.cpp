#include "core/groups/densities.h"
#include "core/groups/small_groups.h"
#include "core/groups/switching_graph.h"
#include "tests/support/support.h"

#include <numeric>
#include <utility>

using namespace frobscope;
using namespace frobscope::groups;

namespace {

/// GL(2, F_r) twice: by tables, and for the Classifier.
struct Setting {
    explicit Setting(int r) : field(FiniteField::ofSize(ZZ(r))) {}

    [[nodiscard]] Residue residue(int code) const { return residues.constant({ZZ(code)}); }
    [[nodiscard]] ConjugacyClass classify(SmallGroups::Matrix m) const {
        return classifier.classify(residue(groups.trace(m)), residue(groups.determinant(m)), SmallGroups::isScalar(m));
    }

    FiniteField field;
    Progress progress;
    FieldSize size = FieldSize::of(field.characteristic(), field.degree());
    const SmallGroups& groups = SmallGroups::over(field);
    ResidueContext context{field, progress};
    ResidueField residues{context, FqPolynomial::fromCodes({0, 1})};
    Classifier classifier{residues};
};

} // namespace

class TestGroups : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() {
        QTest::addColumn<int>("r");
        for (const int r : {2, 3, 4, 5, 7, 8, 9, 11, 16})
            QTest::addRow("r = %d", r) << r;
    }

    void classesMatchTheMatrices() {
        QFETCH_GLOBAL(int, r);
        const Setting setting(r);
        std::map<std::pair<ClassType, long>, long> counts;
        for (const SmallGroups::Matrix m : setting.groups.subgroups()[0]) {
            const ConjugacyClass found = setting.classify(m);
            const long order = setting.groups.order(m, true);
            QVERIFY(found.type == setting.groups.type(m) && found.projectiveOrder == ZZ(order) &&
                    found.smallOrder == std::min(order, 6L));
            ++counts[{found.type, order}];
        }
        const ProjectiveGroup whole = ProjectiveGroup::whole(setting.size);
        const ProjectiveGroup counted = ProjectiveGroup::counted(setting.size, counts, {});
        for (const ClassType type : classTypes)
            QVERIFY(whole.count(type) == counted.count(type));
        for (long order = 1; order <= r + 1; ++order) {
            long count = 0;
            for (const ClassType type : classTypes)
                count += counts[{type, order}];
            QVERIFY(whole.orderDensity(ZZ(order)).numerator == count &&
                    counted.orderDensity(ZZ(order)).numerator == count);
        }
    }

    /// On every subgroup, A4 and A5 among them: no rule excludes a family that contains it, and all families but
    /// PSL(2) are excluded exactly for the two largest.
    void theRulesAreSoundAndComplete() {
        QFETCH_GLOBAL(int, r);
        const Setting setting(r);
        std::map<SmallGroups::Matrix, std::pair<Statements, long>> shown;
        for (const SmallGroups::Matrix m : setting.groups.subgroups()[0]) {
            const Residue trace = setting.residue(setting.groups.trace(m));
            shown[m] = {observations(setting.classify(m), setting.size),
                        degreeOverPrimeField(trace * trace * setting.residue(setting.groups.determinant(m)).inverse())};
        }
        std::map<std::pair<std::size_t, std::vector<Statement>>, bool> done;
        for (const SmallGroups::Group& group : setting.groups.subgroups()) {
            Statements on = fieldStatements(setting.size);
            long degree = 1;
            for (const SmallGroups::Matrix m : group) {
                on = on | shown[m].first;
                degree = std::lcm(degree, shown[m].second);
            }
            on.add(Statement::TracesGenerate, degree == setting.size.degree);
            on = closure(on);
            if (std::exchange(done[{group.size(), on.members()}], true))
                continue;
            for (const Family family : families)
                QVERIFY2(isAbsent(family, setting.size) || !on.has(exclusionOf(family)) ||
                             !setting.groups.liesIn(group, family),
                         name(family).data());
            QCOMPARE(on.hasAll(specialLinearCriterion(setting.size)), std::ssize(group) * (r % 2 + 1) >= r * r * r - r);
        }
    }

    void eachFamilyThatOccursHasAMemberOfItsOrder() {
        QFETCH_GLOBAL(int, r);
        const Setting setting(r);
        for (const Family family : families)
            QVERIFY2(isAbsent(family, setting.size) ||
                         std::ranges::any_of(setting.groups.subgroups(),
                                             [&](const SmallGroups::Group& group) {
                                                 return order(family, setting.size) == std::ssize(group) &&
                                                        setting.groups.liesIn(group, family);
                                             }),
                     name(family).data());
    }
};

FROBSCOPE_TEST(TestGroups)
#include "tst_groups.moc"
