"""Linux's SPI device. It drives its own chip select, which is the pin CE0, CE1 and so on."""

import _rig

BAD_FILE = 9
# The size of the kernel's buffer, unless it has been changed.
MOST_BYTES = 4096
# A guess at the system call around each transfer.
CALL_MICROSECONDS = 10


class SpiDev:
    def __init__(self, bus=None, device=None):
        self.max_speed_hz, self.mode, self.bits_per_word = 0, 0, 8
        self.cshigh = self.lsbfirst = self.no_cs = self.threewire = self.loop = False
        self._bus, self._select = _rig.Spi(), None
        if bus is not None:
            self.open(bus, device)

    def open(self, bus, device):
        self._select = _rig.wire("CE%d" % device)

    def close(self, *_):
        self._select = None

    def __enter__(self):
        return self

    __exit__ = close

    def _set_select(self, is_active):
        _rig.wait(CALL_MICROSECONDS)
        if not self.no_cs:
            self._select.write(is_active == bool(self.cshigh))
            if not self._select.is_output:
                self._select.direct(True)
        _rig.wait(CALL_MICROSECONDS)

    def _send(self, values, speed_hz=0, delay_usecs=0, bits_per_word=0):
        if self._select is None:
            raise OSError(BAD_FILE, "the SPI device is not open")
        if len(values) > MOST_BYTES:
            raise OverflowError("a transfer has at most %d bytes, not %d" % (MOST_BYTES, len(values)))
        bus, data = self._bus, [value & 0xFF for value in values]
        bus.hz, bus.bits = speed_hz or self.max_speed_hz, bits_per_word or self.bits_per_word
        bus.mode, bus.is_lsb_first = self.mode, self.lsbfirst
        if not bus.hz:
            _rig.doubt("program-fault", "With no max_speed_hz, a Raspberry Pi's SPI runs at 125 MHz: far too fast.")
        self._set_select(False)
        bus.rest()
        self._set_select(True)
        bus.write(data)
        _rig.wait(delay_usecs)
        self._set_select(False)

    def writebytes(self, values):
        self._send(values)

    def writebytes2(self, values):
        for start in range(0, len(values), MOST_BYTES):
            self._send(values[start : start + MOST_BYTES])

    def xfer(self, values, *options):
        self._send(values, *options)
        return [0] * len(values)

    xfer2 = xfer

    def xfer3(self, values, *options):
        for start in range(0, len(values), MOST_BYTES):
            self._send(values[start : start + MOST_BYTES], *options)
        return (0,) * len(values)

    def readbytes(self, count):
        return self._bus.exchange(b"", self.xfer([0] * count))
