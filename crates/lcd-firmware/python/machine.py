"""MicroPython's `machine`, as its ports have it in common."""

import time

import _rig
from _rig import as_bytes, left_out, write_pin

NO_DEVICE = 19
PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = 1, 2, 3, 4, 5


class _Names:
    def __getattr__(self, name):
        return Pin(name)


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = 0, 1, 2, 3
    OUT_PP, OUT_OD = OUT, OPEN_DRAIN
    PULL_NONE, PULL_UP, PULL_DOWN = None, 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8
    board = cpu = _Names()

    def __init__(self, id, *values, **named):
        self._wire = _rig.wire(id)
        Pin.init(self, *values, **named)

    def init(self, mode=-1, pull=-1, value=None, **_):
        if pull != -1:
            self._wire.is_pulled_up = pull == Pin.PULL_UP
        if value is not None:
            self._wire.write(value)
        if mode in (Pin.IN, Pin.OUT, Pin.OPEN_DRAIN):
            self._wire.is_open_drain = mode == Pin.OPEN_DRAIN
            self._wire.direct(mode != Pin.IN)

    def value(self, level=_Names):
        wire = self._wire
        if level is _Names:
            return wire.read()
        wire.level = level = 1 if level else 0
        write_pin(wire.id, level)

    __call__ = value

    def on(self):
        self._wire.write(1)

    def off(self):
        self._wire.write(0)

    high, low = on, off

    def toggle(self):
        self._wire.write(not self._wire.level)

    def mode(self, mode=None):
        if mode is None:
            return Pin.OUT if self._wire.is_output else Pin.IN
        self.init(mode)

    def pull(self, pull):
        self.init(pull=pull)

    def irq(self, handler=None, trigger=IRQ_FALLING | IRQ_RISING, **_):
        edges = (_rig.RISING if trigger & Pin.IRQ_RISING else 0) | (_rig.FALLING if trigger & Pin.IRQ_FALLING else 0)
        _rig.watch(self._wire, handler and (lambda: handler(self)), edges)

    def __repr__(self):
        return "Pin(%s)" % self._wire.name


class Signal:
    def __init__(self, pin, *values, invert=False, **named):
        self._pin, self._invert = pin if isinstance(pin, Pin) else Pin(pin, *values, **named), bool(invert)

    def value(self, *level):
        if not level:
            return self._pin() ^ self._invert
        self._pin(bool(level[0]) ^ self._invert)

    __call__ = value

    def on(self):
        self.value(1)

    def off(self):
        self.value(0)


class I2C:
    def __init__(self, *values, **named):
        rates = [value for value in values[1:] if isinstance(value, int)]
        self._bus = _rig.I2c(rates[0] if rates else 400000, NO_DEVICE)
        I2C.init(self, **named)

    def init(self, *_, freq=None, **__):
        if freq is not None:
            self._bus.hz = freq

    def deinit(self):
        pass

    def scan(self):
        return self._bus.scan()

    # A board's take no keywords.
    def writeto(self, address, buffer, *stop):
        return self._bus.write(address, as_bytes(buffer), *stop)

    def writevto(self, address, buffers, *stop):
        return self._bus.write(address, b"".join(bytes(as_bytes(buffer)) for buffer in buffers), *stop)

    def readfrom(self, address, count, *stop):
        return bytes(self._bus.read_into(address, bytearray(count), *stop))

    def readfrom_into(self, address, buffer, *stop):
        self._bus.read_into(address, buffer, *stop)

    def writeto_mem(self, address, register, buffer, *, addrsize=8):
        self._bus.write(address, _register(register, addrsize) + as_bytes(buffer))

    def readfrom_mem(self, address, register, count, *, addrsize=8):
        self._bus.write(address, _register(register, addrsize), False)
        return self.readfrom(address, count)

    def readfrom_mem_into(self, address, register, buffer, *, addrsize=8):
        buffer[:] = self.readfrom_mem(address, register, len(buffer), addrsize=addrsize)

    def start(self):
        self._wants_address = True

    def stop(self):
        _rig.i2c_stop()

    def write(self, buffer):
        count = 0
        for byte in as_bytes(buffer):
            is_address, self._wants_address = self._wants_address, False
            if not (_rig.i2c_start(byte >> 1, byte & 1, self._bus.hz) if is_address else _rig.i2c_write(byte)):
                break
            count += 1
        return count

    def readinto(self, buffer, nack=True):
        for index in range(len(buffer)):
            buffer[index] = _rig.i2c_read()

    _wants_address = False


def _register(number, bits):
    return (number & (1 << bits) - 1).to_bytes(bits // 8, "big")


class SPI:
    MSB, LSB, MASTER, CONTROLLER = 0, 1, 0, 0

    def __init__(self, id=None, *values, **named):
        self._bus = _rig.Spi()
        SPI.init(self, *values, **named)

    def init(self, baudrate=None, *, polarity=None, phase=None, bits=None, firstbit=None, sck=None, mosi=None, **_):
        bus = self._bus
        bus.hz, bus.bits = baudrate or bus.hz, bits or bus.bits
        if polarity is not None:
            bus.mode = bus.mode & 1 | polarity << 1
        if phase is not None:
            bus.mode = bus.mode & 2 | phase
        if firstbit is not None:
            bus.is_lsb_first = firstbit == SPI.LSB
        if sck is not None:
            bus.clock = _rig.wire(sck)
        if mosi is not None:
            bus.data = _rig.wire(mosi)
        bus.rest()

    def deinit(self):
        pass

    def write(self, buffer):
        self._bus.write(as_bytes(buffer))

    def read(self, count, write=0):
        return bytes(self._bus.exchange(bytes([write]) * count, bytearray(count)))

    def readinto(self, buffer, write=0):
        buffer[:] = self.read(len(buffer), write)

    def write_readinto(self, sent, buffer):
        self._bus.exchange(as_bytes(sent), buffer)


class SoftSPI(SPI):
    def __init__(self, baudrate=500000, **named):
        if any(named.get(pin) is None for pin in ("sck", "mosi", "miso")):
            raise ValueError("must specify all of sck/mosi/miso")
        super().__init__(None, baudrate, **named)


SoftI2C = I2C


class ADC:
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)
    CORE_TEMP = 4

    def __init__(self, source, **_):
        self._name = _rig.wire(source).name

    def _input(self, method):
        return int(_rig.number_input("ADC(%s).%s()" % (self._name, method), 0))

    def read(self):
        return self._input("read")

    def read_u16(self):
        return self._input("read_u16")

    def read_uv(self):
        return self._input("read_uv")

    atten, width = left_out("ADC.atten"), left_out("ADC.width")


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id=-1, **named):
        if named:
            self.init(**named)

    def init(self, *, mode=PERIODIC, freq=None, period=1000, tick_hz=1000, callback=None, **_):
        self._mode, self._period = mode, max(1, round(1000000 / freq if freq else period * (1000000 / tick_hz)))
        self.callback(callback)

    def callback(self, function):
        self._callback = function
        _rig.schedule(self, _rig.now() + self._period if function else None)

    def deinit(self):
        _rig.schedule(self, None)

    def _fire(self, due):
        if self._mode == Timer.PERIODIC:
            _rig.schedule(self, max(due + self._period, _rig.now()))
        _rig.wakings += 1
        self._callback(self)


class RTC:
    def __init__(self, *_):
        pass

    def datetime(self, date=None):
        if date:
            return time._set(tuple(date[:3]) + tuple(date[4:7]))
        now = time.localtime()
        return (now[0], now[1], now[2], now[6], now[3], now[4], now[5], 0)


class PWM:
    def __init__(self, *_, **__):
        _rig.leave_out("PWM()")

    def __getattr__(self, name):
        return left_out("PWM." + name, 0)


class WDT:
    def __init__(self, *_, **__):
        _rig.leave_out("WDT()")

    def feed(self):
        pass


class UART:
    """What is written is shown as printed."""

    def __init__(self, *_, **__):
        pass

    init = deinit = __init__

    def write(self, data):
        print(data if isinstance(data, str) else "".join(chr(byte) for byte in data), end="")
        return len(data)

    def any(self):
        return _rig.serial_count()

    def read(self, count=-1):
        return _rig.received(count) or None

    def readline(self):
        return _rig.received(last=ord("\n")) or None

    def readinto(self, buffer, count=None):
        data = _rig.received(len(buffer) if count is None else count)
        buffer[:len(data)] = data
        return len(data) or None


def freq(*hz):
    return None if hz else int(_rig.number_input("machine.freq()", 125000000))


def idle():
    time.sleep_ms(1)


def lightsleep(milliseconds=None):
    if milliseconds is not None:
        time.sleep_ms(milliseconds)
        return
    before = _rig.wakings
    while _rig.wakings == before:
        if not _rig._timers:
            _rig.end("finished", "it sleeps, and nothing here wakes it")
        _rig.sleep(min(_rig._timers.values()) - _rig.now())


def deepsleep(milliseconds=None):
    if milliseconds is None:
        lightsleep()
    reset()


def reset():
    _rig.end("limit", "it resets the board, which is not emulated")


def reset_cause():
    return PWRON_RESET


def unique_id():
    return bytes(8)


soft_reset = reset
disable_irq, enable_irq = left_out("disable_irq", 0), left_out("enable_irq")
mem8 = mem16 = mem32 = _rig.Unemulated("Access to registers by machine.mem8, mem16 or mem32")
bitstream, I2S = _rig.Unemulated("machine.bitstream"), _rig.Unemulated("machine.I2S")
