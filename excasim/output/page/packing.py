"""A tree of values and arrays as one short text, which data.js unpacks."""

import base64
import gzip
import json
from typing import Any

import numpy as np

from excasim.arrays import Floats

#: Of a float32's 24 bits of precision, this many are dropped. The rest are good to 1 part in 65,000.
_DROPPED_BITS = 8


def shortened(values: Floats) -> Any:
    """The values with fewer digits, so that they compress well."""
    bits = np.ascontiguousarray(values, dtype="<f4").view("<u4")
    return ((bits + (1 << _DROPPED_BITS - 1)) >> _DROPPED_BITS << _DROPPED_BITS).view("<f4")


def compressed(content: bytes) -> str:
    """Gzip, then Base64. No character of the result means anything in HTML."""
    return base64.b64encode(gzip.compress(content, compresslevel=4, mtime=0)).decode("ascii")


def packed(tree: Any) -> str:
    """A line of JSON, and after it the bytes of the tree's arrays.

    In the JSON, each array is replaced by its type, shape and offset. Its bytes are sorted by significance:
    the first byte of every value, then the second, and so on. Like bytes then lie together, and compress well.
    """
    content = bytearray()

    def set_aside(array: Any) -> dict[str, Any]:
        array = np.ascontiguousarray(array, dtype=array.dtype.newbyteorder("<"))
        entry = {"dtype": array.dtype.name, "shape": array.shape, "offset": len(content)}
        content.extend(array.reshape(-1, 1).view(np.uint8).T.tobytes())
        return entry

    head = json.dumps(tree, default=set_aside, allow_nan=False)
    return compressed(head.encode("ascii") + b"\n" + content)
