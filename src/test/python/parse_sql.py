"""Parses statements with sqlglot, and prints what it refuses.

Standard input holds a dialect's name and a statement, again and again, each ended by a zero byte.
"""

import sys

import sqlglot

fields = sys.stdin.buffer.read().decode().split("\0")[:-1]
for dialect, statement in zip(fields[::2], fields[1::2], strict=True):
    try:
        (tree,) = sqlglot.parse(statement, read=dialect)
        if not isinstance(tree, sqlglot.exp.Select | sqlglot.exp.Create):
            print(f"{dialect}: not understood: {statement[:200]}")
    except (sqlglot.errors.SqlglotError, ValueError) as error:
        print(f"{dialect}: {error}")
