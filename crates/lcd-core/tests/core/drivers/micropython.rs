//! The MicroPython module, run in MicroPython.

use super::cases::*;
use super::judge::{assert_follows, replay};
use super::script::{Action, BLINK_RATES, TONES, script};
use crate::printed_pins::STUBS;
use crate::support::{output, scratch};
use lcd_core::driver::Language;
use std::process::Command;

const HELPERS: &str = "
def report(is_ok):
    try:
        lcd.flush()
    except OSError:
        is_ok = False
    print('checked', int(is_ok is not False))

class LossyI2c:
    def __init__(self, bus):
        self.bus = bus
    def writeto(self, address, data):
        lcd._i2c = self.bus
        return 0

def draw(rectangles):
    lcd.fill(lcd_driver.WHITE)
    for rectangle in rectangles:
        lcd.fill_rect(*rectangle)
";

fn statement(action: &Action, is_matrix: bool) -> String {
    let call = match action {
        Action::Init => "lcd := start()".into(),
        Action::Print(text) => format!("lcd.print('{text}')"),
        Action::PrintAndFail(text) => return format!("lcd._i2c = LossyI2c(lcd._i2c)\nreport(lcd.print('{text}'))\n"),
        Action::Number(value, decimals, unit) => format!("lcd.print_number({value}, {decimals}, '{unit}')"),
        Action::Icon(name, on) => format!("lcd.icon(lcd_driver.ICON_{name}, {})", u8::from(*on)),
        Action::PrintAt(digit, text) => format!("lcd.print_at({digit}, '{text}')"),
        Action::Segments(digit, lit) => format!("lcd.segments({digit}, {lit})"),
        Action::BlinkParts { digits: (first, count), icon, now_ms } => {
            let icon =
                icon.map_or(String::new(), |on| format!("lcd.blink_icon(lcd_driver.ICON_BAT, {})", u8::from(on)));
            return format!(
                "lcd.blink_digits({first}, {count})\n{icon}\nlcd.flush_blinking({now_ms})\nprint('checked 1')\n"
            );
        }
        Action::Tone(tone) => format!("lcd.tone(lcd_driver.TONE_{})", TONES[*tone].0),
        Action::Switch(_, command) if is_matrix => format!("lcd.command([{command}])"),
        Action::Switch(_, command) => format!("lcd.command({command})"),
        Action::Clear => "lcd.clear()".into(),
        Action::Blink(rate) => format!("lcd.blink(lcd_driver.BLINK_{})", BLINK_RATES[*rate].to_uppercase()),
        Action::Tick(time) => format!("lcd.tick({time})"),
        Action::Sleep if is_matrix => "lcd.power_down()".into(),
        Action::Sleep => "lcd.sleep()".into(),
        Action::Wake => "lcd.wake()".into(),
        Action::Draw(None, rectangles) => format!("draw({rectangles:?})"),
        Action::Draw(Some((x, y)), rectangles) => {
            format!("draw({rectangles:?}) or lcd.mirror({}, {})", u8::from(*x), u8::from(*y))
        }
        Action::Contrast(level) => format!("lcd.contrast({level})"),
    };
    format!("report(({call}))\n")
}

fn assert_all_follow(name: &str, cases: Vec<Case>) {
    let folder = scratch(name);
    for (index, case) in cases.iter().enumerate() {
        let (script, own) = (script(case, true), folder.join(index.to_string()));
        case.write(Language::MicroPython, &own);
        // The example's own lines make the pins and the bus.
        let example = std::fs::read_to_string(own.join("main.py")).unwrap();
        let (head, rest) = example.split_once("lcd = lcd_driver.Lcd(").unwrap();
        let parts = rest.lines().next().unwrap();
        let start = format!(
            "def keep(*parts, **named):\n    return lambda: lcd_driver.Lcd(*parts, **named)\nstart = keep({parts}\n"
        );
        let calls: String =
            script.iter().map(|update| statement(&update.action, case.setup().sheet().is_matrix())).collect();
        std::fs::write(folder.join("script.txt"), [head, &start, HELPERS, &calls].concat()).unwrap();
        let mut node = Command::new("node");
        node.arg(format!("{STUBS}/micropython.mjs")).arg(folder.join("script.txt")).arg(own.join("lcd_driver.py"));
        assert_follows(case, &script, &replay(case, "micropython", &output(&mut node)));
    }
    let style = ["--isolated", "--max-line-length=120", "--extend-ignore=E203"];
    let linted = Command::new("flake8").args(style).arg(&folder).output().expect("`make test` installs flake8");
    assert!(linted.status.success(), "{}", String::from_utf8_lossy(&linted.stdout));
}

#[test]
fn the_module_shows_each_text_in_every_mode() {
    assert_all_follow("driver-python", every_framing_and_mode(2).into_iter().chain(extremes()).collect());
}

#[test]
fn the_module_shows_each_picture_on_every_bus() {
    assert_all_follow("driver-python-matrix", matrices());
}
