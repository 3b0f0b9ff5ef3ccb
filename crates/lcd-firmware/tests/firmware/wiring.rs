//! Finding the bus among a program's pins.

use lcd_core::datasheet::ChipId;
use lcd_core::program::{Ending, Program, Run, SourceFile};
use lcd_core::setup::Setup;
use lcd_firmware::lines::Site;
use lcd_firmware::rig::{Call, Clock, Moment, Outcome, Rig};

const FRAMES: [&str; 3] = ["100000000010", "100000000110", "1010000000110"];

struct Host<'a> {
    rig: &'a mut Rig,
    moment: Moment,
}

impl Host<'_> {
    /// Pin `n` is written by line `n + 1`.
    fn set(&mut self, pin: u32, high: bool) {
        let origin = self.rig.origin(vec![Site::new("a.c", pin + 1, 1)]);
        self.moment = Moment { time: self.moment.time + 5000, pauses: self.moment.pauses + 1, origin, guessed: 0 };
        self.rig.reach(self.moment);
        self.rig.write_port(0, 1 << pin, u32::from(high) << pin);
        self.rig.direct_port(0, 1 << pin, u32::MAX);
    }

    fn frame(&mut self, [select, clock, data]: [u32; 3], bits: &str) {
        self.set(select, false);
        for bit in bits.chars() {
            self.set(clock, false);
            self.set(data, bit == '1');
            self.set(clock, true);
        }
        self.set(select, true);
    }
}

fn run(chip: ChipId, source: &str, settings: &[(&str, &str)], program: impl Fn(&mut Host)) -> Outcome {
    let settings = settings.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    let files = Program { settings, ..Program::new(vec![SourceFile::new("a.c", source)]) };
    let mut rig = Rig::new(Setup::new(chip), files.into(), Clock::Guessed);
    loop {
        program(&mut Host { rig: &mut rig, moment: Moment::default() });
        rig.end(Ending::Finished, "it had finished");
        if !rig.again() {
            return rig.finish(Run::default());
        }
    }
}

fn sent(outcome: &Outcome) -> Vec<String> {
    let on_bus = outcome.steps.iter().filter(|step| step.op.uses_bus());
    on_bus.map(|step| step.op.to_string().replace([' ', 'b', 'i', 't', 's'], "")).collect()
}

#[test]
fn unnamed_pins_are_found_in_any_order_beside_a_blinking_one() {
    for pins in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let outcome = run(ChipId::Sc1621sa, "", &[], |host| {
            for frame in FRAMES {
                (0..50).for_each(|pass| host.set(3, pass % 2 == 0));
                host.frame(pins, frame);
            }
        });
        assert_eq!(sent(&outcome), FRAMES, "{pins:?}");
    }
}

#[test]
fn pins_are_shown_by_the_users_names() {
    for (source, names) in [
        ("digitalWrite(_cs, LOW);\ndigitalWrite(lcd.wr, v);\ndigitalWrite(DIN, b & 1);", ["_cs", "wr", "DIN"]),
        ("CS_IO = 0;\nWR_HI;\nDDRB |= DAT_BIT;\n#define WR_HI GPIOA->BSRR = GPIO_Pin_2", ["CS_IO", "WR", "DAT_BIT"]),
        ("self.cs(0)\nGPIO.output(self.clk, 1)\nself.data.value = bit", ["cs", "clk", "data"]),
    ] {
        let outcome = run(ChipId::Sc1621sa, source, &[], |host| host.frame([0, 1, 2], FRAMES[0]));
        let shown = outcome.run.remarks().join(" ");
        for (pin, (signal, name)) in ["CS", "WR", "DATA"].into_iter().zip(names).enumerate() {
            assert!(shown.contains(&format!("{signal}: {name} (pin {pin})")), "{shown}");
        }
    }
}

#[test]
fn the_user_picks_which_of_two_chip_selects_is_meant() {
    let two_chips = |host: &mut Host| {
        host.frame([0, 1, 2], FRAMES[0]);
        host.frame([3, 1, 2], FRAMES[1]);
    };
    let outcome = run(ChipId::Sc1621sa, "", &[("pin:cs", "3")], two_chips);
    assert_eq!(sent(&outcome), FRAMES[1..2]);
    assert!(outcome.run.notes.iter().any(|note| note.starts_with("pin 0 selects another device")));
    let refusal = run(ChipId::Sc1621sa, "", &[("pin:cs", "9")], two_chips).run.refusal.unwrap();
    assert!(refusal.contains("no pin 9 for CS"), "{refusal}");
}

#[test]
fn a_sensor_answers_only_if_the_chip_is_used_too() {
    let with_sensor = |goes_on_to_chip: bool| {
        run(ChipId::Uc1671, "", &[], move |host| {
            if host.rig.i2c_start(0x68, false, 0.0) && goes_on_to_chip {
                host.rig.i2c_start(0x38, false, 0.0);
            }
            host.rig.i2c_stop();
        })
    };
    let acks = |outcome: Outcome| -> Vec<_> { outcome.steps[1..].iter().map(|step| step.recorded_ack(0)).collect() };
    assert_eq!(acks(with_sensor(true)), [Some(true), None]);
    assert_eq!(acks(with_sensor(false)), [None]);
}

#[test]
fn nothing_is_sent_after_a_delay_that_outlasts_the_run() {
    let outcome = run(ChipId::Uc1671, "", &[], |host| {
        let memory = &|_, _| Vec::new();
        let (_, delay_ns) = host.rig.call_undefined(&Call {
            name: "delay_ms",
            subject: None,
            arguments: &[1e9],
            has_masks: false,
            memory,
        });
        assert!(host.rig.reach(Moment { time: delay_ns as u64, ..Moment::default() }));
    });
    assert_eq!(outcome.run.ending, Ending::TimeUp);
}
