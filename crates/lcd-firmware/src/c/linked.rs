//! A program that is ready to run, and the answers to what it reports while it does.

use super::instrument::instrument;
use super::repair::Gap;
use super::sources::Sources;
use crate::calls::MOST_FRAMES;
use crate::lines::Site;
use crate::patterns::pattern;
use crate::platform::Platform;
use crate::rig::{Memory, Rig};
use lcd_core::findings::{Code, Doubt};
use regex_lite::Regex;
use std::collections::HashMap;
use std::sync::LazyLock;

/// Vendor calls and registers that bring a value in from the world, as a converter's do.
static MEASURES: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?i)^(ADC[LHW]?|ADRES[LH]?|ADC_(DR|RES)[LH]?)$|adc.*(value|read|raw)|getcounter|random")
});

/// What is known of a function that no file defines.
#[derive(Clone, Copy)]
enum Absent {
    SetUp,
    Measurement,
    Unknown,
}

pub struct Linked {
    /// WebAssembly.
    pub module: Vec<u8>,
    platform: &'static Platform,
    sites: Vec<Option<Site>>,
    paths: Vec<String>,
    gaps: Vec<Gap>,
    /// Warnings that hold whatever the program does.
    doubts: Vec<Doubt>,
    absent: HashMap<String, Absent>,
}

impl Linked {
    pub(super) fn new(
        module: &[u8],
        sources: &Sources,
        platform: &'static Platform,
        gaps: Vec<Gap>,
        doubts: Vec<Doubt>,
    ) -> Result<Self, String> {
        let own_site =
            |site: Site| Some(Site { at: sources.line(sources.index_of(&site.at.file)?, site.at.line), ..site });
        let done = instrument(module, &own_site).map_err(|why| why.to_string())?;
        let paths = sources.all.iter().map(|source| source.path.clone()).collect();
        Ok(Self { module: done.module, platform, sites: done.sites, paths, gaps, doubts, absent: HashMap::new() })
    }

    pub fn begin_pass(&self, rig: &mut Rig) {
        self.doubts.iter().for_each(|doubt| rig.warn(doubt.code, doubt.message.clone()));
    }

    /// Whether any of a file's code is in the program.
    pub(super) fn has_code_of(&self, path: &str) -> bool {
        self.sites.iter().flatten().any(|site| site.at.file == path)
    }

    pub fn note_loop(&self, rig: &mut Rig, site: usize, entered: u64) {
        if let Some(Some(head)) = self.sites.get(site) {
            rig.note_loop(head.clone(), entered);
        }
    }

    /// Takes the runtime's call stack, outermost first.
    pub fn origin(&self, rig: &mut Rig, sites: &[u32]) -> u32 {
        let own = sites.iter().rev().filter_map(|&site| self.sites.get(site as usize)?.clone());
        let mut stack: Vec<Site> = own.take(MOST_FRAMES).collect();
        stack.dedup_by(|outer, inner| outer.at == inner.at);
        rig.origin(stack)
    }

    /// The origin of a table's entry, which carries its own file, as the compiler names it, and line.
    pub fn line_origin(&self, rig: &mut Rig, file: &str, line: u32) -> u32 {
        let path = (0..).zip(&self.paths).find(|&(index, _)| Sources::compiler_path(index) == file);
        rig.origin(path.map(|(_, path)| Site::new(path, line, 0)).into_iter().collect())
    }

    /// The program has reached a statement that was taken out, or a register that only has a name. Gives the value
    /// that a register reads as, from the one that it holds.
    pub fn reach_gap(&self, rig: &mut Rig, gap: usize, held: Option<u32>) -> u32 {
        let Some(Gap { what, doubt }) = self.gaps.get(gap) else { return 0 };
        let is_waited_for = match (doubt, held) {
            (Some(doubt), _) => {
                rig.doubt(Code::NotRead, doubt);
                rig.is_polling()
            }
            (None, Some(_)) if MEASURES.is_match(what) => return rig.input(what, 0.0) as u32,
            (None, _) => rig.leave_out(what),
        };
        if is_waited_for { !held.unwrap_or(0) } else { held.unwrap_or(0) }
    }

    /// Gives the function's result, and whether it stands for a delay.
    pub fn call_absent(&mut self, rig: &mut Rig, symbol: &str, arguments: &[f64], memory: Memory) -> (f64, bool) {
        let name = plain_name(symbol);
        let platform = self.platform;
        let kind = self.absent.entry(name.clone()).or_insert_with(|| match platform.is_set_up(&name) {
            true if MEASURES.is_match(&name) => Absent::Measurement,
            true => Absent::SetUp,
            false => Absent::Unknown,
        });
        match kind {
            Absent::SetUp => (u8::from(rig.leave_out(&format!("{name}()"))).into(), false),
            Absent::Measurement => (rig.input(&format!("{name}()"), 0.0), false),
            Absent::Unknown => rig.call_undefined(&name, arguments, memory),
        }
    }
}

/// `_ZN6HT16215beginEii` is `HT1621::begin`. The arguments' types are left off.
pub fn plain_name(symbol: &str) -> String {
    let Some(mangled) = symbol.strip_prefix("_Z") else { return symbol.into() };
    let mut rest = mangled.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let mut parts = Vec::new();
    while let Some(digits) = rest.find(|c: char| !c.is_ascii_digit()).filter(|&digits| digits > 0) {
        let Some(part) = rest[..digits].parse().ok().and_then(|length: usize| rest.get(digits..digits + length)) else {
            break;
        };
        parts.push(part);
        rest = if mangled.starts_with('N') { &rest[digits + part.len()..] } else { "" };
    }
    if parts.is_empty() { symbol.into() } else { parts.join("::") }
}
