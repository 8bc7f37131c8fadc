"""A machine as a commented file; and the JSON Schema of such files."""

import copy
import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from excasim.machine.schema import Design, Pin
from excasim.reading.documents import as_yaml
from excasim.reading.fields import Model, descriptions_of

#: The file declares these units at its top, so values are written without them.
_BARE = (" mm", " kg", " MPa")
_ALWAYS_DEFAULT = ("format", "name", "units")
_VARIANTS = "Each variant lists only what differs from the base above."
_SHEET = "The data sheet that this machine was fitted to. 'excasim size --uncertainty' samples machines that meet it."


def machine_yaml(
    machine: Design,
    estimates: Collection[str],
    heading: Sequence[str],
    more: Mapping[str, Any] | None = None,
) -> str:
    """The text of a machine file, which opens with the lines of ``heading`` as comments.

    Each value stands on a line of its own, so that those named in ``estimates`` can be marked. ``more`` may
    hold ``variants``, whose values carry their units, and a ``data_sheet``.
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
    lines += _section(machine, data, "", estimates)
    if variants := (more or {}).get("variants"):
        lines += ["", f"# {_VARIANTS}", "variants:"]
        for index, variant in enumerate(variants):
            first, *others = _changes(variant, f"variants.{index}.", estimates)
            lines += [f"  - {first}", *(f"    {line}" for line in others)]
    if sheet := (more or {}).get("data_sheet"):
        plain = json.loads(json.dumps(sheet))  # PyYAML cannot write the reader's own kind of list
        lines += ["", f"# {_SHEET}", as_yaml({"data_sheet": plain}, inline=True).rstrip()]
    return "\n".join(lines) + "\n"


def _is_marked(key: str, estimates: Collection[str]) -> bool:
    return any(f"{known}.".startswith(f"{key}.") for known in estimates)


def _changes(tree: Mapping[str, Any], prefix: str, estimates: Collection[str]) -> Iterator[str]:
    """A variant's lines. The name comes first and has no mark, since one there would mark the whole variant."""
    for key in sorted(tree, key=lambda key: key != "name"):
        value, is_text = tree[key], key in ("name", "group")
        if value and isinstance(value, dict):
            yield f"{key}:"
            yield from (f"  {line}" for line in _changes(value, f"{prefix}{key}.", estimates))
        else:
            line = f"{key}: {_inline(value, is_text)}"
            yield f"{line:<34} # estimate" if not is_text and _is_marked(prefix + key, estimates) else line


def _section(model: Model, data: dict[str, Any], prefix: str, estimates: Collection[str]) -> Iterator[str]:
    indent = "  " * prefix.count(".")
    for key, text in data.items():
        value, field = getattr(model, key), type(model).model_fields[key]
        if value == field.default:
            continue
        if key == "doubts":
            yield from ("", f"# {descriptions_of(type(model))[key]}", f"{key}:")
            yield from (f"  - {_inline(each, is_text=True)}" for each in text)
        elif isinstance(value, Model) and not isinstance(value, Pin):
            if not prefix:
                yield from ("", f"# {value.__doc__}") if value.__doc__ else ("",)
            yield f"{indent}{key}:"
            yield from _section(value, text, f"{prefix}{key}.", estimates)
        else:
            mark = "estimate" if _is_marked(prefix + key, estimates) else ""
            comment = "; ".join(filter(None, (mark, descriptions_of(type(model)).get(key))))
            line = f"{indent}{key}: {_inline(text, isinstance(value, str))}"
            yield f"{line:<42} # {comment}" if comment else line


def _inline(value: Any, is_text: bool = False) -> str:
    if value is None:
        return "null"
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
    schema = Design.model_json_schema()
    schema |= {"title": "Machine", "description": "One configuration of an excavator."}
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
