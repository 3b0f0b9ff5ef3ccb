//! Which inputs the readers leave to an engine.

use lcd_core::api::Request;
use lcd_core::import::Handover;
use std::io::{Cursor, Write};

fn handover(input: impl AsRef<[u8]>) -> Option<Handover> {
    Request::new("uc1671").try_trace(input.as_ref()).unwrap().1.handover
}

const SEND: &str = "Wire.beginTransmission(0x38); Wire.write(0x48); Wire.endTransmission();";

#[test]
fn source_is_handed_over_only_if_there_is_more_to_it() {
    assert_eq!(handover(format!("void setup() {{ {SEND} }}\nvoid loop() {{}}")), None);
    assert_eq!(handover(format!("void setup() {{}}\nvoid loop() {{ {SEND} }}")), Some(Handover::Endless));
    let partly_read = handover(format!("void setup() {{ {SEND}\n lcd.print(1); }}"));
    assert!(matches!(partly_read, Some(Handover::PartlyRead(_))), "{partly_read:?}");
    let stopped = handover(format!("void setup() {{ {SEND}\n goto again; }}"));
    assert!(matches!(stopped, Some(Handover::Stopped(_))), "{stopped:?}");
}

#[test]
fn nothing_is_handed_over_that_no_engine_runs() {
    for input in ["fn main() {\n    let a = unknown(1);\n    i2c.write(0x38, &[a]);\n}", "i2c 38 4G", "70 48"] {
        assert_eq!(handover(input), None, "{input}");
    }
}

#[test]
fn machine_code_is_never_read_as_a_list_of_bytes() {
    let hex = ":100000000C9434000C943E000C943E000C943E0082\r\n:00000001FF\r\n";
    let in_utf_16: Vec<u8> = format!("\u{feff}{hex}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [hex.as_bytes(), &in_utf_16, b"\x7FELF\x01\x01\x01\0\0\0\0"] {
        assert_eq!(handover(input), Some(Handover::MachineCode));
        assert!(crate::support::refusal("uc1671", input).contains("machine code"));
    }
}

#[test]
fn a_zip_is_a_project_unless_it_is_known_for_something_else() {
    let zip_of = |name: &str| {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(b"int metadata;").unwrap();
        zip.finish().unwrap().into_inner()
    };
    let names = ["src/metadata.c", "metadata", "meta.json", "[Content_Types].xml"];
    assert_eq!(names.map(|name| handover(zip_of(name))), [Some(Handover::Project), None, None, None]);
}
