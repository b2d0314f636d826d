"""The few vector instructions that LLVM does not find by itself, in portable IR.

A block is an array with a row for each node, and a column, or lane, for each of a few vectors. A
kernel that takes `lanes` is compiled once for each width, as a tuple's length is part of its type.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, NewType

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core.base import BaseContext
from numba.core.errors import RequireLiteralValue
from numba.core.typing import Context as TypingContext
from numba.core.typing import Signature
from numba.extending import models, overload, register_model

intrinsic: Any = extending.intrinsic  # its annotations count the typing context as an argument
Intrinsic = tuple[Signature, Callable[..., ir.Value]]
"""The types of a call, and the function that emits its instructions."""

BYTES_AT_ONCE = 64
BLOCK_WIDTH = 8

Lanes = tuple[int, ...]
Register = NewType("Register", float)
"""Several floats that a kernel adds or multiplies at once."""
Four = tuple[Register, Register, Register, Register]


def lanes_of(block: Any) -> Lanes:
    return (0,) * block.shape[-1]


def aligned_zeros(shape: tuple[int, ...], dtype: Any = np.float64) -> Any:
    """An array of zeros that starts on a cache line, so that no row of a block spans two."""
    size = math.prod(shape)
    storage = np.zeros(size + BYTES_AT_ONCE, dtype)
    start = -storage.ctypes.data % BYTES_AT_ONCE // storage.itemsize
    return storage[start : start + size].reshape(shape)


class _Register(types.Type):
    """Several floats in one register, with +, - and *."""

    def __init__(self, element: Any, count: int) -> None:
        self.vector = ir.VectorType(element, count)
        super().__init__(f"spectralgap.{element}x{count}")


@register_model(_Register)
class _RegisterModel(models.PrimitiveModel):
    def __init__(self, manager: Any, register: _Register) -> None:
        super().__init__(manager, register, register.vector)


def _register(element: Any, count: Any) -> _Register:
    """`count` is a constant, or `Lanes`."""
    if not isinstance(count, types.IntegerLiteral | types.UniTuple):
        raise RequireLiteralValue(count)
    kind = ir.DoubleType() if element == types.float64 else ir.FloatType()
    return _Register(kind, len(count) if isinstance(count, types.UniTuple) else count.literal_value)


def _address(
    context: BaseContext,
    builder: ir.IRBuilder,
    kind: types.Array,
    array: ir.Value,
    offset: ir.Value,
    vector: ir.Type,
) -> ir.Value:
    data = context.make_array(kind)(context, builder, array).data
    if offset.type.width < 64:
        offset = builder.zext(offset, ir.IntType(64))
    return builder.bitcast(builder.gep(data, [offset]), vector.as_pointer())


def _load(
    context: BaseContext,
    builder: ir.IRBuilder,
    kind: types.Array,
    array: ir.Value,
    offset: ir.Value,
    vector: ir.Type,
) -> ir.Value:
    address = _address(context, builder, kind, array, offset, vector)
    return builder.load(address, align=1, typ=vector)


def _repeat(builder: ir.IRBuilder, value: ir.Value, vector: ir.VectorType) -> ir.Value:
    first = builder.insert_element(ir.Constant(vector, None), value, ir.IntType(32)(0))
    lanes = ir.Constant(ir.VectorType(ir.IntType(32), vector.count), None)
    return builder.shuffle_vector(first, first, lanes)


@intrinsic(prefer_literal=True)
def load(
    typing: TypingContext, array: types.Array, offset: types.Type, count: types.Type
) -> Intrinsic:
    """`count` entries of `array`, from `offset` on."""
    register = _register(array.dtype, count)

    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        return _load(context, builder, array, args[0], args[1], register.vector)

    return register(array, types.unliteral(offset), count), emit


@intrinsic
def store(
    typing: TypingContext, array: types.Array, offset: types.Type, register: _Register
) -> Intrinsic:
    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        address = _address(context, builder, array, args[0], args[1], register.vector)
        builder.store(args[2], address, align=1)
        return context.get_dummy_value()

    return types.none(array, offset, register), emit


@intrinsic(prefer_literal=True)
def spread(typing: TypingContext, value: types.Type, count: types.Type) -> Intrinsic:
    """`value` in each of `count` lanes."""
    register = _register(value, count)
    return register(value, count), lambda _, b, __, args: _repeat(b, args[0], register.vector)


@intrinsic
def lane_sum(typing: TypingContext, register: _Register) -> Intrinsic:
    """The sum of a register's lanes."""

    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        value, count = args[0], register.vector.count
        while (count := count // 2) >= 1:
            lanes = ir.VectorType(ir.IntType(32), count)
            halves = (ir.Constant(lanes, list(range(k, k + count))) for k in (0, count))
            value = builder.fadd(*(builder.shuffle_vector(value, value, half) for half in halves))
        return builder.extract_element(value, ir.IntType(32)(0))

    double = register.vector.element == ir.DoubleType()
    return (types.float64 if double else types.float32)(register), emit


@intrinsic
def larger(typing: TypingContext, left: types.Type, right: types.Type) -> Intrinsic:
    """The larger value in each lane; `right` if either is NaN."""

    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        return builder.select(builder.fcmp_ordered(">", *args), *args)

    return left(left, right), emit


def _define(operation: Any, instruction: str) -> None:
    @intrinsic
    def apply(typing: TypingContext, left: types.Type, right: types.Type) -> Intrinsic:
        def emit(
            context: BaseContext,
            builder: ir.IRBuilder,
            signature: Signature,
            args: Sequence[ir.Value],
        ) -> ir.Value:
            return getattr(builder, instruction)(*args, flags=("contract",))

        return left(left, right), emit

    @overload(operation)
    def select(left: Any, right: Any) -> Any:
        def implementation(left: Any, right: Any) -> Any:
            return apply(left, right)

        return implementation if isinstance(left, _Register) and left == right else None


_define(operator.add, "fadd")
_define(operator.iadd, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")


@intrinsic
def difference_bits(
    typing: TypingContext,
    array: types.Array,
    left: types.Type,
    right: types.Type,
    target: types.Type,
) -> Intrinsic:
    """Bit b is set where array[left + b] - array[right + b] == target, on bytes."""
    vector = ir.VectorType(ir.IntType(8), BYTES_AT_ONCE)

    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        left, right = (_load(context, builder, array, args[0], at, vector) for at in args[1:3])
        result = builder.sub(left, right)
        equal = builder.icmp_unsigned("==", result, _repeat(builder, args[3], vector))
        return builder.bitcast(equal, ir.IntType(BYTES_AT_ONCE))

    return types.int64(array, types.int64, types.int64, types.uint8), emit


@intrinsic
def lowest_bit(typing: TypingContext, bits: types.Type) -> Intrinsic:
    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        return builder.cttz(args[0], ir.IntType(1)(1))

    return types.int64(types.int64), emit


@intrinsic
def prefetch(typing: TypingContext, array: types.Array, offset: types.Type) -> Intrinsic:
    """Ask for the cache line of array[offset], without waiting for it."""

    def emit(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, args: Sequence[ir.Value]
    ) -> ir.Value:
        address = _address(context, builder, array, args[0], args[1], ir.IntType(8))
        word = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, word(0), word(3), word(1)])
        return context.get_dummy_value()

    return types.none(array, offset), emit
