"""CircuitPython's `board`. It has a pin of any name."""

import _rig

_made = {}


class Pin:
    def __init__(self, name):
        self._wire = _rig.wire(name)

    def __repr__(self):
        return "board." + self._wire.name


def _once(name, make):
    if name not in _made:
        _made[name] = make()
    return _made[name]


def I2C():
    return _once("I2C", lambda: __import__("busio").I2C(Pin("SCL"), Pin("SDA")))


def SPI():
    return _once("SPI", lambda: __import__("busio").SPI(Pin("SCK"), Pin("MOSI")))


STEMMA_I2C = I2C


def __getattr__(name):
    if name.startswith("_"):
        raise AttributeError(name)
    return _once(name, lambda: Pin(name))
