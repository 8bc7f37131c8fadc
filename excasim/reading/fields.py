"""Building blocks of every file's schema.

A model made in Python takes SI numbers. One validated by ``documents.validate`` takes the text of a
file, with its units. ``model_dump(mode="json")`` gives that text back.
"""

import ast
import inspect
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from textwrap import dedent
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationInfo,
    model_validator,
)
from pydantic_core import PydanticCustomError, core_schema

from excasim import units
from excasim.errors import closest, hint
from excasim.reading.numbers import checked, parse_quantity
from excasim.reading.yaml_tree import TightList, fold_key

FORMAT = 1


@dataclass(frozen=True)
class Quantity:
    """Marks a float field as a quantity of one kind."""

    kind: units.Kind

    def read(self, value: Any, info: ValidationInfo) -> float:
        """A number, or a text with its unit, as a number in SI. Raises ValueError for anything else."""
        bare_units: Mapping[str, str] | None = (info.context or {}).get("units")
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError("needs a single number; write one")
        if bare_units is None and not isinstance(value, str):
            return checked(float(value))
        bare = (bare_units or {}).get(self.kind.name) if self.kind.unit else ""
        return parse_quantity(str(value), self.kind, bare)

    def write(self, value: float) -> str | float:
        """A value in SI as a file shows it: with its unit, if it has one."""
        return units.with_unit(value, self.kind) if self.kind.unit else value

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        writer = core_schema.plain_serializer_function_ser_schema(self.write, when_used="json")
        return core_schema.with_info_before_validator_function(
            self.read, handler(source), serialization=writer
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": ["number", "string"]}


def _pair(value: Any) -> Any:
    if not isinstance(value, list | tuple):
        raise ValueError("a point is two numbers; write it as [x, y]")
    if len(value) != 2:
        raise ValueError(
            f"a point is two numbers, but commas split this one into {len(value)}; "
            "write [x, y] with decimal points and no thousands separator"
        )
    return value


def _pair_or_triple(value: Any) -> Any:
    if isinstance(value, TightList) and len(value) == 3:
        raise ValueError(
            "commas split this point into 3; use decimal points and no thousands separator, "
            "and put a space after each comma of [x, y, z]"
        )
    return value if isinstance(value, list | tuple) and len(value) == 3 else _pair(value)


def _whole(value: Any) -> Any:
    number = parse_quantity(value, units.RATIO, "") if isinstance(value, str) else value
    if isinstance(number, float) and not number.is_integer():
        raise ValueError(f"{number:g} is not a whole number; write one")
    return number


def _known_format(value: int) -> int:
    if value > FORMAT:
        raise ValueError(f"format {value} is newer than this excasim reads ({FORMAT}); upgrade excasim")
    return value


Positive = Field(gt=0)
NotNegative = Field(ge=0)
#: For ``Annotated[Literal[...], Keyword]``: any letter case, spaces for underscores.
Keyword = BeforeValidator(lambda value: fold_key(value) if isinstance(value, str) else value)

Coordinate = Annotated[float, Quantity(units.LENGTH)]
Point = Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_pair)]
#: A point that may lie beside the machine's centre plane: [x, y], or [x, y, z] with z to the right.
OffsetPoint = Annotated[tuple[Coordinate, ...], BeforeValidator(_pair_or_triple)]
Length = Annotated[float, Positive, Quantity(units.LENGTH)]
Mass = Annotated[float, NotNegative, Quantity(units.MASS)]
SomeMass = Annotated[float, Positive, Quantity(units.MASS)]
Force = Annotated[float, Positive, Quantity(units.FORCE)]
Torque = Annotated[float, Positive, Quantity(units.TORQUE)]
Pressure = Annotated[float, Positive, Quantity(units.PRESSURE)]
Angle = Annotated[float, Quantity(units.ANGLE)]
Speed = Annotated[float, NotNegative, Quantity(units.SPEED)]
Factor = Annotated[float, Positive, Quantity(units.RATIO)]
Safety = Annotated[float, Field(ge=1), Quantity(units.RATIO)]
Share = Annotated[float, Field(ge=0, le=1), Quantity(units.RATIO)]
Count = Annotated[int, Field(gt=0, le=10_000), BeforeValidator(_whole)]
#: Yes or no. A table may hold it as 1.0 or 0.0.
Flag = Annotated[bool, BeforeValidator(lambda value: re.sub(r"[.,]0+$", "", str(value)))]
Format = Annotated[Count, AfterValidator(_known_format)]


class Model(BaseModel):
    """A frozen part of a file. A key left empty counts as absent; an unknown one is refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        whole = handler(schema)
        for key, part in handler.resolve_ref_schema(whole)["properties"].items():
            if description := descriptions_of(cls).get(key):
                part["description"] = description
        return whole

    @model_validator(mode="before")
    @classmethod
    def _sort_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        # pydantic reports an unknown key with its value, so the value becomes the key that was meant, and the remedy.
        known = cls.model_fields
        return {
            key: value if key in known else (closest(str(key), known), hint(str(key), known))
            for key, value in data.items()
            if value is not None or key not in known
        }


@cache
def descriptions_of(model: type[Model]) -> dict[str, str]:
    """The docstring under each of the model's keys that has one.

    pydantic can read these too, but would do so in every run, which takes as long as importing numpy.
    """
    found = {}
    for owner in (owner for owner in reversed(model.__mro__) if issubclass(owner, Model)):
        (definition,) = ast.parse(dedent(inspect.getsource(owner))).body
        assert isinstance(definition, ast.ClassDef)
        for lines in pairwise(definition.body):
            match lines:
                case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(value=ast.Constant(value=str(text))):
                    found[key] = inspect.cleandoc(text)
    return found


def fault_at(key: str, message: str) -> PydanticCustomError:
    """For a model's validator to raise: a fault that belongs to one of its (dotted) keys."""
    return PydanticCustomError("keyed", "{message}", {"message": message, "key": key})
