"""The few vector instructions that LLVM does not find by itself, in portable IR."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

_PAIR = ir.VectorType(ir.DoubleType(), 2)
BYTES_AT_ONCE = 64


class _PairType(types.Type):
    """Two doubles in one register."""


_pair = _PairType("spectralgap.pair")


@register_model(_PairType)
class _PairModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _PAIR)


def _load(context: Any, builder: Any, kind: Any, array: Any, offset: Any, vector: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    if offset.type.width < 64:
        offset = builder.zext(offset, ir.IntType(64))
    address = builder.bitcast(builder.gep(data, [offset]), vector.as_pointer())
    return builder.load(address, align=1, typ=vector)


def _repeat(builder: Any, value: Any, vector: Any) -> Any:
    first = builder.insert_element(ir.Constant(vector, None), value, ir.IntType(32)(0))
    lanes = ir.Constant(ir.VectorType(ir.IntType(32), vector.count), None)
    return builder.shuffle_vector(first, first, lanes)


@intrinsic
def zero_pair(typing: Any) -> Any:
    return _pair(), lambda *_: ir.Constant(_PAIR, None)


@intrinsic
def add_pair(typing: Any, total: Any, weight: Any, array: Any, offset: Any) -> Any:
    """total + weight * array[offset : offset + 2]"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        values = _load(context, builder, array, args[2], args[3], _PAIR)
        return builder.fadd(args[0], builder.fmul(_repeat(builder, args[1], _PAIR), values))

    return _pair(total, types.float64, array, offset), emit


@intrinsic
def lane(typing: Any, pair: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.extract_element(*args)

    return types.float64(pair, types.int32), emit


@intrinsic
def difference_bits(typing: Any, array: Any, left: Any, right: Any, target: Any) -> Any:
    """Bit b is set where array[left + b] - array[right + b] == target, on bytes."""
    return _byte_test("sub", array)


@intrinsic
def sum_bits(typing: Any, array: Any, left: Any, right: Any, target: Any) -> Any:
    """Bit b is set where array[left + b] + array[right + b] == target, on bytes."""
    return _byte_test("add", array)


def _byte_test(operation: str, array: Any) -> Any:
    vector = ir.VectorType(ir.IntType(8), BYTES_AT_ONCE)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        left, right = (_load(context, builder, array, args[0], at, vector) for at in args[1:3])
        result = getattr(builder, operation)(left, right)
        equal = builder.icmp_unsigned("==", result, _repeat(builder, args[3], vector))
        return builder.bitcast(equal, ir.IntType(BYTES_AT_ONCE))

    return types.int64(array, types.int64, types.int64, types.uint8), emit


@intrinsic
def lowest_bit(typing: Any, bits: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.IntType(1)(1))

    return types.int64(types.int64), emit
