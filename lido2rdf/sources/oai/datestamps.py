"""Reads and compares the dates of OAI-PMH: a day, or a second in UTC."""

from datetime import UTC, datetime, timedelta

from lido2rdf.diagnostics import Lido2RdfError

_DAY = len("YYYY-MM-DD")


def datestamp(option: str, text: str | None) -> str:
    if not text:
        return ""
    try:
        moment = datetime.fromisoformat(text)
        if len(text) <= _DAY:
            return moment.date().isoformat()
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        message = f"{option} {text!r} is not a date. Write 2024-05-31 or 2024-05-31T12:00:00Z."
        raise Lido2RdfError(message) from None
    return f"{moment.replace(tzinfo=None).isoformat(timespec='seconds')}Z"


def server_time(response_date: str) -> str:
    """Datestamps follow the server's clock. Without it, today's start allows for a difference."""
    today = datetime.now(UTC).date().isoformat()
    try:
        return first_second(datestamp("", response_date) or today)
    except Lido2RdfError:
        return first_second(today)


def a_day_before(date: str) -> str:
    """Empty, and so before everything, where there is no such day."""
    try:
        return datestamp("", (datetime.fromisoformat(date) - timedelta(days=1)).isoformat())
    except (ValueError, OverflowError):
        return ""


def date_arguments(start: str, until: str, granularity: str) -> dict[str, str]:
    """Both dates must be in one form, and every server understands days."""
    if "T" not in granularity:
        start, until = start[:_DAY], until[:_DAY]
    elif max(len(start), len(until)) > _DAY:
        start, until = first_second(start), last_second(until)
    return {name: date for name, date in (("from", start), ("until", until)) if date}


def first_second(date: str) -> str:
    return f"{date}T00:00:00Z" if len(date) == _DAY else date


def last_second(date: str) -> str:
    return f"{date}T23:59:59Z" if len(date) == _DAY else date
