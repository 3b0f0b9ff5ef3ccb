//! The hardware that drivers are tried on: seeded random wirings in every mode, and some chosen ones.

use fastrand::Rng;
use lcd_core::datasheet::{Bus, ChipId};
use lcd_core::document::{Document, GlassFile};
use lcd_core::driver::{Driver, Language, Target, generate};
use lcd_core::glass::{Element, Glass, Kind, PRESETS, Wire};
use lcd_core::sequence::parse;
use lcd_core::setup::{Device, Setup};
use std::path::Path;

/// Names that try to break out of each language, and the identifiers that they are to get.
pub const ICONS: [(&str, &str); 9] = [
    ("bat", "BAT_3"),
    ("BAT", "BAT"),
    ("BAT_2", "BAT_2"),
    ("*/ \"\"\" `{{x}}\n#\\", "PER_X"),
    ("°C", "DEG_C"),
    ("电池\u{202e}", "U7535_U6C60_U202E"),
    ("self", "SELF"),
    ("1k", "1K"),
    ("", "UNNAMED"),
];

pub struct Case {
    pub name: String,
    pub project: Document,
}

impl Case {
    fn new(name: String, setup: Setup, glass: Option<Glass>) -> Self {
        Self { name, project: Document { glass: glass.map(Into::into), ..Document::new(setup, Vec::new()) } }
    }

    pub fn setup(&self) -> &Setup {
        &self.project.setup
    }

    pub fn target(&self) -> Target {
        let file = GlassFile::read(&self.project.to_file(), self.setup().chip).unwrap();
        Target::with_file(self.setup().clone(), Some(file)).unwrap()
    }

    pub fn driver(&self, language: Language) -> Driver {
        generate(&self.target(), language).unwrap_or_else(|why| panic!("{}: {why}", self.name))
    }

    pub fn write(&self, language: Language, folder: &Path) {
        write_files(self.driver(language), folder);
    }
}

pub fn write_files(driver: Driver, folder: &Path) {
    for file in driver.files {
        let path = folder.join(&file.path);
        let widest = file.text.lines().max_by_key(|line| line.chars().count()).unwrap();
        assert!(file.path.ends_with(".md") || widest.chars().count() <= 120, "{}: {widest}", file.path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, file.text).unwrap();
    }
}

pub fn segment_chips() -> impl Iterator<Item = ChipId> {
    ChipId::ALL.into_iter().filter(|chip| !chip.sheet().is_matrix())
}

fn random_setup(chip: ChipId, rng: &mut Rng) -> Setup {
    if chip.sheet().segment().is_none() {
        return Setup::new(chip);
    }
    let mut straps: Vec<u8> = (0..16).collect();
    rng.shuffle(&mut straps);
    let device = |(index, &n): (usize, &u8)| Device { chip, sa0: n / 8, sub: n % 8, master: index == 0 };
    Setup { devices: straps[..rng.usize(1..=3)].iter().enumerate().map(device).collect(), ..Setup::new(chip) }
}

/// The cells in any order, but that each chip's very last is among the first to be used: in 1:3 it is the hard one.
pub fn shuffled_cells(setup: &Setup, commons: usize, rng: &mut Rng) -> Vec<Wire> {
    let (columns, per_chip) = (setup.sheet().columns, setup.sheet().columns * commons);
    let wire =
        |n: usize| Wire { device: (n / per_chip) as u8, seg: (n / commons % columns) as u8, com: (n % commons) as u8 };
    let mut numbers: Vec<usize> = (0..setup.devices.len() * per_chip).collect();
    rng.shuffle(&mut numbers);
    numbers.sort_by_key(|n| (n + 1) % per_chip != 0);
    numbers.into_iter().map(wire).collect()
}

fn random_glass(setup: &Setup, commons: usize, rng: &mut Rng) -> Glass {
    let (mut cells, mut glass) = (shuffled_cells(setup, commons, rng).into_iter(), Glass::default());
    let kinds = [Kind::Digit7, Kind::Digit7, Kind::Digit7, Kind::Digit14, Kind::Digit16, Kind::Point, Kind::Colon];
    let wanted = rng.usize(6..24);
    while glass.elements.len() < wanted {
        let kind = if glass.elements.len() < 3 { Kind::Digit7 } else { kinds[rng.usize(..kinds.len())] };
        let mut element = Element::new(kind, glass.free_name(kind));
        let wired = element.wires.len() - usize::from(kind.is_digit() && rng.u8(..3) == 0);
        if cells.len() < wired + ICONS.len() {
            break;
        }
        element.wires[..wired].fill_with(|| cells.next());
        glass.push(element, 800.0);
    }
    for (name, _) in ICONS {
        glass.push(Element { wires: vec![cells.next()], ..Element::new(Kind::Icon, name) }, 800.0);
    }
    glass
}

fn random(chip: ChipId, commons: usize, round: u64) -> Case {
    let seed = chip.key().bytes().fold(round * 4 + commons as u64, |seed, byte| seed * 31 + u64::from(byte));
    let mut rng = Rng::with_seed(seed);
    let setup = random_setup(chip, &mut rng);
    let glass = random_glass(&setup, commons, &mut rng);
    assert_eq!(glass.commons(), commons);
    Case::new(format!("{chip} with {commons} commons, round {round}"), setup, Some(glass))
}

/// Every segment chip in every mode.
pub fn every_chip_and_mode(round: u64) -> Vec<Case> {
    let modes =
        |chip: ChipId| chip.sheet().common_counts().into_iter().map(move |commons| random(chip, commons, round));
    segment_chips().flat_map(modes).collect()
}

/// Every mode of every framing, for toolchains that are slow. The chips of a framing take turns.
pub fn every_framing_and_mode(round: u64) -> Vec<Case> {
    let framing = |chip: ChipId| (chip.sheet().dialect(), chip.sheet().rows);
    let mut cases = Vec::new();
    for chip in segment_chips() {
        let kin: Vec<ChipId> = segment_chips().filter(|&other| framing(other) == framing(chip)).collect();
        let turns = chip.sheet().common_counts().into_iter().filter(|commons| kin[commons % kin.len()] == chip);
        cases.extend(turns.map(|commons| random(chip, commons, round)));
    }
    cases
}

/// The widest chip: alone, with more bytes than one transfer takes; as a full cascade; and with icons but no digits.
pub fn extremes() -> Vec<Case> {
    let setup = Setup::new(segment_chips().max_by_key(|chip| chip.sheet().columns).unwrap());
    let mut icons = random_glass(&setup, 3, &mut Rng::with_seed(1));
    icons.elements.retain(|element| element.kind == Kind::Icon);
    vec![
        Case::new("the example glass".into(), setup.clone(), None),
        Case::new("sixteen chips".into(), setup.with_devices(16), None),
        Case::new("icons alone".into(), setup, Some(icons)),
    ]
}

/// The page's presets, some of which are real products' glasses, on every chip.
pub fn presets() -> Vec<Case> {
    let chips: Vec<ChipId> = segment_chips().collect();
    let case = |(preset, &chip): (&lcd_core::glass::Preset, &ChipId)| {
        let glass = (preset.build)(chip.sheet().columns);
        Case::new(format!("{} on {chip}", preset.name), Setup::new(chip), Some(glass))
    };
    PRESETS.iter().zip(chips.iter().cycle()).map(case).collect()
}

/// A matrix on each bus, each with other settings.
pub fn matrices() -> Vec<Case> {
    let settings = |bus| match bus {
        // 64 rows, mirrored both ways.
        Bus::Intel8080 => "cmd 20 C6",
        // 80 rows of 96 columns.
        Bus::Motorola6800 => "cmd 21 AD",
        // 102 rows, whose last page is half used; a bias ratio of 10, and the steepest temperature compensation.
        Bus::I2c => "i2c 3C 22 E9 27",
        _ => "",
    };
    let case = |chip: ChipId, bus: Bus| {
        let setup = Setup { bus, devices: vec![Device { sub: 2, ..Device::new(chip) }], ..Setup::new(chip) };
        let steps = parse(settings(bus), chip, &[bus]).unwrap().0;
        Case { name: format!("{chip} on {}", bus.name()), project: Document::new(setup, steps) }
    };
    let chips = ChipId::ALL.into_iter().filter(|chip| chip.sheet().is_matrix());
    chips.flat_map(|chip| chip.sheet().buses.iter().map(move |&bus| case(chip, bus))).collect()
}
