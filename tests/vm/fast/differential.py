#!/usr/bin/env python3
"""Generates sessions for a dialect, and has lockstep compare the two engines on them.

SESSIONS and SEED in the environment ask for a longer or another run.
"""
import os
import subprocess
import sys
from pathlib import Path
from random import Random

from programs import WRITERS


def main(lockstep: str, image: str) -> int:
    random = Random(int(os.environ.get("SEED", "1")))
    writer = WRITERS[Path(image).stem]
    count = int(os.environ.get("SESSIONS", "100"))
    sessions = "".join(writer(random).session() + "\f" for _ in range(count))
    return subprocess.run([lockstep, image], input=sessions, text=True, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
