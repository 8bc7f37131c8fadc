"""A machine as a commented file; and the JSON Schema of such files."""

import copy
import json
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from excasim.machine.schema import Machine, Pin
from excasim.reading.fields import Model, descriptions_of

#: The file declares these units at its top, so values are written without them.
_BARE = (" mm", " kg", " MPa")
_ALWAYS_DEFAULT = ("format", "name", "units")


def machine_yaml(machine: Machine, estimates: Collection[str], heading: Sequence[str]) -> str:
    """The text of a machine file, which opens with the lines of ``heading`` as comments.

    Each value stands on a line of its own, so that those named in ``estimates`` can be marked.
    """
    lines = [f"# {' '.join(line.split())}" for line in heading]
    lines += [
        '# A value marked "estimate" has no source: replace it, and delete the mark, once you know it.',
        "# After each change, run: excasim check THIS_FILE",
        f"format: {machine.format}",
        f"name: {json.dumps(machine.name, ensure_ascii=False)}",
        "units: {length: mm, mass: kg, pressure: MPa}",
    ]
    data = machine.model_dump(mode="json", exclude_none=True, exclude=set(_ALWAYS_DEFAULT))
    return "\n".join([*lines, *_section(machine, data, "", estimates)]) + "\n"


def _section(model: Model, data: dict[str, Any], prefix: str, estimates: Collection[str]) -> Iterator[str]:
    indent = "  " * prefix.count(".")
    for key, text in data.items():
        value, field = getattr(model, key), type(model).model_fields[key]
        if value == field.default:
            continue
        if isinstance(value, Model) and not isinstance(value, Pin):
            if not prefix:
                yield from ("", f"# {value.__doc__}") if value.__doc__ else ("",)
            yield f"{indent}{key}:"
            yield from _section(value, text, f"{prefix}{key}.", estimates)
        else:
            estimated = any(f"{known}.".startswith(f"{prefix}{key}.") for known in estimates)
            mark = "estimate" if estimated else ""
            comment = "; ".join(filter(None, (mark, descriptions_of(type(model)).get(key))))
            line = f"{indent}{key}: {_inline(text, isinstance(value, str))}"
            yield f"{line:<42} # {comment}" if comment else line


def _inline(value: Any, is_text: bool = False) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    if is_text:
        return (
            value
            if value.isidentifier() and value.casefold() != "null"
            else json.dumps(value, ensure_ascii=False)
        )
    return str(value).rpartition(" ")[0] if str(value).endswith(_BARE) else str(value)


def json_schema() -> dict[str, Any]:
    """The JSON Schema of machine files, with which an editor can check and complete them.

    A variant has the machine's keys. Only its name is required, and null removes a key.
    """
    schema = Machine.model_json_schema()
    parts = json.loads(json.dumps(schema).replace('"#/$defs/', '"#/$defs/Variant'))
    for name, part in {**parts.pop("$defs"), "": parts}.items():
        part.pop("required", None)
        part["properties"] = {
            key: {"anyOf": [item, {"type": "null"}]} for key, item in part["properties"].items()
        }
        schema["$defs"][f"Variant{name}"] = copy.deepcopy(part)
    variant = schema["$defs"]["Variant"]
    variant["required"] = ["name"]
    variant["properties"]["group"] = {
        "type": "string",
        "description": "Variants of one group exclude each other.",
    }
    del variant["properties"]["format"], variant["properties"]["units"]
    schema["properties"]["variants"] = {"type": "array", "items": {"$ref": "#/$defs/Variant"}}
    schema["properties"]["data_sheet"] = {
        "type": "object",
        "description": "The figures that the machine was fitted to.",
    }
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
