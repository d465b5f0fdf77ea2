"""All that is particular to PostgreSQL."""

from dataclasses import dataclass

import sqlalchemy as sa

from remlife_db import errors
from remlife_db.sqlite import APPLICATION_ID

SECONDS_TO_WAIT_FOR_A_LOCK = 20.0
_SECRET_OPTIONS = ("password", "sslpassword")
_ERRORS = {
    "25006": errors.StoreReadOnly,
    "42501": errors.StoreReadOnly,
    "53100": errors.DiskFull,
    "54000": errors.ValueRefused,
    "55P03": errors.StoreBusy,
    "XX001": errors.StoreDamaged,
}


@dataclass(frozen=True, repr=False)
class Server:
    """A database on a server. As text it never shows the password."""

    url: sa.URL

    @classmethod
    def at(cls, address: str, password: str = "") -> "Server":
        try:
            url = sa.make_url(address.strip())
        except (sa.exc.ArgumentError, ValueError):
            raise errors.BadAddress from None
        # An unescaped @ in a password would put the rest of it into the host's name, which is shown.
        if (
            url.get_backend_name() not in ("postgresql", "postgres")
            or not url.database
            or "@" in f"{url.host}{url.database}"
        ):
            raise errors.BadAddress
        return cls(url.set(drivername="postgresql", password=password or None))

    @property
    def name(self) -> str:
        return self.url.database or ""

    stem = name

    def __str__(self) -> str:
        url = self.url.difference_update_query(_SECRET_OPTIONS)
        return sa.URL.create(
            url.drivername, url.username, None, url.host, url.port, url.database, url.query
        ).render_as_string()

    __repr__ = __str__


def make_engine(server: Server) -> sa.Engine:
    try:
        engine = sa.create_engine(
            server.url.set(drivername="postgresql+psycopg"),
            pool_pre_ping=True,
            connect_args={"connect_timeout": 10, "client_encoding": "utf8"},
        )
    except ImportError as error:
        raise errors.DriverMissing from error

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        if connection.get_execution_options().get("writing"):
            # One writer at a time, as in SQLite. Each later statement then sees what the last one stored.
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = {int(1000 * SECONDS_TO_WAIT_FOR_A_LOCK)}")
            connection.exec_driver_sql("SET LOCAL synchronous_commit = on")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({APPLICATION_ID})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")

    return engine


def explain(error: sa.exc.DBAPIError, server: Server) -> errors.StoreError | None:
    """The store error that a driver's error amounts to, if it is one that users can act on."""
    state, cause = (
        getattr(error.orig, "sqlstate", None) or "",
        " ".join(str(error.orig).split("\n")[0].split()),
    )
    if state in _ERRORS:
        return _ERRORS[state](server, cause)
    if isinstance(error, sa.exc.DataError):
        return errors.ValueRefused(server, cause)
    if isinstance(error, sa.exc.OperationalError | sa.exc.InterfaceError) or "connection option" in cause:
        return (errors.PasswordNeeded if "password" in cause else errors.ServerUnreachable)(server, cause)
    return None
