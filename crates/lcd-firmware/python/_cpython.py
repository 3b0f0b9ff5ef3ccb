"""What scripts for Linux expect of CPython. `cpython.rs` sends some of their expressions here."""

import builtins
import os
import sys
from collections import OrderedDict

_print = print


class Extended:
    """A built-in value, with the methods and slices that MicroPython lacks."""

    def __init__(self, value):
        self.value = value

    def __getitem__(self, part):
        items = list(self.value)[part]
        return "".join(items) if isinstance(self.value, str) else type(self.value)(items)

    def ljust(self, width, fill=" "):
        return self.value + fill * (width - len(self.value))

    def rjust(self, width, fill=" "):
        return fill * (width - len(self.value)) + self.value

    def zfill(self, width):
        sign = self.value[:1] if self.value[:1] in "+-" else ""
        return sign + Extended(self.value[len(sign) :]).rjust(width - len(sign), "0")

    def capitalize(self):
        return self.value[:1].upper() + self.value[1:].lower()

    def clear(self):
        self.value[:] = b""

    def bit_length(self):
        return len(bin(abs(self.value))) - 2 if self.value else 0

    def to_bytes(self, length=1, byteorder="big", signed=False):
        span = 1 << 8 * length
        lowest = -span // 2 if signed else 0
        if not lowest <= self.value < lowest + span:
            raise OverflowError("int does not fit in %d bytes" % length)
        return (self.value % span).to_bytes(length, byteorder)

    def from_bytes(self, data, byteorder="big", signed=False):
        value, span = int.from_bytes(bytes(data), byteorder), 1 << 8 * len(data)
        return value - span if signed and 2 * value >= span else value


def _paired(items):
    return OrderedDict((items[at], items[at + 1]) for at in range(0, len(items), 2))


def _extended(value):
    return Extended(value) if value is int or type(value) in (str, bytes, bytearray, tuple, int) else value


builtins._lcd_cpython, builtins._lcd_ordered, builtins._lcd_paired = _extended, OrderedDict, _paired
builtins.print = lambda *values, flush=False, **options: _print(*values, **options)
builtins.format = lambda value, specification="": ("{:" + specification + "}").format(value)
builtins.exit = builtins.quit = sys.exit
builtins.IOError = builtins.FileNotFoundError = builtins.PermissionError = builtins.TimeoutError = OSError
builtins.ModuleNotFoundError = ImportError
os.environ = {}
os.getenv, os.path.realpath = os.environ.get, os.path.abspath


def _stored(target, value):
    """MicroPython keeps the low byte of what is put in a bytearray."""
    if type(target) is bytearray and type(value) is int and not 0 <= value < 256:
        raise ValueError("byte must be in range(0, 256)")
    return value


builtins._lcd_stored = _stored
