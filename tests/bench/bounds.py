"""The tree of Weil polynomials beside Sage's WeilPolynomials, and the 680 cells of Köhnlein's tables."""
import csv

import peers
from measure import DATA, Batch, Row, beside, cases, speedup, time_case, time_job, under

OPEN_CELL_SECONDS = 2
LARGE_COUNT = {"task": "weil", "q": 3, "g": 6}


def recompute(program, cells, budget):
    """The total time in one batch, and the cells that were finished."""
    batch, seconds, finished = Batch(program), 0, []
    for cell in cells:
        job = {"task": "bound", "q": int(cell["q"]), "g": int(cell["g"]), "criteria": "lauter", "budget": budget}
        took, result = batch.ask({**job, "threads": 1})
        upper, done = result["upper"], result["finished"]
        if upper < max(int(cell["lauter_min"]), int(cell["curve_lower"] or 0)) or done and upper > int(cell["lauter_max"]):
            raise RuntimeError(f"{job} gives {upper}, which the reference table contradicts")
        seconds += took
        finished += [cell] if done else []
    batch.close()
    return seconds, finished


def rows(program):
    if absent := peers.missing("sage"):
        yield Row(absent)
    for case in [] if absent else cases("weil"):
        seconds, count = peers.sage(case["sage"])
        if count not in (None, case["expect"]["count"]):
            raise RuntimeError(f"sage disagrees on {case['id']}")
        job = case["job"]
        yield beside(f"weil: q = {job['q']}, g = {job['g']}, {count} polynomials / sage",
                     time_case(program, case).seconds, seconds, 20)
    timing = time_job(program, LARGE_COUNT, threads=2, runs=1)
    yield Row(f"weil: peak memory for a count of {timing.result['count']:,}", f"{timing.megabytes:.0f} MB",
              target="< 200 MB", met=timing.megabytes < 200)
    yield speedup("weil, q = 3, g = 6", program, LARGE_COUNT)
    yield speedup("bound, q = 2, g = 10, 12 points", program,
                  {"task": "bound", "q": 2, "g": 10, "points": 12, "criteria": "lauter", "max_candidates": 0})

    cells = list(csv.DictReader((DATA / "point-bounds.csv").open(encoding="utf-8")))
    known = [cell for cell in cells if cell["lauter_min"] == cell["lauter_max"]]
    for title, star, limit in ("that the thesis finished", "0", 10), ("that it abandoned, settled since", "1", 600):
        some = [cell for cell in known if cell["starred"] == star]
        seconds, finished = recompute(program, some, limit)
        yield under(f"bound: {len(finished)} of the {len(some)} cells {title}", seconds, limit)
    others = [cell for cell in cells if cell not in known]
    yield Row(f"bound: of the other {len(others)} cells, finished in {OPEN_CELL_SECONDS} s each",
              str(len(recompute(program, others, OPEN_CELL_SECONDS)[1])))
