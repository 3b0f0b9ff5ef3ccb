//! The bytes of a built image, to look for a font in.

use base64::Engine;
use lcd_emu::program::SourceFile;

pub fn is_image(file: &SourceFile) -> bool {
    file.is_binary() || file.text.trim_start_matches(['\u{feff}', ' ', '\r', '\n']).starts_with(':')
}

/// An ELF as it is, or the data of Intel HEX records in their order.
pub fn bytes_of(file: &SourceFile) -> Vec<u8> {
    if file.is_binary() {
        return base64::engine::general_purpose::STANDARD.decode(&file.text).unwrap_or_default();
    }
    let data_of = |record: &str| {
        let byte = |at: usize| u8::from_str_radix(record.get(2 * at..2 * at + 2)?, 16).ok();
        (4..4 + usize::from(byte(0)?)).map(byte).collect::<Option<Vec<u8>>>().filter(|_| byte(3) == Some(0))
    };
    file.text.split(':').filter_map(data_of).flatten().collect()
}
