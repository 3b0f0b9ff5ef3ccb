//! A document as a project file, which browser storage holds too, and as a link.

use super::{Document, Firmware, Scene, Sealed};
use crate::bus::Waves;
use crate::findings::Doubt;
use crate::glass::{Board, Glass, Sighting};
use crate::program::{Program, Run};
use crate::sequence::{Step, parse, print, total_units};
use crate::setup::Setup;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const FORMAT: &str = "lcd-explorer";
/// The newest that can be read. [`Stored`] says what each adds.
const VERSION: u32 = 4;
/// Well inside what Chromium (2 MB) and Firefox (1 MB) take in an address.
pub const MAX_LINK_CHARS: usize = 500_000;
const MAX_INFLATED_LINK: usize = 32_000_000;
/// Of a run's traffic, in storage and links: about 200 kB of text.
const MOST_UNITS_KEPT: usize = 60_000;
/// As text: two hex digits and a space. A run's own JSON may take as much room as its steps.
const BYTES_FOR_A_UNIT: usize = 3;
/// What a step's keyword and times cost beside its bytes.
const UNITS_FOR_A_STEP: usize = 16;

/// Read first and alone, since a newer version's other fields may be anything.
#[derive(Deserialize)]
struct Head {
    format: String,
    version: u32,
}

/// Version 2 adds the fields from `program` on, and version 3 those from `scene` on. Version 4 adds those from `board`
/// on, a glass's artwork and a program's scenario. A document is written as the lowest version that holds it.
#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u32,
    setup: Setup,
    sequence: String,
    glass: Option<Arc<Glass>>,
    draft: Option<String>,
    recording: Option<Arc<Waves>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    program: Option<Sealed<Program>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<Sealed<Run>>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    run_is_current: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    program_made_steps: bool,
    /// Believed only from browser storage.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    may_run: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<Arc<Scene>>,
    /// The first, the count and a checksum, so that a file which was edited elsewhere gives the scene no other steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    scene_steps: Option<[u32; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pin_table: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pasted: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    board: Option<Arc<Board>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    readings: Option<Arc<Vec<Sighting>>>,
}

fn checksum(steps: &[Step]) -> u32 {
    miniz_oxide::mz_adler32_oxide(miniz_oxide::MZ_ADLER32_INIT, print(steps).as_bytes())
}

fn newer(what: &str, version: u32) -> String {
    format!("This {what} is version {version}, from a newer LCD Explorer; this one reads up to version {VERSION}.")
}

impl Document {
    /// Its bytes and recorded edges together: a cheap measure of how large it will be when stored.
    pub fn bulk(&self) -> usize {
        self.recording.as_ref().map_or(0, |waves| waves.times.len()) + total_units(&self.steps)
    }

    /// The lowest that holds it, so that an older page can still open what it is able to.
    fn version(&self) -> u32 {
        let has_inputs = self.scene.is_some() || !self.pin_table.is_empty() || !self.pasted.is_empty();
        let has_artwork = self.glass.as_deref().is_some_and(Glass::has_artwork);
        let has_scenario = self.firmware.as_ref().is_some_and(Firmware::has_scenario);
        match (has_inputs, self.firmware.is_some()) {
            _ if has_artwork || has_scenario || !self.board.is_plain() || !self.readings.is_empty() => 4,
            (true, _) => 3,
            (false, true) => 2,
            (false, false) => 1,
        }
    }

    /// Without the steps past so many units, if it has a program to make them again. A warning takes their place.
    pub fn cut_to(&self, most_units: usize) -> Self {
        let mut short = self.clone();
        let Some(firmware) = &mut short.firmware else { return short };
        let why = "The rest of the program's traffic was too long to keep. Press Run in Firmware to get it back.";
        let warning = Step::from(Doubt::not_read(why));
        let mut units = 0;
        let kept = self.steps.iter().position(|step| {
            units += step.op.units() + UNITS_FOR_A_STEP;
            units > most_units && *step != warning
        });
        let is_cut = kept.is_some();
        if let Some(kept) = kept {
            short.steps = Arc::new(self.steps[..kept].iter().cloned().chain([warning]).collect());
        }
        if is_cut || firmware.run.as_ref().is_some_and(|run| run.json_len() > most_units * BYTES_FOR_A_UNIT) {
            (firmware.run, firmware.is_current) = (None, false);
        }
        short.recording.take_if(|waves| is_cut || waves.times.len() > most_units);
        short
    }

    /// What storage and links keep. A run can make far more than they hold, and they must not lose the source for it.
    pub fn brief(&self) -> Self {
        if self.has_steps_of_program() { self.cut_to(MOST_UNITS_KEPT) } else { self.clone() }
    }

    fn to_json(&self, is_for_storage: bool) -> String {
        let Self {
            setup,
            glass,
            steps,
            draft,
            recording,
            firmware,
            scene,
            scene_steps,
            pin_table,
            pasted,
            board,
            readings,
        } = self.clone();
        let own = steps.get(scene_steps.clone()).filter(|own| !own.is_empty());
        let unless_empty = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        let firmware = firmware.as_ref();
        let stored = Stored {
            format: FORMAT.into(),
            version: self.version(),
            setup,
            sequence: print(&steps),
            glass,
            draft,
            recording,
            program: firmware.map(|firmware| firmware.program.clone()),
            run: firmware.and_then(|firmware| firmware.run.clone()),
            run_is_current: firmware.is_some_and(|firmware| firmware.is_current),
            program_made_steps: self.has_steps_of_program(),
            may_run: is_for_storage && firmware.is_some_and(|firmware| firmware.may_run),
            scene,
            scene_steps: own.map(|own| [scene_steps.start as u32, own.len() as u32, checksum(own)]),
            pin_table: unless_empty(&pin_table),
            pasted: unless_empty(&pasted),
            board: Some(board).filter(|board| !board.is_plain()),
            readings: Some(readings).filter(|readings| !readings.is_empty()),
        };
        serde_json::to_string(&stored).expect("a document has only strings as keys")
    }

    /// The text of a project file.
    pub fn to_file(&self) -> String {
        self.to_json(false)
    }

    /// A project file that also remembers whether the user lets its program run.
    pub fn to_storage(&self) -> String {
        self.to_json(true)
    }

    /// Whether some text is meant as a project file, sound or not.
    pub fn looks_like_file(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains(&format!("\"{FORMAT}\""))
    }

    /// Any program in it waits for the user to press Run, whatever the file says.
    pub fn from_file(text: &str) -> Result<Self, String> {
        let mut document = Self::from_storage(text)?;
        document.firmware.iter_mut().for_each(|firmware| firmware.may_run = false);
        Ok(document)
    }

    /// Reads what [`Self::to_storage`] wrote. Text from anywhere else goes to [`Self::from_file`].
    pub fn from_storage(text: &str) -> Result<Self, String> {
        let damaged = |why: &dyn std::fmt::Display| format!("This project is damaged: {why}.");
        if !Self::looks_like_file(text) {
            return Err("This is not an LCD Explorer project file. Captures and code go in Import.".into());
        }
        let head: Head = serde_json::from_str(text).map_err(|why| damaged(&why))?;
        if head.format != FORMAT || !(1..=VERSION).contains(&head.version) {
            return Err(if head.version > VERSION {
                newer("project", head.version)
            } else {
                damaged(&"its format or version is unknown")
            });
        }
        let stored: Stored = serde_json::from_str(text).map_err(|why| damaged(&why))?;
        let Stored { setup, sequence, glass, draft, recording, program, run, may_run, scene, .. } = stored;
        let (is_current, made_steps) = (stored.run_is_current, stored.program_made_steps);
        let firmware = program.map(|program| Firmware { program, run, is_current, made_steps, may_run });
        setup.check().and(glass.as_deref().map_or(Ok(()), Glass::check)).map_err(|why| damaged(&why))?;
        let (steps, _) = parse(&sequence, setup.chip, &[setup.bus]).map_err(|why| damaged(&why))?;
        let scene_steps = stored.scene_steps.filter(|_| scene.is_some()).and_then(|[first, count, sum]| {
            let place = first as usize..first.checked_add(count)? as usize;
            (checksum(steps.get(place.clone())?) == sum).then_some(place)
        });
        let [pin_table, pasted] = [stored.pin_table, stored.pasted].map(|text| text.unwrap_or_default().into());
        let (steps, scene_steps) = (Arc::new(steps), scene_steps.unwrap_or(0..0));
        let (board, readings) = (stored.board.unwrap_or_default(), stored.readings.unwrap_or_default());
        Ok(Self {
            setup,
            glass,
            steps,
            draft,
            recording,
            firmware,
            scene,
            scene_steps,
            pin_table,
            pasted,
            board,
            readings,
        })
    }

    /// The version, a dot, and the project file in zlib and base64url. zlib's checksum shows up any damage.
    pub fn to_link(&self) -> Result<String, String> {
        self.shortened_for_link().map(|(link, _)| link)
    }

    /// What [`Self::to_link`] has no room for, a few words for each part.
    pub fn left_out_of_link(&self) -> Vec<String> {
        let Ok((_, short)) = self.shortened_for_link() else { return Vec::new() };
        let transfers = |document: &Self| document.steps.iter().filter(|step| step.op.uses_bus()).count();
        let has_run = |document: &Self| document.firmware.as_ref().is_some_and(|firmware| firmware.run.is_some());
        let (kept, all) = (transfers(&short), transfers(self));
        let parts = [
            (kept < all).then(|| format!("the program's last {} transfers of {all}", all - kept)),
            (has_run(self) && !has_run(&short)).then(|| "the lines behind each step".into()),
            (self.recording.is_some() && short.recording.is_none()).then(|| "the recorded edges".into()),
            (self.pasted.len() > short.pasted.len()).then(|| "the text that was pasted in Import".into()),
        ];
        parts.into_iter().flatten().collect()
    }

    /// The link, and what it holds.
    fn shortened_for_link(&self) -> Result<(String, Self), String> {
        let mut short = self.brief();
        // A pasted capture may be a hundred times the size of the steps that were read from it.
        if short.pasted.len() > MAX_LINK_CHARS {
            short.pasted = Arc::default();
        }
        match short.pack() {
            Err(_) if self.has_steps_of_program() => {
                let shortest = short.cut_to(0);
                shortest.pack().map(|link| (link, shortest))
            }
            packed => packed.map(|link| (link, short)),
        }
    }

    fn pack(&self) -> Result<String, String> {
        let too_large = || {
            format!(
                "This document is too large for a link, which holds {MAX_LINK_CHARS} characters. Save the project \
                 file instead."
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
        if packed.len() > MAX_LINK_CHARS { Err(too_large()) } else { Ok(format!("{}.{packed}", self.version())) }
    }

    /// Reads what [`Self::to_link`] wrote.
    pub fn from_link(link: &str) -> Result<Self, String> {
        let damaged = || "This link is damaged, or was cut short when it was copied.".to_owned();
        let (version, packed) = link.split_once('.').ok_or_else(damaged)?;
        match version.parse() {
            Ok(1..=VERSION) => {}
            Ok(version) if version > VERSION => return Err(newer("link", version)),
            _ => return Err(damaged()),
        }
        let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
        let file = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_INFLATED_LINK)
            .map_err(|_| damaged())?;
        Self::from_file(std::str::from_utf8(&file).map_err(|_| damaged())?)
    }
}
