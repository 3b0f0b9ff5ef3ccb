//! sigrok's `.sr`: a zip of samples, inflated as a stream so that only edges are kept.

use super::checksum::Checksum;
use super::samples::Scanner;
use super::{Capture, Context, MAX_CHANNELS, SALEAE_ADVICE};
use crate::readers::numbers::rate;
use crate::{Handover, MAX_INFLATED_BYTES};
use lcd_emu::quantities::size;
use std::io::{Cursor, Read};

/// A whole number of samples, for every unit size up to 8.
const BLOCK: usize = 840 * 16;

fn damaged(why: impl std::fmt::Display) -> String {
    format!("the zip file is damaged or cut short ({why})")
}

fn too_large() -> String {
    format!("the session inflates to more than {}, which is the limit", size(MAX_INFLATED_BYTES))
}

#[inline(never)]
pub fn read(input: &[u8], context: &mut Context) -> Result<Capture, String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(input)).map_err(damaged)?;
    let members: Vec<(String, u64)> = (0..archive.len())
        .map(|index| archive.by_index_raw(index).and_then(|file| Ok((file.name()?.into_owned(), file.size()))))
        .collect::<Result<_, _>>()
        .map_err(damaged)?;
    let has = |wanted: &str| members.iter().any(|(name, _)| name == wanted);
    if !has("metadata") {
        return Err(match () {
            () if has("meta.json") || members.iter().any(|(name, _)| name.starts_with("digital-")) => SALEAE_ADVICE,
            () if has("header") => {
                "this is DSView's own format. Use File > Export to save it as CSV or VCD, or export the decoded table"
            }
            () if has("[Content_Types].xml") || has("mimetype") => {
                "this is a spreadsheet or a document. Save it as CSV"
            }
            () => {
                context.reading.handover = Some(Handover::Project);
                "this zip file is not a sigrok session: it has no metadata. Unpack it, and bring the capture inside"
            }
        }
        .into());
    }
    let mut metadata = Vec::new();
    archive.by_name("metadata").map_err(damaged)?.take(1 << 20).read_to_end(&mut metadata).map_err(damaged)?;
    let metadata = String::from_utf8_lossy(&metadata);
    let value = |key: &str| {
        metadata
            .lines()
            .filter_map(|line| line.split_once('='))
            .find(|(name, _)| name.trim() == key)
            .map(|(_, value)| value.trim())
    };

    let base = value("capturefile").unwrap_or("logic-1");
    let number = |name: &str| {
        name.strip_prefix(base)
            .and_then(|rest| if rest.is_empty() { Some(0u64) } else { rest.strip_prefix('-')?.parse().ok() })
    };
    let mut chunks: Vec<(u64, usize)> =
        members.iter().enumerate().filter_map(|(index, (name, _))| Some((number(name)?, index))).collect();
    chunks.sort_unstable();
    if chunks.is_empty() {
        return Err(
            "this session has no logic channels, only analog ones. In PulseView, convert them to logic and export that"
                .into(),
        );
    }
    let total = chunks.iter().fold(0, |total: u64, &(_, index)| total.saturating_add(members[index].1));
    if total > MAX_INFLATED_BYTES {
        return Err(too_large());
    }
    let unit = value("unitsize")
        .and_then(|size| size.parse().ok())
        .filter(|size| (1..=8).contains(size))
        .ok_or("the session's metadata has no unitsize from 1 to 8")?;
    let names: Vec<String> =
        (1..=MAX_CHANNELS.min(8 * unit)).map(|probe| value(&format!("probe{probe}")).unwrap_or("").into()).collect();
    let period = value("samplerate").and_then(rate).map(|hz| 1e9 / hz);
    let mask = names.iter().rev().fold(0, |mask, name| mask << 1 | u32::from(!name.is_empty()));
    let left_out = (MAX_CHANNELS + 1..=8 * unit).filter(|probe| value(&format!("probe{probe}")).is_some()).count();
    let mut capture =
        Capture { names, left_out, resolution: period.map(|period| period.ceil() as u64), ..Capture::default() };
    // A bus's traffic deflates to a bit or so for each edge.
    capture.reserve(input.len().min(1 << 18) * 16);
    let mut scanner = Scanner::new(capture, unit, mask, period.unwrap_or(1000.0));

    let mut block = vec![0; BLOCK * 16];
    let mut filled = 0;
    let mut checksum = Checksum::default();
    for (_, index) in chunks {
        let unchecked = zip::ZipReadOptions::new().ignore_crc32(true);
        let mut file = archive.by_index_with_options(index, unchecked).map_err(damaged)?;
        while let count @ 1.. = file.read(&mut block[filled..]).map_err(damaged)? {
            checksum.add(&block[filled..filled + count]);
            filled += count;
            if filled == block.len() {
                // The sizes in a zip's directory can lie.
                if scanner.done > MAX_INFLATED_BYTES {
                    return Err(too_large());
                }
                scanner.scan(&block)?;
                let share = scanner.done as f64 / total as f64;
                scanner.capture.reserve_after(share);
                (context.progress)(share);
                filled = 0;
            }
        }
        if checksum.take() != file.crc32() {
            return Err(damaged("its checksum is wrong"));
        }
    }
    scanner.scan(&block[..filled - filled % unit])?;
    Ok(scanner.capture)
}
