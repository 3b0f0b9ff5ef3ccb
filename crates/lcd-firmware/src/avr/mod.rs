//! An AVR's `.hex` or `.elf`, for avr8js. Its times are true, so the AC table applies.

mod image;
mod marks;
mod opcode;
mod paths;
mod ports;
mod processor;
mod sources;
#[cfg(test)]
mod tests;

use crate::calls::Calls;
use crate::lines::Site;
use crate::rig::{Clock, Rig};
use crate::session::Session;
use image::{Fault, Image};
use lcd_core::findings::Code;
use ports::Ports;
use processor::{PROCESSORS, Processor};

const MEGAHERTZ: [&str; 9] = ["1", "2", "4", "7.3728", "8", "11.0592", "12", "16", "20"];
/// Set in a place on the stack that is where an interrupt came, and not a call.
const INTERRUPTED: u32 = 1 << 31;

pub struct Firmware {
    pub processor: &'static Processor,
    pub hertz: f64,
    pub ports: Ports,
    pub calls: Calls,
    image: Image,
    /// By word; empty without DWARF.
    sites: Vec<Vec<Site>>,
    is_board_a_guess: bool,
}

impl Firmware {
    /// `None` if the image is refused.
    pub fn new(session: &mut Session) -> Option<Self> {
        session.run.format = "an AVR image".into();
        Self::load(session)
            .map_err(|fault| match fault {
                Fault::At(error) => session.refuse_at(vec![error]),
                Fault::Whole(why) => session.refuse(why),
            })
            .ok()
    }

    fn load(session: &mut Session) -> Result<Self, Fault> {
        let program = session.program.clone();
        let file = session.main.as_deref().and_then(|path| program.file(path));
        let file = file.ok_or_else(|| Fault::Whole("there is no image to run".into()))?;
        if !program.entry.trim().is_empty() {
            return Err(Fault::Whole(format!("{} is built already, so an entry line cannot be run in it", file.path)));
        }
        let image = Image::read(file)?;
        processor::check_start(&file.path, &image).map_err(Fault::Whole)?;

        let given = program.settings.get("board").and_then(|key| PROCESSORS.iter().find(|known| known.key == key));
        let known = given.map_or_else(|| Processor::of(&file.path, &image), |given| Ok(Some(given)));
        let known = known.map_err(Fault::Whole)?;
        let processor = known.unwrap_or(&PROCESSORS[0]);
        session.offer("board", "Board", processor.key, PROCESSORS.iter().map(|known| (known.key, known.label)));
        if image.flash.len() > processor.flash_bytes {
            let (path, label) = (&file.path, processor.label);
            return Err(Fault::Whole(format!("{path} is too large for the flash of this board: {label}")));
        }
        let hertz = choose_clock(session, processor)?;

        session.run.format = format!("an image for {}, by avr8js", processor.label);
        session.rig.use_clock(Clock::True((1e9 / hertz).ceil() as u64));
        session.rig.converter_top = 1023.0;
        let words = image.flash.len().div_ceil(2);
        let sites = image.elf.as_ref().map_or(Vec::new(), |elf| sources::sites_by_word(elf, words, &program));
        if sites.is_empty() {
            session.run.notes.push("For the lines that send each transfer, bring an .elf with DWARF in it.".into());
        }
        let (ports, calls) = (Ports::new(processor), Calls::default());
        Ok(Self { processor, hertz, ports, calls, image, sites, is_board_a_guess: known.is_none() })
    }

    pub fn begin_pass(&mut self, rig: &mut Rig) {
        self.ports = Ports::new(self.processor);
        self.calls.clear();
        if self.is_board_a_guess {
            rig.warn(Code::Assumption, "The image does not show which AVR it is for. An Uno's is assumed.".into());
        }
    }

    pub fn flash(&self) -> Vec<u16> {
        (0..self.processor.flash_bytes / 2).map(|address| self.image.word(address).unwrap_or(opcode::ERASED)).collect()
    }

    pub fn eeprom(&self) -> &[u8] {
        &self.image.eeprom
    }

    pub fn marks(&self) -> Vec<u8> {
        marks::marks(&self.image, self.processor).into_iter().map(|mark| mark as u8).collect()
    }

    pub fn has_lines(&self) -> bool {
        !self.sites.is_empty()
    }

    /// A call, or an interrupt, at a word's address, with the stack pointer as it was before.
    pub fn call(&mut self, address: u32, pointer: u32, is_interrupt: bool) {
        self.calls.enter(pointer, if is_interrupt { address | INTERRUPTED } else { address });
    }

    /// Takes the first and the last instruction that the outermost running function was seen at, late in a pass.
    pub fn review_loop(&mut self, rig: &mut Rig, first: u32, last: u32) {
        if rig.has_ended_in_silence() && paths::is_wait(&self.image, first as usize, last as usize) {
            self.calls.clear();
            let origin = self.origin(rig, last);
            rig.report_stall_in_image(origin, &format!("address {:04X}", 2 * last));
        }
    }

    /// The origin of the instruction at a word's address.
    pub fn origin(&mut self, rig: &mut Rig, address: u32) -> u32 {
        if !self.has_lines() {
            return 0;
        }
        self.calls.enter(0, address);
        self.calls.origin(rig, |places| {
            let mut stack = Vec::new();
            for &place in places.iter().rev() {
                // The user's own handler stands alone. Wire's handler works for the line that waits for it.
                if place & INTERRUPTED != 0 && !stack.is_empty() {
                    break;
                }
                stack.extend(self.sites.get((place & !INTERRUPTED) as usize).into_iter().flatten().cloned());
            }
            stack
        })
    }
}

fn choose_clock(session: &mut Session, processor: &Processor) -> Result<f64, Fault> {
    let given = session.program.settings.get("clock").cloned();
    let chosen = given.as_deref().unwrap_or(processor.usual_megahertz);
    let labels = MEGAHERTZ.map(|megahertz| format!("{megahertz} MHz"));
    session.offer("clock", "Clock", chosen, MEGAHERTZ.into_iter().zip(labels.iter().map(String::as_str)));
    if given.is_none() {
        session.run.notes.push(format!("An image does not say its clock. All times assume {chosen} MHz."));
    }
    let megahertz = chosen.parse().ok().filter(|megahertz| (0.1..=32.0).contains(megahertz));
    let wrong =
        || Fault::Whole(format!("the clock must be from 0.1 to 32 MHz, not {}", lcd_core::units::quoted(chosen)));
    megahertz.map(|megahertz: f64| megahertz * 1e6).ok_or_else(wrong)
}
