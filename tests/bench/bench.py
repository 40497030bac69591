"""Prints one table of measurements beside their targets: bench.py PROGRAM [SUITE ...]

A suite is a module here with a function rows(program) that yields measure.Row. The exit status is 1 if a target is
missed or an answer is wrong.
"""
import sys

import bounds
import endomorphisms
import explorer
import galois
import polling
import zeta

SUITES = {"explorer": explorer, "zeta": zeta, "galois": galois, "bounds": bounds, "endomorphisms": endomorphisms,
          "polling": polling}
LAYOUT = "{:<66} {:>10} {:>10} {:>8}  {:<12} {}"


def main():
    program, *names = sys.argv[1:]
    unknown = [name for name in names if name not in SUITES]
    if unknown:
        sys.exit(f"There is no suite {unknown[0]}. The suites are: {', '.join(SUITES)}.")
    print(LAYOUT.format("work", "Frobscope", "peer", "ratio", "target", "").rstrip())
    missed = 0
    for name in names or SUITES:
        print(f"\n[{name}]")
        for row in SUITES[name].rows(program):
            verdict = "" if row.met is None else "met" if row.met else "MISSED"
            print(LAYOUT.format(row.work, row.ours, row.peer, row.ratio, row.target, verdict).rstrip(), flush=True)
            missed += row.met is False
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
