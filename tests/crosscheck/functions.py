"""The seeded functions of the cross-check. Random ones alone would never be bent or symmetric."""

import random
from collections.abc import Callable, Iterator

Table = list[int]


def parity(x: int) -> int:
    return x.bit_count() % 2


def uniform(n: int, rng: random.Random) -> Table:
    return [rng.getrandbits(1) for _ in range(2**n)]


def balanced(n: int, rng: random.Random) -> Table:
    return rng.sample([x % 2 for x in range(2**n)], 2**n)


def sparse(n: int, rng: random.Random) -> Table:
    return [int(rng.random() < 0.1) for _ in range(2**n)]


def constant(n: int, rng: random.Random) -> Table:
    return [rng.getrandbits(1)] * 2**n


def affine(n: int, rng: random.Random) -> Table:
    mask, offset = rng.getrandbits(n), rng.getrandbits(1)
    return [parity(x & mask) ^ offset for x in range(2**n)]


def low_degree(n: int, rng: random.Random) -> Table:
    degree = rng.choice([2, 2, 3])
    monomials = [u for u in range(2**n) if u.bit_count() <= degree and rng.random() < 0.3]
    return [sum(x & u == u for u in monomials) % 2 for x in range(2**n)]


def symmetric(n: int, rng: random.Random) -> Table:
    by_weight = [rng.getrandbits(1) for _ in range(n + 1)]
    return [by_weight[x.bit_count()] for x in range(2**n)]


def maiorana_mcfarland(n: int, rng: random.Random) -> Table:
    """Bent for even n, and plateaued for odd n."""
    low = (n + 1) // 2
    masks, offsets = rng.sample(range(2**low), 2**low), uniform(low, rng)
    return [parity(x & masks[x >> low]) ^ offsets[x >> low] for x in range(2**n)]


def self_complementary(n: int, rng: random.Random) -> Table:
    """f(x) = f(not x), which is correlation immune whether or not it is balanced."""
    half = uniform(n - 1, rng)
    return half + half[::-1]


def partly_linear(n: int, rng: random.Random) -> Table:
    low = rng.randrange(1, n)
    inner = uniform(low, rng)
    return [inner[x % 2**low] ^ parity(x >> low) for x in range(2**n)]


KINDS: list[Callable[[int, random.Random], Table]] = [
    uniform,
    balanced,
    sparse,
    constant,
    affine,
    low_degree,
    symmetric,
    maiorana_mcfarland,
    self_complementary,
    partly_linear,
]


def seeded_tables(seed: int) -> Iterator[tuple[str, Table]]:
    """Four of each kind for each n from 2, SageMath's least, to 10."""
    rng = random.Random(seed)
    for n in range(2, 11):
        for kind in KINDS * 4:
            yield f"{kind.__name__}, n = {n}", kind(n, rng)
