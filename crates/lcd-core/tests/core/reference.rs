//! Checks against material that is not in this repository: real captures and the datasheets' text.
//! `LCD_EXPLORER_REFERENCE=FOLDER cargo test -p lcd-core -- --ignored` runs them.

use crate::support::*;
use lcd_core::api::Request;
use lcd_core::datasheet::ChipId;
use std::path::PathBuf;
use std::process::Command;

pub fn folder(name: &str) -> PathBuf {
    PathBuf::from(std::env::var("LCD_EXPLORER_REFERENCE").expect("LCD_EXPLORER_REFERENCE names the folder")).join(name)
}

fn files(name: &str) -> Vec<PathBuf> {
    let files = std::fs::read_dir(folder(name)).unwrap().map(|entry| entry.unwrap().path());
    files
        .filter(|path| {
            !["README", "LICENSE"].iter().any(|skip| path.file_name().unwrap().to_string_lossy().starts_with(skip))
        })
        .collect()
}

#[test]
#[ignore = "needs the reference folder"]
fn every_pasted_form_gives_the_same_transfers() {
    let expected = run("uc1671", &std::fs::read_to_string(folder("pasted/sequence.txt")).unwrap()).transfers;
    assert!(files("pasted").len() >= 10);
    for path in files("pasted") {
        let report = lcd_core::api::run(&Request::new("uc1671"), &std::fs::read(&path).unwrap());
        let mut transfers = report.unwrap_or_else(|why| panic!("{path:?}: {why}")).transfers;
        // Only code has lines to name, and only some forms have times.
        transfers.iter_mut().for_each(|transfer| (transfer.source, transfer.t) = (Vec::new(), None));
        assert_eq!(transfers, expected, "{path:?}");
    }
}

/// Addresses, data and the slave's ACKs, in sigrok's words.
fn our_events(input: &[u8]) -> Vec<String> {
    let report = lcd_core::api::run(&Request::new("uc1671"), input).unwrap();
    let events = |transfer: &lcd_core::report::Transfer| {
        let way = if transfer.read == Some(true) { "read" } else { "write" };
        let data = transfer.bytes.iter().flatten().map(move |byte| format!("Data {way}: {:02X}", byte.unwrap()));
        let mut acks = transfer.acks.iter().flatten().map(|&ack| if ack { "ACK" } else { "NACK" }.to_owned());
        [format!("Address {way}: {:02X}", transfer.address.unwrap())]
            .into_iter()
            .chain(data)
            .flat_map(|event| [event].into_iter().chain(acks.next()))
            .collect::<Vec<_>>()
    };
    report.transfers.iter().flat_map(events).collect()
}

fn their_events(printed: &str) -> Vec<String> {
    let all: Vec<&str> = printed.lines().map(|line| line.split_once("i2c-1: ").unwrap().1).collect();
    let is_kept =
        |at: &usize| all[*at].contains(':') || (all[*at].ends_with("ACK") && !all[at - 1].starts_with("Data read"));
    (0..all.len()).filter(is_kept).map(|at| all[at].to_owned()).collect()
}

#[test]
#[ignore = "needs the reference folder"]
fn every_i2c_capture_decodes_as_sigrok_does_and_the_rest_load_or_say_why_not() {
    let mut compared = 0;
    for path in ["sigrok", "vcd", "saleae"].into_iter().flat_map(|name| files(&format!("captures/{name}"))) {
        let (name, input) = (path.file_name().unwrap().to_string_lossy(), std::fs::read(&path).unwrap());
        if !name.ends_with(".sr")
            || ["spi", "st7735", "hd44780", "adxl345", "analog"].iter().any(|other| name.contains(other))
        {
            for chip in ["uc1671", "sc1621sa", "uc1607"] {
                let outcome = Request::new(chip)
                    .trace(&input)
                    .map(|(trace, reading)| (trace.steps.len(), reading.bus, reading.channels));
                println!("{name} on {chip}: {outcome:?}");
                let is_i2c = outcome.as_ref().is_ok_and(|(_, bus, _)| *bus == Some(lcd_core::datasheet::Bus::I2c));
                assert!(!is_i2c || name.contains("i2c"), "{name} is not I2C");
                assert!(outcome.map_or_else(|why| why.len() > 20, |(steps, ..)| steps > 0));
            }
            continue;
        }
        let wires = match () {
            () if name.starts_with("gigabyte") => "i2c:scl=0:sda=3",
            () if name.contains("sqw32khz") => "i2c:scl=CLK:sda=DATA",
            () => "i2c:scl=SCL:sda=SDA",
        };
        let theirs = their_events(&output(
            Command::new("sigrok-cli").args(["-P", wires, "-A", "i2c=addr-data", "-i"]).arg(&path),
        ));
        let ours = our_events(&input);
        let differs = (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at));
        assert!(
            !theirs.is_empty() && differs.is_none(),
            "{name}: at {differs:?} of {} and {}",
            ours.len(),
            theirs.len()
        );
        compared += 1;
    }
    assert_eq!(compared, 13);
}

#[test]
#[ignore = "needs the reference folder"]
fn every_derived_file_decodes_as_its_reference_does() {
    for path in files("captures/derived") {
        let stem = path.file_name().unwrap().to_string_lossy().split('.').next().unwrap().to_owned();
        let theirs =
            their_events(&std::fs::read_to_string(folder(&format!("captures/derived/{stem}.i2c.txt"))).unwrap());
        assert_eq!(our_events(&std::fs::read(&path).unwrap()), theirs, "{path:?}");
    }
}

#[test]
#[ignore = "needs the reference folder"]
fn every_pad_equals_the_datasheets_row() {
    for chip in [ChipId::Uc1676, ChipId::Uc1671, ChipId::Uc1607] {
        let text = std::fs::read_to_string(folder(&format!("datasheets/{}.txt", chip.key()))).unwrap();
        // OCR marks: tags, TeX, dashes and spaces inside cells.
        let clean = |cell: &str| {
            cell.replace("<mark>", "")
                .replace("</mark>", "")
                .replace(['−', '–'], "-")
                .replace(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c), "")
                .to_uppercase()
        };
        let rows: Vec<Vec<String>> = text
            .lines()
            .map(|line| line.split(['\t', '|']).map(clean).filter(|cell| !cell.is_empty()).collect())
            .collect();
        let is_in_table = |pad: &lcd_core::datasheet::Pad| {
            rows.iter().flat_map(|row| row.windows(6)).any(|cells| {
                let numbers: Vec<f64> = cells[2..].iter().filter_map(|cell| cell.parse().ok()).collect();
                cells[0] == pad.number.to_string()
                    && cells[1] == clean(&pad.name)
                    && numbers == [pad.x, pad.y, pad.w, pad.h]
            })
        };
        let missing: Vec<_> = chip
            .sheet()
            .pads()
            .into_iter()
            .filter(|pad| !is_in_table(pad))
            .map(|pad| (pad.number, pad.name, pad.x, pad.y))
            .collect();
        assert_eq!(missing, [], "{chip}");
    }
}
