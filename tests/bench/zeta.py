"""Zeta functions and statistics across primes, beside PARI's hyperellcharpoly and Sage's hypellfrob."""
from statistics import geometric_mean

import peers
from measure import Row, beside, cases, duration, speedup, time_case, time_job, under

ON_TWO_THREADS = [
    ("kedlaya, genus 7 over F_(3^40)", {"task": "zeta", "q": "3^40", "curve": "y^2 = x^15 + a*x^7 + x^2 + a^5"}),
    ("kedlaya, genus 3 over F_(2^89)", {"task": "zeta", "q": "2^89", "curve": "y^2 + x*y = x^7 + a*x^3 + a^5"}),
    ("harvey, genus 5, p = 2^28 - 57", {"task": "zeta", "q": "2^28 - 57", "curve": "y^2 = x^11 + 3*x^4 + x + 1"}),
    ("cartier, genus 3, p = 2^38 - 45", {"task": "zeta", "q": "2^38 - 45", "curve": "y^2 = x^7 + 3*x^4 + x + 1"}),
    ("count, a quartic, p = 151", {"task": "zeta", "q": 151, "curve": "x^4 + y^4 + x*y^3 + x + 2", "method": "count"}),
    ("group, genus 1, p = 2^221 - 3", {"task": "zeta", "q": "2^221 - 3", "curve": "y^2 = x^3 + 3*x + 1"}),
    ("trace, a quartic over F_27",
     {"task": "zeta", "q": 27, "curve": "x^4 + y^4 + a*x^2*y + x*y^3 + x + 2", "method": "trace"}),
    ("sato_tate, genus 2 up to 300,000", {"task": "sato_tate", "curve": "y^2 = x^5 - x + 1", "bound": 300000}),
]


def title(case, result):
    job = case["job"]
    if job["task"] == "sato_tate":
        return f"sato_tate: genus {result['genus']}, primes up to {job['bound']}"
    return f"zeta: genus {result['genus']}, q = {job['q']}, {result['method']}"


def against(peer, timed, each, mean):
    if absent := peers.missing(peer):
        yield Row(absent)
        return
    ratios = []
    for case, timing in timed:
        if peer not in case:
            continue
        seconds, value = getattr(peers, peer)(case[peer])
        expect = case["expect"]
        if value not in (None, [int(c) for c in expect.get("l_polynomial") or expect.values()]):
            raise RuntimeError(f"{peer} disagrees on {case['id']}")
        statistics = case["job"]["task"] == "sato_tate"
        least = each if not statistics else 1 if timing.result["genus"] == 1 else 20
        ratios += [] if statistics else [seconds / timing.seconds]
        yield beside(f"{title(case, timing.result)} / {peer}", timing.seconds, seconds, least)
    ratio = geometric_mean(ratios)
    yield Row(f"zeta: geometric mean / {peer}", ratio=f"{ratio:.1f}", target=f">= {mean}", met=ratio >= mean)


def rows(program):
    timed = [(case, time_case(program, case)) for case in cases("zeta")]
    yield from against("gp", timed, 1.5, 3)
    yield from against("sage", timed, 1, 3)
    peak = max(timing.megabytes for _, timing in timed)
    yield Row("zeta: peak memory of all these", f"{peak:.0f} MB", target="< 2000 MB", met=peak < 2000)
    for curve, bound in ("y^2 + y = x^3 - x", 500000), ("y^2 = x^5 - x + 1", 50000):
        small, large = (time_job(program, {"task": "sato_tate", "curve": curve, "bound": b}) for b in (bound, 10 * bound))
        ratio = large.seconds / small.seconds
        yield Row(f"sato_tate: genus {large.result['genus']}, bound {10 * bound} / {bound}", duration(large.seconds),
                  duration(small.seconds), f"{ratio:.1f}", "<= 20", ratio <= 20)
    family = time_job(program, {"task": "family", "q": 1009, "curve": "y^2 = x^5 + t*x + 1"})
    yield under("family: genus 2 over F_1009", family.seconds, 1)
    for work, job in ON_TWO_THREADS:
        yield speedup(work, program, job)
