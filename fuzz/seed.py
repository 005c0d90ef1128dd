"""Writes starting inputs for each target into fuzz/corpus, from tests/corpus and the texts in the parser's tests."""

import hashlib
import json
import re
from itertools import product
from pathlib import Path

HERE = Path(__file__).resolve().parent
TESTS = HERE.parent / "tests"
LONGEST = 200
QUESTIONS = [
    {},
    {"ring": "germ", "factor": True},
    {"ring": "laurent", "absolute": True},
    {"quasi": True, "explain": True},
    {"quasi_only": True, "threads": 2},
    {"factor_precision": 9, "puiseux": 9},
    {"precision": 7, "factor": True},
    {"precision": [9, None, 5], "variables": ["x", "y"]},
    {"extension": "t^2+t+1", "factor": True},
    {"field": "a^2+a+1", "at": "a+1", "puiseux": 5, "latex": True},
    {"at": "infinity", "factor_precision": 3, "id": [1]},
    {"at": "x^2+x+1", "ring": "laurent", "factor": True},
    {"at": [0, 1, 0], "ring": "germ", "factor": True},
    {"genus": True, "singular_points": True},
    {"integral_basis": True},
    {"ring": "polynomial", "factor": True, "absolute": True},
    {"model": True},
    {"riemann_roch": "2*poles(x) - zeros(y)", "differentials": True},
    {"places": 1, "point_counts": 2, "code": "poles(y)"},
    {"time_limit": 0.01, "memory_limit": 100000},
]
# Shapes whose exponents mutation seldom takes near the limits while the text stays valid.
SHAPES = [
    "y^N-x^3",
    "y^4-x^N",
    "y^N+x^N",
    "(y^2-x^3)^2-x^N",
    "(y^N-x)^2+x^5*y",
    "(y^2+x^N)^2*(1+x*y)",
    "x^N*y^3+y+x",
    "y^N+y+x",
    "(y+x+x^N)^3+O(x^N)",
    "(y^N+O(x^3))*(y+x)",
    "y^2-(1+x)/(1-x^N)+x^-N",
    "y^N*z=x^N*(x+z)",
]
LARGE = [4096, 65537, 2**22, 3**18, 2**46 + 1]
# For `constructors`: dense, terms, each way of adding to a builder, and text.
POLYNOMIALS = [
    b"\0\3\4\0\0\0\xf7\0\0\0\0\1\0\0\0",
    b"\1\2\0\3\2\0\1\xf7",
    b"\2\2\0\0\2\1\1\3\0-123456789012345678901234567890/11\0",
    b"\2\2\2\0\2\2\1\1\3\3\0\xfe\1\1\2\5",
    b"\2\2\4\1\0\2\1\5\2\3\4\0\0-1 3/5\0",
    b"\2\2\6\1\0\2\2\1\1\7\1\3\0\1\1\1\5",
    b"\2\3\0\0\2\1\x08\1\0\3\0\1",
    b"\4y^2-x^3/(1-x)\0",
    b"\5v^2*w-u^3\0u\0v\0w\0",
]
FIELDS = [b"\0", b"\3", b"\7", b"\x08\x0b", b"\x09\2\x0d\1", b"\x0a101\0", b"\x10", b"\x11", b"\x80b^3-2\0"]
CHANGES = [
    b"\0\1/edges/0/key\0",
    b"\3\0\x09\1\1\4\2t\0z1\0\1",
    b"\1\3\4x+x^2\0\2infinity\0/at\0",
    b"\1\4\x09z\0\4/genus\0",
    b"\0\3" + b"0\0" + b"1\0" + b"0\0",
]
NOTATION = [
    "3*(0, 0) - (1/x) + poles(y)",
    "2*Place (x, y/x - 1) - div(dx) + 10^2*zeros((y - 1)/(x^2 + y))",
    "(0 : 1 : 0)",
    "(x, 1/y), (1/x, y/x)",
    "(x - 1, y/(x - 1)^2 + 1)",
    "(y - 1)/(x^2 + y)",
    "dy",
]


def save(target: str, data: bytes) -> None:
    directory = HERE / "corpus" / target
    directory.mkdir(parents=True, exist_ok=True)
    (directory / hashlib.sha1(data).hexdigest()).write_bytes(data)


def main() -> None:
    lines = [line for path in sorted(TESTS.glob("corpus/*.jsonl")) for line in path.read_text("utf-8").splitlines()]
    for index, case in enumerate(map(json.loads, lines)):
        given = {key: case[key] for key in ("poly", "p", "field") if key in case}
        request = case.get("request") or QUESTIONS[index % len(QUESTIONS)] | given
        if len(text := str(request.get("poly"))) <= LONGEST:
            save("request", json.dumps(request, separators=(",", ":")).encode())
            save("parse", f"{index % 16:c}{text}".encode())
    tests = [TESTS / "text.rs", TESTS / "pasted.rs", *sorted((HERE.parent / "src" / "parse" / "tests").glob("*.rs"))]
    for text in re.findall(r'"(.*?)"', "".join(path.read_text("utf-8") for path in tests)):
        # Q, Z/7Z, and Q and Z/2Z with a generator a.
        for prefix in ("\0", "\3", "\0x1|x2|", "\x08", "\x09x|y|z|"):
            save("parse", (prefix + text).encode())
    for shape, n, p in product(SHAPES, LARGE, (0, 2, 3)):
        text = shape.replace("N", str(n))
        save("parse", f"{max(p - 1, 0):c}{text}".encode())
        for question in [*QUESTIONS, {"factor_precision": n}, {"puiseux": n}, {"extension": f"t^{n}+t+1"}]:
            save("request", json.dumps({"poly": text, "p": p, **question}, separators=(",", ":")).encode())
    for script in product(FIELDS, POLYNOMIALS, CHANGES):
        save("constructors", b"".join(script))
    for choice, text in product(range(32), NOTATION):
        save("divisor", f"{choice:c}{text}".encode())


if __name__ == "__main__":
    main()
