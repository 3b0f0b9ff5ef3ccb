//! A series of updates, each with what the display must be like after it.
//!
//! Where text goes is taken from `spell`, which the page uses and which shares no logic with any driver.

use super::cases::{Case, ICONS};
use fastrand::Rng;
use lcd_core::chip::Grid;
use lcd_core::datasheet::{Bus, Effect};
use lcd_core::glass::{Glass, Kind, Wire, spell};
use std::collections::BTreeMap;

/// A rectangle's left, top, width, height and shade.
pub type Rectangle = [i32; 5];

/// A driver is flushed after each.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Init,
    Print(String),
    /// As `Print`, but the first write fails.
    PrintAndFail(String),
    Number(i32, u8, &'static str),
    /// From a digit.
    PrintAt(usize, String),
    Segments(usize, u16),
    Icon(&'static str, bool),
    /// Chooses so many digits from one, and perhaps the icon `BAT`, to blink; and flushes at a time.
    BlinkParts {
        digits: (usize, usize),
        icon: Option<bool>,
        now_ms: u32,
    },
    /// By its place in [`TONES`].
    Tone(usize),
    /// A raw command that turns the display on or off.
    Switch(bool, u8),
    Clear,
    Blink(usize),
    Tick(u32),
    Sleep,
    Wake,
    /// Mirrors a matrix, and draws these on white.
    Draw(Option<(bool, bool)>, Vec<Rectangle>),
    Contrast(u8),
}

pub const BLINK_RATES: [&str; 4] = ["Off", "Fast", "Medium", "Slow"];

/// In C and in Rust, and the pitch in kHz.
pub const TONES: [(&str, &str, u16); 3] = [("OFF", "Off", 0), ("2KHZ", "Khz2", 2), ("4KHZ", "Khz4", 4)];

pub struct Update {
    pub action: Action,
    pub is_ok: bool,
    /// Each chip's picture. `None`: it may be anything.
    pub shown: Option<Vec<Grid>>,
    pub is_on: bool,
    /// How many cells of a segment glass differ from the update before, where nothing else may be sent.
    pub changed_cells: Option<usize>,
}

pub fn script(case: &Case, can_fail: bool) -> Vec<Update> {
    let mut rng = Rng::with_seed(case.name.bytes().map(u64::from).sum());
    if case.setup().sheet().is_matrix() {
        return matrix_script(case, &mut rng);
    }
    let glass = case.project.running_glass();
    let mut actions = segment_actions(&glass, case.setup().bus, can_fail, &mut rng);
    actions.extend(product_actions(case, &glass, &mut rng));
    let (mut lit, mut is_on, mut is_in_step) = (BTreeMap::new(), true, true);
    let update = |action: Action| {
        let (before, fails) = (lit.clone(), matches!(action, Action::PrintAndFail(_)));
        let is_shown = apply(&action, &glass, &mut lit);
        is_on = match action {
            Action::Sleep => false,
            Action::Wake | Action::Blink(_) => true,
            Action::Tick(time) => time < 512,
            Action::Switch(on, _) => on,
            _ => is_on,
        };
        let is_lit = |lit: &BTreeMap<Wire, bool>, wire| lit.get(&wire) == Some(&true);
        let dark = dark_wires(&action, &glass);
        let picture = |device: u8| {
            Grid::from_fn(case.setup().sheet().columns, case.setup().sheet().rows, |seg, com| {
                let wire = Wire { device, seg: seg as u8, com: com as u8 };
                Some((is_on && is_lit(&lit, wire) && !dark.contains(&wire)).into())
            })
        };
        let is_plain = matches!(action, Action::Print(_) | Action::Number(..) | Action::Icon(..) | Action::Clear);
        let changed = glass.wired().filter(|&(_, wire)| is_lit(&before, wire) != is_lit(&lit, wire)).count();
        let changed_cells =
            (is_plain && std::mem::replace(&mut is_in_step, true)).then_some(changed * usize::from(is_on));
        is_in_step &= !fails;
        let shown = (!fails).then(|| (0..case.setup().devices.len() as u8).map(picture).collect());
        Update { action, is_ok: is_shown && !fails, shown, is_on, changed_cells }
    };
    actions.into_iter().map(update).collect()
}

fn digit_count(glass: &Glass) -> usize {
    glass.elements.iter().filter(|element| element.kind.is_digit()).count()
}

/// Its place among the elements.
fn nth_digit(glass: &Glass, digit: usize) -> Option<usize> {
    (0..glass.elements.len()).filter(|&index| glass.elements[index].kind.is_digit()).nth(digit)
}

/// A digit's strokes, and then its point. A point of its own gives way to one that stands right after it.
fn wires_with_point(glass: &Glass, index: usize) -> Vec<Option<Wire>> {
    let mut wires = glass.elements[index].wires.clone();
    let next = glass.elements[index + 1..].iter().find(|element| element.kind.takes_text());
    if let Some(point) = next.filter(|next| next.kind == Kind::Point) {
        *wires.last_mut().unwrap() = point.wires[0];
    }
    wires
}

fn dark_wires(action: &Action, glass: &Glass) -> Vec<Wire> {
    let &Action::BlinkParts { digits: (first, count), icon, now_ms: 512.. } = action else { return Vec::new() };
    let [start, end] = [first, first + count].map(|digit| nth_digit(glass, digit).unwrap_or(glass.elements.len()));
    let field = glass.elements[start..end].iter().filter(|it| it.kind.is_digit() || it.kind == Kind::Point);
    let battery = glass.elements.iter().filter(|element| icon == Some(true) && element.name == "BAT");
    field.chain(battery).flat_map(|element| element.wires.iter().flatten().copied()).collect()
}

/// Changes the cells as an action should, and says whether the glass can show it.
fn apply(action: &Action, glass: &Glass, lit: &mut BTreeMap<Wire, bool>) -> bool {
    let digits = digit_count(glass);
    match action {
        Action::Print(text) | Action::PrintAndFail(text) => {
            // What cannot be shown is blank, and what does not fit is dropped.
            let blanked: String = text.replace(['日', '~'], " ").chars().take(digits).collect();
            lit.extend(spell(glass, text).or_else(|_| spell(glass, &blanked)).unwrap());
            return spell(glass, text).is_ok();
        }
        &Action::Number(value, decimals, unit) => {
            let text = format!("{:.*}{unit}", decimals.into(), f64::from(value) / 10f64.powi(decimals.into()));
            let rightmost = (0..=digits.saturating_sub(text.len() / 3)).rev();
            let placed = rightmost.into_iter().find_map(|blanks| spell(glass, &(" ".repeat(blanks) + &text)).ok());
            lit.extend(placed.clone().unwrap_or_else(|| spell(glass, &"-".repeat(digits)).unwrap()));
            return placed.is_some();
        }
        &Action::Icon(identifier, on) => {
            let (name, _) = ICONS.iter().find(|icon| icon.1 == identifier).unwrap();
            lit.insert(glass.elements.iter().find(|icon| icon.name == *name).unwrap().wires[0].unwrap(), on);
        }
        Action::PrintAt(digit, text) => {
            let Some(start) = nth_digit(glass, *digit) else { return false };
            // The text ends in a numeral, so the last digit's point stays.
            let last = nth_digit(glass, digit + text.matches(|character| character != '.').count() - 1).unwrap();
            let mut field = Glass { elements: glass.elements[start..=last].to_vec() };
            *field.elements[last - start].wires.last_mut().unwrap() = None;
            lit.extend(spell(&field, text).unwrap());
        }
        &Action::Segments(digit, bits) => {
            let wires = nth_digit(glass, digit).map_or(Vec::new(), |index| wires_with_point(glass, index));
            lit.extend((0..).zip(wires).filter_map(|(bit, wire)| Some((wire?, u32::from(bits) >> bit & 1 == 1))));
        }
        Action::Init | Action::Clear => lit.clear(),
        _ => {}
    }
    true
}

/// Something for each digit, and for some of the points and colons.
pub fn random_text(glass: &Glass, rng: &mut Rng) -> String {
    let characters: Vec<char> = "0123456789ABCDEFhoP-_° ".chars().collect();
    let mut text = String::new();
    for element in glass.elements.iter().filter(|element| !matches!(element.kind, Kind::Icon | Kind::Bar)) {
        text.extend(element.kind.is_digit().then(|| characters[rng.usize(..characters.len())]));
        if element.wires.last().unwrap().is_some() && rng.bool() {
            text.push(if element.kind == Kind::Colon { ':' } else { ['.', ','][rng.usize(..2)] });
        }
    }
    if spell(glass, &text).is_ok() { text } else { random_text(glass, rng) }
}

fn segment_actions(glass: &Glass, bus: Bus, can_fail: bool, rng: &mut Rng) -> Vec<Action> {
    use Action::*;
    let (digits, has_icons) = (digit_count(glass), glass.elements.iter().any(|icon| icon.name == ICONS[0].0));
    let texts: Vec<String> = (0..5).map(|_| random_text(glass, rng)).collect();
    let mut actions = vec![Init, Print("8".repeat(digits))];
    actions.extend(ICONS.iter().filter(|_| has_icons).map(|&(_, identifier)| Icon(identifier, true)));
    actions.extend([0, 1, 1, 2].map(|index| Print(texts[index].clone())));
    actions.extend(has_icons.then_some(Icon("BAT", false)));
    actions.extend([Print("1日~2".into()), Print("7".repeat(digits + 1)), Print("°".into())]);
    actions.extend(spell(glass, ".5").is_ok().then(|| Print(".5".into())));
    if digits < 100 {
        actions.extend([Number(235, 1, "°C"), Number(-5, 2, ""), Number(0, 0, ""), Number(i32::MIN, 0, "")]);
    }
    actions.extend(
        [Blink(2)].into_iter().chain((bus != Bus::I2c).then_some([Tick(511), Tick(512)]).into_iter().flatten()),
    );
    actions.extend([Blink(0), Sleep, Print(texts[3].clone()), Wake]);
    if can_fail && bus == Bus::I2c && digits > 0 {
        actions.extend([Print(String::new()), PrintAndFail("8".into()), Print("8".into())]);
    }
    actions.extend([Clear, Print(texts[4].clone()), Init]);
    actions
}

/// What a product does beyond showing a number.
fn product_actions(case: &Case, glass: &Glass, rng: &mut Rng) -> Vec<Action> {
    use Action::*;
    let (digits, icon) = (digit_count(glass), glass.elements.iter().any(|icon| icon.name == "BAT"));
    let (sheet, mut actions) = (case.setup().sheet(), vec![Print(random_text(glass, rng))]);
    actions.extend(icon.then_some(Icon("BAT", true)));
    for digit in (1..digits).step_by(digits / 3 + 1) {
        actions.extend([PrintAt(digit - 1, format!("{}", rng.u8(10..100))), Segments(digit, rng.u16(..))]);
    }
    actions.extend([PrintAt(digits, "1".into()), Segments(digits, u16::MAX), Print(random_text(glass, rng))]);
    let blinks = [((1, 2), true, 511), ((1, 2), true, 512), ((0, 1), false, 600), ((0, 0), false, 700)];
    actions.extend(blinks.map(|(digits, blinks, now_ms)| BlinkParts { digits, icon: icon.then_some(blinks), now_ms }));
    if sheet.command(Effect::ToneKhz(2)).is_some() {
        // LCD OFF and LCD ON, from the HT1621's and the HT1622's tables.
        actions.extend([Tone(1), Tone(2), Tone(0), Switch(false, 0x02), Switch(true, 0x03)]);
    } else if sheet.chains_commands() && glass.commons() == 4 {
        // The PCF8576's Mode-set for 1:4 and 1/3 bias, without and with its E bit.
        actions.extend([Switch(false, 0x40), Switch(true, 0x48)]);
    }
    actions
}

fn matrix_script(case: &Case, rng: &mut Rng) -> Vec<Update> {
    let settings = case.project.running_state();
    let chip = settings.chip(0);
    let columns = lcd_core::glass::image::visible_columns(chip);
    let (width, height) = (columns.len() as i32, chip.scheme().commons as i32);
    let mut scene = || {
        let mut random = |_| [rng.i32(-9..width), rng.i32(-9..height), rng.i32(1..40), rng.i32(1..40), rng.i32(0..4)];
        (0..6).map(&mut random).chain([[0, 0, 2, 1, 3], [width - 1, height - 1, 1, 1, 2]]).collect::<Vec<Rectangle>>()
    };
    let actions = [
        Action::Init,
        Action::Draw(None, scene()),
        Action::Contrast(255),
        Action::Sleep,
        Action::Wake,
        Action::Draw(Some((true, false)), scene()),
        // System Reset, from the datasheet's table.
        Action::Switch(false, 0xE2),
    ];
    let (mut mirror, mut drawn) = ((chip.register("MX") == 1, chip.register("MY") == 1), Vec::new());
    let update = |action: Action| {
        if let Action::Draw(mirrored, rectangles) = &action {
            (mirror, drawn) = (mirrored.unwrap_or(mirror), rectangles.clone());
        }
        let is_on = !matches!(action, Action::Sleep | Action::Switch(false, _));
        let shade = |seg: usize, com: usize| {
            let (x, y) = (columns.binary_search(&seg).ok()? as i32, com as i32);
            let (x, y) = (if mirror.0 { width - 1 - x } else { x }, if mirror.1 { height - 1 - y } else { y });
            let covers =
                |[left, top, w, h, _]: &&Rectangle| (*left..left + w).contains(&x) && (*top..top + h).contains(&y);
            drawn.iter().rfind(covers).filter(|_| is_on).map(|rectangle| rectangle[4] as u8)
        };
        let shown = Grid::from_fn(chip.sheet().columns, height as usize, |seg, com| shade(seg, com).or(Some(0)));
        Update {
            shown: (!matches!(action, Action::Switch(..))).then(|| vec![shown]),
            action,
            is_ok: true,
            is_on,
            changed_cells: None,
        }
    };
    actions.into_iter().map(update).collect()
}
