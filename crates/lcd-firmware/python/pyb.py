"""The pyboard's older names for the same things."""

import machine
from machine import ADC, RTC, UART, Pin, Timer, disable_irq, enable_irq
from time import sleep_ms as delay, sleep_us as udelay, ticks_diff, ticks_ms as millis, ticks_us as micros

wfi = machine.idle


def elapsed_millis(start):
    return ticks_diff(millis(), start)


def elapsed_micros(start):
    return ticks_diff(micros(), start)


def _buffer(data):
    return bytes([data & 0xFF]) if isinstance(data, int) else data


class LED(Pin):
    def __init__(self, number):
        super().__init__("LED%s" % number, Pin.OUT)


class I2C:
    MASTER = CONTROLLER = 0

    def __init__(self, id, *values, **named):
        self.init(*values, **named)

    def init(self, mode=None, *, baudrate=400000, **_):
        self._bus = machine.I2C(freq=baudrate)

    def scan(self):
        return self._bus.scan()

    def is_ready(self, addr):
        try:
            return self._bus.writeto(addr, b"") == 0
        except OSError:
            return False

    def send(self, send, addr=0, **_):
        self._bus.writeto(addr, _buffer(send))

    def recv(self, recv, addr=0, **_):
        return self._bus._bus.read_into(addr, bytearray(recv) if isinstance(recv, int) else recv)

    def mem_write(self, data, addr, memaddr, *, addr_size=8, **_):
        self._bus.writeto_mem(addr, memaddr, _buffer(data), addrsize=addr_size)

    def mem_read(self, data, addr, memaddr, *, addr_size=8, **_):
        buffer = bytearray(data) if isinstance(data, int) else data
        self._bus.readfrom_mem_into(addr, memaddr, buffer, addrsize=addr_size)
        return buffer


class SPI(machine.SPI):
    def __init__(self, id, *values, **named):
        self._bus = machine._rig.Spi()
        self.init(*values, **named)

    def init(self, mode=None, baudrate=328125, *, polarity=1, phase=0, **named):
        super().init(baudrate, polarity=polarity, phase=phase, **named)

    def send(self, send, **_):
        self.write(_buffer(send))
