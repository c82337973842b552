"""Unifies two binary trees with NLTK, and prints the seconds, 0 for memory, and a digest."""

import time

from nltk.featstruct import FeatStruct
from nltk.sem.logic import Variable


def tree(side: int, number: int = 1) -> FeatStruct | Variable | str:
    if number < 1 << 16:
        return FeatStruct(l=tree(side, 2 * number), r=tree(side, 2 * number + 1))
    if number % 6 == 0 or (side, number % 6) == (0, 3):
        return "a"
    if side == 1 and number % 3 == 1:
        return "b"
    return Variable(f"?v{side}_{number}")


def digest(node: FeatStruct | Variable | str, before: int = 0) -> int:
    if isinstance(node, FeatStruct):
        return digest(node["r"], digest(node["l"], before))
    return (before * 31 + (node == "a") + 2 * (node == "b")) % 1_000_000_007


def main() -> None:
    left, right = tree(0), tree(1)
    assert not isinstance(left, str)
    start = time.perf_counter()
    result = left.unify(right, rename_vars=False)
    print(time.perf_counter() - start, 0, digest(result))


main()
