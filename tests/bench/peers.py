"""Timing PARI/GP and Sage on the snippet that a case carries. Their start and their imports are left out."""
import json
import shutil
import subprocess

PACKAGES = {"gp": "pari-gp", "sage": "sagemath"}
PATIENCE = 120  # seconds; a peer that takes longer is counted with this time


def missing(peer):
    return None if shutil.which(peer) else f"{peer} is missing: apt install {PACKAGES[peer]}"


def run(command, script):
    """The seconds and the value that the script prints on its last two lines; the value is None if time ran out."""
    try:
        done = subprocess.run(["timeout", "-s", "KILL", str(PATIENCE + 10), *command], input=script,
                              capture_output=True, text=True, check=True)
    except subprocess.CalledProcessError as error:
        if error.returncode in (-9, 137):
            return PATIENCE, None
        raise RuntimeError(f"{command[0]} failed: {error.stderr}") from error
    value, seconds = done.stdout.splitlines()[-2:]
    return float(seconds), json.loads(value)


def gp(expression):
    return run(["gp", "-q", "-s", "1G", "-D", "nbthreads=1"],
               f"work() = {expression};\nruns = 0; start = getwalltime();\n"
               "until(getwalltime() - start > 500, value = work(); runs++);\n"
               'print(value); printf("%.6f\\n", (getwalltime() - start) / runs / 1000.)\n')


def sage(snippet):
    lines = snippet.replace("; ", "\n").splitlines()
    imports = [line for line in lines if line.startswith(("from ", "import "))]
    work = "\n".join(line for line in lines if line not in imports)
    return run(["sage", "-python", "-"], "\n".join(imports) + f"""
import time as clock
runs_done, started = 0, clock.perf_counter()
while clock.perf_counter() - started < 0.5:
    exec({work!r})
    runs_done += 1
print((clock.perf_counter() - started) / runs_done)
""")
