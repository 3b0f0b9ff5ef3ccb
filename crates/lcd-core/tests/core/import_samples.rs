//! Raw captures from scopes and simulators, and the clocks that no transfer holds.

use crate::import_edges::i2c_samples;
use crate::support::*;

const BYTES: &[u8] = &[0x70, 0xC8, 0x60];
const STEPS: &str = "i2c 38 C8 60";

/// A bus that is quiet at first. Bit 0 is SCL and bit 1 SDA.
fn samples() -> Vec<u8> {
    [&[3; 4][..], &i2c_samples(&[BYTES])[3..], &[3; 4]].concat()
}

/// SCL, SDA and a quiet probe, in volts, with slow edges and noise.
fn traces() -> Vec<[f64; 3]> {
    let (mut random, mut volts) = (fastrand::Rng::with_seed(7), [3.3, 3.3, 0.0]);
    let sample = |level: u8| {
        for (wire, volts) in volts.iter_mut().enumerate() {
            *volts += (3.3 * f64::from(level >> wire & 1) - *volts) * if wire == 0 { 0.6 } else { 0.3 };
        }
        volts.map(|volts| volts + 0.3 * (random.f64() - 0.5))
    };
    samples().into_iter().flat_map(|level| [level; 10]).map(sample).collect()
}

#[test]
fn a_scopes_volts_are_read_against_a_threshold_that_is_said() {
    assert_reads("uc1671", &file("scope.csv"), "i2c 38 C8 E0 00 60 DA");
    let remarks = run("uc1671", &file("scope.csv")).input;
    assert!(remarks.contains(&"The threshold for CH1(V) is 1.66 V, between 0.02 V and 3.3 V.".into()), "{remarks:?}");
}

#[test]
fn each_scopes_layout_gives_the_same_traffic_and_times() {
    let seconds = |n: usize| format!("{:e}", n as f64 * 5e-7 - 1e-5);
    let layouts: [(&str, &dyn Fn(usize) -> String); 6] = [
        ("X,CH1,CH2,CH3,Start,Increment,\nSequence,Volt,Volt,Volt,-1e-05,5e-07", &|n| n.to_string()),
        ("x-axis,1,2,3\nsecond,Volt,Volt,Volt", &seconds),
        ("Model,MSO\nSample Interval,5e-07\nVertical Scale,1,1,1\nLabel,,,\nTIME,CH1,CH2,CH3", &seconds),
        ("Record Length,Analog:700\nSource,CH1,CH2,CH3\nSecond,Volt,Volt,Volt", &seconds),
        ("Time,Channel A,Channel B,Channel C\n(us),(V),(V),(V)\n", &|n| format!("{:.2}", n as f64 / 2.0)),
        ("#Sample rate: 2e+06Hz\nTime (s),SCL (V),SDA (V),Probe (V)", &seconds),
    ];
    for (header, time) in layouts {
        let row = |(n, [a, b, c]): (usize, [f64; 3])| format!("{},{a:.3},{b:.3},{c:.3}\n", time(n));
        let table = format!("{header}\n{}", traces().into_iter().enumerate().map(row).collect::<String>());
        for table in [table.replace(',', ";").replace('.', ","), table] {
            assert_reads("uc1671", &table, STEPS);
            // 57 samples of 5 µs lie between START and STOP.
            let length = trace("uc1671", &table).steps[0].recorded.as_ref().unwrap().length;
            assert!((284_000..=286_000).contains(&length), "{length} with {header}");
        }
    }
}

#[test]
fn an_ack_that_stops_half_way_is_a_warning() {
    let mut volts: Vec<[f32; 2]> =
        samples().iter().map(|level| [0, 1].map(|wire| 3.3 * f32::from(level >> wire & 1))).collect();
    volts[2][1] = 1.5;
    let table: String = volts.iter().enumerate().map(|(n, [a, b])| format!("{}e-6,{a},{b}\n", 5 * n)).collect();
    assert!(doubts("uc1671", &format!("Time,SCL,SDA\n{table}")).contains("Some pulses on \"SDA\" stop between"));
}

fn csv(header: &str, spell: [&str; 2], samples: &[u8]) -> String {
    let row = |(n, level): (usize, &u8)| {
        let cells = (0..header.matches(',').count()).map(|wire| spell[usize::from(level >> wire & 1)]);
        format!("{},{}\n", 5 * n, cells.collect::<Vec<_>>().join(","))
    };
    format!("{header}\n{}", samples.iter().enumerate().map(row).collect::<String>())
}

#[test]
fn a_slip_among_levels_is_not_taken_for_volts() {
    let table = csv("Time [us],SCL,SDA", ["0", "1"], &samples()).replace("\n10,1,1", "\n10,1,7");
    assert!(refusal("uc1671", table).starts_with("line 4: \"7\" under \"SDA\""));
}

#[test]
fn whole_times_with_no_unit_are_not_taken_for_seconds() {
    let table = csv("Time,SCL,SDA", ["L", "H"], &samples());
    assert_reads("uc1671", &table, STEPS);
    assert_eq!(trace("uc1671", &table).steps[0].span(), None);
    let (timed, _) = answering("uc1671", "unit", 3).trace(table.as_bytes()).unwrap();
    assert_eq!(timed.steps[0].span(), Some((30_000, 315_000)));
    // Where sigrok knows no rate, every time is 0.
    let rows: String = samples().repeat(4).iter().map(|level| format!("0,{},{}\n", level & 1, level >> 1)).collect();
    assert_reads("uc1671", &format!("samples,logic,logic\n{rows}"), &[STEPS; 4].join(" / "));
}

/// A system clock ticks 150 times in each sample.
fn vcd(names: [&str; 2], spell: [char; 2]) -> String {
    let mut text = format!(
        "$timescale 10ns $end $var wire 1 ! clk $end $var wire 1 c {} $end $var wire 1 d {} $end\n\
         $enddefinitions $end\n#0 Uc Xd\n",
        names[0], names[1]
    );
    for (n, level) in samples().into_iter().enumerate() {
        text += &format!("{}c {}d\n", spell[usize::from(level & 1)], spell[usize::from(level >> 1)]);
        text.extend((1..=300).map(|tick| format!("#{} {}!\n", 600 * n + 2 * tick, tick % 2)));
    }
    text
}

#[test]
fn a_simulators_own_clock_and_counters_are_not_the_bus() {
    assert_reads("uc1671", &file("vcd-counter-first.vcd"), "i2c 38 48");
    assert_reads("uc1671", &file("icarus-system-clock.vcd"), STEPS);
    assert_reads("uc1671", &vcd(["io_a", "data"], ['L', 'H']), STEPS);
    let crowd: String = (0..40).map(|n| format!("$var wire 1 x{n} flag{n} $end\n")).collect();
    assert_reads("uc1671", &(crowd + &vcd(["scl_pad", "sda_pad"], ['0', 'Z'])), STEPS);
}

#[test]
fn an_unknown_level_on_the_bus_is_a_warning() {
    assert_doubts("uc1671", &vcd(["scl", "sda"], ['0', 'X']), STEPS, "\"sda\" is unknown (X)");
}

#[test]
fn clocks_outside_any_transfer_are_reported() {
    let early = doubts("sc1621sa", &file("first-frame-without-cs-edge.csv"));
    assert!(early.starts_with("not-read: The 12 clock pulses before the first transfer"), "{early}");
    let pixels = "data 3C 42 3C 42 3C 42 3C 42";
    let steps = format!("cmd 2F AF / cmd 60 10 00 / {pixels} / cmd 61 10 00 / {pixels}");
    assert_doubts("uc1607", &file("stray-clocks-misguess.csv"), &steps, "The 2 clock pulses before");
    let after_stop = csv("Time [us],SCL,SDA", ["0", "1"], &[samples(), [2, 3].repeat(9)].concat());
    assert_doubts("uc1671", &after_stop, STEPS, "Outside any transfer, and not read: 9 clock pulses");
    assert_reads("uc1671", &csv("Time [us],SCL,SDA", ["0", "1"], &[samples(), vec![2, 3]].concat()), STEPS);
}

/// Mode 0, on SCK, SDA, CD and CS. CD is high in the samples that `is_data` picks.
fn spi_byte(is_data: impl Fn(usize) -> bool) -> String {
    let bits = (0..8).rev().flat_map(|shift| [0, 1].map(|clock| (0xAF >> shift & 1) << 1 | clock));
    let levels = bits.enumerate().map(|(n, level)| level | u8::from(is_data(n)) << 2);
    csv("Time [us],SCK,SDA,CD,CS", ["0", "1"], &[8].into_iter().chain(levels).chain([0, 8]).collect::<Vec<_>>())
}

#[test]
fn uc1607_takes_cd_as_sck_falls_for_the_last_bit() {
    // SCK falls for D0 in sample 14, and rises in 15.
    assert_reads("uc1607", &spi_byte(|n| n >= 15), "cmd AF");
    assert_reads("uc1607", &spi_byte(|n| (13..15).contains(&n)), "data AF");
}

#[test]
fn a_wire_that_never_changes_is_taken_for_cd_and_not_for_data() {
    let bits = [0x00u8, 0xFF, 0x00].into_iter().flat_map(|byte| [byte & 2; 8]);
    let levels: Vec<u8> = [8].into_iter().chain(bits.flat_map(|bit| [bit, bit | 1])).chain([0, 8]).collect();
    assert_reads("uc1607", &csv("Time [us],A,B,C,D", ["0", "1"], &levels), "cmd 00 FF 00");
}

#[test]
fn a_reset_pin_that_stays_low_is_a_warning() {
    assert_doubts("uc1671", &csv("Time [us],SCL,SDA,RST", ["0", "1"], &samples()), STEPS, "\"RST\" ends low");
}

/// A space after each comma keeps a table from the quick reader.
#[test]
fn plain_rows_read_as_any_others_do() {
    let of_sample = |(_, level): (usize, u8)| format!("{},{}", level & 1, level >> 1);
    let timed = |(n, level): (usize, u8)| format!("{:.9},{},{}", (n as f64 - 2.0) * 5e-6, level & 1, level >> 1);
    type Row = fn((usize, u8)) -> String;
    let layouts: [(&str, Row); 2] = [("; Samplerate: 200 kHz\nSCL,SDA", of_sample), ("Time [s],SCL,SDA", timed)];
    for (header, row) in layouts {
        let rows: Vec<String> = samples().into_iter().enumerate().map(row).collect();
        let plain = format!("{header}\n{}", rows.join("\n"));
        let spaced = format!("{header}\n{}\n", rows.join("\n").replace(',', ", "));
        for table in [plain.replace('\n', "\r\n") + "\r\n\r\n", plain] {
            assert_reads("uc1671", &table, STEPS);
            assert_eq!(trace("uc1671", &table).steps[0].recorded.as_ref().unwrap().length, 285_000);
            assert_eq!(trace("uc1671", &table).steps, trace("uc1671", &spaced).steps);
            assert_eq!(run("uc1671", &table).input, run("uc1671", &spaced).input);
        }
    }
}
