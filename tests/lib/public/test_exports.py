"""Each library exports the functions of the public headers, and nothing else.

Usage: test_exports.py STATIC SHARED HEADER...
"""

import re
import subprocess
import sys
from pathlib import Path


def exports(*arguments: str) -> set[str]:
    listing = subprocess.check_output(["nm", "--defined-only", "-P", *arguments], text=True)
    return set(re.findall(r"^(\S+) [A-Za-z] ", listing, re.M))


def main() -> None:
    static, shared, *headers = sys.argv[1:]
    text = "".join(Path(header).read_text(encoding="utf-8") for header in headers)
    declared = set(re.findall(r"^(?!typedef)\w[^(\n]*\b(tbil_\w+)\(", text, re.M))
    for library, names in (static, exports("-g", static)), (shared, exports("-D", shared)):
        assert names == declared, f"{library} and the headers differ in {sorted(names ^ declared)}"
    dynamic = subprocess.check_output(["readelf", "-d", shared], text=True)
    assert re.search(r"\(SONAME\).*\[libtbil\.so\.0\]", dynamic), dynamic
    assert not re.search("readline|libedit|z80", dynamic), dynamic


if __name__ == "__main__":
    main()
