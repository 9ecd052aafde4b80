"""Makes frozen dataclasses that share their methods: generating them slows every start."""

from collections.abc import Callable
from dataclasses import FrozenInstanceError, dataclass, field, fields
from functools import cache
from typing import Any, NoReturn, TypeVar, dataclass_transform

T = TypeVar("T")
Fields = dict[str, Any]


class Frozen:
    """An instance holds only the fields that it was given. The others are the class's defaults."""

    def __init__(self: Any, **values: Any) -> None:
        if unknown := values.keys() - _names(self.__class__):
            raise TypeError(f"{type(self).__name__} has no field {unknown.pop()}")
        self.__dict__.update(values)

    def __setattr__(self, name: str, *_: object) -> NoReturn:
        raise FrozenInstanceError(f"cannot change the field {name}")

    __delattr__ = __setattr__

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and _compared(self) == _compared(other)

    def __hash__(self) -> int:
        return hash(_compared(self))

    def __repr__(self) -> str:
        given = (f"{name}={value!r}" for name, value in vars(self).items() if value)
        return f"{type(self).__name__}({', '.join(given)})"


_new, _set_fields = object.__new__, vars(Frozen)["__dict__"].__set__


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """For a subclass of Frozen."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # Or `dataclass` would work out a signature for it.
    return dataclass(cls, kw_only=True, init=False, repr=False, eq=False)


def build(cls: type[T], fields: Fields) -> T:
    """Like `cls(**fields)`, but with no check and no copy."""
    element = _new(cls)
    _set_fields(element, fields)
    return element


def revised(element: T, **changes: Any) -> T:
    """A copy with other values. Records share equal elements, so none may be changed in place."""
    return build(type(element), element.__dict__ | changes)


def revised_each(elements: tuple[T, ...], revise: Callable[[T], T]) -> tuple[T, ...]:
    """What was one object stays one, and so keeps its one URI."""
    if len(elements) == 1:
        return (revise(elements[0]),)
    done: dict[int, T] = {}
    for each in elements:
        if id(each) not in done:
            done[id(each)] = revise(each)
    return tuple(map(done.__getitem__, map(id, elements)))


@cache
def _names(cls: Any) -> dict[str, bool]:
    return {each.name: each.compare for each in fields(cls)}


def _compared(instance: Any) -> tuple[object, ...]:
    names = _names(instance.__class__)
    return tuple([getattr(instance, name) for name, compare in names.items() if compare])
