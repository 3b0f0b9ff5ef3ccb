//! Which pictures are screens, what they read, and flicker.

use crate::support::{codes, run, run_with, trace};
use lcd_core::api::Request;
use lcd_core::glass::{Glass, read_pin_table};
use lcd_core::screens::{Screens, series, what_changed};

/// The datasheets' byte is a c b DP f e g d.
const FONT: [u8; 10] = [0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB];
const START: &str = "i2c 38 C8 00 00 00 00";

fn digit(place: usize, numeral: usize) -> String {
    format!("i2c 38 {:02X} {:02X}", 2 * place, FONT[numeral])
}

/// A transfer for each digit.
fn number(value: usize) -> String {
    format!("{} / {}", digit(0, value / 10), digit(1, value % 10))
}

fn three_digits() -> Glass {
    Glass::datasheet(&[(6, 4)])
}

fn shown(text: &str) -> Vec<(Option<u64>, String)> {
    let screens = Screens::of(&trace("uc1671", text));
    let times = screens.list.iter().map(|seen| seen.time.map(|time| time / 1_000_000));
    times.zip(screens.rows(&three_digits()).into_iter().map(|row| row.text)).collect()
}

fn texts(text: &str) -> Vec<String> {
    shown(text).into_iter().map(|(_, text)| text).collect()
}

/// Gives each transfer a time, so many microseconds after the last began.
fn recorded(text: &str, apart: u64) -> String {
    let timed = |(at, line)| format!("{line} @ t={} len=90000", at * apart * 1000);
    (0..).zip(text.split(" / ")).map(timed).collect::<Vec<_>>().join(" / ")
}

#[test]
fn a_picture_is_a_screen_once_it_stands_for_20_ms() {
    let text = format!("{START} / {} / wait 19ms / {} / wait 20ms / {}", number(12), number(34), number(56));
    assert_eq!(
        shown(&format!("{text} / wait 1s / {}", number(56))),
        [(Some(19), "34".into()), (Some(39), "56".into())]
    );
}

#[test]
fn a_slow_refresh_is_one_screen_however_long_it_takes() {
    let refresh = |value: usize| {
        format!("{} / {} / {} / {}", digit(0, value / 10), digit(5, 0), digit(6, 0), digit(1, value % 10))
    };
    let text = format!("{START} / {} / {}", refresh(19), refresh(20));
    assert_eq!(texts(&recorded(&text, 15_000)).last().unwrap(), "20");
    assert!(!texts(&recorded(&text, 15_000)).contains(&"29".into()));
}

#[test]
fn without_times_or_rests_each_refresh_is_a_screen() {
    let count = (18..23).map(number).collect::<Vec<_>>().join(" / ");
    let wanted = ["18", "19", "20", "21", "22"];
    assert_eq!(shown(&format!("{START} / {count}")), wanted.map(|text| (None, text.into())));
    assert_eq!(texts(&recorded(&format!("{START} / {count}"), 200)), wanted);
    // A capture that begins between a refresh's two transfers.
    let late = format!("i2c 38 C8 04 00 / {}", count.split_once(" / ").unwrap().1);
    assert_eq!(texts(&recorded(&late.replace("04 00 / i2c 38 ", ""), 200))[1..], ["19?", "20?", "21?", "22?"]);
}

#[test]
fn the_chip_s_own_blinking_makes_no_screens_and_switching_off_does() {
    let text = format!("{START} / {} / wait 1s / i2c 38 71 / wait 3s / i2c 38 40 / wait 1s", number(12));
    assert_eq!(texts(&text), ["12", ""]);
}

#[test]
fn the_report_has_screens_only_when_asked() {
    let text = format!("{START} / {} / wait 500ms / {}", number(12), number(13));
    assert!(run("uc1671", &text).screens.is_none() && run("uc1671", &text).glass.is_none());
    let report = run_with(&Request { screens: Some(true), ..Request::new("uc1671") }, &text);
    let screens = report.screens.unwrap();
    let summary: Vec<_> = screens.iter().map(|it| (it.t, it.transfer, it.text.as_deref())).collect();
    assert_eq!(summary, [(Some(0.0), 2, Some("12")), (Some(0.5), 4, Some("13"))]);
    assert_eq!((&screens[1].shown, report.transfers[4].t), (&report.devices[0].shown, Some(0.5)));
}

#[test]
fn a_matrix_has_screens_too() {
    let text = "cmd 89 AF / data 03 / wait 30ms / cmd 60 00 10 / data 0C / wait 30ms";
    let report = run_with(&Request { screens: Some(true), ..Request::new("uc1607") }, text);
    let first_column =
        |screen: &lcd_core::report::ScreenReport| screen.shown[..2].iter().map(|row| &row[..1]).collect();
    assert_eq!(report.screens.unwrap().iter().map(first_column).collect::<Vec<String>>(), ["30", "03"]);
    assert!(report.glass.is_none());
}

#[test]
fn a_step_says_what_it_did() {
    let screens = Screens::of(&trace("uc1671", &format!("{START} / {} / {} / i2c 38 00 70", number(14), number(15))));
    let change = |at: usize| what_changed(&three_digits(), &screens.list[at].shown, &screens.list[at + 1].shown);
    assert_eq!([change(0), change(1)], [Some("digit 2: 4 to 5".into()), Some("point 1 on".into())]);
}

#[test]
fn numbers_are_plotted_and_saved_as_text() {
    let minus = |numeral| format!("i2c 38 00 02 {:02X} / wait 1s", FONT[numeral]);
    let screens = Screens::of(&trace("uc1671", &format!("{START} / {} / {} / {}", minus(2), minus(1), number(10))));
    let plotted = series(&screens.rows(&three_digits()));
    assert_eq!(plotted[0].points, [(0, -2.0), (1, -1.0), (2, 10.0)]);
    let (named, _) = read_pin_table("PIN,1,2\nCOM1,1A,1F\nCOM2,1C,1E\nCOM3,1B,=cmd()\nCOM4,1DP,1D", 40).unwrap();
    assert_eq!(screens.csv(&named, false).lines().nth(1), Some("0.000000,2,,\"'=cmd()\""));
    let guessed = screens.csv(&three_digits(), true);
    assert!(guessed.starts_with("seconds,step,text,icons,wiring\n0.000000,2,\"'-2\",,guessed\n"), "{guessed}");
}

#[test]
fn a_gap_that_the_eye_sees_is_flicker_and_a_blink_is_not() {
    let flickers = |dark: &str, lit: &str, times: usize| {
        let round = format!("{} / wait {lit} / i2c 38 00 00 00 / wait {dark} / ", number(88));
        codes(&run("uc1671", &format!("{START} / {}{}", round.repeat(times), number(88)))).contains(&"flicker")
    };
    assert!(flickers("30ms", "200ms", 3) && flickers("150ms", "1s", 3));
    assert!(!flickers("2ms", "200ms", 3) && !flickers("500ms", "500ms", 3) && !flickers("125ms", "125ms", 3));
    assert!(!flickers("30ms", "1s", 1), "one gap is a change of scene");
}

#[test]
fn ram_that_drives_nothing_is_no_cause_for_doubt() {
    let table = "PIN,1,2\nCOM1,1A,1F\nCOM2,1C,1E\nCOM3,1B,1G\nCOM4,1DP,1D";
    let on =
        |table: &str| run_with(&Request { glass: Some(table.into()), ..Request::new("uc1671") }, "i2c 38 C8 00 60");
    assert_eq!(on(table).verdict, "The traffic is right.");
    assert!(
        on(&table.replace("PIN,1,2", "PIN,SEG1,SEG2")).verdict.contains("the RAM behind 4 segments is never written")
    );
    assert_eq!(run("uc1671", "i2c 38 C8 00 60 @ t=0 len=400000").verdict, "The traffic is right.");
    assert!(run("uc1671", "i2c 38 48 @ t=0 len=400000").verdict.contains("random"));
}
