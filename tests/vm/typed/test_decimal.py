"""A seeded property test: Tarbell's arithmetic against exact fractions of Python's integers.

Each case goes the whole way, from the text of its constants to the text of its result.
"""
import operator
import random
import re
import unittest
from fractions import Fraction
from math import floor, trunc
from typing import Callable, Union

from support.base import ENGINES
from support.typed import TarbellTest

Number = Union[int, Fraction]  # a Fraction is a float
SEED = 1979
CASES = 4000
OPERATIONS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Refused(Exception):
    """The dialect's error, in its words."""


def exponent(value: Fraction) -> int:
    power = len(str(abs(value.numerator))) - len(str(value.denominator))
    return power if abs(value) >= Fraction(10) ** power else power - 1


def eight_digits(value: Fraction, rounded: bool = False) -> Fraction:
    if value == 0:
        return value
    unit = Fraction(10) ** (exponent(value) - 7)
    size = floor(abs(value) / unit + Fraction(rounded, 2)) * unit
    if abs(exponent(size)) > 99:
        raise Refused("OVRFLW" if size > 1 else "UNDRFLW")
    return size if value > 0 else -size


def calculate(a: Number, sign: str, b: Number) -> Number:
    if sign == "/" and b == 0:
        raise Refused("/0")
    if isinstance(a, int) and isinstance(b, int):
        whole = -(a < b) if sign == "<" else trunc(OPERATIONS[sign](Fraction(a), Fraction(b)))
        if abs(whole) > 9999999999:
            raise Refused("OVRFLW")
        return whole
    x, y = eight_digits(Fraction(a)), eight_digits(Fraction(b))
    if sign == "<":
        return -(x < y)
    if sign in "+-" and x and y and abs(exponent(x) - exponent(y)) > 8:
        return x if abs(x) > abs(y) else y if sign == "+" else -y
    return eight_digits(OPERATIONS[sign](x, y), rounded=sign in "*/")


def spell(value: Number) -> str:
    """The text that PRINT gives a number, which is also a constant for it."""
    if isinstance(value, int) or value == 0:
        return str(value)
    power = exponent(value)
    digits = str(abs(value) / Fraction(10) ** (power - 7)).rstrip("0")
    if abs(power) >= 10:
        text = f"{digits[0]}.{digits[1:]}E{'-' if power < 0 else ' '}{abs(power)}"
    elif power < 0:
        text = "." + "0" * (-power - 1) + digits
    elif power == 7 and len(digits) == 8:
        text = digits
    else:
        text = digits[:power + 1].ljust(power + 1, "0") + "." + digits[power + 1:]
    return "-" + text if value < 0 else text


def constant(value: Number) -> str:
    text = spell(value)
    return f"({text}.)" if isinstance(value, Fraction) and "." not in text else f"({text})"


def operand(chance: random.Random, near: int) -> Number:
    """Runs of 0, 5 and 9 make the carries, the halves and the cancellations."""
    alphabet = chance.choice(["0123456789", "09", "05", "9"])
    digits = int("".join(chance.choices(alphabet, k=chance.randint(1, 10))))
    digits *= chance.choice([1, -1])
    if chance.random() < 0.3:
        return digits
    if digits == 0:
        return Fraction(0)
    power = max(-99, min(99, near + chance.randint(-6, 6)))
    return eight_digits(digits * Fraction(10) ** (power - exponent(Fraction(digits))))


def case(chance: random.Random) -> tuple[str, str]:
    near = chance.choice([0, 0, 5, 50, -50, 99, -99])
    a, sign, b = operand(chance, near), chance.choice("+-*/<"), operand(chance, near)
    try:
        result = spell(calculate(a, sign, b))
    except Refused as error:
        result = f"{error} ERROR IN  DIRECT MODE ENTRY"
    return f"PRINT {constant(a)}{sign}{constant(b)}", result


class Decimal(TarbellTest):
    def test_results_and_errors_are_exact(self) -> None:
        chance = random.Random(SEED)
        cases = [case(chance) for _ in range(CASES)]
        for error in ("OVRFLW", "UNDRFLW", "/0"):
            self.assertTrue(any(result.startswith(error) for _, result in cases), error)
        for engine in ENGINES:
            screen = self.tbil("--engine", engine, keys="".join(f"{c[0]}\n" for c in cases)).stdout
            answers = [answer.strip() for answer in re.split("^>", screen, flags=re.M)[1:-1]]
            self.assertEqual(len(answers), CASES)
            for (line, result), answer in zip(cases, answers):
                self.assertEqual(answer, result, f"{line} on the {engine} engine")


if __name__ == "__main__":
    unittest.main()
