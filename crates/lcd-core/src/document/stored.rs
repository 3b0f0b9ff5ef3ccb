//! A document as a project file, which browser storage holds too, and as a link.

use super::Document;
use crate::bus::Waves;
use crate::glass::Glass;
use crate::sequence::{parse, print, total_units};
use crate::setup::Setup;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const FORMAT: &str = "lcd-explorer";
const VERSION: u32 = 1;
/// Well inside what Chromium (2 MB) and Firefox (1 MB) take in an address.
pub const MAX_LINK_CHARS: usize = 500_000;
const MAX_INFLATED_LINK: usize = 32_000_000;

/// Read first and alone, since a newer version's other fields may be anything.
#[derive(Deserialize)]
struct Head {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Version1 {
    format: String,
    version: u32,
    setup: Setup,
    sequence: String,
    glass: Option<Arc<Glass>>,
    draft: Option<String>,
    recording: Option<Arc<Waves>>,
}

fn newer(what: &str, version: u32) -> String {
    format!("This {what} is version {version}, from a newer LCD Explorer; this one reads version {VERSION}.")
}

impl Document {
    /// Its bytes and recorded edges together: a cheap measure of how large it will be when stored.
    pub fn bulk(&self) -> usize {
        self.recording.as_ref().map_or(0, |waves| waves.times.len()) + total_units(&self.steps)
    }

    pub fn to_file(&self) -> String {
        let Self { setup, glass, steps, draft, recording } = self.clone();
        let stored = Version1 {
            format: FORMAT.into(),
            version: VERSION,
            setup,
            sequence: print(&steps),
            glass,
            draft,
            recording,
        };
        serde_json::to_string(&stored).expect("a document has only strings as keys")
    }

    /// Whether some text is meant as a project file, sound or not.
    pub fn looks_like_file(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains(&format!("\"{FORMAT}\""))
    }

    pub fn from_file(text: &str) -> Result<Self, String> {
        let damaged = |why: &dyn std::fmt::Display| format!("This project is damaged: {why}.");
        if !Self::looks_like_file(text) {
            return Err("This is not an LCD Explorer project file. Captures and code go in Import.".into());
        }
        let head: Head = serde_json::from_str(text).map_err(|why| damaged(&why))?;
        if head.format != FORMAT || head.version != VERSION {
            return Err(if head.version > VERSION {
                newer("project", head.version)
            } else {
                damaged(&"its format or version is unknown")
            });
        }
        let Version1 { setup, sequence, glass, draft, recording, .. } =
            serde_json::from_str(text).map_err(|why| damaged(&why))?;
        setup.check().and(glass.as_deref().map_or(Ok(()), Glass::check)).map_err(|why| damaged(&why))?;
        let (steps, _) = parse(&sequence, setup.chip, &[setup.bus]).map_err(|why| damaged(&why))?;
        Ok(Self { setup, glass, steps: Arc::new(steps), draft, recording })
    }

    /// The version, a dot, and the project file in zlib and base64url. zlib's checksum shows up any damage.
    pub fn to_link(&self) -> Result<String, String> {
        let too_large = || {
            format!(
                "This document is too large for a link, which holds {MAX_LINK_CHARS} characters. Save the project file instead."
            )
        };
        // Packing takes seconds at these sizes, only to fail.
        if self.bulk() > MAX_LINK_CHARS {
            return Err(too_large());
        }
        let file = self.to_file();
        if file.len() > MAX_INFLATED_LINK {
            return Err(too_large());
        }
        let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(file.as_bytes(), 6));
        if packed.len() > MAX_LINK_CHARS { Err(too_large()) } else { Ok(format!("{VERSION}.{packed}")) }
    }

    pub fn from_link(link: &str) -> Result<Self, String> {
        let damaged = || "This link is damaged, or was cut short when it was copied.".to_owned();
        let (version, packed) = link.split_once('.').ok_or_else(damaged)?;
        match version.parse() {
            Ok(VERSION) => {}
            Ok(version @ 2..) => return Err(newer("link", version)),
            _ => return Err(damaged()),
        }
        let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
        let file = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_INFLATED_LINK)
            .map_err(|_| damaged())?;
        Self::from_file(std::str::from_utf8(&file).map_err(|_| damaged())?)
    }
}
