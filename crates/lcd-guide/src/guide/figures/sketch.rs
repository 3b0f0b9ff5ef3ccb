//! A start-up as the plainest Arduino sketch: a line for each thing that the guide has named.
//!
//! Unlike an export, it takes only writes that fit `Wire`'s buffer, on I2C, SPI or three wires.

use lcd_emu::chip::Role;
use lcd_emu::datasheet::Bus;
use lcd_emu::sequence::Op;
use lcd_emu::trace::{Token, Trace};

const I2C: &str = "#include <Wire.h>

void setup() {
  Wire.begin();
";

const SPI: &str = "#include <SPI.h>

// The chip's pins are not for 5 V. Tie CS1 high, and PS1 and PS0 low.
const int LCD_CS0 = 10, LCD_CD = 9;

void setup() {
  digitalWrite(LCD_CS0, HIGH);
  pinMode(LCD_CS0, OUTPUT);
  pinMode(LCD_CD, OUTPUT);
  SPI.begin();
  SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));
  digitalWrite(LCD_CS0, LOW);
";

const THREE_WIRE: &str = "const int LCD_CS = 4, LCD_WR = 5, LCD_DATA = 6;

void set(int pin, bool level) {
  digitalWrite(pin, level);
  delayMicroseconds(5);
}

// The leftmost bit goes first. The chip takes each as WR rises.
void send(unsigned bits, int count) {
  while (count--) {
    digitalWrite(LCD_DATA, bits >> count & 1);
    set(LCD_WR, LOW);
    set(LCD_WR, HIGH);
  }
}

void setup() {
  for (int pin = LCD_CS; pin <= LCD_DATA; pin++) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
";

fn is_data(token: &Token) -> bool {
    matches!(token.role, Role::Data { .. })
}

/// For a token, or for several that are alike.
fn line(bus: Bus, run: &[Token]) -> String {
    let Token { text, name, .. } = &run[0];
    let call = match bus {
        Bus::I2c => format!("Wire.write(0x{text});"),
        Bus::ThreeWire => format!("send(0b{text}, {});", text.len()),
        _ => format!("SPI.transfer(0x{text});"),
    };
    match run.len() {
        1 => format!("  {call:<22}// {name}\n"),
        count => format!("  for (int n = 0; n < {count}; n++) {call}  // {name}\n"),
    }
}

pub fn sketch(trace: &Trace) -> String {
    let bus = trace.setup.bus;
    let mut code = String::from(match bus {
        Bus::I2c => I2C,
        Bus::ThreeWire => THREE_WIRE,
        _ => SPI,
    });
    for (index, step) in trace.steps.iter().enumerate() {
        let (before, after) = match step.op {
            Op::Wait(nanoseconds) => {
                code += &format!("  delay({});  // the chip resets itself\n", nanoseconds.div_ceil(1_000_000));
                continue;
            }
            Op::I2cWrite { address, .. } => {
                (format!("Wire.beginTransmission(0x{address:02X});"), "  Wire.endTransmission();\n")
            }
            Op::Bits(_) => ("set(LCD_CS, LOW);".into(), "  set(LCD_CS, HIGH);\n"),
            Op::Data(_) => ("digitalWrite(LCD_CD, HIGH);".into(), ""),
            _ => ("digitalWrite(LCD_CD, LOW);".into(), ""),
        };
        let tokens: Vec<_> = trace.tokens(trace.units_of(index)).filter(|token| token.role != Role::Address).collect();
        let lines = tokens.chunk_by(|a, b| is_data(a) && is_data(b) && a.text == b.text).map(|run| line(bus, run));
        code += &format!("\n  {before}\n{}{after}", lines.collect::<String>());
    }
    code + "}\n\nvoid loop() {}\n"
}
