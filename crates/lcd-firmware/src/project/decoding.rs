//! Bytes to text and back. Much firmware for these chips is saved in GBK or another legacy code page.

use base64::{Engine, engine::general_purpose::STANDARD};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use lcd_core::program::SourceFile;

/// A project's legacy files were saved on one computer, so they are weighed together.
fn guess<'a>(samples: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    samples.for_each(|sample| _ = detector.feed(sample, false));
    detector.feed(b"\n", true);
    detector.guess(None, Utf8Detection::Deny)
}

pub fn is_elf(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x7FELF")
}

fn is_legacy(bytes: &[u8]) -> bool {
    !is_elf(bytes) && lcd_core::text::decode(bytes).1.is_some_and(|encoding| !encoding.starts_with("UTF"))
}

pub fn decode_all(files: Vec<(String, Vec<u8>)>, notes: &mut Vec<String>) -> Vec<SourceFile> {
    let legacy: Vec<&[u8]> = files.iter().map(|(_, bytes)| &bytes[..]).filter(|bytes| is_legacy(bytes)).collect();
    let encoding = guess(legacy.iter().copied());
    if !legacy.is_empty() {
        notes.push(format!("Files that are not UTF-8 were read as {}, which is a guess.", encoding.name()));
    }
    let decode = |(path, bytes): (String, Vec<u8>)| {
        if is_elf(&bytes) {
            return SourceFile { path, text: STANDARD.encode(bytes), encoding: Some(SourceFile::BINARY.into()) };
        }
        let (text, encoding) = match is_legacy(&bytes) {
            true => (encoding.decode_without_bom_handling(&bytes).0, Some(encoding.name().to_owned())),
            false => (lcd_core::text::decode(&bytes).0, None),
        };
        // DOS ends a file with Ctrl-Z, and a file that was converted for Windows twice has two returns to a line.
        let text = text.trim_end_matches(['\u{1a}', '\0']).replace("\r\r\n", "\n");
        SourceFile { path, text: with_line_feeds(&text), encoding }
    };
    files.into_iter().map(decode).collect()
}

/// With each line ending in a line feed alone, which is all that the lexers know.
pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

pub fn decode_name(bytes: &[u8]) -> String {
    let legacy = |_| guess([bytes].into_iter()).decode_without_bom_handling(bytes).0.into_owned();
    std::str::from_utf8(bytes).map_or_else(legacy, str::to_owned)
}

/// Some of a file's text as the bytes that its own compiler would have seen.
pub fn original_bytes(file: &SourceFile, text: &str) -> Vec<u8> {
    let encoding = file.encoding.as_ref().and_then(|name| Encoding::for_label(name.as_bytes()));
    encoding.map_or_else(|| text.into(), |encoding| encoding.encode(text).0.into_owned())
}

pub fn binary_content(file: &SourceFile) -> Result<Vec<u8>, String> {
    STANDARD.decode(&file.text).map_err(|why| format!("{} is damaged: {why}", file.path))
}

/// The bytes to save a file as.
pub fn content(file: &SourceFile) -> Result<Vec<u8>, String> {
    if file.is_binary() {
        return binary_content(file);
    }
    let encoding = file.encoding.as_ref().and_then(|name| Encoding::for_label(name.as_bytes()));
    let encoded = encoding.map(|encoding| encoding.encode(&file.text)).filter(|&(_, _, has_losses)| !has_losses);
    Ok(encoded.map_or_else(|| file.text.clone().into(), |(bytes, ..)| bytes.into_owned()))
}
