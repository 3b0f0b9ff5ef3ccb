//! Portable C over a struct of callbacks.

use super::plan::Call;
use super::program::{Arrays, Language, helpers, title};
use crate::setup::Setup;

const C: Language = Language {
    comment: ("/* ", " */"),
    call: ("lcd->", ";"),
    arrays: Arrays::Declared(""),
    indent: "    ",
    packs_frames: true,
};

const MEMBERS: &[(&str, &str)] = &[
    (
        "i2c_write",
        "    /* START, address, bytes, STOP. The address is 7-bit: shift it left once for STM32's HAL. */
    void (*i2c_write)(uint8_t address, const uint8_t *bytes, size_t count);\n",
    ),
    ("i2c_read", "    void (*i2c_read)(uint8_t address, size_t count);\n"),
    ("write_command", "    void (*write_command)(const uint8_t *bytes, size_t count); /* CD low */\n"),
    ("write_data", "    void (*write_data)(const uint8_t *bytes, size_t count); /* CD high */\n"),
    ("read_status", "    void (*read_status)(void); /* CD low */\n"),
    ("read_data", "    void (*read_data)(size_t count); /* CD high */\n"),
    ("wait_us", "    void (*wait_us)(uint32_t microseconds);\n"),
    ("pulse_reset", "    void (*pulse_reset)(void); /* the reset pin low for 10 us, then high */\n"),
];

const WRITE_BITS: &str =
    "    /* One CS-low frame, highest bit first, on WR's rising edges; WR low and high for 3.34 us or more.
       Send no more than bit_count: padding can overwrite the next address. Then hold CS high for 4 us. */
    void (*write_bits)(const uint8_t *bytes, size_t bit_count);\n";

const FRAME: &str = "    /* One CS-low frame: 0 and 1 are WR pulses, r is a RD pulse, spaces are nothing. */
    void (*frame)(const char *bits);\n";

pub fn write(setup: &Setup, calls: &[Call]) -> String {
    let has_frame = |reads| calls.iter().any(|call| matches!(call, Call::Frame(_)) && call.reads() == reads);
    let frames =
        [(false, WRITE_BITS), (true, FRAME)].into_iter().filter(|&(reads, _)| has_frame(reads)).map(|(_, text)| text);
    let members: String = frames.chain([helpers(calls, MEMBERS).as_str()]).collect();
    let (members, unused) =
        if members.is_empty() { ("    char unused;\n", "    (void)lcd;\n") } else { (members.as_str(), "") };
    format!(
        "{}\n#include <stddef.h>\n#include <stdint.h>\n\n/* Fill these in for your board. */\ntypedef struct {{\n\
         {members}}} lcd_port;\n{}\nvoid lcd_send_sequence(const lcd_port *lcd)\n{{\n{unused}{}}}\n",
        C.comment(&title(setup)),
        C.macros(calls),
        C.body(calls)
    )
}
