"""Ways to spoil one thing in an input. Each function yields (what was done, where, the spoilt input)."""

import copy
import re

#: A unit's slips: a thousand times smaller, and one that does not exist.
SMALLER = {
    "kN": "N",
    "kNm": "Nm",
    "kN*m": "N*m",
    "m": "mm",
    "t": "kg",
    "s": "ms",
    "MPa": "kPa",
    "bar": "mbar",
}
LARGER = {"kN": "MN", "kNm": "MNm", "kN*m": "MN*m", "mm": "m", "kg": "t", "deg": "rad"}


def units_for(unit):
    yield "without its unit", ""
    yield "with an unknown unit", f"{unit}q"
    for other in (table[unit] for table in (SMALLER, LARGER) if unit in table):
        yield f"in {other}", other


def of_value(value):
    yield "blank", None
    if isinstance(value, str) and (amount := re.fullmatch(r"(-?[\d.]+) (\S+)", value)):
        yield from ((how, f"{amount[1]} {unit}".strip()) for how, unit in units_for(amount[2]))
    elif isinstance(value, float | int) and abs(value) >= 100:
        yield "in metres or tonnes", value / 1000
    elif isinstance(value, list) and isinstance(value[0], float | int) and max(map(abs, value)) >= 100:
        yield "in metres", [item / 1000 for item in value]


def of_tree(tree, path=()):
    """Every key of a YAML file, or every keyword of a job."""
    node = tree
    for step in path:
        node = node[step]

    def with_(key, **new):
        whole = part = copy.deepcopy(tree)
        for step in path:
            part = part[step]
        del part[key]
        part.update(new)
        return whole

    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(node, dict):
            where = ".".join(step for step in (*path, key) if isinstance(step, str))
            yield "dropped", where, with_(key)
            yield "renamed", where, with_(key, **{f"{key}_x": value})
            yield from ((how, where, with_(key, **{key: new})) for how, new in of_value(value))
        if isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], dict)):
            yield from of_tree(tree, (*path, key))


def of_table(table, stretches=()):
    """Every column of a table, whose headers are written as 'name [unit]'. ``stretches`` are slices of its rows."""
    for header, values in table.items():
        name, _, unit = header.rstrip("]").partition(" [")
        others = {key: column for key, column in table.items() if key != header}
        yield "dropped", name, others
        yield "blank", name, others | {header: [""] * len(values)}
        yield "renamed", name, others | {"channel 7": values}
        for how, other in units_for(unit) if unit else ():
            yield how, name, others | {f"{name} [{other}]" if other else name: values}
        for rows in stretches:
            blanked = list(values)
            blanked[rows] = [""] * len(blanked[rows])
            yield f"blank in the rows from {rows.start}", name, table | {header: blanked}
