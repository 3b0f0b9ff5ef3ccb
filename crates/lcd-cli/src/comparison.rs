//! A file of all the screens, to hold later runs against. It has no times, so a change of pace is no difference.

use crate::files::{self, blame};
use crate::printout::Test;
use crate::run::Run;
use crate::system;
use lcd_core::api::Showing;
use lcd_core::scenario::{Expectation, pack, unpack};
use lcd_core::screens::Seen;
use lcd_core::units::count;
use std::path::Path;

const HEADING: &str = "# Every screen, in order. `check --compare FILE --update` writes this file.";
const PICTURE: &str = "picture ";

/// In words only on a glass that can be trusted.
fn line_of(showing: &Showing, seen: &Seen) -> String {
    let sure = showing.deduction.as_ref().filter(|deduction| deduction.is_certain);
    let words = sure.and_then(|deduction| Expectation::in_words(&deduction.glass, &seen.shown));
    words.map_or_else(|| format!("{PICTURE}{}", pack(&seen.shown)), |words| words.to_string())
}

pub fn update(path: &Path, showing: &Showing) -> Result<Test, String> {
    let is_ours = |bytes: Vec<u8>| lcd_core::text::decode(&bytes).0.contains("--compare") || bytes.is_empty();
    if system::read(path, 2 * HEADING.len() as u64).is_ok_and(|start| !is_ours(start)) {
        return Err(blame(path)("this is no file of screens, so it is not replaced"));
    }
    let lines: String = showing.screens.list.iter().map(|seen| line_of(showing, seen) + "\n").collect();
    files::write(Some(path), &format!("{HEADING}\n{lines}"))?;
    Ok(Test::passed(format!("Wrote {} to {}", count(showing.screens.list.len(), "screen"), path.display())))
}

pub fn compare(path: &Path, run: &Run, showing: &Showing) -> Result<Test, String> {
    if system::real_path(path).is_none() {
        return Err(blame(path)("there is no such file. Add --update to write it"));
    }
    let text = files::read_text(path)?;
    let lines = (1..).zip(text.split_terminator(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim));
    let saved: Vec<(u32, &str)> = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')).collect();
    let picture_in = |line: &str| unpack(line.strip_prefix(PICTURE)?);
    if let Some((number, _)) = saved.iter().find(|(_, line)| !line.starts_with('"') && picture_in(line).is_none()) {
        return Err(blame(path)(format!("line {number} is no screen. --update writes the file afresh")));
    }
    let (list, name) = (&showing.screens.list, format!("The screens are those of {}", path.display()));
    let is_same = |screen: usize| match (saved.get(screen), list.get(screen)) {
        (Some((_, line)), Some(seen)) => {
            picture_in(line).map_or_else(|| line_of(showing, seen) == *line, |it| it == seen.shown)
        }
        _ => false,
    };
    let Some(first) = (0..saved.len().max(list.len())).find(|&screen| !is_same(screen)) else {
        return Ok(Test::passed(name));
    };
    let in_words = |line: &str| if line.starts_with(PICTURE) { "a picture".into() } else { line.to_owned() };
    let was = saved
        .get(first)
        .map_or("was not there".into(), |(number, line)| format!("was {} (line {number})", in_words(line)));
    let is = list.get(first).map_or("does not come".into(), |seen| format!("is {}", in_words(&line_of(showing, seen))));
    let why = format!("screen {} {was}, and now {is}. If that is meant, add --update", first + 1);
    let wanted =
        saved.get(first).and_then(|(_, line)| picture_in(line)).filter(|it| it.len() == run.trace.setup.devices.len());
    Ok(Test::failed(name, why).with_pictures(run, showing, wanted.as_deref(), list.get(first).map(|_| first)))
}
