//! Arduino exports are built with the real AVR toolchain and core for an Uno, and run in avr8js.

use crate::printed_pins::{STUBS, assert_sends};
use crate::support::*;
use lcd_core::api::Request;
use lcd_core::datasheet::ChipId;
use lcd_core::glass::walk;
use lcd_core::sequence::print;
use std::path::Path;
use std::process::Command;

fn build(folder: &Path, code: &str) -> Command {
    std::fs::write(folder.join("sketch.ino"), code).unwrap();
    let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/build-sketch.sh"));
    command.args(["-Wall", "-Wextra", "-Werror", "sketch.elf", "sketch.ino", &format!("{STUBS}/uno-finish.cpp")]);
    command.current_dir(folder);
    command
}

fn assert_uno_sends(name: &str, request: &Request, text: &str) {
    let folder = scratch(name);
    assert_sends(request, text, "arduino", |_, code| {
        output(&mut build(&folder, code));
        output(Command::new("node").arg(format!("{STUBS}/uno.mjs")).arg(folder.join("sketch.elf")))
    });
}

#[test]
fn an_uno_sends_the_sequence_on_every_bus() {
    for (request, text) in exercises() {
        assert_uno_sends("uno", &request, &text);
    }
}

#[test]
fn an_uno_sends_a_picture_that_is_twice_its_ram() {
    for bus in ["i2c", "spi", "8080", "6800"] {
        let (request, text) = whole_picture(bus);
        assert_uno_sends("uno-picture", &request, &text);
    }
}

#[test]
fn the_unknown_glass_sketch_fits_an_uno_and_walks_every_cell() {
    for chip in ChipId::ALL.into_iter().filter(|chip| !chip.sheet().is_matrix()) {
        // Each chip powers up with four commons.
        let like = trace(&chip.key(), "");
        assert_uno_sends("uno-walk", &Request::new(&chip.key()), &print(&walk(&like.setup, &like.end, 1_000_000)));
    }
}

#[test]
fn bytes_that_avr_could_not_read_from_flash_stop_the_build() {
    let (request, text) = whole_picture("spi");
    let built = build(&scratch("uno-far"), &exported(&request, &text.repeat(17), "arduino")).output().unwrap();
    assert!(String::from_utf8_lossy(&built.stderr).contains("64 KiB that pgm_read_byte reaches"));
}

#[test]
fn uc1607_sketches_say_that_5_v_pins_are_too_high() {
    for (request, text) in exercises() {
        let code = exported(&request, &text, "arduino");
        let warns = code.lines().nth(1).unwrap().contains("5 V pins, such as an Uno's, are too high");
        assert_eq!(warns, request.chip == "uc1607");
    }
}
