"""Each criterion in the worker, beside the quickest way to get it from SageMath."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import peers
from lab import Lab
from rows import Row, check, race


@dataclass
class Criterion:
    name: str
    step: str
    sage: Callable[[Any], Any]
    # Both results, reduced to something that can be compared.
    of_ours: Callable[[list[int]], list[int]] = lambda answer: answer
    of_sage: Callable[[Any], list[int]] = lambda result: [int(result)]
    repeats: int = 4
    n: int = 18


def pairs(answer: list[int]) -> list[tuple[int, int]]:
    """The histogram that follows the first number of an answer."""
    return list(zip(answer[1::2], answer[2::2], strict=True))


def absolute_indicator(answer: list[int]) -> list[int]:
    *others, (top, count) = pairs(answer)
    return [top if count > 1 else max(abs(value) for value, _ in others)]


CRITERIA = [
    Criterion(
        "weight, balance",
        "weight",
        lambda f: f.is_balanced(),
        lambda a: [a[0] == 2**17],
        repeats=500,
    ),
    Criterion(
        "ANF", "anf", lambda f: f.algebraic_normal_form(), of_sage=lambda p: [len(p)], repeats=200
    ),
    Criterion("degree", "degree", lambda f: f.algebraic_degree(), repeats=100),
    # SageMath gives −1 for some unbalanced functions, where the definition gives 0.
    Criterion(
        "correlation immunity", "basic", lambda f: max(f.correlation_immunity(), 0), lambda a: a[:1]
    ),
    Criterion("bent", "basic", lambda f: f.is_bent(), lambda a: a[1:2]),
    Criterion("plateaued", "basic", lambda f: f.is_plateaued(), lambda a: a[2:]),
    Criterion("symmetric", "symmetric", lambda f: f.is_symmetric(), repeats=20_000),
    Criterion(
        "derivative",
        "derivative",
        lambda f: f.derivative(2**18 - 1),
        of_sage=lambda g: [sum(g.truth_table())],
        repeats=200,
    ),
    Criterion(
        "autocorrelation, propagation",
        "autocorrelation",
        lambda f: f.autocorrelation(),
        lambda a: a[1:],
        peers.flat_histogram,
    ),
    Criterion(
        "absolute indicator",
        "autocorrelation",
        lambda f: f.absolute_indicator(),
        absolute_indicator,
    ),
    Criterion(
        "sum of squares",
        "autocorrelation",
        lambda f: f.sum_of_square_indicator(),
        lambda a: [sum(value**2 * count for value, count in pairs(a))],
    ),
    Criterion(
        "linear structures",
        "autocorrelation",
        lambda f: f.linear_structures().dimension(),
        lambda a: a[:1],
    ),
    # SageMath takes minutes from 12 variables on.
    Criterion(
        "algebraic immunity",
        "immunity",
        lambda f: f.algebraic_immunity(annihilator=True)[0],
        lambda bounds: list(set(bounds)),
        repeats=20,
        n=10,
    ),
]


def criteria(lab: Lab) -> Iterator[Row]:
    for criterion in CRITERIA:
        table = lab.table("random", criterion.n)
        ours = lab.in_wasm(criterion.step, table, criterion.repeats)
        sage = peers.sage(table, criterion.sage, criterion.of_sage)
        check(criterion.name, criterion.of_ours(ours().answer), sage().answer)
        ms = race({"ours": ours, "sage": sage}, lab.rounds)
        case = f"n = {criterion.n}, random"
        yield Row(f"{criterion.name}, wasm", case, ms["ours"], "SageMath", ms["sage"], 1)

    for name, n in (("immunity", 16), ("autocorrelation", 24), ("autocorrelation", 28)):
        table = lab.table("random", n)
        wasm, native = lab.in_wasm(name, table)(), lab.natively(name, table)()
        check(f"{name} at n = {n}", wasm.answer, native.answer)
        yield Row(f"{name}, wasm, one run", f"n = {n}, random", wasm.ms, "native", native.ms)
