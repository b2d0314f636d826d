"""Sort many whole numbers, and tell where each came from."""

import numpy as np

from spectralgap.support.arrays import Ints


def sort_with_order(keys: Ints) -> Ints:
    """Sort 64-bit keys of at least 0 in place, and return what `argsort` gave before.

    Where each key has room for its own index, one plain sort does both, several times as fast.
    """
    bits = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + bits > 64:
        places = keys.argsort()
        keys[:] = keys[places]
        return places
    packed, order = keys.view(np.uint64), np.arange(len(keys), dtype=np.uint64)
    packed <<= bits
    packed |= order
    packed.sort()
    np.bitwise_and(packed, 2**bits - 1, out=order)
    packed >>= bits
    return order.view(np.int64)
