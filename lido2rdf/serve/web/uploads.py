"""Takes uploads: /try for curators and /convert for programs."""

import base64
import re
from collections.abc import AsyncIterator, Callable
from dataclasses import replace
from functools import cache

from slugify import slugify
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request
from starlette.responses import Response

from lido2rdf.emitters import model_names
from lido2rdf.rdf.syntaxes import SYNTAXES
from lido2rdf.serve.negotiation import negotiate
from lido2rdf.serve.request_limits import MEGABYTE, RefusedError
from lido2rdf.serve.sandbox.conversions import Upload, UploadResult, convert_upload, try_upload
from lido2rdf.serve.web.request_body import media_type_of, read_body
from lido2rdf.serve.web.site import Site, accept_of, site_of
from lido2rdf.sources.files.archives import printable

_OWN_SYNTAX = ("europeana", "linked-art")
_PARAMETERS = ("model", "to")
_FORM_OVERHEAD_BYTES = 10_000
_LONGEST_NAME = 100
_OWN_SOURCES = {"style-src": "'self'", "script-src": "'self'", "img-src": "'self'"}


async def page(request: Request) -> Response:
    site = _site_for_uploads(request)
    if request.method != "POST":
        return _form(request)
    try:
        upload, outcome = await _carry_out(request, try_upload, "lido-edm", "ttl")
    except RefusedError as error:
        return _form(request, error)
    response = await run_in_threadpool(
        site.page,
        request,
        "tried",
        200 if outcome.counts["converted"] else 422,
        upload=upload,
        outcome=outcome,
        file_name=_file_name(upload, outcome),
        download=base64.b64encode(outcome.content).decode(),
    )
    response.headers["Cache-Control"] = "no-store"
    if outcome.policy:
        response.headers["Content-Security-Policy"] = _with_own_sources(outcome.policy)
    return response


async def convert(request: Request) -> Response:
    _site_for_uploads(request)
    syntax = "ttl"
    if "to" not in request.query_params and request.query_params.get("model") not in _OWN_SYNTAX:
        by_type = {each.media_type: each.name for each in SYNTAXES.values()}
        syntax = by_type[negotiate(accept_of(request), list(by_type))]
    upload, outcome = await _carry_out(request, convert_upload, "edm", syntax)
    headers = {f"Lido2rdf-Records-{name.title()}": str(n) for name, n in outcome.counts.items()}
    for level in ("error", "warning"):
        kinds = [f"{each.code}={each.times}" for each in outcome.findings if each.level == level]
        headers |= {f"Lido2rdf-{level.title()}s": ", ".join(kinds)} if kinds else {}
    if not outcome.counts["converted"]:
        cases = [
            str(case) for each in outcome.findings if each.level == "error" for case in each.cases
        ]
        raise RefusedError(422, "\n".join(("No record could be converted.", *cases)), headers)
    headers["Cache-Control"] = "no-store"
    headers["Content-Disposition"] = f'attachment; filename="{_file_name(upload, outcome)}"'
    return Response(outcome.content, 200, headers, outcome.media_type)


def _site_for_uploads(request: Request) -> Site:
    site = site_of(request)
    if not site.takes_uploads(request):
        raise RefusedError(403, "This server takes no uploads. Its operator can allow them: --try")
    return site


@cache
def _models() -> list[str]:
    return model_names()


def _form(request: Request, error: RefusedError | None = None) -> Response:
    site = site_of(request)
    models = [name for name in _models() if name != "europeana" or site.settings.provider]
    status = error.status if error else 200
    response = site.page(request, "try", status, models=models, syntaxes=SYNTAXES, error=error)
    response.headers.update(error.headers if error else {})
    return response


async def _carry_out(
    request: Request, task: Callable[[Upload], UploadResult], model: str, syntax: str
) -> tuple[Upload, UploadResult]:
    site = site_of(request)
    # The body is read only with a place in hand, or waiting requests would fill the memory.
    async with site.conversions.place():
        name, content, fields = await _received(request, site.limits.upload_megabytes)
        choices = {"model": model, "to": syntax, **request.query_params, **fields}
        for key, value in choices.items():
            if key not in _PARAMETERS:
                raise RefusedError(400, f"There is no parameter '{key}'. Use model and to.")
            if value not in (known := _models() if key == "model" else list(SYNTAXES)):
                raise RefusedError(400, f"'{value}' is unknown. For {key}, use {', '.join(known)}.")
        settings = replace(site.settings, proxies=False)
        limit = site.limits.unpacked_megabytes
        upload = Upload(name, content, choices["model"], choices["to"], settings, limit)
        return upload, await site.conversions.run(task, upload)


async def _received(request: Request, megabytes: float) -> tuple[str, bytes, dict[str, str]]:
    limit = megabytes * MEGABYTE
    too_large = f"The file is larger than the limit of {megabytes:g} MB. Zip it, or send a part."
    if media_type_of(request) != "multipart/form-data":
        return "upload.xml", await read_body(request, limit, too_large), {}
    body = await read_body(request, limit + _FORM_OVERHEAD_BYTES, too_large)

    async def chunks() -> AsyncIterator[bytes]:
        yield body

    parser = MultiPartParser(request.headers, chunks(), max_files=1, max_fields=8)  # type: ignore[arg-type]
    parser.spool_max_size = len(body) + 1  # It stays in memory.
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError) as error:
        raise RefusedError(400, f"Send a form with one file. {error}") from None
    file = next((value for value in form.values() if isinstance(value, UploadFile)), None)
    content = await file.read() if file else b""
    await form.close()
    if file is None or not (content or file.filename):
        raise RefusedError(400, "Choose a LIDO file.")
    if len(content) > limit:
        raise RefusedError(413, too_large)
    name = printable(re.split(r"[/\\]", file.filename or "")[-1])[-_LONGEST_NAME:]
    fields = {key: value for key, value in form.items() if isinstance(value, str)}
    return name or "upload.xml", content, fields


def _file_name(upload: Upload, outcome: UploadResult) -> str:
    stem = slugify(upload.name.partition(".")[0]) or "records"
    return f"{stem}-{slugify(upload.model)}{outcome.suffix}"


def _with_own_sources(policy: str) -> str:
    """A frame with inline content is under its page's policy, which must allow both."""
    directives = {part.split()[0]: part.split()[1:] for part in policy.split(";") if part.strip()}
    for name, source in _OWN_SOURCES.items():
        directives[name] = [
            *(each for each in directives.get(name, ()) if each != "'none'"),
            source,
        ]
    directives |= {"frame-ancestors": ["'self'"], "base-uri": ["about:"]}
    return "; ".join(" ".join((name, *sources)) for name, sources in directives.items())
