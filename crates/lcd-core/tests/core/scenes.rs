//! Text, clicks and pixels as part of a document, among steps that were made by hand.

use crate::support::*;
use lcd_core::chip::{Grid, Machine};
use lcd_core::datasheet::{Bus, ChipId, Effect};
use lcd_core::document::{Action, Document, Layer, Look, Scene};
use lcd_core::findings::Outcome;
use lcd_core::glass::{Glass, Wire, read_pin_table, reading, why_unseen};
use lcd_core::sequence::{Op, Step, print};
use lcd_core::setup::Setup;
use lcd_core::trace::Trace;

fn changed(document: &Document, change: impl FnOnce(&mut Scene)) -> Document {
    let mut scene = Scene::clone(&document.present_scene());
    change(&mut scene);
    document.apply(Action::Scene(scene)).unwrap()
}

fn typed(document: &Document, text: &str) -> Document {
    changed(document, |scene| scene.text = text.into())
}

fn by_hand(chip: ChipId, text: &str) -> Document {
    Document::example(chip).apply(Action::Type(lines(text))).unwrap()
}

fn appended(document: &Document, text: &str) -> Document {
    document.apply(Action::Type(print(&document.steps) + &lines(text))).unwrap()
}

fn end(document: &Document) -> Machine {
    Machine::new(&document.setup).then(&document.steps)
}

fn reads(document: &Document) -> String {
    let (machine, glass) = (end(document), document.glass.as_deref().cloned());
    let shown: Vec<_> = machine.chips().map(|chip| chip.shown(false)).collect();
    reading(&glass.unwrap_or_else(|| Glass::default_for(&machine)), &shown)
}

fn outcome(document: &Document) -> Outcome {
    Outcome::of(&Trace::run(&document.setup, document.steps.clone()).findings)
}

fn corner_dot() -> Layer {
    Layer::of(&Grid::from_fn(128, 128, |x, y| Some(3 * u8::from((x, y) == (1, 2)))))
}

#[test]
fn text_takes_the_examples_place_in_every_mode_of_every_chip() {
    for chip in ChipId::ALL.into_iter().filter(|chip| !chip.sheet().is_matrix()) {
        let with_each_bias = |commons| chip.sheet().geometry.biases.iter().map(move |&bias| (commons, bias));
        for (commons, bias) in chip.sheet().common_counts().into_iter().flat_map(with_each_bias) {
            let look = Look { commons: Some(commons), bias: Some(bias), ..Look::default() };
            // With one common, 24 columns have room for three digits.
            let text = if chip.sheet().columns * commons < 32 { "1.23" } else { "12.34" };
            let document = changed(&typed(&Document::example(chip), text), |scene| scene.look = look);
            let scheme = end(&document).chip(0).scheme();
            assert_eq!((&reads(&document)[..], outcome(&document)), (text, Outcome::Right), "{chip} {look:?}");
            assert_eq!((scheme.commons, scheme.bias), (commons, if commons == 1 { 1 } else { bias }));
            assert_eq!(document.scene_steps, 0..document.steps.len());
        }
    }
}

/// In 1:4 the datasheet's byte is a c b DP f e g d.
#[test]
fn the_bytes_are_the_datasheets() {
    assert!(print(&typed(&Document::example(ChipId::Uc1671), "12.34").steps).contains(" 00 60 B7 E3 6A 00"));
}

#[test]
fn what_the_glass_cannot_show_is_left_blank_and_the_text_is_kept() {
    let document = typed(&Document::example(ChipId::Uc1671), "1W2 456789012345678901234");
    assert_eq!(reads(&document), "1 2 4567890123456789");
    assert!(document.scene.unwrap().text.starts_with("1W2"));
}

#[test]
fn hand_made_steps_before_and_after_stay_while_the_picture_changes() {
    let first = typed(&by_hand(ChipId::Uc1671, "i2c 38 48  # mine"), "11");
    let second = typed(&appended(&first, "i2c 38 71  # blink"), "22");
    let text = print(&second.steps);
    assert!(text.starts_with("i2c 38 48  # mine\n") && text.ends_with("i2c 38 71  # blink\n"), "{text}");
    assert_eq!((&reads(&second)[..], second.steps.len()), ("22", first.steps.len() + 1));
    assert!(!text.contains("60 60"), "the earlier text is still sent: {text}");
}

#[test]
fn an_edit_among_the_pictures_steps_makes_them_the_users() {
    let document = typed(&Document::example(ChipId::Uc1671), "11");
    let edited = document.apply(Action::Splice(2..2, vec![Op::Wait(5000).into()])).unwrap();
    let later = typed(&edited, "12");
    assert_eq!((edited.scene_steps.len(), &later.steps[..edited.steps.len()]), (0, &edited.steps[..]));
    assert_eq!(reads(&later), "12");
}

#[test]
fn a_later_step_that_changes_the_mode_is_not_undone() {
    let chosen = changed(&typed(&Document::example(ChipId::Uc1671), "11"), |scene| scene.look.commons = Some(4));
    let later = typed(&appended(&chosen, "i2c 38 4B"), "22");
    assert_eq!((&reads(&later)[..], end(&later).chip(0).scheme().commons), ("22", 3));
    let chosen_again = changed(&appended(&chosen, "i2c 38 4B"), |scene| scene.look.commons = Some(4));
    assert_eq!((&reads(&chosen_again)[..], end(&chosen_again).chip(0).scheme().commons), ("11", 4));
}

#[test]
fn no_run_of_edits_loses_a_hand_made_step() {
    let mut random = fastrand::Rng::with_seed(15);
    let (mut document, mut marks) = (Document::example(ChipId::Ht1621), 0);
    for _ in 0..600 {
        let (at, other) = (random.usize(..=document.steps.len()), random.usize(..document.steps.len()));
        document = match random.u8(..4) {
            0 => {
                marks += 1;
                let mark = Step::from(Op::Wait(1000)).commented("mine");
                document.apply(Action::Splice(at..at, vec![mark])).unwrap()
            }
            1 => document.apply(Action::Move { from: other, to: at }).unwrap(),
            2 => Document::from_file(&document.to_file()).unwrap(),
            _ => {
                let text = random.u16(..).to_string();
                let next = typed(&document, &text);
                assert_eq!(reads(&next), text);
                next
            }
        };
        assert_eq!(document.steps.iter().filter(|step| step.comment == "mine").count(), marks);
    }
}

#[test]
fn a_new_glass_or_address_gets_new_steps_and_no_stray_icons() {
    let table = "PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,BAT";
    let glass = read_pin_table(table, 40).unwrap().0;
    let document = typed(&Document::example(ChipId::Uc1671), "8.").apply(Action::Glass(Some(glass))).unwrap();
    assert_eq!(reads(&document), "8");
    let mut setup = document.setup.clone();
    setup.devices[0].sa0 = 1;
    let lit = changed(&document, |scene| scene.clicked.push((Wire { device: 0, seg: 1, com: 3 }, true)));
    let moved = lit.apply(Action::Wire(setup)).unwrap();
    assert_eq!((&reads(&moved)[..], outcome(&moved)), ("8 [BAT]", Outcome::Right));
}

#[test]
fn flips_and_inversion_are_commands_and_show() {
    let dot = changed(&Document::example(ChipId::Uc1607), |scene| scene.image = corner_dot());
    let look = Look { mirror_x: Some(true), mirror_y: Some(true), inverse: Some(true), ..Look::default() };
    let flipped = changed(&dot, |scene| scene.look = look);
    let shown = end(&flipped).chip(0).shown(false);
    assert_eq!((shown.get(126, 125), shown.shaded()), (Some(0), 128 * 128 - 1));
    let data = |document: &Document| document.steps.iter().find(|step| matches!(step.op, Op::Data(_))).cloned();
    assert_eq!(data(&flipped), data(&dot));
    for bus in [Bus::I2c, Bus::Spi] {
        let moved = flipped.apply(Action::Wire(Setup { bus, ..flipped.setup.clone() })).unwrap();
        assert_eq!((end(&moved).chip(0).shown(false), outcome(&moved)), (shown.clone(), Outcome::Right));
    }
}

#[test]
fn a_mirror_that_was_added_by_hand_shows_once_the_picture_is_written_again() {
    let dot = changed(&Document::example(ChipId::Uc1607), |scene| scene.image = corner_dot());
    let mirrored = appended(&dot, "cmd C2");
    assert_eq!(why_unseen(Effect::Mapping, &end(&dot), &end(&mirrored)), Some("applies to data written after it"));
    assert_eq!(why_unseen(Effect::Mapping, &end(&dot), &end(&appended(&dot, "cmd C4"))), None);
    assert_eq!(end(&changed(&mirrored, |_| {})).chip(0).shown(false).get(126, 2), Some(3));
}

/// At ratio 11, GN = 2 starts at 11.420 V and steps by 21 mV.
#[test]
fn contrast_passes_the_limit_only_when_asked_to() {
    let with = |look| changed(&Document::example(ChipId::Uc1607), |scene| scene.look = look);
    let at = |millivolts| with(Look { millivolts: Some(millivolts), ..Look::default() });
    assert!(print(&at(11_420 + 21 * 20).steps).contains("81 94"));
    assert_eq!([outcome(&at(13_500)), outcome(&at(13_900))], [Outcome::Right, Outcome::Wrong]);
    assert_eq!(outcome(&with(Look { bias: Some(12), ..Look::default() })), Outcome::Right);
}

#[test]
fn a_version_3_file_and_link_open_whole() {
    let text = include_str!("../fixtures/version-3.json");
    let file = Document::from_file(text).unwrap();
    assert_eq!(Document::from_link(include_str!("../fixtures/version-3.link").trim()).unwrap(), file);
    assert_eq!((&reads(&file)[..], &file.pasted[..], file.pin_table.lines().count()), ("4.2 [T1]", "70 ZZ", 5));
    assert_eq!(Document::from_file(&file.to_file()).unwrap(), file);
    assert_eq!(typed(&file, "7").steps.len(), file.steps.len());
    // A step that was added in a text editor must not be taken for the picture's.
    let edited = Document::from_file(&text.replace("\"sequence\": \"", "\"sequence\": \"wait 7ms\\n")).unwrap();
    assert!(print(&typed(&edited, "7").steps).starts_with("wait 7ms\n"));
}

#[test]
fn a_files_scene_may_hold_anything() {
    for chip in ChipId::ALL {
        let scene = r#"{"text":"é","clicked":[[[9,200,200],true]],"image":["9é",""],"look":{"commons":7,"bias":0}}"#;
        let scene = serde_json::from_str(scene).unwrap();
        assert_eq!(outcome(&Document::example(chip).apply(Action::Scene(scene)).unwrap()), Outcome::Right, "{chip}");
    }
}
