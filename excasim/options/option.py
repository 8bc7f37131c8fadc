"""What one keyword is, and how its value becomes SI."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Annotated, Any, Literal, TypeAlias, TypedDict, TypeVar, get_args

from excasim.errors import InputError
from excasim.files import matching
from excasim.notices import doubt, warn
from excasim.reading.numbers import checked, parse_quantity
from excasim.units import FORCE, RATIO, TORQUE, Kind

#: A number in the keyword's own unit (mm, kg, kN, kN·m, MPa, degrees, rpm), or text with any unit: "2.9 m".
Amount: TypeAlias = float | str | None
Count: TypeAlias = int | None
File: TypeAlias = str | Path | None
Files: TypeAlias = str | Path | Iterable[str | Path] | None
Text: TypeAlias = str | None

Sign = Literal["positive", "not negative", "any"]
Form = Literal["amount", "count", "file", "text", "choice", "flag"]
Group = TypeVar("Group", bound=type)


@dataclass
class Option:
    """One keyword of a job."""

    form: Form
    help: str
    kind: Kind = RATIO
    sign: Sign = "positive"
    choices: tuple[str, ...] = ()
    #: Whether it takes a list, which on the command line means that it can be repeated.
    many: bool = False
    #: For the command's help: what stands for the value, a second name, and the heading to list it under.
    placeholder: str = ""
    alias: str = ""
    heading: str | None = None

    def read(self, value: Any) -> Any:
        """The value in SI. Raises ValueError with the cause and the remedy."""
        if not self.many:
            return self._one(value)
        if hasattr(value, "keys"):  # a dict or a data frame would give its keys
            raise ValueError(f"needs a value or a list, not a {type(value).__name__}; save a table as a file")
        is_one = isinstance(value, str) or not isinstance(value, Iterable)
        values = [self._one(item) for item in ([value] if is_one else value)]
        if self.form == "file" and all(isinstance(each, Path) for each in values):
            return matching(values)
        return values

    def _one(self, value: Any) -> Any:
        if self.form in ("amount", "count"):
            return self._number(value)
        if self.form == "choice":
            word = str(value).strip().casefold().replace(" ", "_").replace("-", "_")
            if word not in self.choices:
                raise ValueError(f"'{value}' is not known; choose {', '.join(self.choices)}")
            return word
        if self.form == "file" and isinstance(value, str | os.PathLike):
            return Path(value)
        return value

    def _number(self, value: Any) -> float:
        if isinstance(value, str):
            number = parse_quantity(value, self.kind, self.kind.unit)
            if self.kind in (FORCE, TORQUE) and re.match(r"\s*-?[1-9]\d{0,2}\.\d\d0(?!\d)", value):
                doubt(
                    f"'{value}' may have a point between thousands; write it without that point, or without its last 0"
                )
        elif isinstance(value, Real) and not isinstance(value, bool):
            number = checked(float(value)) * self.kind.scale
        else:
            raise ValueError(f"needs a number, not a {type(value).__name__}; give one")
        if self.sign == "positive" and number <= 0:
            raise ValueError(f"must be more than 0, not {value}")
        if self.sign == "not negative" and number < 0:
            raise ValueError(f"must be at least 0, not {value}")
        if self.form == "count" and not number.is_integer():
            raise ValueError(f"{value} is not a whole number; give one")
        return int(number) if self.form == "count" else number


def amount(kind: Kind, help: str, sign: Sign = "positive", alias: str = "") -> Option:
    """A keyword that takes a quantity of this kind."""
    return Option("amount", help, kind, sign, alias=alias, placeholder=kind.unit.replace("*", "") or "NUMBER")


def count(help: str, sign: Sign = "positive", alias: str = "") -> Option:
    """A keyword that takes a whole number."""
    return Option("count", help, sign=sign, alias=alias, placeholder="N")


def file(help: str, many: bool = False) -> Option:
    """A keyword that takes the path of a file to read. If it takes ``many``, each may hold wildcards."""
    return Option("file", help, placeholder="FILE", many=many)


def text(help: str, placeholder: str = "TEXT", many: bool = False) -> Option:
    """A keyword whose value the job reads itself."""
    return Option("text", help, placeholder=placeholder, many=many)


def choice(words: Any, help: str, many: bool = False) -> Option:
    """A keyword that takes one of the words of a Literal type."""
    return Option("choice", help, choices=get_args(words), many=many, placeholder="WORD")


def flag(help: str) -> Option:
    """A keyword that is true or false."""
    return Option("flag", help)


def options_of(group: type) -> dict[str, Option]:
    """A set's keywords by name, with those that it inherits."""
    return {name: annotation.__metadata__[0] for name, annotation in group.__annotations__.items()}


def headed(heading: str) -> Callable[[Group], Group]:
    """List a set's own keywords under this heading in the command's help."""

    def decorate(group: Group) -> Group:
        for option in options_of(group).values():
            option.heading = option.heading or heading
        return group

    return decorate


class ChannelOptions(TypedDict, total=False):
    """The keyword of every job that reads a table."""

    channels: Annotated[File, file("File that names a table's columns, and says what to ignore or confirm.")]


def in_si(given: Mapping[str, Any], group: type) -> dict[str, Any]:
    """Those of the ``given`` keywords that belong to one set, checked and in SI. None counts as left out."""
    values = {}
    for name, option in options_of(group).items():
        if given.get(name) is not None:
            try:
                values[name] = option.read(given[name])
            except (ValueError, TypeError) as error:
                raise InputError(f"{spelt(name)}: {error}") from None
    return values


def spelt(name: str) -> str:
    """A keyword as messages name it, which is as the command line does: ``--min-diameter``."""
    return f"--{name.replace('_', '-')}"


def idle(options: Mapping[str, Any], names: Iterable[str], reason: str) -> None:
    """Warn that those of the keywords ``names`` that were given have no effect, for this ``reason``."""
    given = [spelt(name) for name in names if options.get(name) is not None and options[name] is not False]
    if given:
        warn(f"{', '.join(given)} {'has' if len(given) == 1 else 'have'} no effect {reason}")
