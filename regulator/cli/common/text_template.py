"""One text filled in for many rows at once. Arrow spells the numbers, and joins all the pieces in one call."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from tariffs.support.arrays import Array
from typeconsumers.meters.tabular.buffers import as_arrow

ESCAPED = "backslashreplace"
"""As on standard output, for a file name that is not text."""
_LOWEST_PLAIN, _HIGHEST_PLAIN = 1e-4, 1e9
"""Between these, neither Arrow nor Python uses an exponent."""

Piece = str | list[str] | Array
"""The same text for every row, a text for each, or a float for each. A column that comes again is spelt once."""


def filled_in(template: Sequence[Piece], rows: int) -> bytes:
    """In UTF-8, with the floats as Python spells them."""
    # Each column, and the text that follows it.
    columns, texts = list[list[str] | Array](), [""]
    arrays = {id(piece): piece for piece in template if isinstance(piece, np.ndarray)}
    constants = {key: repr(float(column[0])) for key, column in arrays.items() if _is_constant(column)}
    for piece in template:
        if isinstance(piece, str):
            texts[-1] += piece
        elif id(piece) in constants:
            texts[-1] += constants[id(piece)]
        else:
            columns.append(piece)
            texts.append("")
    floats = {id(column): column for column in columns if isinstance(column, np.ndarray)}
    words = {id(column): column for column in columns if isinstance(column, list)}
    numbers = np.array(list(floats.values()), float).reshape(-1, rows)
    size = np.abs(numbers)
    is_plain = ((size >= _LOWEST_PLAIN) & (size < _HIGHEST_PLAIN)) | (size == 0)
    odd = list(map(repr, numbers[~is_plain].tolist()))
    # Arrow writes 12.0 as 12, so each text has a twin that starts with the rest.
    twins = [start + text for text in texts for start in ("", ".0")]
    others = [*(word for column in words.values() for word in column), *twins, *odd]
    pieces = pa.concat_arrays([as_arrow(numbers.ravel()).cast(pa.large_string()), _strings(others)])

    first_twin = (len(floats) + len(words)) * rows
    cells = np.arange(first_twin).reshape(-1, rows)
    cells[: len(floats)][~is_plain] = first_twin + len(twins) + np.arange(len(odd))
    is_whole = np.zeros(cells.shape, bool)
    is_whole[: len(floats)] = is_plain & (numbers == np.rint(numbers))
    place_of = {key: place for place, key in enumerate([*floats, *words])}
    places, order = [place_of[id(column)] for column in columns], np.empty((rows, 2 * len(texts) - 1), np.int64)
    order[:, ::2] = first_twin + 2 * np.arange(len(texts))
    order[:, 2::2] += is_whole[places].T
    order[:, 1::2] = cells[places].T
    _, ends, content = pieces.take(as_arrow(order.ravel())).buffers()
    return content[: np.frombuffer(ends, np.int64, order.size + 1)[-1]].to_pybytes()


def _is_constant(column: Array) -> bool:
    """By the bits, since -0.0 is spelt with its sign."""
    bits = np.asarray(column, float).view(np.uint64)
    return bool(bits[0] == bits[-1] and (bits == bits[0]).all())


def _strings(texts: list[str]) -> pa.Array:
    """`pa.array` would import pandas."""
    content = (whole := "".join(texts)).encode(errors=ESCAPED)
    lengths = map(len, texts) if whole.isascii() else (len(text.encode(errors=ESCAPED)) for text in texts)
    ends = np.fromiter([0, *lengths], np.int64).cumsum()
    return pa.Array.from_buffers(pa.large_string(), len(texts), [None, pa.py_buffer(ends), pa.py_buffer(content)])
