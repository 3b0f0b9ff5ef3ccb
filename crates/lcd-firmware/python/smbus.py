"""Linux's SMBus calls, as the `smbus` and `smbus2` packages have them."""

import _rig

REMOTE_IO_ERROR = 121
MOST_BLOCK_BYTES = 32


def _block(values):
    if len(values) > MOST_BLOCK_BYTES:
        raise ValueError("an SMBus block has at most %d bytes, not %d" % (MOST_BLOCK_BYTES, len(values)))
    return list(values)


class i2c_msg:
    def __init__(self, address, buffer, is_read):
        self.addr, self.buf, self.len, self.flags = address, buffer, len(buffer), int(is_read)

    @staticmethod
    def write(address, buf):
        return i2c_msg(address, bytes([ord(char) for char in buf] if isinstance(buf, str) else buf), False)

    @staticmethod
    def read(address, length):
        return i2c_msg(address, bytearray(length), True)

    def __iter__(self):
        return iter(self.buf)

    def __len__(self):
        return self.len


class SMBus:
    def __init__(self, bus=None, force=False):
        self._bus = _rig.I2c(0, REMOTE_IO_ERROR)

    def open(self, *_):
        pass

    close = __exit__ = open

    def __enter__(self):
        return self

    def _write(self, address, values, stop=True):
        self._bus.write_all(address, [value & 0xFF for value in values], stop)

    def write_quick(self, i2c_addr, force=None):
        self._write(i2c_addr, [])

    def write_byte(self, i2c_addr, value, force=None):
        self._write(i2c_addr, [value])

    def write_byte_data(self, i2c_addr, register, value, force=None):
        self._write(i2c_addr, [register, value])

    def write_word_data(self, i2c_addr, register, value, force=None):
        self._write(i2c_addr, [register, value, value >> 8])

    def write_block_data(self, i2c_addr, register, data, force=None):
        self._write(i2c_addr, [register, len(data)] + _block(data))

    def write_i2c_block_data(self, i2c_addr, register, data, force=None):
        self._write(i2c_addr, [register] + _block(data))

    def read_byte(self, i2c_addr, force=None):
        return self._bus.read_into(i2c_addr, [0])[0]

    def read_i2c_block_data(self, i2c_addr, register, length=MOST_BLOCK_BYTES, force=None):
        buffer = _block([0] * length)
        self._write(i2c_addr, [register], False)
        return self._bus.read_into(i2c_addr, buffer)

    def read_byte_data(self, i2c_addr, register, force=None):
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]

    def read_word_data(self, i2c_addr, register, force=None):
        low, high = self.read_i2c_block_data(i2c_addr, register, 2)
        return high << 8 | low

    def i2c_rdwr(self, *messages):
        for message in messages:
            (self._bus.read_into if message.flags else self._bus.write_all)(message.addr, message.buf, False)
        _rig.i2c_stop()
