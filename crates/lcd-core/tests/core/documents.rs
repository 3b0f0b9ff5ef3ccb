use crate::support::*;
use lcd_core::datasheet::{Bus, ChipId};
use lcd_core::document::{Action, Document, History};
use lcd_core::sequence::{Op, print};
use lcd_core::setup::Setup;

#[test]
fn a_version_1_file_and_link_open_whole() {
    let file = Document::from_file(include_str!("../fixtures/version-1.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../fixtures/version-1.link").trim()).unwrap(), file);
    assert_eq!(print(&file.steps), "# a note\ni2c 38 C8 00 F0 @ t=100 len=300 acks=AAAA  # on\nwait 10ms\n");
    assert_eq!((file.setup.devices[1].chip, file.setup.devices[1].sub, file.setup.vdd), (ChipId::Bl55076, 3, 5.0));
    assert_eq!((file.glass.as_ref().unwrap().label((0, 0)), file.draft.as_deref()), ("BAT".into(), Some("i2c 38 ZZ")));
    assert_eq!(
        file.recording.as_ref().map(|waves| (waves.times.clone(), waves.levels.clone())),
        Some((vec![0, 300], vec![3, 1]))
    );
    assert_eq!(Document::from_link(&file.to_link().unwrap()).unwrap(), file);
}

#[test]
fn damage_and_newer_versions_are_told_apart() {
    let link = Document::example(ChipId::Uc1671).to_link().unwrap();
    for cut in 0..link.len() {
        assert!(Document::from_link(&link[..cut]).unwrap_err().contains("damaged"));
    }
    assert!(Document::from_link(&link.replacen('1', "5", 1)).unwrap_err().contains("newer"));
    assert!(Document::from_file(r#"{"format":"lcd-explorer","version":5,"setup":7}"#).unwrap_err().contains("newer"));
    assert!(
        Document::from_file(&include_str!("../fixtures/version-1.json").replace("\"sub\": 3", "\"sub\": 9"))
            .unwrap_err()
            .contains("sub is 0 to 7")
    );
}

#[test]
fn a_document_too_large_for_a_link_says_so() {
    let mut random = fastrand::Rng::with_seed(2);
    let noise = Op::Data((0..400_000).map(|_| random.u8(..)).collect());
    assert!(
        Document::new(Setup::new(ChipId::Uc1607), vec![noise.into()]).to_link().unwrap_err().contains("project file")
    );
}

#[test]
fn bad_text_is_kept_and_leaves_the_steps() {
    let example = Document::example(ChipId::Uc1671);
    let typed = example.apply(Action::Type("i2c 38 Z".into())).unwrap();
    assert_eq!((typed.draft.as_deref(), &typed.steps), (Some("i2c 38 Z"), &example.steps));
    assert!(typed.apply(Action::Splice(0..1, vec![])).is_err());

    let mut history = History::default();
    history.record(example.clone());
    assert_eq!(history.undo(typed.clone()), Some(example.clone()));
    assert_eq!(history.redo(example), Some(typed));
}

#[test]
fn changing_uc1607s_bus_reframes_its_steps() {
    let document = Document::example(ChipId::Uc1607).apply(Action::Type(lines("cmd AF / data 1B / status"))).unwrap();
    let on = |bus| document.apply(Action::Wire(Setup { bus, ..document.setup.clone() }));
    assert_eq!(print(&on(Bus::I2c).unwrap().steps), lines("i2c 38 AF / i2c 39 1B / i2c-read 38 1\n"));
    assert!(on(Bus::Spi).unwrap_err().starts_with("step 3 cannot move to SPI"));
}

#[test]
fn a_wait_is_read_to_the_nanosecond() {
    let typed = |time: &str| Document::example(ChipId::Uc1671).apply(Action::Type(format!("wait {time}"))).unwrap();
    let times =
        [("1.5ms", 1_500_000), (".25s", 250_000_000), ("7.us", 7000), ("999999999999.999us", 999_999_999_999_999)];
    for (time, nanoseconds) in times {
        assert_eq!(typed(time).steps[0].op, Op::Wait(nanoseconds));
    }
    for time in [".ms", "ms", "1.2.3ms", &format!("{}s", "9".repeat(400))] {
        assert!(typed(time).draft.is_some(), "{time}");
    }
}

/// TM1621B's SOP28 has no OSCI pin, so a chip that is told to use a crystal has no clock.
#[test]
fn a_project_is_checked_in_its_own_package() {
    const XTAL_32K: u8 = 0x14;
    let setup = Setup { package: Some("b-sop28".into()), ..Setup::new(ChipId::Tm1621) };
    let steps = trace("tm1621", &three_wire_commands(&[XTAL_32K, 0x29, 0x01, 0x03])).steps;
    let project = Document::new(setup.clone(), steps.to_vec());
    let checked = lcd_core::api::Request::of_setup(&setup).trace_of_project(&project).unwrap();
    assert!(checked.verdict().contains("which this package lacks"), "{}", checked.verdict());
}

#[test]
fn undo_history_is_bounded_by_its_bytes() {
    let mut history = History::default();
    let mut document = Document::example(ChipId::Uc1671);
    for round in 0..40 {
        history.record(document.clone());
        document.pasted = round.to_string().repeat(4_000_000).into();
    }
    assert!(history.bytes() <= 100_000_000 && (10..20).contains(&history.depth()), "{}", history.depth());
    // States that share their large parts cost nothing more.
    (0..100).for_each(|_| history.record(document.clone()));
    assert!(history.depth() > 100);
}

#[test]
fn a_link_says_what_it_leaves_out() {
    let whole = Document::example(ChipId::Uc1671);
    assert_eq!(whole.left_out_of_link(), [""; 0]);
    let long = Document { pasted: "00 ".repeat(200_000).into(), ..whole };
    assert_eq!(long.left_out_of_link(), ["the text that was pasted in Import"]);
}

#[test]
fn a_chip_opens_in_a_package_that_has_all_of_its_outputs() {
    let package = |chip| Document::example(chip).setup.package;
    let chips = [ChipId::Ht1621, ChipId::Tm1621, ChipId::Ht1622, ChipId::Pcf8576, ChipId::Pcf8576d];
    assert_eq!(chips.map(|chip| package(chip).unwrap()), ["b-ssop48", "ssop48", "lqfp64", "vso56", "tssop56"]);
    assert_eq!(package(ChipId::Uc1671), None);
}
