"""Tells which files of one resource are sizes of one thing, and which are different things."""

import re

from lido2rdf.interpret.media.files import MADE_UP_RANK, SMALL_SIZES, UNTYPED_RANK
from lido2rdf.lido.media import File
from lido2rdf.vocabulary import Vocabulary
from lido2rdf.vocabulary.media.formats import suits_browsers
from lido2rdf.vocabulary.spelling import words

_SUFFIX = re.compile(r"\.\w{2,4}$")
_NOTABLY_LARGER = 1.25


def things_among(vocabulary: Vocabulary, files: list[File]) -> list[tuple[File, ...]]:
    """The sizes of each thing, the best first. The things keep the record's order."""
    if len(files) == 1:
        return [(files[0],)]
    things: list[list[File]] = []
    for file in _with_sizes(vocabulary, files):
        fitting = [thing for thing in things if all(_is_size_of(file, each) for each in thing)]
        if len(fitting) > 1:
            fitting.sort(key=lambda thing: -_likeness(file, thing[0]))
        if fitting:
            fitting[0].append(file)
        else:
            things.append([file])
    return list(map(_best_first, things))


def _with_sizes(vocabulary: Vocabulary, files: list[File]) -> list[File]:
    """Adds what measurements say, and the addresses of untyped files: a_thumb.jpg, a_large.jpg."""
    files = [
        file._replace(pixels=_pixels(file)) if file.representation.measurements else file
        for file in files
    ]
    untyped = [set(_words(file)) for file in files if file.rank == UNTYPED_RANK]
    if len(untyped) < 2:
        return files
    common = set.intersection(*untyped)
    for position, file in enumerate(files):
        own = set(_words(file)) - common
        if file.rank == UNTYPED_RANK and len(own) == 1:
            size = vocabulary.representation_types.find((), own)
            if size:
                files[position] = file._replace(rank=size.rank, small=size.key in SMALL_SIZES)
    return files


def _words(file: File) -> list[str]:
    return words(_SUFFIX.sub("", file.url))


def _likeness(file: File, other: File) -> int:
    return len(set(_words(file)) & set(_words(other)))


def _pixels(file: File) -> int:
    sizes = [each.value.value for each in file.representation.measurements if each.value]
    return max((int(size) for size in sizes if size.isdecimal() and len(size) < 6), default=0)


def _is_size_of(file: File, other: File) -> bool:
    if file.url == other.url:
        return True
    if file.is_page or other.is_page or file.embed or other.embed or _kind(file) != _kind(other):
        return False
    if file.service and other.service:
        # What precedes the size is the image and its region. A preview may be cropped.
        if file.url.rsplit("/", 3)[0] == other.url.rsplit("/", 3)[0]:
            return True
        if file.service != other.service or not (file.small or other.small):
            return False
    if file.rank != other.rank:
        return True
    if file.rank not in (UNTYPED_RANK, MADE_UP_RANK) and (
        file.representation.type != other.representation.type
    ):
        return True
    smaller, larger = sorted((file.pixels, other.pixels))
    if smaller and larger > smaller * _NOTABLY_LARGER:
        return True
    return _SUFFIX.sub("", file.url) == _SUFFIX.sub("", other.url)


def _kind(file: File) -> str:
    """A link of which nothing is known goes with the images."""
    return file.media_type or file.mime or "IMAGE"


def _best_first(sizes: list[File]) -> tuple[File, ...]:
    sizes.sort(key=lambda file: (-file.rank, not suits_browsers(file.mime), -file.pixels))
    best = sizes[0]
    for other in sizes[1:]:
        if other.service and not best.service:
            best = best._replace(service=other.service)
        if other.media_type and not best.media_type:
            best = best._replace(media_type=other.media_type)
    return (best, *sizes[1:])
