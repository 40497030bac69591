"""The longest time for which a task ignores Cancel and its timeout, on a few large jobs of each kind.

poll_probe.cpp measures it, in the processor time of the one thread. Most jobs end by their timeout, so a gap that
would come later in them is not seen.
"""
import json
import subprocess
from pathlib import Path

from measure import under

SECONDS = 4
LONG = "(10^20000+7)"
QUARTIC = "x^4+y^4+x^2*y+3*x*y+2*y+1"
JOBS = {
    "zeta": [
        {"q": 7, "curve": "y^1000=x^999+x+1"},
        {"q": "3^300", "curve": "y^2=x^1999+a*x^1200+(a^7+1)*x^777+a^5*x^333+x^100+a*x+1"},
        {"q": "251^200", "curve": "y^2=x^3+x+3"},
        {"q": "3^120", "curve": "y^2=x^7+a*x+1"},
        {"q": "2^200", "curve": "y^2+(x^2+x+a)*y=x^5+a*x+1"},
        {"q": "2^300", "curve": "y^2+(x^1000+a*x^611+x^3+a^7)*y=x^1999+a*x^1200+(a^7+1)*x^777+x+a"},
        {"q": 3, "curve": "y^2=x^201+x^2+x+2"},
        {"q": 20011, "curve": "y^2=x^11+x+3", "method": "kedlaya"},
        {"q": "2^32-5", "curve": "y^2=x^9+x+3"},
        {"q": "2^44+7", "curve": "y^2=x^7+x+3", "method": "cartier"},
        {"q": "2^31-1", "curve": "y^2=x^5+x+3", "method": "group"},
        {"q": "2^521-1", "curve": "y^2=x^3+x+3"},
        {"q": 251, "curve": QUARTIC, "method": "count"},
        {"q": 100003, "curve": QUARTIC},
        {"q": 31, "curve": "x^5+y^5+x^2*y+3*x*y+2*y+1", "method": "trace"},
    ],
    "sato_tate": [
        {"curve": f"y^2=x^3+{LONG}*x+1", "bound": 100000},
        {"curve": f"y^2=x^5+{LONG}*x+1", "bound": 100000},
        {"curve": f"y^2={LONG}*x^8+x+1", "bound": 10000, "full": True},
        {"curve": "y^2=x^5+(10^30+7)*x+1", "bound": 2 ** 20},
        {"curve": "y^2=x^7+x+3", "bound": 2 ** 22},
        {"curve": "y^2=x^5+x+3", "bound": 2 ** 28},
        {"curve": "y^2=x^39+x+3", "bound": 2 ** 16},
        {"curve": "y^1000=x^999+x+1", "bound": 100, "full": True},
        {"curve": "y^2=x^1999+x+1", "bound": 1000},
        {"curve": QUARTIC, "bound": 10000, "ell": 7},
    ],
    "family": [{"q": 1000003, "curve": "y^2=x^5+t*x+1"}, {"q": 101, "curve": QUARTIC + "+t*x"}],
    "isogeny_class": [
        {"q": 3, "curve": "y^2=x^41+x^2+x+2", "other": "y^2=x^41+x^3+x+1"},
        {"q": 103, "curve": "y^2=x^17+1"},
    ],
    "jacobian_end": [
        {"q": "3^500", "curve": "y^2=x^21+x+1", "detail": "algebra"},
        {"q": "2^127-1", "curve": "y^2=x^3+x+3"},
        {"q": 20011, "curve": "y^2=x^3+x", "detail": "basis"},
        {"q": 1009, "curve": "y^2=x^7+x+3", "detail": "generators"},
    ],
    "correspondence": [
        {"q": 31, "curve": "y^2=x^5+x+3", "expression": "pi^2+3*pi+5"},
        {"q": 101, "curve": "y^2=x^3+x+3", "expression": "pi+40"},
    ],
    "frobenius": [
        {"q": 2, "place": "u^19937+u^881+1", "phi": "u+tau+u*tau^2"},
        {"q": 5, "place": "u^3+u+1", "phi": "u+(u+1)^90000*tau+tau^2"},
        {"q": 2, "place": "u^127+u+1", "phi": "u+tau+u*tau^100"},
        {"q": 1009, "place": "u^1009-u-1", "phi": "u+tau+u*tau^2"},
    ],
    "galois": [
        {"q": 6374444963448071786885447, "l": "T", "phi": "u+tau+5*u*tau^2"},
        {"q": 2, "l": "T^127+T+1", "phi": "u+tau+u*tau^2", "statistics": 100000},
        {"q": 3, "l": "T^2+1", "phi": "u+(u^200+u+2)*tau+(u^500+u+1)*tau^2"},
    ],
    "galois_primes": [
        {"q": 3, "max_degree": 8, "phi": "u+tau+u*tau^2"},
        {"q": 101, "phi": "u+(u^200+u+2)*tau+(u^500+u+1)*tau^2"},
    ],
    "census": [
        {"q": 3, "g": "deg <= 6", "delta": "deg <= 8", "l": "deg 4..6"},
        {"q": 16, "g": "deg <= 1", "delta": "deg <= 2", "l": "deg 1..2", "orders": True},
    ],
    "drinfeld_end": [
        {"q": 2, "phi": "u+tau+u*tau^14"},
        {"q": 3, "phi": "u+tau+u*tau^6", "psi": "u+u*tau^2+tau^6"},
        {"q": 2, "place": "u^127+u+1", "phi": "u+tau+u*tau^5"},
    ],
    "bound": [{"q": 2, "g": 50}, {"q": 128, "g": 30}, {"q": "2^39", "g": 12}],
    "bound_table": [{"q": 2, "also": "3,4,27", "max_genus": 60}],
    "weil": [{"q": 2, "g": 40}, {"q": "2^39", "g": 4}, {"q": 3, "g": 6, "list": True}],
}


def gaps(program, task):
    """For each job of the task: the gap in seconds, and the stage in which it began."""
    lines = "".join(json.dumps({"task": task, "timeout": SECONDS, **job}) + "\n" for job in JOBS[task])
    answers = subprocess.check_output([Path(program).parent / "tests/poll_probe"], input=lines, text=True)
    for job, answer in zip(JOBS[task], map(json.loads, answers.splitlines()), strict=True):
        if answer.get("error", "limit") not in ("limit", "timeout"):
            raise RuntimeError(f"{job} was refused as {answer['error']}")
        yield answer["gap"], answer["stage"]


def rows(program):
    for task in JOBS:
        gap, stage = max(gaps(program, task))
        yield under(f"{task}: longest gap, {stage or 'at the start'}"[:66], gap, 0.25)
