use lcd_core::datasheet::{Bus, ChipId, Layout};
use lcd_core::document::Document;
use lcd_core::findings::Severity;
use lcd_core::guide::{self, Chapter, Figure, Link, Part, Span, Text, plain};
use lcd_core::samples::example;
use lcd_core::sequence::{parse, print};
use lcd_core::setup::{Device, Setup};
use lcd_core::trace::Trace;

fn whole(chip: ChipId) -> Vec<Chapter> {
    guide::overview(chip).into_iter().chain(guide::chapters(chip)).collect()
}

fn texts(chapter: &Chapter) -> Vec<Text> {
    let of_part = |part: &Part| match part {
        Part::Paragraph(text) | Part::Missing(text) => vec![text.clone()],
        Part::Bullets(items) => items.clone(),
        Part::Table(table) => table.rows.concat(),
        Part::Answers(answers) => answers.iter().map(|answer| answer.value.clone()).collect(),
        Part::Notes(notes) => notes.iter().map(|remark| vec![Span::Code(remark.words())]).collect(),
        Part::Figure(_) | Part::Diagram(_) => Vec::new(),
    };
    chapter.parts.iter().flat_map(of_part).chain([chapter.from.clone()]).collect()
}

fn has_stray_markup(text: &Text) -> bool {
    let is_stray =
        |words: &str| words.contains(['{', '}', '@', '`', '|']) || words.contains("](") || words.contains("**");
    text.iter().any(|span| matches!(span, Span::Words(words) if is_stray(words)))
}

fn figures(chip: ChipId) -> Vec<&'static Figure> {
    let parts = guide::chapters(chip).into_iter().flat_map(|chapter| chapter.parts);
    parts.filter_map(|part| if let Part::Figure(figure) = part { Some(figure) } else { None }).collect()
}

/// The captions of each moment of a figure.
fn captions(chip: ChipId, key: &str, choices: &[usize]) -> Vec<String> {
    let stage = Figure::named(key).unwrap().stage(chip, choices);
    (0..stage.timeline.moments).map(|moment| plain(&stage.frame(moment).caption)).collect()
}

fn run(setup: &Setup, text: &str) -> Trace {
    Trace::run(setup, parse(text, setup.chip, &[setup.bus]).unwrap().0.into())
}

/// The page builds only figures in the guide, and only diagrams in the overview.
#[test]
fn the_guide_has_no_diagram() {
    let mut parts = ChipId::ALL.into_iter().flat_map(guide::chapters).flat_map(|chapter| chapter.parts);
    assert!(!parts.any(|part| matches!(part, Part::Diagram(_))));
}

#[test]
fn every_chapter_is_filled_in_and_every_link_leads_somewhere() {
    for chip in ChipId::ALL {
        let keys: Vec<String> = guide::chapters(chip).into_iter().map(|chapter| chapter.key).collect();
        assert!(chip.sheet().blocks().iter().all(|block| keys.iter().any(|key| key == block.chapter)), "{chip}");
        for chapter in whole(chip) {
            let place = format!("{chip} {}", chapter.key);
            assert!(!chapter.from.is_empty() && !chapter.words.is_empty() && !chapter.parts.is_empty(), "{place}");
            for text in texts(&chapter) {
                assert!(!has_stray_markup(&text), "{place}: {text:?}");
                for span in &text {
                    assert!(
                        !matches!(span, Span::Link(Link::Chapter(key), _) if !keys.contains(key)),
                        "{place}: {span:?}"
                    );
                }
            }
            for part in &chapter.parts {
                match part {
                    Part::Table(table) => {
                        assert!(table.rows.iter().all(|row| row.len() == table.headings.len()), "{place}")
                    }
                    Part::Answers(answers) => {
                        assert!(answers.iter().all(|answer| keys.contains(&answer.chapter)), "{place}")
                    }
                    _ => {}
                }
            }
        }
    }
}

#[test]
fn a_family_shares_its_chapters_and_each_note_is_shown_once() {
    for chip in ChipId::ALL {
        let keys = |chip| whole(chip).into_iter().map(|chapter| chapter.key).collect::<Vec<_>>();
        let kin = ChipId::ALL.into_iter().find(|other| other.sheet().family.name() == chip.sheet().family.name());
        assert_eq!(keys(chip), keys(kin.unwrap()));
        let parts = whole(chip).into_iter().flat_map(|chapter| chapter.parts);
        let shown: usize = parts.map(|part| if let Part::Notes(notes) = part { notes.len() } else { 0 }).sum();
        assert_eq!(shown, chip.sheet().all_notes().count(), "{chip}");
    }
}

#[test]
fn every_figure_runs_in_every_setting_on_a_sequence_that_works() {
    let mut faults = Vec::new();
    for (chip, figure) in ChipId::ALL.into_iter().flat_map(|chip| figures(chip).into_iter().map(move |f| (chip, f))) {
        let settings = figure.controls(chip).into_iter().fold(vec![Vec::new()], |settings, control| {
            let last = control.options.len() - 1;
            let options: Vec<usize> =
                if control.is_slider { vec![0, control.start, last] } else { (0..=last).collect() };
            settings
                .iter()
                .flat_map(|start| options.iter().map(move |&option| [&start[..], &[option]].concat()))
                .collect()
        });
        let mut looks = Vec::new();
        for choices in settings {
            let (stage, place) = (figure.stage(chip, &choices), format!("{chip} {} {choices:?}", figure.key));
            let Document { setup, steps, .. } = &stage.document;
            let reopened = Document::from_link(&stage.document.to_link().unwrap()).unwrap();
            assert_eq!(print(&reopened.steps), print(steps), "{place}");
            let shows_a_fault = matches!(
                (figure.key, &choices[..]),
                ("bus", [2]) | ("pointer", [0, _]) | ("tracks" | "vlcd", _) | ("skip", [1..=3])
            );
            let findings = Trace::run(setup, steps.clone()).findings;
            let fault = findings.iter().find(|finding| finding.severity != Severity::Note);
            faults.extend(fault.filter(|_| !shows_a_fault).map(|fault| format!("{place}: {}", fault.message)));
            for frame in (0..stage.timeline.moments).map(|moment| stage.frame(moment)) {
                assert!(!frame.caption.is_empty() && !has_stray_markup(&frame.caption), "{place}: {:?}", frame.caption);
                assert!(
                    frame.panels.iter().all(|panel| !panel.svg.contains("NaN") && !panel.svg.contains("inf")),
                    "{place}"
                );
            }
            looks.push(stage.frame(stage.timeline.moments - 1));
        }
        assert!(
            looks.len() == 1 || looks.iter().any(|look| *look != looks[0]),
            "{chip} {} ignores its controls",
            figure.key
        );
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn three_digits_take_the_datasheets_bit_order_and_1_3_skips_a_cell() {
    // "2" is a, b, d, e and g. The orders are c b a f g e d DP; a b f g e c d DP; b DP c a d g f e; a c b DP f e g d.
    for (mode, byte) in [0b0110_1110, 0b1101_1010, 0b1001_1101, 0b1010_0111].into_iter().enumerate() {
        let stage = Figure::named("fill").unwrap().stage(ChipId::Uc1671, &[mode]);
        assert_eq!(stage.document.steps.last().unwrap().op.payload()[2], byte);
    }
    let sentences = captions(ChipId::Uc1671, "fill", &[2]);
    assert_eq!(sentences.len(), 27);
    assert_eq!(sentences[0], "Bit 7 is 1. It goes to column 0, row 0, so segment 1b (S0 × BP0) is lit.");
    assert!(sentences[8].contains("column 2, row 2 is skipped"));
    assert!(captions(ChipId::Uc1671, "fill", &[3]).iter().all(|sentence| !sentence.contains("skipped")));
}

#[test]
fn figures_agree_with_the_datasheets() {
    let last = |chip, key, choices: &[usize]| captions(chip, key, choices).pop().unwrap();
    assert!(last(ChipId::Uc1676, "cascade", &[0]).contains("0.577 of the supply, and an unlit one up to 0.333"));
    assert!(last(ChipId::Uc1676, "cascade", &[1]).contains("out of step"));
    assert!(captions(ChipId::Uc1676, "cascade", &[0])[0].contains("still out of step"));
    assert!(last(ChipId::Bl55076, "backplanes", &[1]).ends_with("tie BP2 to BP0, and BP3 to BP1."));
    assert!(last(ChipId::Uc1671, "backplanes", &[2]).ends_with("tie BP3 to BP1."));
    assert!(last(ChipId::Uc1671, "ac", &[0, 0]).contains("RMS of 100 % of the supply, and an average of 0 %"));
    assert!(last(ChipId::Uc1671, "ac", &[0, 1]).contains("That is DC"));
    assert!(last(ChipId::Ht1621, "ac", &[0, 0]).contains("RMS of 100 % of the supply, and an average of 0 %"));
    // The 2 x 2 grid is 1:2 multiplex, for which PCF8576's table has 0.791 and 0.354, and 0.745 and 0.333.
    for (bias, lit, unlit) in [(1, 79, 35), (2, 75, 33)] {
        for picture in 0..2 {
            let wanted = format!("RMS of {lit} % of the supply, and the unwanted one at the bottom right {unlit} %");
            assert!(last(ChipId::Pcf8576, "grid", &[bias, picture]).contains(&wanted));
        }
    }
    assert!(last(ChipId::Pcf8576, "grid", &[0, 0]).contains("ghosts"));
    assert!(last(ChipId::Ht1622, "digit", &[2]).ends_with("a, b, d, e, g."));
    assert!(last(ChipId::Ht1621, "skip", &[3]).starts_with("The glass is blank"));
    assert!(last(ChipId::Uc1671, "pointer", &[0, 1]).contains("lost"));
    assert!(
        captions(ChipId::Pcf8576d, "pointer", &[1, 0])[2].contains("Chip 0 stores 3 bits of it and chip 1 the other 5")
    );
    // 11.420 V + 32 x 21 mV
    assert!(last(ChipId::Uc1607, "vlcd", &[32, 0]).contains("12.09 V at 25 °C"));
    assert!(last(ChipId::Uc1607, "address", &[0]).ends_with("column 7 of page 30."));
    assert!(last(ChipId::Uc1607, "address", &[1]).ends_with("column 4 of page 0."));
    // At F4 the watchdog runs out after 1 s, and a moment is 25 ms.
    let late = captions(ChipId::Ht1621, "timers", &[2]);
    assert_eq!(late.iter().position(|caption| caption.contains("has run out")), Some(40));
    assert!(captions(ChipId::Ht1621, "timers", &[1]).iter().all(|caption| !caption.contains("has run out")));
}

#[test]
fn the_books_carry_what_the_tables_lacked() {
    let wanted: [(ChipId, &[&str]); 5] = [
        (
            ChipId::Uc1676,
            &["UC1676cGAE", "15 mA", "divided by 64", "voltage divider", "4500 µm²", "(−2381,\u{a0}−107)"],
        ),
        (
            ChipId::Uc1671,
            &["UC1671cGAD", "ES Specifications", "no diode to VDD", "default values", "(1355,\u{a0}−245)"],
        ),
        (ChipId::Bl55076, &["power meters", "holds SCL low", "left open", "2, 1 and 0.5 Hz"]),
        (ChipId::Sc1621sa, &["15 kΩ ± 20 %", "may fail", "WDT EN: Send CLR WDT first", "outside 32 kHz"]),
        (ChipId::Uc1607, &["UC1607xFAB", "not legal", "0.2 to 0.3 mm", "10 MΩ", "500 kΩ", "7.897", "1.5 RC", "APC0"]),
    ];
    for (chip, facts) in wanted {
        let all: String = whole(chip).iter().flat_map(texts).map(|text| plain(&text) + "\n").collect();
        assert_eq!(facts.iter().find(|fact| !all.contains(**fact)), None, "{chip}");
    }
}

/// The words of a schematic, in the order in which they are drawn.
fn lettering(trace: &Trace) -> String {
    let svg = guide::schematic(trace).svg;
    let words = svg.split("</text>").filter_map(|piece| Some(piece.rsplit_once('>')?.1));
    words.filter(|words| !words.is_empty()).collect::<Vec<_>>().join("|")
}

#[test]
fn the_schematic_follows_the_set_up() {
    let cascade = Setup::new(ChipId::Uc1671).with_devices(2);
    let drawn = lettering(&Trace::run(&cascade, example(&cascade).into()));
    let (first, second) = drawn.split_once("Chip 1").unwrap();
    assert!(
        first.contains("|A0|13|VSS|") && first.contains("|OSC|12|VSS|") && !first.contains("BP0|27…|open"),
        "{first}"
    );
    assert!(
        second.contains("|A0|13|VDD|") && second.contains("|OSC|12|VDD|") && second.contains("BP0|27…|open"),
        "{second}"
    );
    assert!(lettering(&run(&Setup::new(ChipId::Uc1671), "i2c 38 4B")).contains("open or tie to BP1"));

    let on = |bus| lettering(&run(&Setup { bus, ..Setup::new(ChipId::Uc1607) }, ""));
    let strap = |drawn: &str, pin: &str| drawn.split('|').skip_while(|word| *word != pin).nth(2).unwrap().to_owned();
    let straps = [Bus::Spi, Bus::I2c, Bus::Intel8080, Bus::Motorola6800]
        .map(|bus| ["PS1", "PS0"].map(|pin| strap(&on(bus), pin)));
    assert_eq!(straps, [["VSS", "VSS"], ["VSS", "VDD"], ["VDD", "VSS"], ["VDD", "VDD"]]);
    for part in ["CB0: ≥ 1 µF, 2 V", "CB1", "CL: 5 to 20 nF, 16 V", "RL: 10 MΩ", "100 pF", "500 kΩ", "SB1-", "pull-up"]
    {
        assert!(on(Bus::I2c).contains(part), "{part}");
    }
    let crystal = |text| lettering(&run(&Setup::new(ChipId::Ht1621), text)).contains("32.768 kHz");
    assert_eq!([crystal("bits 100 000101000"), crystal("")], [true, false]);
}

#[test]
fn a_schematic_has_what_it_takes_to_build_it() {
    let at = |vdd, chip, text| lettering(&run(&Setup { vdd, ..Setup::as_sold(chip) }, text)).replace('|', " ");
    let three_wire = at(5.0, ChipId::Ht1621, "");
    for words in ["SEG0 to SEG7 are pins 8 to 1; SEG8 to SEG31 are pins 48 to 25", "100 nF *", "needs 4 V", "shifter"] {
        assert!(three_wire.contains(words), "{words}: {three_wire}");
    }
    assert!(!at(3.3, ChipId::Ht1621, "").contains("shifter"));
    assert!(at(3.3, ChipId::Sc1621sa, "").contains("pin numbers are HT1621B's"));
    assert!(at(3.3, ChipId::Uc1671, "i2c 38 48").contains("VLCD, over 3 to 11 V"));
    assert!(
        at(3.3, ChipId::Uc1671, "").contains("4.7 kΩ *") && at(3.3, ChipId::Uc1671, "").contains("General practice")
    );
    assert!(at(3.3, ChipId::Pcf8576, "i2c 38 58").contains("1.1 MΩ"));
    assert!(at(3.3, ChipId::Uc1607, "").contains("open on glass"));
    assert!(at(7.0, ChipId::Ht1621, "").starts_with("Do not build this set-up. VDD is 7 V"));
}

#[test]
fn a_schematic_never_joins_two_clock_outputs() {
    let clock_pins = |second: Device| {
        let setup = Setup { devices: vec![Device::new(ChipId::Uc1671), second], ..Setup::new(ChipId::Uc1671) };
        let drawn = lettering(&run(&setup, ""));
        let after = |rest: &str| rest.split('|').nth(1).unwrap().to_owned();
        drawn.split("|CLK|").skip(1).map(after).map(|next| next.starts_with("open")).collect::<Vec<_>>()
    };
    let follower = Device { sub: 1, master: false, ..Device::new(ChipId::Uc1671) };
    assert_eq!(clock_pins(follower), [false, false]);
    assert_eq!(clock_pins(Device { master: true, ..follower }), [true, true]);
    assert_eq!(clock_pins(Device { chip: ChipId::Pcf8576, ..follower }), [true, true]);
}

#[test]
fn every_package_has_a_schematic_with_its_supplies() {
    for chip in ChipId::ALL {
        for package in chip.sheet().packages.iter().map(|variant| Some(variant.key.into())).chain([None]) {
            let drawn = lettering(&run(&Setup { package, ..Setup::new(chip) }, ""));
            assert!(drawn.contains("VDD, 3.3 V") && drawn.contains("VLCD") && drawn.contains("|VSS|"), "{drawn}");
        }
    }
}

#[test]
fn blocks_light_as_the_sequence_uses_them() {
    let trace = run(&Setup::new(ChipId::Uc1671), "i2c 38 C8 00 FF");
    let lit = |cursor| {
        let active = guide::active_blocks(&trace, cursor, &trace.state_at(cursor));
        trace
            .setup
            .sheet()
            .blocks()
            .iter()
            .zip(active)
            .filter(|pair| pair.1)
            .map(|pair| pair.0.name)
            .collect::<Vec<_>>()
    };
    assert_eq!(lit(0), ["Oscillator", "Timing"]);
    assert!(lit(2).contains(&"Command decoder") && lit(2).contains(&"The glass") && !lit(2).contains(&"Display RAM"));
    assert!(lit(4).contains(&"Display RAM") && !lit(4).contains(&"Command decoder"));
}

#[test]
fn alignment_marks_have_the_datasheets_coordinates_in_the_exports() {
    let sheet = ChipId::Uc1671.sheet();
    let Layout::Die(die) = &sheet.layout else { panic!("it is a die") };
    let xs = [-1325, -1295, -1295, -1265, -1265, -1295, -1295, -1325, -1325, -1355, -1355, -1325];
    let ys = [-215, -215, -245, -245, -275, -275, -305, -305, -275, -275, -245, -245];
    assert_eq!(die.marks[0].corners(), xs.map(f64::from).into_iter().zip(ys.map(f64::from)).collect::<Vec<_>>());
    let csv = lcd_core::export::pad_csv(ChipId::Uc1676.sheet());
    assert!(csv.contains("\n,Lower right mark centre,alignment mark,2371,-151,60,60\n"));
    assert!(csv.contains("\n,Lower right mark point 4,alignment mark,2401,-141,,\n"));
    // Through the glass, and with y downwards.
    assert!(lcd_core::export::pad_svg(sheet, true).contains("points=\"1325,215 1295,215 "));
}

#[test]
fn pads_are_filtered_by_name_number_or_function() {
    let sheet = ChipId::Uc1671.sheet();
    let found =
        |filter| sheet.pads().iter().filter(|pad| pad.matches(sheet, filter)).map(|pad| pad.number).collect::<Vec<_>>();
    assert_eq!([found("vdd"), found("8, ground"), found("nothing")], [vec![9, 10, 11], vec![8, 19, 20, 21], vec![]]);
}

#[test]
fn every_command_of_a_first_start_up_is_given_a_purpose() {
    for chip in ChipId::ALL {
        let sentences = captions(chip, "first", &[2]);
        assert!(sentences.iter().any(|sentence| sentence.ends_with("It turns the display on.")), "{chip}");
        assert_eq!(sentences.iter().find(|sentence| sentence.ends_with("It .")), None, "{chip}");
    }
}
