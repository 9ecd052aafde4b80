"""Keeps a run's state in SQLite: in memory while it is small, then in a temporary file."""

import sqlite3

_CACHE_KIB = 6_000


def temp_database(schema: str) -> sqlite3.Connection:
    """SQLite makes the file only when the cache overflows, and it is gone even after a kill."""
    database = sqlite3.connect("", isolation_level=None, check_same_thread=False)
    database.executescript(
        f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA temp_store = FILE;"
        f"PRAGMA page_size = 8192; PRAGMA cache_size = -{_CACHE_KIB}; {schema}; BEGIN"
    )
    return database
