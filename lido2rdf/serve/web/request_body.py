"""Reads a request's body within limits."""

import asyncio
from contextlib import suppress

from starlette.requests import Request

from lido2rdf.serve.request_limits import BODY_SECONDS, RefusedError

_DRAIN_SECONDS = 3


def media_type_of(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


async def read_body(request: Request, limit: float, too_large: str) -> bytes:
    body = bytearray()
    chunks = request.stream()
    stated = int(request.headers.get("content-length", 0))
    try:
        async with asyncio.timeout(BODY_SECONDS):
            while stated <= limit >= len(body) and (chunk := await anext(chunks, b"")):
                body += chunk
    except TimeoutError:
        raise RefusedError(408, f"The request took over {BODY_SECONDS} s to arrive.") from None
    if max(stated, len(body)) <= limit:
        return bytes(body)
    if body or "expect" not in request.headers:
        # A client that is cut off while it sends shows a broken connection, not the reason.
        with suppress(TimeoutError):
            async with asyncio.timeout(_DRAIN_SECONDS):
                async for _ in chunks:
                    pass
    raise RefusedError(413, too_large, {"Connection": "close"})
