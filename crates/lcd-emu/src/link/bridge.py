"""LCD Explorer's bridge. The page sends it through the raw REPL, and it takes the lines that bridge.ino describes."""

import errno
import time

from machine import Pin, SoftI2C

ON_I2C, ON_THREE_WIRES, ON_SPI, ON_8080, ON_6800 = range(5)
CLOCK, DATA, SELECT, READ, CD, RESET, D0 = range(7)
NO_PIN = 0xFF
# Long enough for the slowest chip, at its lowest supply.
HOLD_US = 8


def ok(got: bytes = b"") -> str:
    return "ok" + "".join("%02X" % value for value in got)


class Bridge:
    def __init__(self, bus: int, numbers: bytes) -> None:
        self.bus = bus
        self.pins = [None if number == NO_PIN else Pin(number) for number in numbers]
        self.hold(SELECT, 1)
        self.hold(RESET, 1)
        if bus == ON_I2C:
            self.i2c = SoftI2C(scl=self.pins[CLOCK], sda=self.pins[DATA], freq=100000)
        else:
            self.hold(CLOCK, bus in (ON_THREE_WIRES, ON_8080))
            self.hold(READ, bus != ON_6800)

    def hold(self, line: int, level: int) -> None:
        if self.pins[line] is not None:
            self.pins[line].init(Pin.OUT, value=1 if level else 0)
            time.sleep_us(HOLD_US if self.bus == ON_THREE_WIRES else 1)

    def use_i2c(self, is_read: bool, address: int, data: bytes) -> str:
        try:
            if is_read:
                return ok(self.i2c.readfrom(address, data[0]))
            return ok() if self.i2c.writeto(address, data) == len(data) else "refused"
        except OSError as error:
            return "stuck" if error.errno == errno.ETIMEDOUT else "nobody"

    def write_byte(self, value: int) -> None:
        for bit in range(8):
            if self.bus == ON_SPI:
                self.hold(DATA, value << bit & 0x80)
                self.hold(CLOCK, 1)
                self.hold(CLOCK, 0)
            else:
                self.hold(D0 + bit, value >> bit & 1)
        if self.bus != ON_SPI:
            strobe = READ if self.bus == ON_6800 else CLOCK
            self.hold(strobe, self.bus == ON_6800)
            self.hold(strobe, self.bus != ON_6800)

    def write(self, is_data: int, data: bytes) -> str:
        self.hold(CD, is_data)
        self.hold(SELECT, 0)
        for value in data:
            self.write_byte(value)
        self.hold(SELECT, 1)
        return ok()

    def read(self, is_data: int, count: int) -> str:
        got = bytearray()
        for pin in self.pins[D0:]:
            pin.init(Pin.IN)
        # On the 6800 bus, the clock's line is R/W.
        self.hold(CLOCK, 1)
        self.hold(CD, is_data)
        self.hold(SELECT, 0)
        for _ in range(count):
            self.hold(READ, self.bus == ON_6800)
            got.append(sum(self.pins[D0 + bit].value() << bit for bit in range(8)))
            self.hold(READ, self.bus != ON_6800)
        self.hold(SELECT, 1)
        self.hold(CLOCK, self.bus != ON_6800)
        return ok(got)

    def frame(self, bits: str) -> str:
        got = bytearray()
        self.hold(SELECT, 0)
        for bit in bits:
            if bit == "r":
                self.pins[DATA].init(Pin.IN)
                self.hold(READ, 0)
                got.append(self.pins[DATA].value())
                self.hold(READ, 1)
            else:
                self.hold(CLOCK, 0)
                self.hold(DATA, bit == "1")
                self.hold(CLOCK, 1)
        self.hold(SELECT, 1)
        return ok(got)

    def pulse_reset(self) -> str:
        self.hold(RESET, 0)
        time.sleep_us(10)
        self.hold(RESET, 1)
        return ok()


bridge = None


def obey(line: str) -> str:
    global bridge
    letter = line[0]
    if letter == "f":
        return bridge.frame(line[1:])
    data = bytes(int(line[at:at + 2], 16) for at in range(1, len(line), 2))
    if letter == "b":
        bridge = Bridge(data[0], data[1:])
        return ok()
    if letter in "ij":
        return bridge.use_i2c(letter == "j", data[0], data[1:])
    if letter == "w":
        return bridge.write(data[0], data[1:])
    return bridge.read(data[0], data[1]) if letter == "r" else bridge.pulse_reset()
