//! What the chips drive, as one word of text: their rows, in zlib and base64url.

use crate::chip::Grid;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

const MOST_BYTES: usize = 100_000;
const BETWEEN_CHIPS: &str = "\n\n";

/// One word, for a `picture` line.
pub fn pack(shown: &[Grid]) -> String {
    let text = shown.iter().map(|grid| grid.lines().join("\n")).collect::<Vec<_>>().join(BETWEEN_CHIPS);
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 6))
}

/// `None` if it is damaged.
pub fn unpack(packed: &str) -> Option<Vec<Grid>> {
    let bytes = URL_SAFE_NO_PAD.decode(packed).ok()?;
    let text = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).ok()?;
    std::str::from_utf8(&text).ok()?.split(BETWEEN_CHIPS).map(Grid::from_lines).collect()
}
