//! The test double's buses, errors and assertions.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::{Error as _, ErrorKind, I2c, NoAcknowledgeSource, Operation};
use embedded_hal::spi::SpiDevice;
use lcd_core::datasheet::{Bus, ChipId};
use lcd_core::hal::{Bench, Error, Mismatch};
use lcd_core::setup::Setup;

fn matrix_on(bus: Bus) -> Bench {
    Bench::with_setup(&Setup { bus, ..Setup::new(ChipId::Uc1607) }).unwrap()
}

fn codes(bench: &Bench) -> Vec<&'static str> {
    bench.trace().findings.iter().map(|finding| finding.code.into()).collect()
}

/// A UC1671 that shows 42 on the datasheet's glass, whose bits are a c b DP f e g d.
fn forty_two(hz: u32) -> Bench {
    let bench = Bench::new(ChipId::Uc1671);
    let mut parts = [Operation::Write(&[0xC8, 0x00]), Operation::Write(&[0x6A, 0xA7]), Operation::Write(&[0; 18])];
    bench.i2c().unwrap().at_hz(hz).transaction(0x38, &mut parts).unwrap();
    bench
}

#[test]
fn neighbouring_writes_are_one_transfer_that_takes_its_time() {
    let bench = forty_two(100_000);
    bench.assert_text("42");
    bench.assert_no_findings();
    assert_eq!(bench.now_ns() / 90_000, 23);
    assert_eq!(codes(&forty_two(1_000_000)), ["timing"]);
}

#[test]
fn a_missing_acknowledge_is_a_typed_error() {
    let mut i2c = forty_two(100_000).i2c().unwrap();
    assert_eq!(i2c.write(0x70, &[0x48]), Err(Error::AddressNack { address: 0x70 }));
    assert_eq!(i2c.write(0xB8, &[0x48]), Err(Error::AddressNack { address: 0xB8 }));
    // The last column has moved the sub-address counter on.
    let refused = i2c.write(0x38, &[0x00, 0xFF]).unwrap_err();
    assert_eq!(refused, Error::DataNack { address: 0x38, index: 1 });
    assert_eq!(refused.kind(), ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data));
}

#[test]
fn a_part_that_the_chip_lacks_is_refused_by_name() {
    let bench = Bench::new(ChipId::Sc1621sa);
    assert_eq!(bench.i2c().err().unwrap().to_string(), "the chip is on 3-wire, not I2C");
    assert_eq!(
        bench.pin("SCL").err().unwrap().to_string(),
        "there is no pin \"SCL\" on this bus, only CS, WR, RD, DATA"
    );
    assert!(matches!(bench.with_pin_table("nothing"), Err(Error::Glass(_))));
    assert!(matches!(Bench::with_setup(&Setup { vdd: 0.0, ..Setup::new(ChipId::Uc1671) }), Err(Error::Setup(_))));
    assert_eq!(matrix_on(Bus::Spi).spi().unwrap().read(&mut [0]), Err(Error::SpiRead));
}

#[test]
fn i2c_reads_the_chip_and_its_neighbours() {
    let bench = matrix_on(Bus::I2c).with_neighbour(0x48, 0x19);
    let (mut i2c, mut read) = (bench.i2c().unwrap(), [0; 3]);
    i2c.write(0x39, &[0x1B, 0x6C]).unwrap();
    i2c.write(0x38, &[0x00, 0x10]).unwrap();
    i2c.read(0x39, &mut read).unwrap();
    assert_eq!(read[1..], [0x1B, 0x6C]);
    i2c.write_read(0x48, &[0], &mut read).unwrap();
    assert_eq!(read, [0x19; 3]);
}

#[test]
fn pins_read_a_parallel_bus_and_see_a_reset_end() {
    let bench = matrix_on(Bus::Intel8080);
    let [mut reset, mut read, mut cd, mut resetting] = ["RST", "WR1", "cd", "D4"].map(|name| bench.pin(name).unwrap());
    reset.set_low().unwrap();
    bench.delay().delay_us(1);
    reset.set_high().unwrap();
    cd.set_low().unwrap();
    let mut is_resetting = || (read.set_low(), resetting.is_high().unwrap(), read.set_high()).1;
    assert!(is_resetting());
    bench.delay().delay_ms(6);
    assert!(!is_resetting());
}

#[test]
fn a_picture_that_differs_is_marked_where_it_does() {
    let bench = matrix_on(Bus::Spi);
    let (mut spi, mut cd) = (bench.spi().unwrap(), bench.pin("CD").unwrap());
    for (is_data, bytes) in [(false, &[0x89, 0xAF][..]), (true, &[0x1B, 0x0C]), (true, &[0; 4094])] {
        cd.set_state(is_data.into()).unwrap();
        spi.write(bytes).unwrap();
    }
    bench.assert_picture(&["3.", "23", "10"]);
    bench.assert_no_findings();
    let expected = "the display differs from the picture
    expected # actual   # differences
  0 3.       # 3.       #
  1 21       # 23       #  ^
  2 ..       # 1.       # ^";
    assert_eq!(bench.check_picture(&["3", "21"]).unwrap_err().to_string(), expected);

    // A8 is a sleep, which is harmless only for 10 ms.
    cd.set_low().unwrap();
    spi.write(&[0xA8]).unwrap();
    bench.delay().delay_ms(20);
    assert!(bench.check_no_findings().unwrap_err().to_string().contains("warning sleep-too-long at step"));
}

#[test]
fn a_test_fails_on_the_wrong_text_and_on_no_traffic() {
    let Err(Mismatch::Text { actual, .. }) = forty_two(100_000).check_text("4") else { panic!() };
    assert_eq!(actual, "42");
    assert_eq!(codes(&Bench::new(ChipId::Uc1671)), ["no-traffic"]);
}

#[test]
#[should_panic(expected = "the glass reads \"42\", not \"24\"")]
fn an_assertion_panics_with_what_the_glass_reads() {
    forty_two(100_000).assert_text("24");
}

#[test]
fn clocks_outside_a_frame_and_traffic_in_reset_are_findings() {
    let bench = Bench::new(ChipId::Sc1621sa);
    let mut wr = bench.pin("WR").unwrap();
    (0..24).for_each(|edge| wr.set_state((edge % 2 == 1).into()).unwrap());
    assert!(codes(&bench).contains(&"not-read"));

    let bench = forty_two(100_000);
    bench.pin("RSTB").unwrap().set_low().unwrap();
    bench.i2c().unwrap().write(0x38, &[0x48]).unwrap();
    assert_eq!(codes(&bench), ["assumption"]);
}

#[test]
fn a_bench_lists_the_screens_that_stood() {
    let bench = forty_two(100_000);
    for (digits, pause) in [([0x60, 0x60], 500), ([0x60, 0xA7], 500), ([0xA7, 0xA7], 1)] {
        bench.delay().delay_ms(pause);
        bench.i2c().unwrap().write(0x38, &[0xE0, 0x00, digits[0], digits[1]]).unwrap();
    }
    assert_eq!(bench.texts(), ["42", "11", "22"]);
    assert_eq!(bench.screens().list[1].time.unwrap() / 100_000_000, 5);
}
