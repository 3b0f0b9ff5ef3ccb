//! The test double under a driver from crates.io, as it is published.

use arbitrary_int::u6;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin};
use ht1621b::{Config, Ht1621b, Ht1621bRW};
use lcd_core::datasheet::ChipId;
use lcd_core::hal::{Bench, Pin};
use lcd_core::setup::Setup;
use std::convert::Infallible;
use std::task::{Context, Poll, Waker};

/// The driver sends each byte's low bit first, so bits 0 to 7 are this table's cells from top to bottom.
const TABLE: &str = "PIN,1,2,3,4\nCOM1,1A,1E,2A,2E\nCOM2,1B,1F,2B,2F\nCOM3,1C,1G,2C,2G\nCOM4,1D,1DP,2D,BAT";
/// The usual codes, with segment a in bit 0 and the point in bit 7.
const FOUR_POINT_TWO: [u8; 2] = [0x66 | 0x80, 0x5B];

fn three_wire_chips() -> impl Iterator<Item = ChipId> {
    [ChipId::Ht1621].into_iter().chain(ChipId::Ht1621.twins())
}

fn at_once<T>(future: impl Future<Output = T>) -> T {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the bench's futures never wait"),
    }
}

fn codes(bench: &Bench) -> Vec<&'static str> {
    bench.trace().findings.iter().map(|finding| finding.code.into()).collect()
}

fn show_a_number(chip: ChipId, pin_ns: u64) -> Bench {
    let bench = Bench::new(chip).with_pin_table(TABLE).unwrap();
    let [cs, wr, data] = ["CS", "WR", "DATA"].map(|name| bench.pin(name).unwrap().taking_ns(pin_ns));
    let mut lcd = at_once(Ht1621b::new(cs, wr, data, bench.delay(), &mut bench.delay(), Config::default()));
    lcd.write_bytes(u6::new(0), &FOUR_POINT_TWO);
    bench.assert_text("4.2");
    lcd.sleep();
    bench.assert_text("");
    lcd.wake();
    bench
}

#[test]
fn it_shows_a_number_with_no_finding() {
    for chip in three_wire_chips() {
        let bench = show_a_number(chip, 100);
        bench.assert_picture(&["     _", "|_|  _|", "  |.|_"]);
        bench.assert_no_findings();
    }
}

/// It has no delay between CS and WR, for which the datasheet asks 100 ns.
#[test]
fn on_a_fast_processor_it_gets_a_timing_finding() {
    assert_eq!(codes(&show_a_number(ChipId::Sc1621sa, 10)), ["timing"]);
}

/// The driver wants a pin that can turn round. The bench's does so by itself.
struct Reversible(Pin);

impl ErrorType for Reversible {
    type Error = Infallible;
}

macro_rules! forward {
    ($name:ident: $($method:ident -> $value:ty),+) => {
        impl $name for Reversible {
            $(fn $method(&mut self) -> Result<$value, Infallible> { self.0.$method() })+
        }
    };
}

forward!(InputPin: is_high -> bool, is_low -> bool);
forward!(OutputPin: set_high -> (), set_low -> ());
forward!(StatefulOutputPin: is_set_high -> bool, is_set_low -> bool);

impl embedded_flex_pin::FlexPin for Reversible {
    type Pull = ();
    type Speed = ();
    fn set_as_input(&mut self, _: ()) {}
    fn set_as_input_pull_up(&mut self) {}
    fn set_as_input_pull_down(&mut self) {}
    fn set_as_input_no_pull(&mut self) {}
    fn set_as_output(&mut self, _: ()) {}
    fn set_as_output_default_speed(&mut self) {}
}

/// Its RD pulses are 5 µs each way, which the datasheet allows at 5 V but not at 3 V.
#[test]
fn it_reads_back_what_it_wrote() {
    for (vdd, is_in_time) in [(5.0, true), (3.0, false)] {
        let bench = Bench::with_setup(&Setup { vdd, ..Setup::new(ChipId::Sc1621sa) }).unwrap();
        let [cs, wr, rd, data] = ["CS", "WR", "RD", "DATA"].map(|name| bench.pin(name).unwrap());
        let (data, mut delay) = (Reversible(data), bench.delay());
        let mut lcd = at_once(Ht1621bRW::new(cs, wr, rd, data, bench.delay(), &mut delay, Config::default()));
        lcd.write_bytes(u6::new(6), &FOUR_POINT_TWO);
        let mut read = [0; 3];
        lcd.read_bytes(u6::new(6), &mut read);
        assert_eq!(read, [0xE6, 0x5B, 0x00]);
        assert_eq!(codes(&bench).iter().all(|&code| code != "timing"), is_in_time, "{:?}", bench.check_no_findings());
    }
}
