//! An Arduino sketch. Bytes stay in flash: one matrix picture is twice an Uno's RAM.

use super::AVR_WIRE_BUFFER;
use super::plan::{Call, Limits, all_bytes};
use super::program::{Arrays, Language, helpers, title, uses, with_strobes};
use crate::datasheet::Bus;
use crate::datasheet::Datasheet;
use crate::sequence::Bit;
use crate::setup::Setup;

pub const LIMITS: Limits = Limits { i2c_write: AVR_WIRE_BUFFER, i2c_read: AVR_WIRE_BUFFER, ..Limits::NONE };
/// `pgm_read_byte` reaches 64 KiB, of which the vectors and the core's own tables take a little.
const MOST_NEAR_FLASH: usize = 64_000;

const ARDUINO: Language = Language {
    comment: ("/* ", " */"),
    call: ("lcd_", ";"),
    arrays: Arrays::Declared(" PROGMEM"),
    indent: "    ",
    packs_frames: false,
};

const FLASH: &str = "
#ifndef PROGMEM
#define PROGMEM
#define pgm_read_byte(address) (*(address))
#endif
";

const BEYOND_NEAR_FLASH: &str = "
#ifdef __AVR__
#error On AVR these bytes pass the 64 KiB that pgm_read_byte reaches. Export fewer steps, or use another board.
#endif
";

fn level_warning(sheet: &Datasheet) -> String {
    let most = sheet.absolute_max_vdd();
    if most >= 5.0 {
        return "/* With 5 V pins, give the chip 5 V too, or check that its ratings allow inputs above VDD. */\n"
            .into();
    }
    format!(
        "/* 5 V pins, such as an Uno's, are too high for this chip and can damage it.
   Its absolute limits are {most:.1} V for VDD, and VDD + 0.3 V for any input.
   Use a 3.3 V board, or shift the level of every line. */
"
    )
}

const HELPERS: &[(&str, &str)] = &[
    (
        "i2c_write",
        "
/* Wire takes 7-bit addresses. No transfer below is longer than AVR's 32-byte buffer. */
void lcd_i2c_write(uint8_t address, const uint8_t *bytes, size_t count) {
    Wire.beginTransmission(address);
    for (size_t i = 0; i < count; i++) Wire.write((uint8_t)pgm_read_byte(bytes + i));
    Wire.endTransmission();
}
",
    ),
    (
        "i2c_read",
        "
void lcd_i2c_read(uint8_t address, uint8_t count) {
    Wire.requestFrom(address, count);
    while (Wire.available()) Wire.read();
}
",
    ),
    (
        "write_command",
        "\nvoid lcd_write_command(const uint8_t *bytes, size_t count) { lcd_write(LOW, bytes, count); }\n",
    ),
    ("write_data", "\nvoid lcd_write_data(const uint8_t *bytes, size_t count) { lcd_write(HIGH, bytes, count); }\n"),
    ("read_status", "\nuint8_t lcd_read_status() { return lcd_read(LOW, 1); }\n"),
    ("read_data", "\nuint8_t lcd_read_data(size_t count) { return lcd_read(HIGH, count); }\n"),
    (
        "wait_us",
        "
/* delayMicroseconds is only good for some milliseconds. */
void lcd_wait_us(uint32_t microseconds) {
    if (microseconds >= 1000) delay(microseconds / 1000);
    if (microseconds % 1000) delayMicroseconds(microseconds % 1000);
}
",
    ),
    (
        "pulse_reset",
        "
void lcd_pulse_reset() {
    digitalWrite(LCD_RST, LOW);
    delayMicroseconds(10);
    digitalWrite(LCD_RST, HIGH);
}
",
    ),
];

const THREE_WIRE: &str = "
/* One CS-low frame: 0 and 1 are WR pulses, r is a RD pulse. Returns the last 32 bits read.
   The delays meet the limits at 3 V: 3.34 us for each half of WR, 6.67 us for RD. */
uint32_t lcd_frame_from_flash(const char *bits) {
    uint32_t got = 0;
    digitalWrite(LCD_CS, LOW);
    delayMicroseconds(4);
    for (char symbol; (symbol = pgm_read_byte(bits)) != 0; bits++) {
        if (symbol == 'r') {
            pinMode(LCD_DATA, INPUT);
            digitalWrite(LCD_RD, LOW);
            delayMicroseconds(8);
            got = got << 1 | digitalRead(LCD_DATA);
            digitalWrite(LCD_RD, HIGH);
            delayMicroseconds(8);
        } else if (symbol != ' ') {
            digitalWrite(LCD_WR, LOW);
            pinMode(LCD_DATA, OUTPUT);
            digitalWrite(LCD_DATA, symbol == '1' ? HIGH : LOW);
            delayMicroseconds(5);
            digitalWrite(LCD_WR, HIGH);
            delayMicroseconds(5);
        }
    }
    digitalWrite(LCD_CS, HIGH);
    delayMicroseconds(4);
    return got;
}

/* AVR would copy a plain string into RAM. */
#ifndef PSTR
#define PSTR(text) (text)
#endif
#define lcd_frame(bits) lcd_frame_from_flash(PSTR(bits))
";

const SPI: &str = "
void lcd_write(uint8_t cd, const uint8_t *bytes, size_t count) {
    SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));
    digitalWrite(LCD_CD, cd);
    digitalWrite(LCD_CS0, LOW);
    for (size_t i = 0; i < count; i++) SPI.transfer(pgm_read_byte(bytes + i));
    delayMicroseconds(1);
    digitalWrite(LCD_CS0, HIGH);
    SPI.endTransaction();
    delayMicroseconds(1);
}
";

const PARALLEL: &str = "const uint8_t LCD_D[8] = {2, 3, 4, 5, 6, 7, 8, 9};

void lcd_set(uint8_t pin, uint8_t level) {
    digitalWrite(pin, level);
    delayMicroseconds(1);
}

void lcd_write(uint8_t cd, const uint8_t *bytes, size_t count) {
    for (uint8_t line = 0; line < 8; line++) pinMode(LCD_D[line], OUTPUT);
    lcd_set($RW, LOW);
    lcd_set(LCD_CD, cd);
    lcd_set(LCD_CS0, LOW);
    for (size_t i = 0; i < count; i++) {
        uint8_t value = pgm_read_byte(bytes + i);
        for (uint8_t line = 0; line < 8; line++) digitalWrite(LCD_D[line], value >> line & 1);
        lcd_set($WRITE, $ACTIVE);
        lcd_set($WRITE, $IDLE);
    }
    lcd_set(LCD_CS0, HIGH);
}

/* Returns the last byte read. */
uint8_t lcd_read(uint8_t cd, size_t count) {
    uint8_t value = 0;
    for (uint8_t line = 0; line < 8; line++) pinMode(LCD_D[line], INPUT);
    lcd_set($RW, HIGH);
    lcd_set(LCD_CD, cd);
    lcd_set(LCD_CS0, LOW);
    while (count--) {
        lcd_set($READ, $ACTIVE);
        for (uint8_t line = 0; line < 8; line++) value = value >> 1 | digitalRead(LCD_D[line]) << 7;
        lcd_set($READ, $IDLE);
    }
    lcd_set(LCD_CS0, HIGH);
    return value;
}
";

fn flash_bytes(call: &Call) -> usize {
    match call {
        Call::I2cWrite(_, rows) | Call::Command(rows) | Call::Data(rows) => all_bytes(rows).len(),
        Call::Frame(bits) => Bit::grouped(bits).len() + 1,
        _ => 0,
    }
}

pub fn write(setup: &Setup, calls: &[Call]) -> String {
    let strobes_idle = if setup.bus == Bus::Motorola6800 { "LOW" } else { "HIGH" };
    let (library, mut pins, driver) = match setup.bus {
        Bus::I2c => ("Wire", vec![], String::new()),
        Bus::ThreeWire => {
            ("", vec![("CS", 10, "HIGH"), ("WR", 9, "HIGH"), ("RD", 8, "HIGH"), ("DATA", 7, "HIGH")], THREE_WIRE.into())
        }
        Bus::Spi => ("SPI", vec![("CS0", 10, "HIGH"), ("CD", 9, "LOW")], SPI.into()),
        bus => {
            let pins =
                vec![("CS0", 10, "HIGH"), ("CD", 11, "LOW"), ("WR0", 12, strobes_idle), ("WR1", 13, strobes_idle)];
            ("", pins, with_strobes(PARALLEL, bus, ["LCD_WR0", "LCD_WR1"], ["LOW", "HIGH"]))
        }
    };
    pins.extend(uses(calls, "pulse_reset").then_some(("RST", 14, "HIGH")));
    let (include, begin) = match library {
        "" => (String::new(), String::new()),
        _ => (format!("#include <{library}.h>\n"), format!("    {library}.begin();\n")),
    };
    let numbers: String =
        pins.iter().map(|(name, number, _)| format!("const uint8_t LCD_{name} = {number};\n")).collect();
    // The level goes first so that a pin never glitches low, and again for cores that ignore it on an input.
    let start = |(name, _, level): &(&str, u8, &str)| {
        format!(
            "    digitalWrite(LCD_{name}, {level});\n    pinMode(LCD_{name}, OUTPUT);\n    digitalWrite(LCD_{name}, \
             {level});\n"
        )
    };
    let levels = level_warning(setup.sheet());
    let guard = if calls.iter().map(flash_bytes).sum::<usize>() > MOST_NEAR_FLASH { BEYOND_NEAR_FLASH } else { "" };
    format!(
        "{}\n{levels}#include <Arduino.h>\n{include}{FLASH}{guard}{}{numbers}{driver}{}\nvoid setup() {{\n\
         {begin}{}{}}}\n\nvoid loop() {{}}\n",
        ARDUINO.comment(&title(setup)),
        if pins.is_empty() { "" } else { "\n/* Change these to your wiring. */\n" },
        helpers(calls, HELPERS) + &ARDUINO.macros(calls),
        pins.iter().map(start).collect::<String>(),
        ARDUINO.body(calls)
    )
}
