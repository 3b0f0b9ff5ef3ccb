//! The built program, run as a user would.

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// Each digit's byte is f g e d, and then a b c and its point or the battery.
const TABLE: &str = "PIN,1,2,3,4\nCOM1,1F,1A,2F,2A\nCOM2,1G,1B,2G,2B\nCOM3,1E,1C,2E,2C\nCOM4,1D,1DP,2D,BAT\n";
const PROJECT: &str = include_str!("../../lcd-core/tests/fixtures/version-1.json");

struct Folder(PathBuf);

struct Ran {
    status: i32,
    output: String,
    errors: String,
}

impl Folder {
    /// It holds the glass, and a sequence that shows 4.2 on it with the battery lit.
    fn new(name: &str) -> Self {
        let folder = Self(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name));
        _ = std::fs::remove_dir_all(&folder.0);
        std::fs::create_dir_all(&folder.0).unwrap();
        folder.write("glass.csv", TABLE);
        folder.write("right.txt", format!("i2c 38 C8 00 C7 7D{}\n", " 00".repeat(18)));
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.0.join(name)).unwrap()).into()
    }

    fn pipe(&self, input: &str, arguments: &str) -> Ran {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-cli"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A program that refuses its options may have gone already.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: done.status.code().unwrap(), output: text(done.stdout), errors: text(done.stderr) }
    }

    fn run(&self, arguments: &str) -> Ran {
        self.pipe("", arguments)
    }
}

impl Ran {
    #[track_caller]
    fn gives(&self, status: i32, words: &str) {
        let all = format!("{}{}", self.output, self.errors);
        assert!(self.status == status && all.contains(words), "status {}:\n{all}", self.status);
    }
}

#[test]
fn check_draws_the_glass_and_holds_it_against_a_text() {
    let folder = Folder::new("check");
    let check = |options: &str| folder.run(&format!("check right.txt --chip uc1671 --glass glass.csv {options}"));
    check("--expect 4.2").gives(0, "     _\n|_|  _|\n  |.|_\n[BAT]\nThe glass reads \"4.2\".");
    check("--expect 42").gives(1, "The glass reads \"4.2\", not \"42\".");
    check("--expect -4.2 --allow-warnings").gives(1, "not \"-4.2\"");
    let last_line = |options: &str| check(options).output.lines().last().unwrap().to_owned();
    assert_eq!(last_line("--expect 4.2"), "The traffic is right.");
    assert_eq!(last_line("--expect 4.3"), "The check fails: the glass reads \"4.2\", not \"4.3\".");

    let failed = check("--json --expect 4.3");
    let answer: Value = serde_json::from_str(&failed.output).unwrap();
    assert_eq!((failed.status, &answer["outcome"], &answer["text"]), (1, &"right".into(), &"4.2".into()));
    assert_eq!((&answer["icons"][0], &answer["expected"]["shown"]), (&"BAT".into(), &false.into()));
}

#[test]
fn the_status_tells_errors_from_warnings() {
    let folder = Folder::new("status");
    folder.pipe("i2c 70 C8 00 FF", "check - -c uc1671 --allow-warnings").gives(1, "error address-is-8-bit at step 1");
    folder.pipe("i2c 38 00 FF", "check - -c uc1671").gives(3, "warning display-never-enabled");
    folder.pipe("i2c 38 00 FF", "check - -c uc1671 --allow-warnings").gives(0, "display-never-enabled");
    folder.run("check right.txt -c uc1671 --device 1:0").gives(1, "no-such-address");
    folder.run("check right.txt -c uc1671 --vdd 9").gives(1, "supply-out-of-range");
}

#[test]
fn an_export_checks_as_its_sequence_did() {
    let folder = Folder::new("export");
    folder.run("export right.txt -c uc1671 -f hex").gives(0, "70 C8 00 C7 7D 00");
    for (format, name) in [("vcd", "capture.vcd"), ("arduino", "sketch.ino")] {
        folder.run(&format!("export right.txt -c uc1671 --format {format} -o {name}")).gives(0, "");
        folder.run(&format!("check {name} -c uc1671 -g glass.csv -e 4.2")).gives(0, "reads \"4.2\"");
    }
    folder.pipe("i2c 70 48", "export - -c uc1671 -f c").gives(0, "`check` gives the findings");
}

#[test]
fn render_draws_segments_and_pixels() {
    let folder = Folder::new("render");
    folder.run("render right.txt -c uc1671 -g glass.csv -o glass.svg").gives(0, "");
    // Four segments, a point, five segments and the battery.
    assert_eq!(folder.read("glass.svg").matches("Z\" fill=\"#1b231b\"").count(), 11);
    let corner = "<rect x=\"0\" y=\"1\" width=\"2\" height=\"1\" fill=\"#1b231b\"/>";
    folder.pipe("data 0C 0C 00\ncmd AF", "render - -c uc1607").gives(0, corner);
    folder.pipe("data 0C 0C 00\ncmd AF", "check - -c uc1607").gives(3, "\n...???");
}

#[test]
fn driver_writes_a_folder_or_a_zip_and_keeps_an_edited_file() {
    let folder = Folder::new("driver");
    let command = "driver -c uc1671 -g glass.csv -l c";
    folder.run(command).gives(0, "2 digits and 1 icon");
    assert!(folder.read("lcd_driver/lcd_driver.h").contains("LCD_ICON_BAT"));
    folder.run(command).gives(0, "Wrote");

    folder.write("lcd_driver/README.md", "mine");
    folder.run(command).gives(2, "README.md: it is there already");
    assert_eq!(folder.read("lcd_driver/README.md"), "mine");
    folder.run(&format!("{command} --force")).gives(0, "Wrote");
    assert!(folder.read("lcd_driver/README.md").starts_with("# A UC1671"));

    folder.run("driver -c uc1607 -b spi -l arduino -o library.zip").gives(0, "UC1607 on SPI");
    assert!(folder.read("library.zip").contains("LcdDriver/library.properties"));
}

#[test]
fn a_project_file_gives_the_hardware_in_any_encoding() {
    let folder = Folder::new("project");
    folder.pipe(PROJECT, "check -").gives(2, "standard input: its sequence text has an error");
    let project = PROJECT.replace("\"i2c 38 ZZ\"", "null");
    folder.write("project.json", &project);
    folder
        .write("wide.json", format!("\u{feff}{project}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let stored: Value = serde_json::from_str(PROJECT).unwrap();
    for name in ["project.json", "wide.json"] {
        let answer: Value = serde_json::from_str(&folder.run(&format!("check {name} --json")).output).unwrap();
        let chips = |devices: &Value| devices.as_array().unwrap().iter().map(|d| d["chip"].clone()).collect::<Vec<_>>();
        assert_eq!(chips(&answer["devices"]), chips(&stored["setup"]["devices"]));
        assert!(!answer["transfers"].as_array().unwrap().is_empty());
    }
    folder.run("driver -g project.json -l micropython").gives(0, "lcd_driver.py");
}

#[test]
fn what_cannot_be_used_is_refused_with_its_cause() {
    let folder = Folder::new("refusals");
    folder.write("empty.txt", "");
    folder.write("cut.json", &PROJECT[..PROJECT.len() / 2]);
    folder.write("typo.txt", "i2c 38 48\ni2c 38 4G\n");
    for (arguments, words) in [
        ("check absent.sr -c uc1671", "absent.sr: "),
        ("check . -c uc1671", ".: "),
        ("check empty.txt -c uc1671", "empty.txt: it is empty"),
        ("check typo.txt -c uc1671", "typo.txt: line 2"),
        ("check cut.json", "cut.json: This project is damaged"),
        ("check right.txt", "give --chip"),
        ("check right.txt -c hd44780", "unknown chip"),
        ("check right.txt -c uc1671 -g right.txt", "right.txt: pin table"),
        ("check right.txt -c uc1671 -d 0:9", "sub is 0 to 7"),
        ("check right.txt -c uc1671 -d A0", "such as 0:1"),
        ("check right.txt -c uc1607 -e 1", "is a matrix"),
        ("export right.txt -c uc1671 -f pdf", "possible values: hex"),
        ("export right.txt -c uc1671 -f c -o ./right.txt", "would overwrite this input"),
    ] {
        folder.run(arguments).gives(2, words);
    }
    assert!(folder.read("right.txt").starts_with("i2c 38"));
}

#[test]
fn it_says_when_an_input_needs_an_engine() {
    let folder = Folder::new("engine");
    let endless = "void setup() {}\nvoid loop() {\
        Wire.beginTransmission(0x38); Wire.write(0x40); Wire.endTransmission(); }";
    let read_in_part = folder.pipe(endless, "check - --chip uc1671");
    assert!(read_in_part.output.trim_end().ends_with("Firmware view."), "{}", read_in_part.output);
    let as_json: Value = serde_json::from_str(&folder.pipe(endless, "check - --chip uc1671 --json").output).unwrap();
    assert_eq!(as_json["handover"]["kind"], "endless");

    let image = folder.pipe(":100000000C9434000C943E000C943E000C943E0082\n:00000001FF\n", "check - --chip uc1671");
    assert_eq!(image.status, 2);
    assert!(image.errors.contains("machine code") && image.errors.contains("Firmware view"), "{}", image.errors);
}

#[test]
fn what_has_to_be_run_is_refused_for_that_reason() {
    let folder = Folder::new("programs");
    std::fs::create_dir(folder.0.join("project")).unwrap();
    folder.write("a.hex", ":020000000C945E\n:00000001FF\n");
    folder.write("a.elf", b"\x7FELF\x01\x01");
    for (name, why) in [("project", "a folder"), ("a.hex", "machine code"), ("a.elf", "machine code")] {
        let ran = folder.run(&format!("check {name} --chip uc1671"));
        ran.gives(2, why);
        ran.gives(2, "Firmware view");
    }
}

#[test]
fn a_projects_stored_traffic_is_not_taken_for_its_sources() {
    let folder = Folder::new("stored");
    let mut project: Value =
        serde_json::from_str(include_str!("../../lcd-core/tests/fixtures/version-2.json")).unwrap();
    project["run_is_current"] = false.into();
    folder.write("edited.json", project.to_string());
    let ran = folder.run("check edited.json");
    assert!(ran.status != 0 && ran.output.contains("program was not run"), "{}", ran.output);
    assert!(ran.output.contains("not from a run of the source"), "{}", ran.output);
}

#[test]
fn terminal_codes_in_the_input_stay_off_the_terminal() {
    let folder = Folder::new("codes");
    folder.write("red.csv", TABLE.replace("BAT", "B\u{9b}31mAT"));
    for arguments in ["check \x1b[31m.txt --chip uc1671", "check right.txt --chip uc1671 --glass red.csv"] {
        let ran = folder.run(arguments);
        assert!(!(ran.output + &ran.errors).contains(['\x1b', '\u{9b}']), "{arguments}");
    }
    let ran = folder.pipe("i2c 38 48 # a\u{9b}2Jb\n", "export - --chip uc1671 --format sequence");
    assert!(ran.output.contains("i2c 38 48") && !ran.output.contains('\u{9b}'), "{}", ran.errors);
}

#[cfg(unix)]
#[test]
fn a_link_inside_the_output_is_not_followed() {
    let folder = Folder::new("links");
    std::fs::create_dir(folder.0.join("out")).unwrap();
    folder.write("precious.txt", "mine");
    std::os::unix::fs::symlink("../precious.txt", folder.0.join("out/README.md")).unwrap();
    folder.run("driver --chip uc1671 --language c --output out --force").gives(2, "it is a link");
    assert_eq!(folder.read("precious.txt"), "mine");
}

#[test]
fn screens_are_listed_and_a_guessed_glass_passes_no_check() {
    // The glass of TABLE shows 1.2, 3.4, 5.6, 7.8 and 9.0.
    let folder = Folder::new("screens");
    let frame = |bytes: &str| format!("i2c 38 C8 00 {bytes}\nwait 1s\n");
    folder.write("count.txt", ["07 7C", "5F C6", "DB FA", "0F FE", "DF BE"].map(frame).concat());
    let check = "check count.txt --chip uc1671 --allow-warnings";
    folder.run(&format!("{check} --glass glass.csv --screens all.csv")).gives(0, "5 screens:\n     0.000 s  1.2\n");
    assert!(folder.read("all.csv").ends_with("\n4.000000,9,9.0,\n"));
    folder.run(&format!("{check} --expect 9.0")).gives(1, "only on a guessed wiring");
    folder
        .run(&format!("{check} --reading 1.5=3.4 --reading 3.5s=7.8 --expect 9.0 --save-glass found.csv"))
        .gives(0, "reads \"9.0\"");
    assert!(folder.read("found.csv").contains("SEG1,1A,1B,1C,1DP\n"));
    folder.run(&format!("{check} --screens count.txt")).gives(2, "would overwrite this input");
}
