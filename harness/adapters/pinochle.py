"""The nouns and Nock of pinochle, for hooncheck.

pip install pinochle
hooncheck test --impl 'serve:python3 harness/adapters/pinochle.py'
"""

import importlib
import json
import re
import sys
from functools import reduce
from pathlib import Path
from types import ModuleType
from typing import Any

Noun = Any


def read_noun(library: ModuleType, text: str) -> Noun:
    """Neither this nor `write_noun` recurses, so only the package can overflow the stack."""
    open_cells: list[list[Noun]] = [[]]
    for token in re.findall(r"\d+|[\[\]]", text):
        if token == "[":
            open_cells.append([])
        else:
            items = open_cells.pop() if token == "]" else [int(token)]
            open_cells[-1].append(reduce(lambda tail, head: library.Cell(head, tail), reversed(items)))
    return open_cells[0][0]


def write_noun(library: ModuleType, noun: Noun) -> str:
    pending, pieces = [noun], []
    while pending:
        part = pending.pop()
        if isinstance(part, library.Cell):
            pending += ["]", part.tail, " ", part.head, "["]
        else:
            pieces.append(str(part))
    return "".join(pieces)


def answer(library: ModuleType, ask: str | None, source: str) -> dict[str, object]:
    operations = {
        "jam": library.jam,
        "cue": library.cue,
        "mug": library.mug,
        "nock": lambda pair: library.nock(pair.head, pair.tail),
    }
    if ask == "levels":
        return {"status": "ok", "levels": dict.fromkeys(operations, True)}
    if ask not in operations:
        return {"status": "error", "message": "pinochle has only jam, cue, mug and nock"}
    noun = read_noun(library, source)
    try:
        product = operations[ask](noun)
    except (RecursionError, MemoryError) as error:
        return {"status": "limit", "message": type(error).__name__}
    except Exception as error:  # noqa: BLE001 (the package crashes by raising a plain Exception)
        return {"status": "rejected", "message": repr(error)}
    return {"status": "ok", "output": write_noun(library, product)}


def main() -> int:
    # Python would otherwise refuse to read or write a long atom in decimal.
    sys.set_int_max_str_digits(0)
    # This file has the package's name, so its folder must not be searched.
    sys.path = [folder for folder in sys.path if Path(folder, "pinochle.py").resolve() != Path(__file__).resolve()]
    try:
        library = importlib.import_module("pinochle")
    except ImportError as error:
        message = f"cannot load pinochle; install it with `{sys.executable} -m pip install pinochle` ({error})"
        print(message, file=sys.stderr)
        for _ in sys.stdin.buffer:
            print(json.dumps({"status": "error", "levels": {}, "message": message}), flush=True)
        return 2
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps(answer(library, request.get("ask"), request.get("source", ""))), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
