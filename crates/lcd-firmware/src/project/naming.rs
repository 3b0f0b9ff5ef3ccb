//! What a file is, by its content.

use super::decoding::is_elf;
use crate::paths::extension;
use crate::patterns::pattern;
use lcd_core::program::{MAX_SOURCE_BYTES, SourceFile};

/// A path for pasted text, or for a file whose extension says nothing.
pub fn name_for(path: &str, content: &[u8]) -> Result<String, String> {
    let text = lcd_core::text::decode(&content[..content.len().min(MAX_SOURCE_BYTES)]).0;
    let name = match content {
        _ if is_elf(content) => "firmware.elf".into(),
        [b'P', b'K', 3, 4, ..] => "project.zip".into(),
        _ if text.contains('\0') => return Err("this is a binary file, and neither an .elf nor a zip".into()),
        _ => SourceFile::pasted(text.into()).path,
    };
    match extension(&name).as_str() {
        "rs" => Err("Rust is not run here. Only straight-line calls of it are read, in Import".into()),
        _ if path.is_empty() => Ok(name),
        extension => Ok(format!("{path}.{extension}")),
    }
}

/// An ELF says which processor it is for. An AVR's .hex starts at address 0 with a jump.
pub fn is_avr_image(content: &[u8]) -> bool {
    if is_elf(content) {
        return elf_machine(content) == Some(object::elf::EM_AVR);
    }
    // An optional record that sets the base to 0, and then data at 0 that starts with JMP or RJMP.
    let jump_at_zero = pattern(r"(?i)^\s*(:020000020000FC\s+|:020000040000FA\s+)?:..000000(0[CD]94|..C.)");
    jump_at_zero.is_match(&lcd_core::text::decode(&content[..content.len().min(200)]).0)
}

/// The header's `e_machine`, which is in one place in ELFs of any width.
pub fn elf_machine(content: &[u8]) -> Option<u16> {
    content.get(18..20).map(|bytes| u16::from_le_bytes([bytes[0], bytes[1]]))
}
