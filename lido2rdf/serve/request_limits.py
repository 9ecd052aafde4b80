"""Sets what one request may cost. docs/serve.md lists the limits."""

from typing import NamedTuple

MEGABYTE = 1_000_000

QUERY_BYTES = 100_000
QUERIES_AT_ONCE = 4
UPLOADS_AT_ONCE = 2
WAITING_REQUESTS = 32
BODY_SECONDS = 120


class Limits(NamedTuple):
    seconds: float = 20
    memory_megabytes: float = 500
    result_megabytes: float = 20
    upload_megabytes: float = 10

    @property
    def upload_seconds(self) -> float:
        return 6 * self.seconds

    @property
    def unpacked_megabytes(self) -> float:
        return 3 * self.upload_megabytes


class RefusedError(Exception):
    """A request is not carried out. The message is for whoever sent it."""

    def __init__(self, status: int, message: str, headers: dict[str, str] | None = None) -> None:
        super().__init__(status, message, headers)
        self.status = status
        self.message = message
        self.headers = headers or {}
