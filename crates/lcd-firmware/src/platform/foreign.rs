//! What cannot be run here, by its name, and what to bring instead.

use crate::paths::extension;

const CAPTURE: &str = "a logic analyser's capture of its bus";

fn refusal(what: &str, instead: &str) -> String {
    format!("{what} is not run here. Bring {instead}, or {CAPTURE}")
}

/// For a framework that a C program includes.
pub fn refusal_of_header(name: &str) -> Option<String> {
    let framework = match name.split(['/', '.']).next()? {
        "zephyr" => "Zephyr",
        "esphome" => "ESPHome",
        "mbed" => "Mbed",
        "rtthread" => "RT-Thread",
        "linux" if ["linux/module.h", "linux/kernel.h"].contains(&name) => "Linux's kernel",
        _ => return None,
    };
    let instead = "the display's own functions without it, with an entry line that calls them";
    Some(refusal(&format!("it is written for {framework}, and that"), instead))
}

/// For a file that is all there is of a program.
pub fn refusal_of_file(path: &str, content: &[u8]) -> Option<String> {
    match extension(path).as_str() {
        "s" | "asm" | "a51" => {
            Some(refusal(&format!("{path} is assembly, which"), "its .hex or .elf if it is for an AVR"))
        }
        "rs" => Some(refusal(
            &format!("{path} is Rust, which"),
            "its straight-line calls to Import, or test it with lcd-core's test double",
        )),
        "yaml" | "yml" if String::from_utf8_lossy(content).lines().any(|line| line.starts_with("esphome:")) => {
            Some(refusal(&format!("{path} is for ESPHome, which"), "its log of the bus"))
        }
        _ => None,
    }
}
