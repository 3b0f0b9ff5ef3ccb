//! Scenarios as text, and held against traffic that no program sends.

use lcd_core::api::{Request, run};
use lcd_core::chip::Grid;
use lcd_core::findings::Code;
use lcd_core::program::{Program, SourceFile};
use lcd_core::report::Report;
use lcd_core::scenario::{Action, Expectation, Gesture, Recording, Scenario, pack, repository_files};
use lcd_core::setup::Setup;

const MS: u64 = 1_000_000;
/// Each digit's byte is f g e d, and then a b c and its point or an icon.
const TABLE: &str = "PIN,1,2,3,4,5,6\nCOM1,1F,1A,2F,2A,3F,3A\nCOM2,1G,1B,2G,2B,3G,3B\nCOM3,1E,1C,2E,2C,3E,3C\n\
                     COM4,1D,°F,2D,2DP,3D,°C\n";
/// " 5.1" with °C, a second later "25.1" with °F, and after another " 5.1" with neither.
const TRAFFIC: &str = "i2c 38 C8 00 00 DB 07\nwait 1s\ni2c 38 00 7D DB 06\nwait 1s\ni2c 38 00 00 DB 06";

fn report(scenario: &str) -> Result<Report, String> {
    let request = Request { glass: Some(TABLE.into()), scenario: Some(scenario.into()), ..Request::new("uc1671") };
    run(&request, TRAFFIC.as_bytes())
}

fn passed(scenario: &str) -> Vec<bool> {
    report(scenario).unwrap().checks.unwrap().iter().map(|check| check.passed).collect()
}

fn actions(text: &str) -> Vec<Action> {
    Scenario::parse(text).unwrap().cues.into_iter().map(|cue| cue.action).collect()
}

#[test]
fn each_step_is_read_however_the_file_was_saved() {
    let text = "wait 500ms\npress UP # a comment\nPress 4 2 s\n\nset A0 0x12C\nset Pin 4 low\nsend \"a#\\\"\\n\"\n";
    let wanted = [
        Action::Wait(500 * MS),
        Action::Press("UP".into(), 100 * MS),
        Action::Press("4".into(), 2000 * MS),
        Action::Set("A0".into(), 300.0),
        Action::Set("Pin 4".into(), 0.0),
        Action::Send(b"a#\"\n".into()),
    ];
    for saved in [text.into(), format!("\u{feff}{}", text.replace('\n', "\r\n")), text.replace('\n', " \t\r")] {
        assert_eq!(actions(&saved), wanted);
    }
    let wanted = Expectation::Text { text: " 2.0".into(), icons: vec!["°C".into(), "LOW BAT".into()] };
    assert_eq!(actions("expect “ 2.0” °C \"LOW BAT\" within 1.5s"), [Action::Expect(wanted, 1500 * MS)]);
}

#[test]
fn a_mistake_is_refused_at_its_line() {
    for (line, words) in [
        ("wait 500", "\"500\" is no time"),
        ("wait -1s", "is no time"),
        ("wait 60min", "past 3600 s"),
        ("set A0", "set needs an input and a value"),
        ("set A0 NaN", "is no value"),
        ("expect 22.0", "in quotes"),
        ("expect \"22.0", "not closed"),
        ("expect picture home", "Those saved are: none"),
        ("picture home AAAA", "damaged"),
        ("press UP", "only wait and expect apply"),
        ("expect \"25.1\" C", "no icon \"C\". It has °F, °C"),
        ("expect \"1234\"", "the glass has 3 digits"),
    ] {
        let why = report(&format!("wait 1s\n{line}")).unwrap_err();
        assert!(why.starts_with("scenario:2: ") && why.contains(words), "{line}: {why}");
    }
}

#[test]
fn an_expect_wants_each_character_in_its_place_and_just_its_icons() {
    let tries = ["\" 5.1\" °C", "\" S.1\" °C", "\"51\" °C", "\" 51\" °C", "\" 5.1\"", "\" 5.1\" °F", "\" 5.1\" °C °F"];
    let scenario = tries.iter().fold("wait 500ms".to_owned(), |text, wanted| format!("{text}\nexpect {wanted}"));
    assert_eq!(passed(&scenario), [true, true, false, false, false, false, false]);
}

#[test]
fn a_failure_is_an_error_at_the_transfer_that_drew_it() {
    let report = report("wait 1.5s\nexpect \"25.1\" °C").unwrap();
    let cause = "line 2 expects \"25.1\" °C at 1.5 s, and the glass shows \"25.1\" °F";
    assert_eq!(report.verdict, format!("The scenario fails: {cause} (step 3)."));
    assert_eq!((report.findings[0].code, report.findings[0].transfer), (Code::ExpectationFailed, Some(1)));
    assert_eq!(report.checks.unwrap()[0].got, "25.1 °F");
}

#[test]
fn a_within_ends_once_it_is_met_and_otherwise_takes_all_of_its_time() {
    assert_eq!(passed("expect \"25.1\" °F within 9s\nwait 900ms\nexpect \"25.1\" °F"), [true, true]);
    assert_eq!(passed("expect \"25.1\" °F within 900ms\nwait 200ms\nexpect \"25.1\" °F"), [false, true]);
    assert_eq!(passed("wait 2.5s\nexpect \"25.1\" °F within 9s"), [false]);
}

#[test]
fn a_matrix_is_held_against_a_saved_picture() {
    let sequence = |byte: &str| format!("cmd E2\nwait 200ms\ncmd 89 2F AF\ndata {byte}{}\nwait 1s", " 00".repeat(4095));
    let request =
        |scenario: String| Request { scenario: Some(scenario), bus: Some("spi".into()), ..Request::new("uc1607") };
    let shown = &run(&request(String::new()), sequence("00").as_bytes()).unwrap().devices[0].shown;
    let blank = Grid::from_fn(shown[0].len(), shown.len(), |_, _| Some(0));
    let request = request(format!("wait 1s\nexpect picture blank\npicture blank {}", pack(&[blank])));
    let check = |byte| run(&request, sequence(byte).as_bytes()).unwrap().checks.unwrap().remove(0);
    assert!(check("00").passed);
    assert_eq!((check("0F").passed, check("0F").got), (false, "a picture that differs in 2 pixels".into()));
}

#[test]
fn a_recording_writes_a_press_as_one_line_unless_something_comes_between() {
    let mut recording = Recording::after("wait 1s", &Scenario::default());
    recording.name_pin("UP", "4");
    let (push, release) =
        (|name: &str| Gesture::Push(name.into(), 0.0), |name: &str| Gesture::Release(name.into(), 1.0));
    let gestures =
        [(20, push("UP")), (120, release("UP")), (1620, push("UP")), (1700, push("5")), (2000, release("5"))];
    gestures.into_iter().for_each(|(time, gesture)| recording.add(time * MS, gesture));
    recording.add(2000 * MS, Gesture::Send("a \"b\"\n".into()));
    let added =
        "pin UP 4\nwait 20ms\npress UP\nwait 1.5s\nset UP 0\nwait 80ms\npress 5 300ms\nsend \"a \\\"b\\\"\\n\"\n";
    assert_eq!(recording.text(), format!("wait 1s\n{added}"));
}

#[test]
fn a_workflow_gives_a_users_settings_to_the_shell_as_they_are() {
    let value = "it's $(touch x) ${{ secrets.A }}";
    let mut program = Program::new(vec![SourceFile::new("a.ino", "")]);
    program.settings.insert("input:Pin 2".into(), value.into());
    let files = repository_files(&Setup::new("ht1621".parse().unwrap()), &program, None, "https://example.com/a.tgz");
    let workflow = &files.iter().find(|file| file.path.ends_with(".yml")).unwrap().text;
    assert!(!workflow.contains("${{"));
    let command = workflow.split("lcd-explorer check").nth(1).unwrap().split("      - uses").next().unwrap();
    let words = std::process::Command::new("sh").args(["-c", &format!("printf '%s\\n' {command}")]).output().unwrap();
    assert!(String::from_utf8_lossy(&words.stdout).contains(&format!("\n--setting=input:Pin 2={value}\n")));
}
