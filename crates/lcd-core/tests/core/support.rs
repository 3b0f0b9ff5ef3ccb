use lcd_core::api::{Request, Straps};
use lcd_core::datasheet::ChipId;
use lcd_core::findings::Severity;
use lcd_core::report::Report;
use lcd_core::trace::Trace;
use std::path::PathBuf;
use std::process::Command;

/// ` / ` separates lines.
pub fn lines(text: &str) -> String {
    text.replace(" / ", "\n")
}

pub fn run_with(request: &Request, text: &str) -> Report {
    lcd_core::api::run(request, lines(text).as_bytes()).unwrap_or_else(|why| panic!("{why}\nin:\n{text}"))
}

pub fn run(chip: &str, text: &str) -> Report {
    run_with(&Request::new(chip), text)
}

pub fn trace(chip: &str, text: &str) -> Trace {
    Request::new(chip).trace(lines(text).as_bytes()).unwrap().0
}

pub fn refusal(chip: &str, input: impl AsRef<[u8]>) -> String {
    lcd_core::api::run(&Request::new(chip), input.as_ref()).map(|report| report.input).unwrap_err()
}

/// Chips by SA0 and sub-address.
pub fn cascade(chip: &str, straps: &[(u8, u8)]) -> Request {
    let device = |&(sa0, sub): &(u8, u8)| Straps { chip: None, sa0: Some(sa0.into()), sub: Some(sub.into()) };
    Request { devices: Some(straps.iter().map(device).collect()), ..Request::new(chip) }
}

/// The keys of the chips that take the same traffic as this one, and its own.
pub fn with_twins(chip: &str) -> Vec<String> {
    let chip: ChipId = chip.parse().unwrap();
    [chip].into_iter().chain(chip.twins()).map(ChipId::key).collect()
}

/// One 3-wire frame of command codes.
pub fn three_wire_commands(codes: &[u8]) -> String {
    format!("bits 100{}", codes.iter().map(|code| format!(" {code:08b}0")).collect::<String>())
}

/// The first columns of each row.
pub fn corner(rows: &[String], columns: usize) -> Vec<&str> {
    rows.iter().map(|row| &row[..columns]).collect()
}

pub fn codes(report: &Report) -> Vec<&'static str> {
    report.findings.iter().map(|finding| finding.code.into()).collect()
}

pub fn errors(report: &Report) -> Vec<&str> {
    report
        .findings
        .iter()
        .filter(|finding| finding.severity == Severity::Error)
        .map(|finding| finding.message.as_str())
        .collect()
}

/// The steps that an input reads as, without what was recorded with them.
pub fn ops(chip: &str, input: impl AsRef<[u8]>) -> String {
    let (trace, _) = Request::new(chip)
        .trace(input.as_ref())
        .unwrap_or_else(|why| panic!("{why}\nin:\n{}", String::from_utf8_lossy(input.as_ref())));
    ops_of(&trace)
}

pub fn ops_of(trace: &Trace) -> String {
    trace.steps.iter().map(|step| step.op.to_string()).filter(|op| !op.is_empty()).collect::<Vec<_>>().join(" / ")
}

/// An empty folder for one test's files.
pub fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn output(command: &mut Command) -> String {
    let result = command.output().unwrap_or_else(|why| panic!("{command:?}: {why}; `make test` installs it"));
    assert!(result.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&result.stderr));
    String::from_utf8(result.stdout).unwrap()
}

/// Sequences that use every kind of step, with a comment that tries to break out of every language.
pub fn exercises() -> Vec<(Request, String)> {
    const HOSTILE: &str = "# */ } \"; reset \u{202e}\u{2028} ==== end ==== <b> $(boom) ??/ \\";
    let counting = |count: usize| (0..count).map(|n| format!("{:02X} ", n * 37 % 256)).collect::<String>();
    let on = |chip, bus: &str| Request { bus: Some(bus.into()), ..Request::new(chip) };
    let matrix = format!("cmd E2 / wait 6ms / cmd 89 C3 81 90 / data {} / cmd AF  {HOSTILE}", counting(300));
    let with_reads = format!("reset / wait 6ms / {matrix} / status / cmd 60 00 10 / read 3");
    [
        (
            cascade("uc1671", &[(0, 0), (0, 1), (0, 2)]),
            format!("reset / wait 20us / {HOSTILE} / i2c 38 CB E0 02 {} / wait 1500us / i2c 38", counting(38)),
        ),
        (Request::new("uc1676"), format!("i2c 38 {} 80 C8 40 {}  {HOSTILE}", "80 E0 ".repeat(17), counting(40))),
        (Request::new("bl55076"), format!("i2c 38 {} 00 {} / wait 2s", "C8 ".repeat(40), counting(20))),
        (Request::new("bl55066"), format!("i2c 3E C8 00 {}", counting(12))),
        (
            Request::new("ht1622"),
            "wait 1ms / bits 100 000000010 000000110 / bits 101 111110 1011 0110 / bits 110 111111 rrrr".into(),
        ),
        (
            Request::new("sc1621sa"),
            format!(
                "bits 100 001010010 000000010 000000110  {HOSTILE} / wait 1ms / bits 101 000011 1011 0110 / bits 101 \
                 011111 1000"
            ),
        ),
        (
            Request::new("sc1621sa"),
            "bits 100 000000010 000000110 / bits 101 000011 1011 0110 / bits 110 000011 rrrr rrrr / bits 101 000011 \
             rrrr 0001"
                .into(),
        ),
        (on("uc1607", "spi"), format!("reset / wait 6ms / {matrix}")),
        (on("uc1607", "8080"), matrix.clone()),
        (on("uc1607", "8080"), with_reads.clone()),
        (on("uc1607", "6800"), with_reads),
        (
            on("uc1607", "i2c"),
            format!("i2c 38 89 AF / i2c 39 {} / i2c-read 38 1 / i2c 38 60 00 10 / i2c-read 39 40", counting(200)),
        ),
    ]
    .into_iter()
    .map(|(request, text)| (request, lines(&text)))
    .collect()
}

/// UC1607 with all 4096 bytes of its RAM written in one transfer.
pub fn whole_picture(bus: &str) -> (Request, String) {
    let bytes: String = (0..4096).map(|n| format!(" {:02X}", n * 37 % 251)).collect();
    let (command, data) = if bus == "i2c" { ("i2c 38", "i2c 39") } else { ("cmd", "data") };
    let request = Request { bus: Some(bus.into()), ..Request::new("uc1607") };
    (request, format!("{command} 89\n{data}{bytes}\n{command} AF\n"))
}

pub fn exported(request: &Request, text: &str, format: &str) -> String {
    lcd_core::api::export(&Request { format: Some(format.into()), ..request.clone() }, text.as_bytes()).unwrap()
}

/// One of the files in `fixtures/files`.
pub fn file(name: &str) -> String {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/files").join(name);
    std::fs::read_to_string(&path).unwrap_or_else(|why| panic!("{path:?}: {why}"))
}

/// The warnings that an input's reader left, a line each.
pub fn doubts_with(request: &Request, input: &str) -> String {
    let (trace, _) = request.trace(input.as_bytes()).unwrap_or_else(|why| panic!("{why}\nin:\n{input}"));
    let doubts = trace.steps.iter().filter_map(lcd_core::findings::Doubt::carried_by);
    doubts.map(|doubt| format!("{}: {}\n", <&str>::from(doubt.code), doubt.message)).collect()
}

pub fn doubts(chip: &str, input: &str) -> String {
    doubts_with(&Request::new(chip), input)
}

/// Checks that an input gives some steps and leaves nothing in doubt.
#[track_caller]
pub fn assert_reads(chip: &str, input: &str, steps: &str) {
    assert_eq!((ops(chip, input).as_str(), doubts(chip, input).as_str()), (steps, ""), "in:\n{input:.2000}");
}

/// Checks that an input gives some steps, and a warning with some words in it.
#[track_caller]
pub fn assert_doubts(chip: &str, input: &str, steps: &str, words: &str) {
    assert_eq!(ops(chip, input), steps, "in:\n{input:.2000}");
    assert!(doubts(chip, input).contains(words), "{}\nin:\n{input:.2000}", doubts(chip, input));
}

pub fn answering(chip: &str, key: &str, index: usize) -> Request {
    Request { answers: Some([(key.into(), index)].into()), ..Request::new(chip) }
}
