"""Random grammars, assembled and run, must do what a direct reading of their rules does.

Usage: random_rules.py TBIL [GRAMMARS]
"""

from __future__ import annotations

import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

RULES = 4
LETTERS = "ABC"
LINES = 60
# Each line of input gives one of output: the marks of the actions, then "." or "!" for an error.
FRAME = """.entry fault, BAD
CO:  READ
     CALL r0
     DONE
     SAY  '.',LF
     JMP  CO
BAD: SAY  '!',LF
     FIN
"""


@dataclass
class Part:
    kind: str  # test, action, call, " " for a sequence, or one of | ? * +
    text: str = ""
    children: list[Part] = field(default_factory=list)

    def __str__(self) -> str:
        if self.kind in (" ", "|"):
            return "(" + self.kind.join(map(str, self.children)) + ")"
        if self.children:
            return f"({self.children[0]}){self.kind}"
        return {"test": "'%s'", "action": "{SAY '%s'}", "call": "%s"}[self.kind] % self.text


def random_part(dice: random.Random, depth: int) -> Part:
    kind = dice.choice(["test", "test", "call"] + [" ", " ", " ", "|", "|", "?", "*", "+"] * depth)
    if kind == "test":
        mark = Part("action", dice.choice("abcdefghijklmnopqrstuvwxyz"))
        return Part(" ", "", [Part("test", dice.choice(LETTERS))] + [mark] * dice.randrange(2))
    if kind == "call":
        return Part("call", f"r{dice.randrange(RULES)}")
    count = dice.choice([2, 2, 3]) if kind in (" ", "|") else 1
    return Part(kind, "", [random_part(dice, depth - 1) for _ in range(count)])


class Reader:
    """The meaning of rules: a part may fail only while it has read and done nothing."""

    def __init__(self, rules: dict[str, Part], line: str) -> None:
        self.rules = rules
        self.rest = line
        self.marks = ""

    def match(self, part: Part) -> bool:
        if part.kind == "test":
            found = self.rest.startswith(part.text)
            self.rest = self.rest.removeprefix(part.text)
            return found
        if part.kind == "action":
            self.marks += part.text
            return True
        if part.kind == "call":
            return self.match(self.rules[part.text])
        if part.kind == "|":
            return any(self.match(child) for child in part.children)
        if part.kind == " ":
            return self.match_sequence(part.children)
        found = self.match(part.children[0])
        while found and part.kind != "?" and self.match(part.children[0]):
            pass
        return found or part.kind != "+"

    def match_sequence(self, parts: list[Part]) -> bool:
        before = (self.rest, self.marks)
        if all(self.match(part) for part in parts):
            return True
        if (self.rest, self.marks) != before:
            raise SyntaxError
        return False

    def answer(self) -> str:
        try:
            accepted = self.match(self.rules["r0"]) and not self.rest
        except SyntaxError:
            accepted = False
        return self.marks + ("." if accepted else "!")


def try_grammar(tbil: str, path: Path, dice: random.Random) -> bool:
    """False if the assembler refuses the grammar, for left recursion or the like."""
    rules = {f"r{i}": random_part(dice, 2) for i in range(RULES)}
    lines = ["".join(dice.choices(LETTERS, k=dice.randrange(6))) for _ in range(LINES)]
    path.write_text(FRAME + "".join(f"{name} ::= {body}\n" for name, body in rules.items()))
    done = subprocess.run([tbil, "run", "-d", str(path)], input="\n".join(lines) + "\n",
                          capture_output=True, text=True, check=False)
    if done.returncode == 1 and ("left recursion" in done.stderr or ", so " in done.stderr):
        return False
    expected = [Reader(rules, line).answer() for line in lines]
    if done.returncode != 0 or done.stdout.split() != expected:
        sys.exit(f"{path.read_text()}\n{lines}\n{expected}\n{done.stdout.split()}\n{done.stderr}")
    return True


def main() -> None:
    wanted = int(sys.argv[2]) if len(sys.argv) > 2 else 25
    dice = random.Random(1975)
    tried = agreed = 0
    with tempfile.TemporaryDirectory() as folder:
        while agreed < wanted and tried < 50 * wanted:
            tried += 1
            agreed += try_grammar(sys.argv[1], Path(folder, "random.il"), dice)
    print(f"{agreed} grammars agree; {tried - agreed} were refused")
    sys.exit(agreed < wanted)


if __name__ == "__main__":
    main()
