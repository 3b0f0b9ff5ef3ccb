// Runs a script in MicroPython itself, with a `machine` and a `time` that print what is done.
import { readFileSync } from 'node:fs';
import { loadMicroPython } from '@micropython/micropython-webassembly-pyscript/micropython.mjs';

const python = await loadMicroPython({ stdout: (line) => console.log(line) });
python.runPython(`
import sys

class machine:
    class Pin:
        IN, OUT = 0, 1
        def __init__(self, number, mode=0, value=None):
            self.number = number
            if value is not None:
                self.value(value)
        def init(self, mode):
            pass
        def value(self, level=None):
            if level is not None:
                print("pin", self.number, int(level))
            return 0
    class I2C:
        def __init__(self, number, scl, sda, freq):
            pass
        def writeto(self, address, data):
            print("i2c %02X" % address, *["%02X" % value for value in data])
        def readfrom(self, address, count):
            print("i2c-read %02X" % address, count)
    class SPI:
        def __init__(self, number, baudrate, polarity, phase):
            pass
        def write(self, data):
            for value in data:
                print("spi %02X" % value)

class clock:
    sleep_ms = lambda ms: print("wait %dms" % ms)
    sleep_us = lambda us: print("wait %dus" % us)

sys.modules["machine"], sys.modules["time"] = machine, clock
`);
python.runPython(readFileSync(process.argv[2], 'utf8'));
