"""CircuitPython's buses."""

import _rig
from _rig import as_bytes

NO_DEVICE = 19


class _Locked:
    _is_locked = False

    def try_lock(self):
        was_locked, self._is_locked = self._is_locked, True
        return not was_locked

    def unlock(self, *_):
        self._is_locked = False

    def _locked_bus(self):
        if not self._is_locked:
            raise RuntimeError("Function requires lock")
        return self._bus

    def __enter__(self):
        return self

    deinit = __exit__ = unlock


class I2C(_Locked):
    def __init__(self, scl, sda, *, frequency=100000, timeout=255):
        self._bus = _rig.I2c(frequency, NO_DEVICE)

    def scan(self):
        return self._locked_bus().scan()

    def writeto(self, address, buffer, *, start=0, end=None, stop=True):
        self._locked_bus().write_all(address, as_bytes(buffer)[start:end], stop)

    def readfrom_into(self, address, buffer, *, start=0, end=None):
        self._locked_bus().read_into(address, memoryview(buffer)[start:end])

    def writeto_then_readfrom(self, address, sent, buffer, *, out_start=0, out_end=None, in_start=0, in_end=None):
        self.writeto(address, sent, start=out_start, end=out_end, stop=False)
        self.readfrom_into(address, buffer, start=in_start, end=in_end)


class SPI(_Locked):
    def __init__(self, clock, MOSI=None, MISO=None, half_duplex=False):
        self._bus = _rig.Spi(clock, MOSI)
        self._bus.rest()

    def configure(self, *, baudrate=100000, polarity=0, phase=0, bits=8):
        bus = self._locked_bus()
        bus.hz, bus.mode, bus.bits = baudrate, polarity << 1 | phase, bits
        bus.rest()

    @property
    def frequency(self):
        return self._bus.hz

    def write(self, buffer, *, start=0, end=None):
        self._locked_bus().write(as_bytes(buffer)[start:end])

    def readinto(self, buffer, *, start=0, end=None, write_value=0):
        part = memoryview(buffer)[start:end]
        self._locked_bus().exchange(bytes([write_value]) * len(part), part)

    def write_readinto(self, sent, buffer, *, out_start=0, out_end=None, in_start=0, in_end=None):
        self._locked_bus().exchange(as_bytes(sent)[out_start:out_end], memoryview(buffer)[in_start:in_end])
