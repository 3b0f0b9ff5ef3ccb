"""Names that a few pasted lines, or an entry line, may use without setting them up."""

import builtins
import sys

import _rig


class Supplied:
    """Stands for something that is made when it is first used. `make` takes the attribute that is wanted."""

    def __init__(self, make):
        self._make, self._made = make, None

    def _target(self, wanted):
        if self._made is None:
            self._made = self._make(wanted)
        return self._made

    def __getattr__(self, name):
        return getattr(self._target(name), name)

    def __call__(self, *values, **named):
        return self._target("")(*values, **named)


def _stand_in(name):
    """The fragment's own file may have the same name."""
    sys.path.insert(0, "/library")
    try:
        return __import__(name)
    finally:
        sys.path.pop(0)


def _bus(name, wanted):
    if wanted.startswith("xfer") or wanted in ("writebytes", "writebytes2", "readbytes"):
        kind, bus = "an open spidev.SpiDev", _stand_in("spidev").SpiDev(0, 0)
    elif name == "spi":
        kind, bus = "a machine.SPI", _stand_in("machine").SPI(1)
    elif hasattr(_stand_in("smbus").SMBus, wanted):
        kind, bus = "an smbus.SMBus", _stand_in("smbus").SMBus(1)
    else:
        kind, bus = "a machine.I2C", _stand_in("machine").I2C(0, freq=0)
    _rig.note("Nothing defines %s, so it is taken to be %s." % (name, kind))
    return bus


for _name in ("bus", "i2c", "spi"):
    setattr(builtins, _name, Supplied(lambda wanted, name=_name: _bus(name, wanted)))
for _name in ("time", "utime", "machine"):
    setattr(builtins, _name, Supplied(lambda _, name=_name: _stand_in(name)))
for _name in ("Pin", "I2C", "SoftI2C", "SPI", "SoftSPI"):
    setattr(builtins, _name, Supplied(lambda _, name=_name: getattr(_stand_in("machine"), name)))
