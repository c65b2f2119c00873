"""The SQLite file. It is the only record of a room, so a restart has nothing to recover."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from scenarios.webapp.rooms.refusal import RefusalError

# Script k takes a file from version k to version k + 1. A released script never changes.
_MIGRATIONS = ("schema.sql", "schema-2.sql", "schema-3.sql")
_APPLICATION = int.from_bytes(b"peer")  # marks the file as ours
_PATIENCE = 2.0  # seconds, if another program is writing
_PRAGMAS = (
    # A commit then outlives the process without waiting for the disk. A power cut can lose the
    # last moments, but leaves the file whole.
    "journal_mode = WAL",
    "synchronous = NORMAL",
    "foreign_keys = ON",
    "secure_delete = ON",
)


def default_file() -> Path:
    """Where rooms are kept unless the teacher says otherwise."""
    return user_data_path("peermon", appauthor=False) / "rooms.sqlite"


class Database:
    """A file that is made when it is first needed. Without a path, it lives in memory."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.needs_scrubbing = False
        self._connection: sqlite3.Connection | None = None

    def open(self) -> sqlite3.Connection:
        """The open file, at the present version."""
        if self._connection:
            return self._connection
        with self._explained():
            if self.path:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                if not self.path.exists():
                    self.path.touch(mode=0o600)  # it will hold students' names
            connection = sqlite3.connect(
                self.path or ":memory:", timeout=_PATIENCE, isolation_level=None
            )
            try:
                self._prepare(connection)
            except Exception:
                connection.close()
                raise
        self._connection = connection
        return connection

    def rows(self, query: str, *values: object) -> list[sqlite3.Row]:
        """What a query yields."""
        with self._explained():
            return self.open().execute(query, values).fetchall()

    def row(self, query: str, *values: object) -> sqlite3.Row | None:
        """A query's first row, if there is one."""
        return next(iter(self.rows(query, *values)), None)

    def value(self, query: str, *values: object) -> Any:
        """A query's first cell, or None."""
        return row[0] if (row := self.row(query, *values)) else None

    def change(self, statement: str, *values: object) -> int:
        """Run a statement, and return how many rows it changed."""
        with self._explained():
            return self.open().execute(statement, values).rowcount

    def put(self, table: str, **columns: object) -> None:
        """Add a row."""
        names, marks = ", ".join(columns), ", ".join("?" * len(columns))
        self.change(f"INSERT INTO {table} ({names}) VALUES ({marks})", *columns.values())

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Store all that happens inside, or none of it. One inside another is part of that."""
        if self.open().in_transaction:
            yield
            return
        with self._explained(), self.open() as connection:
            connection.execute("BEGIN IMMEDIATE")
            yield

    def scrub(self) -> bool:
        """Clear what was deleted out of the journal too, unless another program is reading it."""
        self.rows("PRAGMA busy_timeout = 0")  # or every game would wait for that program
        try:
            self.needs_scrubbing = bool(self.value("PRAGMA wal_checkpoint(TRUNCATE)"))
        finally:
            self.rows(f"PRAGMA busy_timeout = {1000 * _PATIENCE:.0f}")
        return not self.needs_scrubbing

    def close(self) -> None:
        """Fold the journal back into the file."""
        if self._connection:
            self._connection.close()
            self._connection = None

    def _prepare(self, connection: sqlite3.Connection) -> None:
        application, version, tables = connection.execute(
            "SELECT *, (SELECT count(*) FROM sqlite_master) "
            "FROM pragma_application_id, pragma_user_version"
        ).fetchone()
        if tables and application != _APPLICATION:
            raise self._unusable("it is another program's database")
        if version > len(_MIGRATIONS):
            raise self._unusable("a newer peermon wrote it", "Upgrade peermon")
        for pragma in _PRAGMAS:
            connection.execute(f"PRAGMA {pragma}")
        for reached, name in enumerate(_MIGRATIONS[version:], start=version + 1):
            script = Path(__file__).with_name(name).read_text("utf-8")
            marks = f"PRAGMA application_id = {_APPLICATION}; PRAGMA user_version = {reached};"
            connection.executescript(f"BEGIN IMMEDIATE; {script} {marks} COMMIT;")
        connection.row_factory = sqlite3.Row

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise self._unusable(error.strerror or str(error)) from None
        except sqlite3.DatabaseError as error:
            raise self._unusable(str(error)) from None

    def _unusable(self, cause: str, remedy: str = "Check the file and its disk") -> RefusalError:
        name = self.path.name if self.path else "memory"  # students may read this
        return RefusalError(
            f"Rooms cannot be kept in {name}: {cause}. {remedy}, or name another file with "
            "peermon serve --data FILE.",
            HTTPStatus.SERVICE_UNAVAILABLE,
        )
