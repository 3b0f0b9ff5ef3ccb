//! `lcd-pack [DICTIONARY]` compresses its standard input to a raw LZMA stream, which `public/js/lzma.js` reads.

use lzma_rust2::{LzmaOptions, LzmaWriter};
use std::io::{self, Write};

fn main() -> io::Result<()> {
    let options = LzmaOptions {
        dict_size: 1 << 23,
        lc: 3,
        // Wasm is not aligned, so a byte's position says nothing about it.
        lp: 0,
        pb: 0,
        nice_len: LzmaOptions::NICE_LEN_MAX,
        depth_limit: 2000,
        preset_dict: std::env::args_os().nth(1).map(std::fs::read).transpose()?,
        ..LzmaOptions::with_preset(9)
    };
    let mut writer = LzmaWriter::new_no_header(io::BufWriter::new(io::stdout()), &options, false)?;
    io::copy(&mut io::stdin(), &mut writer)?;
    writer.finish()?.flush()
}
