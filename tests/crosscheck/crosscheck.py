"""Compares walshlab with SageMath and NumPy. Run it through scripts/crosscheck."""

import argparse
import io
import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import redirect_stdout
from typing import Any

import numpy as np
import sage.all__sagemath_modules  # noqa: F401 (it sets up the rest of SageMath)
from functions import Table, seeded_tables
from sage.crypto.boolean_function import BooleanFunction

# What is compared, walshlab's value and the peer's.
Comparison = tuple[str, object, object]

RECIPES = [
    "n=12&m=1&construction=1",
    "n=12&m=1&construction=1&max-degree=1&seed=1",
    "n=18&m=1&construction=2",
    "n=12&m=1&construction=3",
    "n=12&m=1&construction=gmm",
    "n=12&m=1&construction=spread",
    "n=9&m=3&construction=mm",
    "n=14&m=2&construction=best",
    "n=16&m=1&construction=1",
]

# Above this, SageMath's algebraic immunity takes many seconds a function.
IMMUNITY_VARIABLES = 9


class Walshlab:
    def __init__(self, program: str) -> None:
        self.program = program

    def run(self, *arguments: str, given: bytes = b"") -> bytes:
        command = [self.program, *arguments]
        return subprocess.run(command, input=given, capture_output=True, check=True).stdout

    def convert(self, table: Table, to: str, *flags: str) -> bytes:
        bits = "".join(map(str, table)).encode()
        return self.run("convert", "-", "--from", "bits", "--to", to, *flags, given=bits)

    def analyze(self, given: bytes, *flags: str) -> Any:
        return json.loads(self.run("analyze", "-", "--json", *flags, given=given))


def histogram(values: Iterable[int]) -> dict[str, str]:
    return {str(value): str(count) for value, count in Counter(values).items()}


def table_of(f: Any) -> Table:
    return [int(value) for value in f.truth_table()]


def vanishing_order(values: list[int], n: int) -> int:
    """The largest k such that the values are zero at every weight from 1 to k."""
    return min((x.bit_count() for x in range(1, 2**n) if values[x]), default=n + 1) - 1


def monomials(anf: str, first: int) -> set[int]:
    """Each monomial as a bit mask, where variables are numbered from `first`."""
    terms = [term.strip() for term in anf.split("=")[-1].split("+")]
    return {
        sum(1 << int(name[1:]) - first for name in term.split("*") if name != "1")
        for term in terms
        if term != "0"
    }


def span(basis: Iterable[int]) -> set[int]:
    members = {0}
    for vector in basis:
        members |= {member ^ vector for member in members}
    return members


def spectral(report: Any, f: Any) -> Iterator[Comparison]:
    n, walsh = f.nvariables(), list(f.walsh_hadamard_transform())
    yield "nonlinearity", int(report["nonlinearity"]), f.nonlinearity()
    yield "spectrum", report["spectrum"], histogram(walsh)
    yield "absolute spectrum", report["abs_spectrum"], histogram(map(abs, walsh))
    yield "witness", abs(walsh[int(report["witness"], 16)]), max(map(abs, walsh))
    yield "weight", report["weight"], sum(table_of(f))
    yield "balance", report["balanced"], f.is_balanced()
    yield "resiliency", report["resiliency"], f.resiliency_order()
    # SageMath's own method gives -1 for an unbalanced function, so its spectrum is used.
    yield "correlation immunity", report["correlation_immunity"], vanishing_order(walsh, n)
    yield "bent", report["bent"], f.is_bent()
    yield "plateaued", report["plateaued"], f.is_plateaued()
    yield "symmetric", report["symmetric"], f.is_symmetric()
    yield "degree", report["degree"], f.algebraic_degree()


def differential(report: Any, f: Any) -> Iterator[Comparison]:
    values = list(f.autocorrelation())
    yield "autocorrelation", report["autocorrelation"], histogram(values)
    yield "absolute indicator", report["absolute_indicator"], f.absolute_indicator()
    yield "sum of squares", int(report["sum_of_squares"]), f.sum_of_square_indicator()
    yield "propagation", report["propagation_criterion"], vanishing_order(values, f.nvariables())
    ours = [int(member["direction"], 16) for member in report["linear_structures"]]
    rows = f.linear_structures().basis()
    theirs = [sum(int(bit) << place for place, bit in enumerate(row)) for row in rows]
    yield "linear structures", (len(ours), span(ours)), (len(theirs), span(theirs))


def algebraic(report: Any, f: Any) -> Iterator[Comparison]:
    immunity = f.algebraic_immunity()
    yield "algebraic immunity", (report["algebraic_immunity"], report["bounds"]), (immunity, [])
    terms = monomials(report["annihilator"]["anf"], first=1)
    annihilated = int(report["annihilator"]["of"] == "f")
    support = [x for x, value in enumerate(table_of(f)) if value == annihilated]
    vanishes = all(sum(x & term == term for term in terms) % 2 == 0 for x in support)
    yield "annihilator", (vanishes, max(term.bit_count() for term in terms)), (True, immunity)


def files(walshlab: Walshlab, table: Table, f: Any) -> Iterator[Comparison]:
    def load(to: str) -> list[int]:
        return list(map(int, np.load(io.BytesIO(walshlab.convert(table, to)))))

    digits = walshlab.convert(table, "hex").decode().strip()
    yield "hex in SageMath", table_of(BooleanFunction(digits)), table
    yield "npy in NumPy", load("npy"), table
    yield "spectrum-npy in NumPy", load("spectrum-npy"), list(f.walsh_hadamard_transform())
    packed = np.frombuffer(walshlab.convert(table, "bin"), dtype=np.uint8)
    unpacked = np.unpackbits(packed, bitorder="little")[: len(table)]
    yield "bin in NumPy", list(map(int, unpacked)), table

    script: dict[str, Any] = {}
    with redirect_stdout(io.StringIO()):
        exec(walshlab.convert(table, "sage"), script)  # noqa: S102 (running it is the check)
    yield "sage script", table_of(script["f"]), table

    saved = io.BytesIO()
    # Signs that are all 1 cannot be told from the constant 1.
    np.save(saved, 1.0 - 2.0 * np.array(table) if any(table) else np.array(table))
    read = walshlab.run("convert", "-", "--to", "hex", given=saved.getvalue())
    yield "NumPy's file in walshlab", read.decode().strip(), f.truth_table(format="hex")


def polynomials(walshlab: Walshlab, table: Table, f: Any) -> Iterator[Comparison]:
    ours, theirs = walshlab.convert(table, "anf").decode(), str(f.algebraic_normal_form())
    yield "ANF", monomials(ours, first=1), monomials(theirs, first=0)
    labelled = f"f(x0, ..., x{f.nvariables() - 1}) = {theirs}".encode()
    read = walshlab.run("convert", "-", "--to", "list", given=labelled)
    yield "SageMath's ANF in walshlab", json.loads(read), table
    direction = sum(table) * 7 % len(table)
    derivative = walshlab.convert(table, "list", "--derivative", str(direction))
    yield "derivative", json.loads(derivative), table_of(f.derivative(direction))


def compare(walshlab: Walshlab, table: Table, report: Any) -> Iterator[Comparison]:
    f = BooleanFunction(table)
    yield from spectral(report, f)
    yield from differential(report, f)
    yield from files(walshlab, table, f)
    yield from polynomials(walshlab, table, f)
    if f.nvariables() <= IMMUNITY_VARIABLES:
        yield from algebraic(report, f)


def cases(walshlab: Walshlab, seed: int) -> Iterator[tuple[str, Table, Any]]:
    for name, table in seeded_tables(seed):
        yield f"{name}: {table}", table, walshlab.analyze(str(table).encode())
    for link in RECIPES:
        table = json.loads(walshlab.run("table", "--link", link, "--format", "list"))
        flags = ["--json", "--autocorrelation", "--immunity"]
        yield link, table, json.loads(walshlab.run("report", "--link", link, *flags))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the walshlab to check")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    walshlab = Walshlab(options.program)

    compared: Counter[str] = Counter()
    failures = 0
    for name, table, report in cases(walshlab, options.seed):
        for what, ours, theirs in compare(walshlab, table, report):
            compared[what] += 1
            if ours != theirs:
                failures += 1
                print(f"{what} differs for {name}\n  walshlab: {ours}\n  peer:     {theirs}")
    for what, count in compared.items():
        print(f"{what:28}{count:4} functions")
    print(f"{compared.total() - failures} passed, {failures} failed")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
