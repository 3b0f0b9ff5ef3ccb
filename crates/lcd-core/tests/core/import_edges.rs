//! Captures made here sample by sample, with nothing from the crate's own waveform drawing.

use crate::support::*;
use lcd_core::api::Request;
use std::io::{Cursor, Write};

/// Bit 0 is SCL and bit 1 SDA. Data changes in the same sample as the clock falls, as in most real captures.
pub fn i2c_samples(transfers: &[&[u8]]) -> Vec<u8> {
    let mut samples = vec![0, 1, 0, 3, 3];
    for bytes in transfers {
        samples.push(1);
        let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |shift| byte >> shift & 1).chain([0]));
        samples.extend(bits.flat_map(|bit| [bit << 1, bit << 1 | 1]).chain([0, 1, 3, 3]));
    }
    samples
}

const TRANSFERS: &[&[u8]] = &[&[0x70, 0xC9, 0x60], &[0x70, 0x00, 0xB6]];
const TRAFFIC: &str = "i2c 38 C9 60 / i2c 38 00 B6";

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn captures() -> Vec<Vec<u8>> {
    let samples = i2c_samples(TRANSFERS);
    let rows = |row: &dyn Fn(usize, u8, u8) -> String| {
        samples.iter().enumerate().map(|(n, sample)| row(n, sample & 1, sample >> 1)).collect::<String>()
    };
    let wide: Vec<u8> = samples.iter().flat_map(|sample| [0, sample << 1]).collect();
    let chunks: Vec<(String, &[u8])> =
        wide.chunks(21).enumerate().map(|(n, chunk)| (format!("logic-1-{}", n + 1), chunk)).rev().collect();
    let mut members: Vec<(&str, &[u8])> = chunks.iter().map(|(name, chunk)| (name.as_str(), *chunk)).collect();
    members
        .push(("metadata", b"[device 1]\ncapturefile=logic-1\nsamplerate=200kHz\nunitsize=2\nprobe10=a\nprobe11=b\n"));
    vec![
        zipped(&[
            ("version", b"1"),
            ("metadata", b"[device 1]\nunitsize = 1\nprobe1 = SCL\nprobe2 = SDA\n"),
            ("logic-1", &samples),
        ]),
        zipped(&members),
        format!(
            "Time [s],Channel 0,Channel 1\n{}",
            rows(&|n, scl, sda| format!("{},{sda},{scl}\n", (n as f64 - 9.0) * 5e-6))
        )
        .into(),
        format!(
            "Time[s]; CLK; DAT; Remarks\r\n{}",
            rows(&|n, scl, sda| format!("0,{:06}; {scl}; {sda}; seen\r\n", n * 5))
        )
        .into(),
        format!(
            "Time [s],SCL,SDA\n{}",
            rows(&|n, scl, sda| format!(
                "{}.{:06}000+01:00,{scl},{sda}\n",
                if n < 20 { "2026-02-28T23:59:59" } else { "2026-03-01T00:00:00" },
                (999_900 + n * 5) % 1_000_000
            ))
        )
        .into(),
        format!(
            "; Channels (2/8): SDA, SCL\n; Samplerate: 200 kHz\nlogic,logic\n{}",
            rows(&|_, scl, sda| format!("{sda},{scl}\n"))
        )
        .into(),
        format!(
            "$timescale 1us $end\n$var wire 1 0 D0 $end\n$var wire 1 1 D1 $end\n$enddefinitions $end\n\
             $dumpvars 00 01 $end\n#0\n{}",
            rows(&|n, scl, sda| format!("#{} {scl}1 {sda}0\n", n * 5))
        )
        .into(),
    ]
}

#[test]
fn every_raw_format_decodes_with_its_channels_guessed() {
    for (index, capture) in captures().iter().enumerate() {
        let (trace, _) = Request::new("uc1671").trace(capture).unwrap_or_else(|why| panic!("{index}: {why}"));
        assert_eq!(ops_of(&trace), TRAFFIC, "{index}");
        // 59 samples of 5 µs lie between the two STARTs.
        let starts: Vec<u64> = trace.steps.iter().filter_map(|step| Some(step.span()?.0)).collect();
        assert_eq!(starts.get(1).map(|second| second - starts[0]), (index > 0).then_some(295_000), "{index}");
    }
}

#[test]
fn channels_can_be_given_and_a_wrong_name_lists_the_right_ones() {
    let with = |scl: &str, sda: &str| Request {
        channels: Some([("scl".into(), scl.into()), ("sda".into(), sda.into())].into()),
        ..Request::new("uc1671")
    };
    let capture = &captures()[2];
    assert_eq!(ops_of(&with("Channel 1", "Channel 0").trace(capture).unwrap().0), TRAFFIC);
    assert!(with("Channel 0", "Channel 1").trace(capture).map_or(true, |(trace, _)| ops_of(&trace) != TRAFFIC));
    assert!(with("CLK", "Channel 0").trace(capture).err().unwrap().contains("the channels are Channel 0, Channel 1"));
}

/// A start-up with WR low and high for `half` nanoseconds, on channels that only have numbers.
fn three_wire_vcd(half: u64) -> String {
    let mut text = "$timescale 1ns $end $var wire 1 d D0 $end $var wire 1 c D1 $end $var wire 1 w D2 $end \
                    $enddefinitions $end #0 1c 1w 1d\n"
        .to_owned();
    let mut time = 0;
    for frame in ["100001010010", "100000000010", "100000000110", "1010000001101"] {
        for change in ["0c".into()]
            .into_iter()
            .chain(frame.chars().flat_map(|bit| [format!("0w {bit}d"), "1w".into()]))
            .chain(["1c".into()])
        {
            time += half;
            text += &format!("#{time} {change}\n");
        }
    }
    text
}

#[test]
fn wr_pulses_are_held_against_the_table_for_the_supply() {
    let timing = |half, vdd| {
        run_with(&Request { vdd: Some(vdd), ..Request::new("sc1621sa") }, &three_wire_vcd(half))
            .findings
            .into_iter()
            .find(|finding| finding.message.starts_with("WR low"))
    };
    assert_eq!(
        ops("sc1621sa", three_wire_vcd(4000)),
        "bits 100 00101001 0 / bits 100 00000001 0 / bits 100 00000011 0 / bits 101 000000 1101"
    );
    assert!(timing(1000, 3.3).unwrap().message.contains("lasts 1 µs; at 3.3 V, tCLK must be at least 3.34 µs"));
    assert!(timing(2000, 3.3).is_some() && timing(2000, 5.0).is_none() && timing(4000, 3.3).is_none());
}

#[test]
fn a_slow_sample_rate_makes_no_false_timing_findings() {
    // At 1 MHz a 1 µs low may really be 1.9 µs; at 4 MHz a 250 ns one cannot reach 1.3 µs.
    let at = |rate: &str| {
        let metadata = format!("unitsize=1\nsamplerate={rate}\nprobe1=SCL\nprobe2=SDA\n");
        let session = zipped(&[("metadata", metadata.as_bytes()), ("logic-1", &i2c_samples(TRANSFERS))]);
        codes(&lcd_core::api::run(&Request::new("uc1671"), &session).unwrap()).contains(&"timing")
    };
    assert_eq!([at("1 MHz"), at("4.000000 MHz")], [false, true]);
}

#[test]
fn files_that_cannot_be_read_are_refused_with_their_cause() {
    assert!(refusal("uc1671", zipped(&[("meta.json", b"{}"), ("digital-0.bin", b"")])).contains("Export Raw Data"));
    assert!(refusal("uc1671", zipped(&[("metadata", b"analog1=A0"), ("analog-1-1-1", b"")])).contains("only analog"));
    assert!(refusal("uc1671", &captures()[0][..200]).contains("damaged"));
    assert!(refusal("uc1671", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\x01\x02").contains("binary"));
    assert!(refusal("uc1671", "Time [s],A,B\n0,0,1\n1,1,1\n2,0,1\n").contains("no I2C traffic"));
    assert!(lcd_core::import::check_size(500_000_001).unwrap_err().contains("limit is 500 MB"));
}

#[test]
fn the_bus_may_be_on_any_two_of_32_channels() {
    for (scl, sda) in [(0, 31), (15, 16), (24, 17)] {
        let words =
            i2c_samples(TRANSFERS).into_iter().map(u32::from).map(|sample| (sample & 1) << scl | sample >> 1 << sda);
        let probes = format!("probe{}=SCL\nprobe{}=SDA\nprobe3=other", scl + 1, sda + 1);
        let metadata = format!("[device 1]\nsamplerate=300kHz\nunitsize=4\n{probes}\n");
        let samples: Vec<u8> = words.clone().flat_map(u32::to_le_bytes).collect();
        let session = zipped(&[("metadata", metadata.as_bytes()), ("logic-1", &samples)]);
        assert_eq!(ops("uc1671", session), TRAFFIC);

        let name = |bit| {
            if bit == scl {
                "SCL".into()
            } else if bit == sda {
                "SDA".into()
            } else {
                format!("X{bit}")
            }
        };
        let cells = |cell: &dyn Fn(u32) -> String| (0..32).map(cell).collect::<Vec<_>>().join(",");
        let rows =
            words.enumerate().map(|(n, word)| format!("{},{}\n", 5 * n, cells(&|bit| (word >> bit & 1).to_string())));
        assert_eq!(ops("uc1671", format!("Time [us],{}\n{}", cells(&name), rows.collect::<String>())), TRAFFIC);
    }
}
