//! What an Intel HEX or ELF file puts in a processor's memories.

use crate::project::{binary_content, elf_machine};
use ihex::{ReaderError, Record};
use lcd_core::program::{Remark, SourceFile, SourceLine};
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{LittleEndian, Object, ObjectSection, elf};

/// Where avr-gcc places the other memories, after flash.
const RAM_START: u32 = 0x80_0000;
const EEPROM: std::ops::Range<u32> = 0x81_0000..0x81_1000;
const FUSES: std::ops::Range<u32> = 0x82_0000..0x86_0000;
const MOST_FLASH_BYTES: u32 = 0x4_0000;

#[derive(Debug, Default)]
pub struct Image {
    /// `None` where nothing is programmed.
    pub flash: Vec<Option<u8>>,
    pub eeprom: Vec<u8>,
    /// As an ELF names it, such as "atmega328p".
    pub device: Option<String>,
    /// The whole file, for its DWARF.
    pub elf: Option<Vec<u8>>,
}

#[derive(Debug, PartialEq)]
pub enum Fault {
    At(Remark),
    Whole(String),
}

pub fn foreign(path: &str, processor: &str) -> String {
    format!("{path} is built for {processor}, and only AVR images can be run. Bring its source instead")
}

impl Image {
    pub fn read(file: &SourceFile) -> Result<Self, Fault> {
        let mut image = Self::default();
        if file.is_binary() {
            let bytes = binary_content(file).map_err(Fault::Whole)?;
            image.read_elf(&file.path, &bytes).map_err(Fault::Whole)?;
            image.elf = Some(bytes);
        } else {
            image.read_hex(file)?;
        }
        Ok(image)
    }

    /// The instruction at a word's address.
    pub fn word(&self, address: usize) -> Option<u16> {
        let byte = |at: usize| self.flash.get(at).copied().flatten();
        Some(u16::from_le_bytes([byte(2 * address)?, byte(2 * address + 1).unwrap_or(0xFF)]))
    }

    fn place(&mut self, path: &str, start: u32, bytes: &[u8]) -> Result<(), String> {
        let (from, end) = (start as usize, start.saturating_add(bytes.len() as u32));
        if EEPROM.contains(&start) && end <= EEPROM.end {
            let from = (start - EEPROM.start) as usize;
            self.eeprom.resize(self.eeprom.len().max(from + bytes.len()), 0xFF);
            self.eeprom[from..from + bytes.len()].copy_from_slice(bytes);
        } else if end <= MOST_FLASH_BYTES {
            self.flash.resize(self.flash.len().max(end as usize), None);
            self.flash.splice(from..end as usize, bytes.iter().copied().map(Some));
        } else if !FUSES.contains(&start) && !bytes.is_empty() {
            return Err(foreign(path, &owner_of_address(start)));
        }
        Ok(())
    }

    fn read_hex(&mut self, file: &SourceFile) -> Result<(), Fault> {
        let (mut base, mut last_line) = (0, 1);
        let fault = |line, message| Fault::At(Remark { at: SourceLine { file: file.path.clone(), line }, message });
        let lines = (1..).zip(file.text.trim_start_matches('\u{feff}').lines().map(str::trim));
        for (line, text) in lines.filter(|(_, text)| !text.is_empty()) {
            match Record::from_record_string(text).map_err(|why| fault(line, record_fault(&why)))? {
                Record::Data { offset, value } => {
                    self.place(&file.path, base + u32::from(offset), &value).map_err(Fault::Whole)?;
                }
                Record::ExtendedSegmentAddress(segment) => base = u32::from(segment) << 4,
                Record::ExtendedLinearAddress(high) => base = u32::from(high) << 16,
                Record::EndOfFile => return Ok(()),
                Record::StartSegmentAddress { .. } | Record::StartLinearAddress(_) => {}
            }
            last_line = line;
        }
        Err(fault(last_line, "the file stops here without its end record, so it has been cut short".into()))
    }

    fn read_elf(&mut self, path: &str, bytes: &[u8]) -> Result<(), String> {
        let damaged = |why: &dyn std::fmt::Display| format!("{path} is damaged: {why}");
        match elf_machine(bytes) {
            None | Some(elf::EM_AVR) => {}
            Some(machine) => return Err(foreign(path, owner_of_machine(machine))),
        }
        let file = ElfFile32::<LittleEndian>::parse(bytes).map_err(|why| damaged(&why))?;
        if file.kind() != object::ObjectKind::Executable {
            return Err(format!("{path} is not a linked program"));
        }
        for segment in file.elf_program_headers().iter().filter(|it| it.p_type(LittleEndian) == elf::PT_LOAD) {
            let data = segment.data(LittleEndian, bytes).map_err(|()| damaged(&"a segment lies past its end"))?;
            let start = segment.p_paddr(LittleEndian);
            if !(RAM_START..EEPROM.start).contains(&start) {
                self.place(path, start, data)?;
            }
        }
        // The note ends with a table of strings, which holds only the name.
        let note = file.section_by_name(".note.gnu.avr.deviceinfo").and_then(|section| section.data().ok());
        let name = note.and_then(|note| note.rsplit(|&byte| byte == 0).find(|part| !part.is_empty()));
        self.device = name.filter(|name| name.starts_with(b"a")).map(|name| String::from_utf8_lossy(name).into());
        Ok(())
    }
}

fn record_fault(error: &ReaderError) -> String {
    match error {
        ReaderError::MissingStartCode => "this is not an Intel HEX record, which starts with a colon".into(),
        ReaderError::ChecksumMismatch(..) => "this record's checksum is wrong, so the file is damaged".into(),
        ReaderError::ContainsInvalidCharacters => "this record has a character that is not a hex digit".into(),
        ReaderError::UnsupportedRecordType(kind) => format!("Intel HEX has no record of type {kind:02X}"),
        _ => "this record's length is wrong, so the file is damaged".into(),
    }
}

fn owner_of_address(address: u32) -> String {
    let family = match address >> 20 {
        0x080 => "an STM32 or a like ARM processor",
        0x100 => "an RP2040 or a like ARM processor",
        0x600 => "a Teensy 4 or a like ARM processor",
        0x002 | 0x003 => "a PIC18 or a like processor",
        _ => "another processor",
    };
    format!("{family} (it has data at {address:08X})")
}

fn owner_of_machine(machine: u16) -> &'static str {
    match machine {
        elf::EM_ARM | elf::EM_AARCH64 => "an ARM processor",
        elf::EM_XTENSA => "an Xtensa processor, such as an ESP32 or an ESP8266",
        elf::EM_RISCV => "a RISC-V processor, such as an ESP32-C3",
        elf::EM_386 | elf::EM_X86_64 => "a PC",
        elf::EM_MSP430 => "an MSP430",
        _ => "another processor",
    }
}
