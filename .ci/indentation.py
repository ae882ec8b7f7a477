#!/usr/bin/env python3
"""Finds code that rustfmt gave up on.

rustfmt leaves a whole expression as it is, and still exits with 0, if one line of it cannot fit. Such code shows by
its indentation: a line stands no further right than the line that opened its bracket.
"""
import re
import subprocess
import sys

NOT_CODE = re.compile(r"""//[^\n]*|/\*.*?\*/|\bb?r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'""", re.S)


def blank(match):
    """A string or a comment as one word. Its further lines start with a mark, so that they are not judged."""
    return "" if match[0].startswith("//") else "_" + "\n\0" * match[0].count("\n")


def misplaced_lines(text):
    openers = []
    indent = 0
    for number, line in enumerate(NOT_CODE.sub(blank, text).split("\n"), 1):
        code = line.strip()
        if code and not line.startswith("\0"):
            indent = len(line) - len(line.lstrip())
            # A closing bracket, and a chain that goes on after one, stand below their opening line.
            if openers and indent < openers[-1] + (code[0] not in ")]}."):
                yield number
        for mark in code:
            if mark in "([{":
                openers.append(indent)
            elif mark in ")]}" and openers:
                indent = min(indent, openers.pop())


def main():
    files = subprocess.check_output(["git", "ls-files", "*.rs", ":!tests/frozen"], text=True).splitlines()
    found = [(name, next(misplaced_lines(open(name, encoding="utf-8").read()), None)) for name in files]
    found = [(name, line) for name, line in found if line]
    for name, line in found:
        print(f"{name}:{line}: rustfmt gave up here; break the longest line nearby")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main())
