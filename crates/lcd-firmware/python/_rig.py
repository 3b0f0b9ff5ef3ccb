"""What the stand-ins share: the functions of engines/python.js, and pins, buses and timers made of them."""

from js import (
    at, direct_pin, doubt, end, end_handler, i2c_read, i2c_start, i2c_stop, i2c_write, keep_roots, launch, leave_out,
    microseconds, note, number_input, pin_named, read_pin, seal, seconds, serial_byte, serial_count, set_alarm,
    spi_rest, spi_send, take_handler, text_input, until_change, until_handler, wait, watch_pin, write_pin,
)
import json
import uctypes

seal()
launch = json.loads(launch())
# For the collector, in a pause: see engines/micropython.js.
_roots = bytearray(1 << 18)
keep_roots(uctypes.addressof(_roots), len(_roots))

NUMBERED_PINS = 1024
_wires = {}
# Each running timer, with the time in microseconds at which it is next due.
_timers = {}
_is_in_timer = False
# Counts the handlers that have run, each of which ends a sleep.
wakings = 0
RISING, FALLING = 1, 2


def now() -> int:
    """In microseconds. It comes in two parts, since a float would soon be too coarse."""
    return seconds() * 1000000 + microseconds()


def not_read(what):
    doubt("not-read", what + " is not emulated, so anything that it would have sent is missing.")


class Unemulated:
    """Takes any use, for something that might have driven the display."""

    def __init__(self, name):
        self._name = name

    def __call__(self, *_, **__):
        not_read(self._name)
        return self

    def __getattr__(self, _):
        return self

    def __getitem__(self, _):
        not_read(self._name)
        return 0

    def __setitem__(self, *_):
        not_read(self._name)


def left_out(name, result=None):
    """A function for something that cannot touch the display."""

    def call(*_, **__):
        leave_out(name + "()")
        return result

    return call


class Wire:
    """One of the processor's pins, however many objects stand for it."""

    def __init__(self, name):
        self.name = name
        self.id = name if isinstance(name, int) else pin_named(name)
        self.level = 0
        self.is_output = self.is_open_drain = self.is_pulled_up = self.was_output = False

    def write(self, level):
        self.level = level = 1 if level else 0
        write_pin(self.id, level)

    def direct(self, is_output):
        self.is_output = is_output
        self.was_output |= is_output
        direct_pin(self.id, is_output)

    def read(self):
        if self.is_output and not self.is_open_drain:
            return self.level
        # A pin that is driven and let go of in turn is on a bus, which has a pull-up.
        return read_pin(self.id, self.is_pulled_up or self.was_output)


class Edges:
    """A timer that runs the pins' handlers, whenever the rig says that one may be due."""

    handlers = {}

    def plan(self) -> None:
        ahead = until_handler()
        schedule(self, None if ahead < 0 else now() + ahead)

    def _fire(self, _: int) -> None:
        global wakings
        pin = take_handler()
        if pin >= 0:
            wakings += 1
            self.handlers[pin]()
            end_handler()
        self.plan()


_edges = Edges()


def watch(wire: Wire, function, edges: int = RISING | FALLING) -> None:
    """Calls a function at a pin's edges. With None, it stops."""
    Edges.handlers[wire.id] = function
    watch_pin(wire.id, edges if function else 0, wire.is_pulled_up)
    _edges.plan()


def wait_for(has_come, timeout=None) -> bool:
    """Sleeps until a change of the inputs makes something true. Gives False if none does, in time or at all."""
    until = None if timeout is None else now() + timeout
    while not has_come():
        ahead = until_change()
        if until is not None and (ahead < 0 or now() + ahead >= until):
            sleep(until - now())
            return has_come()
        if ahead < 0:
            return False
        sleep(ahead)
    return True


def received(most: int = -1, last: int = -1) -> bytes:
    """Takes what has arrived at the serial port, up to a count or a byte."""
    data = bytearray()
    while len(data) != most and serial_count() and not (data and data[-1] == last):
        data.append(serial_byte())
    return bytes(data)


def wire(name):
    """Takes a pin's number or name, or an object that stands for it."""
    if hasattr(name, "_wire"):
        return name._wire
    if isinstance(name, tuple):
        name = "".join(str(part) for part in name)
    if not (isinstance(name, str) or isinstance(name, int) and 0 <= name < NUMBERED_PINS):
        raise ValueError("invalid pin")
    if name not in _wires:
        _wires[name] = Wire(name)
    return _wires[name]


class I2c:
    """`hz` is 0 where the program does not give it. `error` is the errno of an address with no ACK."""

    def __init__(self, hz, error):
        self.hz, self.error = hz, error

    def start(self, address, is_read):
        if not isinstance(address, int):
            raise TypeError("an I2C address must be an integer")
        if not 0 <= address < 0x80:
            doubt("assumption", "The address %02X has more than 7 bits. Only the low 7 were sent." % address)
        if not i2c_start(address & 0x7F, is_read, self.hz):
            i2c_stop()
            raise OSError(self.error, "nothing answers at I2C address %02X" % address)

    def write(self, address, data, stop=True):
        """Gives the number of bytes that were acknowledged. The first that is not ends the transfer."""
        self.start(address, False)
        count = 0
        for byte in data:
            if not i2c_write(byte):
                break
            count += 1
        if stop:
            i2c_stop()
        return count

    def write_all(self, address, data, stop=True):
        if self.write(address, data, stop) < len(data):
            i2c_stop()
            raise OSError(self.error, "a byte to I2C address %02X was not acknowledged" % address)

    def read_into(self, address, buffer, stop=True):
        self.start(address, True)
        for index in range(len(buffer)):
            buffer[index] = i2c_read()
        if stop:
            i2c_stop()
        return buffer

    def scan(self):
        found = []
        for address in range(0x08, 0x78):
            if i2c_start(address, False, self.hz):
                found.append(address)
            i2c_stop()
        return found


class Spi:
    """MISO is on none of the chips' pins, so every word that comes back is 0."""

    def __init__(self, clock=None, data=None):
        self.clock, self.data = wire("SCK" if clock is None else clock), wire("MOSI" if data is None else data)
        self.hz, self.mode, self.bits, self.is_lsb_first = 0, 0, 8, False

    def rest(self):
        spi_rest(self.clock.id, self.mode)

    def write(self, data):
        clock, line, bits, mode, hz = self.clock.id, self.data.id, self.bits, self.mode, self.hz
        if bits > 8:
            data = [data[low] | data[low + 1] << 8 for low in range(0, len(data) - 1, 2)]
        if bits > 16:
            return not_read("SPI with words of more than 16 bits")
        for word in data:
            if self.is_lsb_first:
                word = sum((word >> bit & 1) << bits - 1 - bit for bit in range(bits))
            spi_send(clock, line, word, bits, mode, hz)

    def exchange(self, data, buffer):
        self.write(data)
        note("Nothing drives MISO, so SPI reads give zeros.")
        for index in range(len(buffer)):
            buffer[index] = 0
        return buffer


def as_bytes(buffer):
    """A board sends the bytes of any buffer, and takes no list."""
    if isinstance(buffer, (bytes, bytearray)):
        return buffer
    return bytes(memoryview(buffer))


def schedule(timer, due):
    """Has `timer._fire(due)` called at a time, or with None, never."""
    if due is None:
        _timers.pop(timer, None)
    else:
        _timers[timer] = due
    set_alarm(max(0, min(min(_timers.values()) - now(), 1 << 29)) if _timers and not _is_in_timer else -1)


def run_timers():
    global _is_in_timer
    _is_in_timer = True
    for due, timer in sorted(((due, timer) for timer, due in _timers.items()), key=lambda pair: pair[0]):
        if timer in _timers and due <= now():
            schedule(timer, None)
            timer._fire(due)
    _is_in_timer = False
    schedule(None, None)


def sleep(length):
    """In microseconds."""
    if _timers and not _is_in_timer:
        until = now() + int(length)
        while _timers and min(_timers.values()) <= until:
            _pass(min(_timers.values()) - now())
            run_timers()
        length = until - now()
    _pass(length)


def _pass(length) -> None:
    wait(0 if length < 0 else length if length < 1 << 30 else float(length))


def idle():
    """Goes on for as long as any timer runs, as a board does once its program has ended."""
    while _timers and not _is_in_timer:
        sleep(min(_timers.values()) - now())
