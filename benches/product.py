"""The page and the command-line tool as a user meets them."""

import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import peers
from lab import Lab
from rows import Row, check, race

DRAG_SECONDS = 60
# Memory after a garbage collection varies by a few MiB with what the browser caches.
MEMORY_TOLERANCE = 1.1
# Each n and m, with the time allowed in measured reports at n = 24.
DERIVED = [(100, 5, 1), (1000, 1, 1), (1000, 200, 1), (10_000, 1, 20), (10_000, 2000, 20)]

# A child's peak starts from its parent's, so the tool is started from a small process.
PEAK_OF_CHILD = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak / (2**20 if sys.platform == "darwin" else 2**10), time.perf_counter() - start)
"""


def slider(lab: Lab) -> Iterator[Row]:
    for n in (16, 20, 24):
        sage = peers.sage(lab.table("constructed", n), lambda f: f.nonlinearity())
        first = lab.browser.ask(action="slide", n=n)
        check(f"the page at n = {n}", [int(first["nonlinearity"])], sage().answer)
        moves, theirs = [], []
        for _ in range(lab.rounds):
            moves += [lab.browser.ask(action="slide", n=n) for _ in range(5)]
            theirs.append(sage().ms)
        for key, measure in (
            ("shownMs", "slider to updated document"),
            ("paintedMs", "slider to painted result"),
        ):
            ours = statistics.median(move[key] for move in moves)
            target = 10 if key == "paintedMs" and n >= 20 else None
            yield Row(measure, f"n = {n}", ours, "SageMath", statistics.median(theirs), target)


def derived(lab: Lab) -> Iterator[Row]:
    def link(n: int, m: int) -> Path:
        path = lab.folder / f"{n}-{m}.link"
        path.write_text(f"n={n}&m={m}&max-degree={int(n > 24)}")
        return path

    contestants = {"measured": lab.in_wasm("measured-report", link(24, 1))}
    for n, m, _ in DERIVED:
        run = contestants[f"n = {n}, m = {m}"] = lab.in_wasm("derived-report", link(n, m))
        check(f"degree and resiliency at n = {n}", run().answer, [n - m - 1, m])
    ms = race(contestants, lab.rounds)
    for n, m, allowed in DERIVED:
        case, against = f"n = {n}, m = {m}", f"{allowed} × measured n = 24"
        yield Row("derived report, wasm", case, ms[case], against, allowed * ms["measured"], 1)


def memory(lab: Lab) -> Iterator[Row]:
    # The classical construction has the largest values of W, and so the widest tiles.
    for construction in ("1", "mm"):
        link = f"n=30&m=1&construction={construction}"
        found = lab.browser.ask(action="verify", link=link)
        check(f"the page at {link}", found["nonlinearity"], lab.nonlinearity(link))
        case = f"n = 30, construction {construction}, {found['ms'] / 1e3:.1f} s"
        yield Row("peak memory, tab", case, found["peakMiB"], "limit", 1024, 1, "MiB")
    for construction in ("1", "mm"):
        recipe = ["-n", "32", "-m", "1", "--construction", construction, "--method", "measured"]
        command = [sys.executable, "-c", PEAK_OF_CHILD, str(lab.cli), "report", *recipe]
        peak, seconds = map(float, subprocess.check_output(command).split())
        case = f"n = 32, construction {construction}, {seconds:.1f} s"
        yield Row("peak memory, CLI", case, peak, "limit", 2048, 1, "MiB")


def drag(lab: Lab) -> Iterator[Row]:
    found = lab.browser.ask(action="drag", seconds=DRAG_SECONDS)
    check("the page after the drag", found["nonlinearity"], lab.nonlinearity(found["link"]))
    case = f"{DRAG_SECONDS} s, {found['after']['moves']} moves"
    yield Row(
        "tasks over 50 ms in a drag", case, found["after"]["longTasks"], "limit", 0, 1, "tasks"
    )
    for key, name in (("tabMiB", "tab"), ("heapMiB", "script heap")):
        before, after = found["before"][key], found["after"][key]
        yield Row(
            f"{name} after a drag",
            case,
            after,
            "before",
            before,
            round(1 / MEMORY_TOLERANCE, 2),
            "MiB",
        )
