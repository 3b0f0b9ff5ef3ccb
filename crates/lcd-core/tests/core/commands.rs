//! The command tables, the builder and sequence text.

use crate::support::*;
use lcd_core::chip::Role;
use lcd_core::datasheet::ChipId::{self, *};
use lcd_core::datasheet::Effect;
use lcd_core::search::search;
use lcd_core::sequence::{Host, Step, add, join, parse, print, spellings};
use lcd_core::setup::{Device, Setup};
use lcd_core::trace::Trace;
use std::sync::Arc;

#[test]
fn no_two_rows_of_a_table_claim_a_byte() {
    for (chip, byte) in ChipId::ALL.into_iter().flat_map(|chip| (0..=255).map(move |byte| (chip, byte))) {
        assert!(
            chip.sheet().commands.iter().filter(|command| command.starts_with(byte)).count() <= 1,
            "{chip} {byte:02X}"
        );
    }
}

#[test]
fn every_command_decodes_as_it_was_encoded_on_every_bus() {
    let mut random = fastrand::Rng::with_seed(1);
    for (chip, &bus) in ChipId::ALL.into_iter().flat_map(|chip| chip.sheet().buses.iter().map(move |bus| (chip, bus))) {
        let setup = Setup { bus, ..Setup::new(chip) };
        for command in
            chip.sheet().commands.iter().filter(|command| command.has_opcode()).flat_map(|command| [command; 40])
        {
            let word = command.word(random.u16(..));
            let op = add(Host::new(&setup, 0), lcd_core::chip::Machine::new(&setup).chip(0), None, word).unwrap().op;
            let (steps, _) = parse(&print(&[op.into()]), chip, &[bus]).unwrap();
            let trace = Trace::run(&setup, Arc::new(steps));
            let heard: Vec<_> = trace
                .tokens(0..trace.units())
                .filter(|token| token.role == Role::Command)
                .map(|token| token.word)
                .collect();
            assert_eq!(heard, [Some(word)], "{chip} {}", command.name);
        }
    }
}

#[test]
fn describe_lists_the_datasheets_commands() {
    let count = |chip| lcd_core::report::describe(chip)["commands"].as_array().unwrap().len();
    assert_eq!([Uc1676, Uc1671, Bl55076, Sc1621sa, Uc1607].map(count), [6, 6, 5, 34, 27]);
}

#[test]
fn a_value_too_large_for_its_field_is_explained_and_not_masked() {
    let pointer = ChipId::Uc1671.sheet().word(Effect::LoadPointer);
    assert_eq!(pointer.try_with(b'P', 64).unwrap_err(), "64 does not fit DP: its 6 bits hold 0 to 63");
    assert_eq!(pointer.with(b'P', 45u8).meaning(), "column 45 is out of range (0 to 39)");
}

#[test]
fn an_sc1621sa_command_has_three_spellings() {
    assert_eq!(spellings(ChipId::Sc1621sa.sheet().decode(0x29).unwrap()).map(|(_, text)| text), ["29", "52", "85 20"]);
}

#[test]
fn the_builder_frames_data_and_chains_after_a_continuation_bit() {
    let after = |chip: ChipId, text: &str, effect, bits| {
        let trace = trace(&chip.key(), text);
        let addition = add(
            Host::new(&trace.setup, 0),
            trace.end.chip(0),
            trace.steps.last(),
            chip.sheet().command(effect).unwrap().word(bits),
        )
        .unwrap();
        (addition.op.to_string(), addition.extends_previous)
    };
    assert_eq!(after(ChipId::Uc1671, "i2c 38 E0", Effect::ModeSet, 8), ("i2c 38 E0 48".into(), true));
    assert_eq!(after(ChipId::Uc1671, "i2c 38 60", Effect::ModeSet, 8), ("i2c 38 48".into(), false));
    assert_eq!(after(ChipId::Uc1671, "i2c 38 60", Effect::WriteData, 0xA5), ("i2c 38 60 A5".into(), true));
    assert_eq!(after(ChipId::Uc1671, "i2c 38 86", Effect::WriteData, 0xA5), ("i2c 38 06 A5".into(), false));
    assert_eq!(after(ChipId::Uc1676, "i2c 38 80 C8", Effect::WriteData, 0xA5), ("i2c 38 40 A5".into(), false));
    assert_eq!(after(ChipId::Sc1621sa, "", Effect::ReadModifyWrite, 0x5A).0, "bits 101 000101 rrrr 1010");
}

#[test]
fn joining_two_transfers_redoes_the_framing() {
    let joined = |chip: &str, text: &str| {
        let trace = trace(chip, text);
        join(&trace.setup, &trace.steps[0].op, &trace.steps[1].op).map(|op| op.to_string())
    };
    assert_eq!(joined("uc1671", "i2c 38 48 / i2c 38 00 FF").unwrap(), "i2c 38 C8 00 FF");
    assert_eq!(joined("uc1676", "i2c 38 80 C8 / i2c 38 80 E0").unwrap(), "i2c 38 00 C8 E0");
    assert_eq!(joined("uc1671", "i2c 38 00 FF / i2c 38 48"), None);
    assert_eq!(joined("uc1671", "i2c 50 48 / i2c 50 00"), None, "another device's framing is not known");

    let mut mixed = trace("uc1671", "i2c 39 80 C8 / i2c 39 80 E0");
    mixed.setup.devices.push(Device { sa0: 1, ..Device::new(ChipId::Uc1676) });
    assert_eq!(join(&mixed.setup, &mixed.steps[0].op, &mixed.steps[1].op).unwrap().to_string(), "i2c 39 00 C8 E0");
}

#[test]
fn sequence_text_is_free_in_case_and_spacing() {
    assert_eq!(
        ops("uc1671", "\u{feff}I2C 0x38 c8,0X0  # note\r\n\r\n\tWAIT 1.5 ms\rwait 2µs"),
        "i2c 38 C8 00 / wait 1500us / wait 2us"
    );
    let text = "# a note\ni2c-read 39 2 @ t=5 len=7 cut=3 res=2 acks=A got=01,FF clock-low=9  # why\nwait 0.001us\n";
    assert_eq!(print(&parse(text, ChipId::Uc1671, &[lcd_core::datasheet::Bus::I2c]).unwrap().0), text);
    assert_eq!(Step::from(lcd_core::sequence::Op::Reset).commented("a\ni2c 38").to_string(), "reset  # a i2c 38");
}

#[test]
fn bad_text_is_refused_with_its_line_and_column() {
    for (text, start) in [
        ("i2c 38 C8\ni2c 38 é1 00", "line 2, column 8: \"é1\" is not a hex byte"),
        ("i2c 38 100", "line 1, column 8"),
        ("i2c E0 00", "line 1, column 5: E0 is not a 7-bit address; its 7-bit form is 70"),
        ("reset\nwait 10", "line 2, column 8: a wait needs a unit"),
        ("reset now", "line 1, column 7"),
        ("i2c 38\n  i3c 38", "line 2, column 3"),
        ("i2c-read 38", "line 1, column 12"),
        ("i2c 38\ncmd AF", "line 2, column 1: \"cmd\" does not fit UC1671"),
    ] {
        assert!(refusal("uc1671", text).starts_with(start), "{}", refusal("uc1671", text));
    }
    assert!(refusal("sc1621sa", "bits 100 0012").starts_with("line 1, column 13"));
}

#[test]
fn every_sample_runs_clean_and_the_examples_can_be_read() {
    for chip in ChipId::ALL {
        let setup = Setup::new(chip);
        let example = print(&lcd_core::samples::example(&setup));
        assert_eq!(codes(&run(&chip.key(), &example)), [""; 0], "{chip}");
        for sample in chip.sheet().samples {
            let text = format!("{example}{}", print(&lcd_core::samples::sample_steps(&setup, sample)));
            assert_eq!(errors(&run(&chip.key(), &text)), [""; 0], "{chip} {}", sample.name);
        }
        let machine = trace(&chip.key(), &example).end;
        let text =
            lcd_core::glass::reading(&lcd_core::glass::Glass::default_for(&machine), &[machine.chip(0).shown(false)]);
        assert!(chip == ChipId::Uc1607 || text.contains("23.5°"), "{chip}: {text}");
    }
}

#[test]
fn seeking_from_a_checkpoint_gives_what_running_from_the_start_does() {
    let bytes = |count: usize| (0..count).map(|n| format!("{:02X} ", n % 251)).collect::<String>();
    let whole = trace("uc1607", &format!("cmd 89 / data {}", bytes(20_000)));
    for count in [8190, 8191, 8192, 17_000] {
        assert_eq!(whole.state_at(count + 1), trace("uc1607", &format!("cmd 89 / data {}", bytes(count))).end);
    }
}

#[test]
fn search_finds_bytes_names_and_twins() {
    let first = |query: &str| {
        search(query, ChipId::Uc1671).into_iter().next().map(|hit| (hit.chip, hit.kind, hit.title)).unwrap()
    };
    let meanings: Vec<String> =
        search("C8", ChipId::Uc1676).into_iter().filter(|hit| hit.kind == "byte").map(|hit| hit.detail).collect();
    assert_eq!(
        (meanings.len(), meanings[0].as_str()),
        (ChipId::ALL.len(), "Mode-set: display on, 1/3 bias, 1:4 multiplex")
    );
    for chip in ChipId::ALL {
        assert_eq!(first(&chip.key()), (chip, "chip", chip.to_string()));
    }
    assert_eq!([first("blink select").1, first("sync").1, first("tBUF").1], ["command", "pin", "parameter"]);
}

#[test]
fn the_samples_are_the_bytes_of_the_datasheets_tables() {
    let bytes = |chip: ChipId, sample: usize| {
        let steps = lcd_core::samples::sample_steps(&Setup::new(chip), &chip.sheet().samples[sample]);
        // The tables lack the Mode-set that is sent first.
        let is_added = |step: &&lcd_core::sequence::Step| step.comment.starts_with("the mode first");
        let short = steps.iter().filter(|step| step.op.uses_bus() && step.op.units() < 13 && !is_added(step));
        short.map(|step| step.op.to_string()).collect::<Vec<_>>().join(" / ")
    };
    assert_eq!(
        bytes(ChipId::Uc1607, 0),
        "cmd 24 / cmd 23 / cmd C0 / cmd A0 / cmd D0 / cmd EA / cmd 81 D0 / cmd 89 60 70 00 10 / cmd 88 / cmd AF"
    );
    assert_eq!([bytes(ChipId::Uc1607, 1), bytes(ChipId::Uc1607, 2)], ["cmd E2", "cmd A8 / cmd AF"]);
    assert_eq!(
        bytes(ChipId::Uc1676, 0),
        "i2c 38 80 80 / i2c 38 80 E0 / i2c 38 80 F8 / i2c 38 80 F0 / i2c 38 80 E0 / i2c 38 80 C8"
    );
    assert_eq!(bytes(ChipId::Uc1671, 0), "i2c 38 68 / i2c 38 60 / i2c 38 78 / i2c 38 70 / i2c 38 60 / i2c 38 48");
    assert_eq!(bytes(ChipId::Sc1621sa, 2), "bits 100 00000010 0 / bits 100 00000000 0");
    assert!(ChipId::Uc1607.sheet().decode(0xAB).unwrap().meaning().starts_with("SEG81-128 off"));
}

#[test]
fn a_cascades_example_runs_across_its_chips_in_one_transfer() {
    let mut setup = Setup::new(ChipId::Uc1676);
    setup.devices.extend(setup.next_device());
    let trace = Trace::run(&setup, Arc::new(lcd_core::samples::example(&setup)));
    assert!(
        trace.findings.is_empty()
            && (0..trace.steps.len()).any(|step| trace.summary(step).ends_with("80 bytes of data"))
    );
}

#[test]
fn the_model_has_every_register_that_a_datasheet_lists() {
    for chip in ChipId::ALL {
        let machine = lcd_core::chip::Machine::new(&Setup::new(chip));
        let lacking = chip.sheet().registers.iter().find(|field| machine.chip(0).value(field).is_none());
        assert_eq!(lacking, None, "{chip}");
    }
    let end = trace("uc1671", "i2c 38 05").end;
    assert_eq!([end.chip(0).register("DP"), end.chip(0).register("PD")], [5, 0]);
}
