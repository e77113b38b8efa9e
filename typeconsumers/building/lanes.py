"""Kernels' values for many consumers at once, which the processor keeps in its vector registers.

Numba finds vectors only in an innermost loop, so each step of a longer calculation would go through memory. LLVM
turns these into whatever instructions the processor has. An array of lanes is contiguous, its last axis is `WIDTH`
long, and a row counts along all its other axes. Rows are not checked. Values are 32 bits wide.

Numba does not notice changes here: delete `__pycache__` after making one.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils

from tariffs.support.arrays import Array
from tariffs.support.jit import inlined
from typeconsumers.parallel.memory import pooled

WIDTH = 16
_Typed = tuple[Any, Callable[..., Any]]
"""An intrinsic's signature, and the function that writes its instructions."""


def zero_lanes(*shape: int) -> Array:
    """Unlike numpy's memory, it starts where a line of the cache does, so no vector lies across two."""
    lanes = pooled((*shape, WIDTH), np.float32)
    lanes.fill(0)
    return lanes


def in_lanes(values: Array) -> Array:
    """From consumers x any axes to float32 groups x those axes x lanes. Zeros fill the last group."""
    groups = zero_lanes(-(-len(values) // WIDTH), *values.shape[1:])
    for group, first in zip(groups, range(0, len(values), WIDTH), strict=True):
        own = values[first : first + WIDTH]
        group[..., : len(own)] = np.moveaxis(own, 0, -1)
    return groups


def from_lanes(groups: Array, consumers: int) -> Array:
    return np.moveaxis(groups, -1, 1).reshape(-1, *groups.shape[1:-1])[:consumers]


class _Lanes(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Lanes({dtype})")


@extending.register_model(_Lanes)
class _Model(extending.models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, ir.VectorType(manager.lookup(lanes.dtype).get_value_type(), WIDTH))


def intrinsic(typed: Callable[..., _Typed | None]) -> Any:
    return extending.intrinsic(typed)


def _address(context: Any, builder: Any, kind: Any, array: Any, row: Any) -> Any:
    first = context.make_array(kind)(context, builder, array).data
    return builder.gep(builder.bitcast(first, context.get_value_type(_Lanes(kind.dtype)).as_pointer()), [row])


def _in_every_lane(builder: Any, value: Any) -> Any:
    one = builder.insert_element(ir.VectorType(value.type, WIDTH)(None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(one, one, ir.VectorType(ir.IntType(32), WIDTH)(None))


@intrinsic
def load(_: Any, array: Any, row: Any) -> _Typed:
    def write(context: Any, builder: Any, _: Any, given: Any) -> Any:
        return builder.load(_address(context, builder, array, *given), align=4)

    return _Lanes(array.dtype)(array, types.intp), write


@intrinsic
def store(_: Any, array: Any, row: Any, lanes: Any) -> _Typed:
    def write(context: Any, builder: Any, _: Any, given: Any) -> None:
        builder.store(given[2], _address(context, builder, array, *given[:2]), align=4)

    return types.none(array, types.intp, _Lanes(array.dtype)), write


@intrinsic
def prefetch(_: Any, array: Any, row: Any) -> _Typed:
    """Starts bringing a row to the cache. It need not exist."""

    def write(context: Any, builder: Any, _: Any, given: Any) -> None:
        address = builder.bitcast(_address(context, builder, array, *given), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[cgutils.int32_t] * 3])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch")
        # For reading, to the nearest cache, as data.
        builder.call(function, [address, *map(cgutils.int32_t, (0, 3, 1))])

    return types.none(array, types.intp), write


@intrinsic
def every(_: Any, value: Any) -> _Typed:
    return _Lanes(value)(value), lambda _, builder, __, given: _in_every_lane(builder, *given)


def _lane_by_lane(operation: Callable[[Any, Any, Any], Any]) -> Any:
    def typed(_: Any, one: Any, other: Any) -> _Typed:
        return one(one, one), lambda _, builder, __, given: operation(builder, *given)

    return intrinsic(typed)


def _call(name: str, builder: Any, one: Any, other: Any) -> Any:
    """On floats' bits too, which is faster, and right unless both are negative."""
    bits = ir.VectorType(ir.IntType(32), WIDTH)
    kind = ir.FunctionType(bits, [bits, bits])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WIDTH}i32")
    return builder.bitcast(builder.call(function, [builder.bitcast(each, bits) for each in (one, other)]), one.type)


higher, lower = _lane_by_lane(partial(_call, "smax")), _lane_by_lane(partial(_call, "smin"))
plus, times = _lane_by_lane(ir.IRBuilder.fadd), _lane_by_lane(ir.IRBuilder.fmul)
bits_minus, bits_or = _lane_by_lane(ir.IRBuilder.sub), _lane_by_lane(ir.IRBuilder.or_)
shifted_left, shifted_right = _lane_by_lane(ir.IRBuilder.shl), _lane_by_lane(ir.IRBuilder.lshr)


@intrinsic
def as_bits(_: Any, lanes: Any) -> _Typed:
    """Those of floats that are not negative rise with their values."""
    kind = _Lanes(types.int32)
    return kind(lanes), lambda context, builder, _, given: builder.bitcast(*given, context.get_value_type(kind))


@intrinsic
def repeated(_: Any, lanes: Any, count: Any) -> _Typed | None:
    """A tuple, whose length must be a constant."""
    if not isinstance(count, types.IntegerLiteral):
        return None
    kind = types.UniTuple(lanes, count.literal_value)

    def write(context: Any, builder: Any, _: Any, given: Any) -> Any:
        return context.make_tuple(builder, kind, given[:1] * len(kind))

    return kind(lanes, count), write


@intrinsic
def ranked_in(_: Any, top: Any, lanes: Any) -> _Typed:
    """Each lane's value among its falling values in a tuple, without the lowest."""

    def write(context: Any, builder: Any, _: Any, given: Any) -> Any:
        carried, rows = given[1], []
        for kept in cgutils.unpack_tuple(builder, given[0]):
            rows.append(_call("smax", builder, kept, carried))
            carried = _call("smin", builder, kept, carried)
        return context.make_tuple(builder, top, rows)

    return top(top, lanes), write


@inlined
def insert(top: Array, first: int, end: int, carried: Any) -> None:
    """Puts each lane's value among its falling values between two rows of `top`, and drops the lowest."""
    for row in range(first, end):
        kept = load(top, row)
        store(top, row, higher(kept, carried))
        carried = lower(kept, carried)
