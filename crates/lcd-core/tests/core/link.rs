//! What is sent to a real chip so that it follows the cursor, and mapping an unknown glass.

use fastrand::Rng;
use lcd_core::chip::Machine;
use lcd_core::datasheet::ChipId;
use lcd_core::document::Document;
use lcd_core::glass::{Element, Glass, Kind, Wire, walk_order};
use lcd_core::link::{Answer, Batch, Link, Order, probes};
use lcd_core::sequence::{Step, parse, print};
use lcd_core::setup::Setup;
use lcd_core::survey::{Sightings, Survey};
use lcd_core::trace::Trace;

fn trace(chip: ChipId, text: &str) -> Trace {
    let setup = Setup::new(chip);
    Trace::run(&setup, parse(text, chip, &[setup.bus]).unwrap().0.into())
}

fn whole(trace: &Trace) -> Batch {
    Link::new(&trace.setup).follow(trace, trace.steps.len()).unwrap()
}

fn answer(reply: &str) -> Answer {
    let mut answer = Answer::default();
    answer.add(reply).unwrap();
    answer
}

#[test]
fn a_chip_shows_what_the_emulator_does_wherever_the_cursor_jumps() {
    for chip in ChipId::ALL {
        let example = Document::example(chip);
        let (trace, mut rng) = (Trace::run(&example.setup, example.steps), Rng::with_seed(1));
        let (mut link, mut real) = (Link::new(&trace.setup), Machine::new(&trace.setup));
        for _ in 0..12 {
            let steps = rng.usize(..=trace.steps.len());
            real = real.then(link.follow(&trace, steps).unwrap().steps());
            let (shown, wanted) =
                (real.chip(0).shown(false), trace.state_at(trace.cursor_after(steps)).chip(0).shown(false));
            for (x, y) in (0..wanted.columns).flat_map(|x| (0..wanted.rows).map(move |y| (x, y))) {
                let is_alike = wanted.get(x, y).is_none_or(|shade| shown.get(x, y).unwrap_or(0) == shade);
                assert!(is_alike, "{chip} after {steps} steps, at {x}, {y}");
            }
        }
    }
}

#[test]
fn going_on_sends_the_users_own_steps_and_an_edit_sends_only_itself() {
    let (first, edited) = ("i2c 38 C8 00 60\ni2c 38 02 A7\n", "i2c 38 C8 00 60\ni2c 38 02 E3\n");
    let mut link = Link::new(&Setup::new(ChipId::Uc1671));
    let mut follow = |text, steps| {
        let batch = link.follow(&trace(ChipId::Uc1671, text), steps).unwrap();
        (batch.first_own, print(batch.steps()).trim().to_owned())
    };
    assert_eq!(follow(first, 1), (Some(0), "i2c 38 C8 00 60".into()));
    assert_eq!(follow(first, 2), (Some(1), "i2c 38 02 A7".into()));
    assert_eq!(follow(edited, 2), (Some(1), "i2c 38 02 E3".into()));
    assert_eq!(follow(edited, 2), (Some(2), String::new()));
}

#[test]
fn harm_is_held_back() {
    // The highest bias ratio, gain and potentiometer, which pass the datasheet's 13.5 V.
    let too_high = whole(&trace(ChipId::Uc1607, "wait 50ms\ncmd AF\ncmd EB 81 FF\ncmd A5"));
    assert_eq!(print(too_high.steps()).trim(), "wait 50ms\ncmd AF");
    assert!(too_high.held_back.unwrap().starts_with("Step 3 and those after it are held back."));
    let left_asleep = whole(&trace(ChipId::Uc1607, "wait 50ms\ncmd AF\ncmd A8"));
    assert!(!print(left_asleep.steps()).contains("A8") && left_asleep.held_back.is_some());
}

#[test]
fn answers_that_differ_are_named() {
    let written = whole(&trace(ChipId::Uc1671, "i2c 38 C8 00 60"));
    assert_eq!(written.orders(0).unwrap(), [Order::Ask("i38C80060".into())]);
    assert_eq!(written.difference(0, &answer("ok")), None);
    assert_eq!(written.difference(0, &answer("nobody")).unwrap(), "nothing acknowledges address 38");
    assert!(written.difference(0, &answer("refused")).unwrap().starts_with("a byte is not acknowledged"));
    let read = whole(&trace(ChipId::Ht1621, "bits 101 000011 1001\nbits 110 000011 rrrr"));
    assert_eq!(read.difference(1, &answer("ok01000001")), None);
    assert_eq!(
        read.difference(1, &answer("ok01010101")).unwrap(),
        "it reads back 1 1 1 1, where the emulator has 1 0 0 1"
    );
    assert!(Answer::default().add("Guru Meditation").unwrap_err().contains("no reply of the bridge's"));
}

/// A glass on every cell of an HT1621, and what a user sees of it in each picture.
fn surveyed() -> (Survey, Glass, Sightings) {
    let like = trace(ChipId::Ht1621, "bits 100 00101001 0");
    let (survey, mut cells) = (Survey::new(&like.setup, &like.end), walk_order(&like.end));
    Rng::with_seed(2).shuffle(&mut cells);
    let digit = |(name, wires): (usize, &[Wire])| Element {
        wires: wires.iter().copied().map(Some).collect(),
        ..Element::new(Kind::Digit7, name.to_string())
    };
    let (glass, mut sightings) =
        (Glass { elements: cells.chunks(8).enumerate().map(digit).collect() }, Sightings::new());
    for picture in 0..survey.picture_count() {
        let steps: Vec<Step> = survey.steps(picture);
        let shown = Machine::new(&like.setup).then(&steps).chip(0).shown(false);
        for (part, wire) in glass.wired() {
            *sightings.entry(glass.label(part)).or_default() |=
                u32::from(shown.get(wire.seg.into(), wire.com.into()).unwrap()) << picture;
        }
    }
    (survey, glass, sightings)
}

#[test]
fn ten_pictures_map_128_cells_and_any_one_wrong_click_is_named() {
    let (survey, glass, sightings) = surveyed();
    assert_eq!((survey.cell_count(), survey.picture_count()), (128, 10));
    let mapping = survey.map(&glass, &sightings);
    assert_eq!((&mapping.glass, mapping.doubts.len()), (&glass, 0));
    for ((part, _), picture) in glass.wired().flat_map(|wired| (1..10).map(move |picture| (wired, picture))) {
        let mut slipped = sightings.clone();
        *slipped.get_mut(&glass.label(part)).unwrap() ^= 1 << picture;
        let mapping = survey.map(&glass, &slipped);
        assert_eq!(mapping.doubts.iter().map(|doubt| doubt.0).collect::<Vec<_>>(), [part]);
        assert_eq!(mapping.glass.wired().count(), 127);
    }
}

#[test]
fn no_check_on_three_wires_passes_on_a_line_that_nothing_drives() {
    let setup = Setup::new(ChipId::Ht1621);
    assert_eq!(probes(&setup).len(), 3);
    for probe in probes(&setup) {
        let batch = Link::new(&setup).send(&probe.steps).unwrap();
        let differs = |reply| batch.difference(probe.steps.len() - 1, &answer(reply)).is_some();
        assert_eq!(["ok00000000", "ok01010101", "ok01000001"].map(differs), [true, true, false], "{}", probe.question);
    }
}
