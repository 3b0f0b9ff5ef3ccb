//! A series of updates, each with what the display must be like after it.
//!
//! Where text goes is taken from `spell`, which the page uses and which shares no logic with any driver.

use super::cases::{Case, ICONS};
use fastrand::Rng;
use lcd_core::chip::Grid;
use lcd_core::datasheet::Bus;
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
    Icon(&'static str, bool),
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
    let actions = segment_actions(&glass, case.setup().bus, can_fail, &mut rng);
    let (mut lit, mut is_on, mut is_in_step) = (BTreeMap::new(), true, true);
    let update = |action: Action| {
        let (before, fails) = (lit.clone(), matches!(action, Action::PrintAndFail(_)));
        let is_shown = apply(&action, &glass, &mut lit);
        is_on = match action {
            Action::Sleep => false,
            Action::Wake | Action::Blink(_) => true,
            Action::Tick(time) => time < 512,
            _ => is_on,
        };
        let is_lit = |lit: &BTreeMap<Wire, bool>, wire| lit.get(&wire) == Some(&true);
        let picture = |device: u8| {
            Grid::from_fn(case.setup().sheet().columns, case.setup().sheet().rows, |seg, com| {
                Some((is_on && is_lit(&lit, Wire { device, seg: seg as u8, com: com as u8 })).into())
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
        Action::Init | Action::Clear => lit.clear(),
        _ => {}
    }
    true
}

/// Something for each digit, and for some of the points and colons.
fn random_text(glass: &Glass, rng: &mut Rng) -> String {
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
    ];
    let (mut mirror, mut drawn) = ((chip.register("MX") == 1, chip.register("MY") == 1), Vec::new());
    let update = |action: Action| {
        if let Action::Draw(mirrored, rectangles) = &action {
            (mirror, drawn) = (mirrored.unwrap_or(mirror), rectangles.clone());
        }
        let is_on = action != Action::Sleep;
        let shade = |seg: usize, com: usize| {
            let (x, y) = (columns.binary_search(&seg).ok()? as i32, com as i32);
            let (x, y) = (if mirror.0 { width - 1 - x } else { x }, if mirror.1 { height - 1 - y } else { y });
            let covers =
                |[left, top, w, h, _]: &&Rectangle| (*left..left + w).contains(&x) && (*top..top + h).contains(&y);
            drawn.iter().rfind(covers).filter(|_| is_on).map(|rectangle| rectangle[4] as u8)
        };
        let shown = Grid::from_fn(chip.sheet().columns, height as usize, |seg, com| shade(seg, com).or(Some(0)));
        Update { action, is_ok: true, shown: Some(vec![shown]), is_on, changed_cells: None }
    };
    actions.into_iter().map(update).collect()
}
