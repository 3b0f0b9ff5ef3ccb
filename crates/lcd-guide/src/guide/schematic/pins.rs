//! What each pin is wired to.

use super::Lead::{self, *};
use super::{Pin, Symbol, Unit};
use lcd_emu::chip::Chip;
use lcd_emu::datasheet::registers::{matrix, segment, three_wire};
use lcd_emu::datasheet::{Bus, ChipId, Datasheet, Family, Layout, Output, Pad, Rails};
use lcd_emu::drive::bus_straps;
use lcd_emu::quantities::frequency;
use lcd_emu::sequence::Op;
use lcd_emu::setup::{Device, Setup};
use lcd_emu::trace::Trace;
use lcd_emu::wording::count;

/// The star refers to a footnote.
const I2C_PULL_UP: &str = "4.7 kΩ *";
const IRQ_PULL_UP: &str = "10 kΩ *";
const DECOUPLING: &str = "100 nF *";

struct Wiring<'a> {
    trace: &'a Trace,
    index: usize,
    device: Device,
    sheet: &'static Datasheet,
    /// At the end of the sequence.
    chip: &'a dyn Chip,
    pads: Vec<Pad>,
}

/// Such as "9–11", with "…" if there are more elsewhere.
fn numbers(pads: &[&Pad]) -> String {
    let mut runs = pads.chunk_by(|a, b| a.number + 1 == b.number);
    let first = match runs.next().unwrap_or(&[]) {
        [only] => only.number.to_string(),
        [first, .., last] => format!("{}–{}", first.number, last.number),
        [] => String::new(),
    };
    first + if runs.next().is_some() { "…" } else { "" }
}

fn tie(is_high: bool) -> Lead {
    Rail(if is_high { "VDD" } else { "VSS" }.into())
}

fn host(name: &str) -> Lead {
    Host(name.into())
}

fn open() -> Lead {
    Open(String::new())
}

impl Wiring<'_> {
    /// `names` are the ways that pad tables spell it. `None` if this chip or package lacks it.
    fn pin(&self, names: &str, leads: &[Lead]) -> Option<Pin> {
        let own: Vec<&Pad> = self.pads.iter().filter(|pad| names.split(' ').any(|name| name == pad.name)).collect();
        Some(Pin { name: own.first()?.name.clone(), numbers: numbers(&own), leads: leads.into() })
    }

    fn group(&self, name: &str, names: &str, lead: Lead) -> Option<Pin> {
        Some(Pin { name: name.into(), ..self.pin(names, &[lead])? })
    }

    fn value(&self, part: &str) -> &'static str {
        self.device.chip.book().passage(&format!("value.{part}")).unwrap_or("")
    }

    fn supply(&self) -> Lead {
        Rail(format!("VDD, {} V", self.trace.setup.vdd))
    }

    /// A supply pin in two rows: its rail, and its capacitor.
    fn decoupled(&self, names: &str, rail: Lead) -> [Option<Pin>; 2] {
        let capacitor = self.pin(names, &[Part(Symbol::Capacitor, DECOUPLING.into(), "VSS")]);
        [self.pin(names, &[Join, rail]), capacitor.map(|pin| Pin { numbers: String::new(), ..pin })]
    }

    /// Whether a chip counts on the clock that the first is on, and so can share its backplanes.
    fn is_on_first_clock(&self, index: usize) -> bool {
        let (setup, chips) = (&self.trace.setup, self.trace.end.segment_chips());
        let Some(own) = chips.get(index) else { return true };
        let source = chips.iter().position(|chip| chip.device.master).filter(|_| setup.external_hz.is_none());
        let divides_alike = own.clock().per_frame == chips[source.unwrap_or(0)].clock().per_frame;
        divides_alike && (!own.device.master || source == Some(index))
    }

    /// The first chip on that clock drives the glass's backplanes.
    fn drives_backplanes(&self) -> bool {
        (0..self.index).all(|earlier| !self.is_on_first_clock(earlier))
    }

    fn to_glass(&self, label: String) -> Lead {
        let has_company = (0..self.trace.setup.devices.len()).any(|index| self.is_on_first_clock(index));
        match self.is_on_first_clock(self.index) || (!has_company && self.index == 0) {
            true => Glass(label),
            false => Rail("to a glass of its own".into()),
        }
    }

    fn drive_rail(&self) -> Lead {
        let (least, most) = self.sheet.drive_volts;
        let place = if self.sheet.rails() == Rails::HangingFromVdd { "below VDD" } else { "above VSS" };
        let least = match self.sheet.floor_for_bias(self.chip.scheme().bias) {
            Some((floor, true)) => format!("over {floor}"),
            Some((floor, false)) => floor.to_string(),
            None => least.to_string(),
        };
        Rail(format!("VLCD, {least} to {most} V {place}"))
    }

    /// To the host only if the sequence pulses it.
    fn reset(&self) -> Option<Pin> {
        let is_used = self.trace.steps.iter().any(|step| step.op == Op::Reset);
        self.pin("RST RSTB", &[if is_used { host("reset") } else { tie(true) }])
    }

    fn segments(&self) -> Option<Pin> {
        let total = self.pads.iter().filter(|pad| matches!(pad.output, Some(Output::Segment(_)))).count();
        let name = format!("{} pins", self.sheet.segment_prefix);
        Some(Pin {
            name,
            numbers: String::new(),
            leads: vec![self.to_glass(format!("up to {}", count(total, "segment")))],
        })
    }

    fn common(&self, row: usize) -> Option<Pin> {
        let (scheme, output) = (self.chip.scheme(), Some(Output::Common(row)));
        let own: Vec<&Pad> = self.pads.iter().filter(|pad| pad.output == output).collect();
        let lead = match () {
            () if self.is_on_first_clock(self.index) && !self.drives_backplanes() => open(),
            () if row < scheme.commons => self.to_glass(String::new()),
            () if self.chip.repeated_common(row) == row => open(),
            () => Open(format!("or tie to {}", self.sheet.common_name(self.chip.repeated_common(row)))),
        };
        own.first().map(|_| Pin { name: self.sheet.common_name(row), numbers: numbers(&own), leads: vec![lead] })
    }

    fn outputs(&self) -> impl Iterator<Item = Option<Pin>> {
        [self.segments()].into_iter().chain((0..self.sheet.rows).map(|row| self.common(row)))
    }

    fn segment_chip(&self) -> [Vec<Option<Pin>>; 2] {
        let (setup, device) = (&self.trace.setup, self.device);
        let on_clock = (0..setup.devices.len()).filter(|&index| self.is_on_first_clock(index)).count();
        let is_joined = self.is_on_first_clock(self.index);
        let shared = || if is_joined && on_clock > 1 { Shared } else { open() };
        // A master's CLK is an output, which must meet no other.
        let clock = match setup.external_hz {
            Some(hz) if is_joined => Host(frequency(hz)),
            _ if device.master || (is_joined && setup.devices.iter().any(|device| device.master)) => shared(),
            _ => Open("needs a clock!".into()),
        };
        let pulled_up = |name| self.pin(name, &[host(name), PullUp(I2C_PULL_UP.into())]);
        let strap = |bit: u8| self.pin(&format!("A{bit}"), &[tie(device.sub >> bit & 1 == 1)]);
        let left = vec![
            self.pin("SDAACK", &[Join]),
            pulled_up("SDA"),
            pulled_up("SCL"),
            self.pin("SYNC", &[shared()]),
            self.pin("CLK", &[clock]),
            self.reset(),
            self.pin("SA0", &[tie(device.sa0 == 1)]),
            strap(2),
            strap(1),
            strap(0),
        ];
        let is_saving = self.chip.value(&segment::LOW_POWER) == Some(1);
        let oscillator = match self.value(if is_saving { "saving-oscillator" } else { "oscillator" }) {
            value if device.master && !value.is_empty() => Part(Symbol::Resistor, format!("Rosc: {value}"), "VSS"),
            _ => tie(!device.master),
        };
        let supplies = [self.decoupled("VDD", self.supply()), self.decoupled("VLCD", self.drive_rail())];
        let right =
            [self.pin("VSS", &[tie(false)]), self.pin("OSC", &[oscillator]), self.group("TEST", "TEST1 TEST2", open())];
        [left, supplies.into_iter().flatten().chain(right).chain(self.outputs()).collect()]
    }

    fn three_wire_chip(&self) -> [Vec<Option<Pin>>; 2] {
        let source = self.chip.get(&three_wire::CLOCK_SOURCE);
        let data = match self.value("data-pull-up") {
            "" => vec![host("DATA")],
            value => vec![host("DATA"), PullUp(value.into())],
        };
        let left = vec![
            self.pin("IRQ IRQN", &[host("IRQ, if used"), PullUp(IRQ_PULL_UP.into())]),
            self.pin("CS CSN", &[host("CS")]),
            self.pin("WR WRN", &[host("WR")]),
            self.pin("RD RDN", &[host("RD, if used")]),
            self.pin("DATA", &data),
            self.pin("OSCI", &[Host(frequency(self.sheet.three_wire.map_or(0.0, |facts| facts.external_clock_hz)))])
                .filter(|_| source == 2),
        ];
        let crystal = if source == 1 { Bridge(Symbol::Resonator, "crystal, 32.768 kHz".into()) } else { open() };
        let piezo = || "piezo buzzer, if used".to_owned();
        let second_phase = self.pin("/BZ BZN", &[]);
        let buzzer = match second_phase {
            Some(_) => Bridge(Symbol::Resonator, piezo()),
            None => Open("or to a buzzer; there is no /BZ".into()),
        };
        let right = [
            self.pin("VLCD", &[Part(Symbol::Trimmer, format!("VR: {}", self.value("trimmer")), "VDD")]),
            self.pin("VSS GND", &[tie(false)]),
            self.pin("OSCI", &[crystal]).filter(|_| source != 2),
            self.pin("OSCO", &[open()][..usize::from(source != 1)]),
            self.pin("BZ", &[buzzer]),
            second_phase,
            self.group("T1–T3", "T1 T2 T3", open()),
        ];
        [left, self.decoupled("VDD VDD/VLCD", self.supply()).into_iter().chain(right).chain(self.outputs()).collect()]
    }

    fn matrix_bus(&self) -> Vec<Option<Pin>> {
        let (bus, sub) = (self.trace.setup.bus, self.device.sub);
        let serial = |pin, name| match bus {
            Bus::I2c => self.pin(pin, &[host(name), PullUp(I2C_PULL_UP.into())]),
            _ => self.pin(pin, &[host(name)]),
        };
        let mut pins = match bus.is_parallel() {
            true => vec![self.group("D0–D7", "D0 D1 D2 D3 D4 D5 D6 D7", host("D0–D7"))],
            false => vec![serial("D3", "SDA"), serial("D0", "SCK")],
        };
        let select = match bus {
            Bus::I2c => [tie(sub & 1 == 1), tie(sub & 2 == 2), tie(false)],
            _ => [host("/CS"), tie(true), host("CD")],
        };
        let strobes = match bus {
            Bus::Intel8080 => [host("/WR"), host("/RD")],
            Bus::Motorola6800 => [host("R/W"), host("EN")],
            _ => [tie(false), tie(false)],
        };
        let straps = bus_straps(bus);
        let leads = select.into_iter().chain(strobes).chain([tie(straps & 2 == 2), tie(straps & 1 == 1), tie(false)]);
        let names = ["CS0", "CS1", "CD", "WR0", "WR1", "PS1", "PS0", "TST4"];
        pins.extend(names.into_iter().zip(leads).map(|(name, lead)| self.pin(name, &[lead])));
        pins.push(self.group("other D pins", "D1 D2 D4 D5 D6 D7", tie(false)).filter(|_| !bus.is_parallel()));
        pins.push(self.reset());
        pins
    }

    fn matrix_supplies(&self) -> Vec<Option<Pin>> {
        let part = |symbol, name: &str, value| Part(symbol, format!("{name}: {}", self.value(value)), "VSS");
        let mut pins: Vec<_> =
            ["VDD", "VDD2", "VDD3"].iter().flat_map(|name| self.decoupled(name, self.supply())).collect();
        pins.extend(["VSS", "VSS2"].map(|name| self.pin(name, &[tie(false)])));
        for n in 0..2 {
            let capacitor = Bridge(Symbol::Capacitor, format!("CB{n}: {}", self.value("bias-capacitor")));
            pins.extend([
                self.pin(&format!("SB{n}+"), &[Join]),
                self.pin(&format!("VB{n}+"), &[capacitor]),
                self.pin(&format!("VB{n}-"), &[Join]),
                self.pin(&format!("SB{n}-"), &[]),
            ]);
        }
        let is_external = self.chip.get(&matrix::PUMP) == 0;
        let rows = self.chip.scheme().commons;
        let remark = |words| Some(Pin { name: String::new(), numbers: String::new(), leads: vec![Remark(words)] });
        pins.extend([
            self.pin("VLCD_IN", &[Join, Rail("V_LCD from outside; drain it yourself".into())]).filter(|_| is_external),
            self.pin("VLCD_IN", &[Join, part(Symbol::Capacitor, "CL", "load-capacitor")]),
            self.pin("VLCD_OUT", &[part(Symbol::Resistor, "RL", "drain")]),
            self.pin("VBIAS", &[Open("on glass, with no trace".into())]),
            remark(format!("On film: CBIAS, {}, to VSS", self.value("reference-capacitor"))),
            remark(format!("To trim: VR {}", self.value("trimmer"))),
            self.group("other tests", "TST1 TST2 TST3 TP1 TP2 TP3", open()),
            self.segments(),
            Some(Pin {
                name: "COM pins".into(),
                numbers: String::new(),
                leads: vec![Glass(format!("COM1 to COM{rows}"))],
            }),
        ]);
        pins
    }
}

/// Only the project's own chip has a choice of package.
pub(super) fn layout_of(setup: &Setup, chip: ChipId) -> &'static Layout {
    if chip == setup.chip { setup.layout() } else { Setup::as_sold(chip).layout() }
}

pub(super) fn unit(trace: &Trace, index: usize) -> Unit {
    let (setup, device) = (&trace.setup, trace.setup.devices[index]);
    let sheet = device.chip.sheet();
    let layout = layout_of(setup, device.chip);
    let wiring = Wiring { trace, index, device, sheet, chip: trace.end.chip(index), pads: sheet.pads_of(layout) };
    let [left, right] = match sheet.family {
        Family::Segment(_) => wiring.segment_chip(),
        Family::ThreeWire => wiring.three_wire_chip(),
        Family::Matrix => [wiring.matrix_bus(), wiring.matrix_supplies()],
    };
    let address = if setup.bus == Bus::I2c { format!(", at 0x{:02X}", device.address()) } else { String::new() };
    let title = format!("{}, {}{address}", device.chip, layout.name());
    Unit { title, left: left.into_iter().flatten().collect(), right: right.into_iter().flatten().collect() }
}
