//! A MicroPython script.

use super::plan::{Call, Limits};
use super::program::{Arrays, Language, helpers, title, uses, with_strobes};
use crate::datasheet::Bus;
use crate::setup::Setup;

/// The rp2 port gives an I2C transfer 50 ms, and 256 bytes take 23. A list is built on the stack, which is small.
pub const LIMITS: Limits = Limits { i2c_write: 256, i2c_read: 256, write: 256 };

const PYTHON: Language = Language {
    comment: ("# ", ""),
    call: ("", ""),
    arrays: Arrays::Inline("bytes([", "])"),
    indent: "",
    packs_frames: false,
};

const HELPERS: &[(&str, &str)] = &[
    ("i2c_write", "\n\ndef i2c_write(address, data):\n    i2c.writeto(address, data)  # the address is 7-bit\n"),
    ("i2c_read", "\n\ndef i2c_read(address, count):\n    return i2c.readfrom(address, count)\n"),
    ("write_command", "\n\ndef write_command(data):\n    write(0, data)\n"),
    ("write_data", "\n\ndef write_data(data):\n    write(1, data)\n"),
    ("read_status", "\n\ndef read_status():\n    return read(0, 1)[0]\n"),
    ("read_data", "\n\ndef read_data(count):\n    return read(1, count)\n"),
    (
        "wait_us",
        "\n\n\
         def wait_us(microseconds):\n    time.sleep_ms(microseconds // 1000)\n    time.sleep_us(microseconds % 1000)\n",
    ),
    ("pulse_reset", "\n\ndef pulse_reset():\n    rst.value(0)\n    time.sleep_us(10)\n    rst.value(1)\n"),
];

const SET: &str = "

def hold(pin, level, microseconds=1):
    pin.value(level)
    time.sleep_us(microseconds)
";

const THREE_WIRE: &str = "

def frame(bits):
    # One CS-low frame: 0 and 1 are WR pulses, r is a RD pulse. The delays meet the limits at 3 V.
    got = []
    hold(cs, 0, 4)
    for bit in bits:
        if bit == \"r\":
            dio.init(Pin.IN)
            hold(rd, 0, 8)
            got.append(dio.value())
            hold(rd, 1, 8)
        elif bit != \" \":
            wr.value(0)
            dio.init(Pin.OUT)
            hold(dio, int(bit), 5)
            hold(wr, 1, 5)
    hold(cs, 1, 4)
    return got
";

const SPI: &str = "

def write(is_data, data):
    hold(cd, is_data)
    hold(cs0, 0)
    spi.write(data)
    time.sleep_us(1)
    hold(cs0, 1)
";

const PARALLEL: &str = "

def select(is_data, direction):
    for line in lines:
        line.init(direction)
    hold($RW, direction == Pin.IN)
    hold(cd, is_data)
    hold(cs0, 0)


def write(is_data, data):
    select(is_data, Pin.OUT)
    for value in data:
        for shift, line in enumerate(lines):
            line.value(value >> shift & 1)
        hold($WRITE, $ACTIVE)
        hold($WRITE, $IDLE)
    hold(cs0, 1)


def read(is_data, count):
    got = bytearray()
    select(is_data, Pin.IN)
    for _ in range(count):
        hold($READ, $ACTIVE)
        got.append(sum(line.value() << shift for shift, line in enumerate(lines)))
        hold($READ, $IDLE)
    hold(cs0, 1)
    return got
";

/// The pins and bus numbers suit both a Pico and an ESP32, whose GPIO 6 to 11 and SPI 0 belong to its flash.
pub fn write(setup: &Setup, calls: &[Call]) -> String {
    let idle = u8::from(setup.bus != Bus::Motorola6800);
    let (imports, bus, mut pins, driver) = match setup.bus {
        Bus::I2c => ("I2C, Pin", "i2c = I2C(0, scl=Pin(5), sda=Pin(4), freq=100000)\n", vec![], String::new()),
        Bus::ThreeWire => {
            ("Pin", "", vec![("cs", 5, 1), ("wr", 18, 1), ("rd", 19, 1), ("dio", 21, 1)], format!("{SET}{THREE_WIRE}"))
        }
        Bus::Spi => (
            "SPI, Pin",
            "spi = SPI(1, baudrate=4000000, polarity=0, phase=0, sck=Pin(14), mosi=Pin(15))\n",
            vec![("cs0", 5, 1), ("cd", 4, 0)],
            format!("{SET}{SPI}"),
        ),
        bus => (
            "Pin",
            "lines = [Pin(number, Pin.IN) for number in (13, 14, 15, 16, 17, 18, 19, 21)]  # D0 to D7\n",
            vec![("cs0", 5, 1), ("cd", 4, 0), ("wr0", 26, idle), ("wr1", 27, idle)],
            format!("{SET}{}", with_strobes(PARALLEL, bus, ["wr0", "wr1"], ["0", "1"])),
        ),
    };
    pins.extend(uses(calls, "pulse_reset").then_some(("rst", 22, 1)));
    let pins: String =
        pins.iter().map(|(name, number, level)| format!("{name} = Pin({number}, Pin.OUT, value={level})\n")).collect();
    format!(
        "{}\nimport time\nfrom machine import {imports}\n\n# Change these to your wiring.\n{bus}{pins}{driver}{}\n\n{}",
        PYTHON.comment(&title(setup)),
        helpers(calls, HELPERS),
        PYTHON.body(calls)
    )
}
