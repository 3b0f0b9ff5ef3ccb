//! A program that is ready to run, and the answers to what it reports while it does.

use super::instrument::Instrumented;
use super::narrow;
use super::peripherals::{Known, Peripherals};
use super::repair::Gap;
use super::sources::Sources;
use crate::calls::MOST_FRAMES;
use crate::lines::Site;
use crate::patterns::pattern;
use crate::platform::{Processor, Target};
use crate::rig::Rig;
use crate::unwinding::{Plan, resumable};
use lcd_core::findings::{Code, Doubt};
use regex_lite::Regex;
use std::rc::Rc;
use std::sync::LazyLock;

/// A missing library's methods that say whether it works. They are taken to say yes.
static SUCCEEDS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)\.(begin|init|start|setup|is_?(ready|running|connected))\w*\(\)$"));

pub struct Linked {
    module: Vec<u8>,
    unwinding: Option<Plan>,
    pub peripherals: Peripherals,
    target: Target,
    sites: Vec<Option<Site>>,
    paths: Vec<String>,
    gaps: Vec<Gap>,
    /// Warnings that hold whatever the program does.
    doubts: Vec<Doubt>,
}

impl Linked {
    pub(super) fn new(done: Instrumented, sources: &Sources, known: Known, gaps: Vec<Gap>, doubts: Vec<Doubt>) -> Self {
        let paths = sources.all.iter().map(|source| source.path.clone()).collect();
        let (target, peripherals) = (known.target, Peripherals::new(Rc::new(known)));
        Self {
            module: done.module,
            unwinding: done.unwinding,
            peripherals,
            target,
            sites: done.sites,
            paths,
            gaps,
            doubts,
        }
    }

    /// WebAssembly. One that can pause is slower.
    pub fn module(&self, must_pause: bool) -> Result<Vec<u8>, String> {
        let Some(plan) = self.unwinding.as_ref().filter(|_| must_pause) else { return Ok(self.module.clone()) };
        resumable(&self.module, plan).map_err(|why| format!("the compiled program could not be prepared: {why}"))
    }

    pub fn begin_pass(&mut self, rig: &mut Rig) {
        if self.target.narrow.is_some() || self.target.board.key == "esp8266" {
            rig.converter_top = 1023.0;
        }
        self.peripherals.reset(rig);
        self.doubts.iter().for_each(|doubt| rig.warn(doubt.code, doubt.message.clone()));
    }

    /// A `struct lcdx_board`, as `platforms/common/lcd_host.h` has it.
    pub fn board(&self) -> [u32; 7] {
        let Target { platform, board, .. } = self.target;
        let (spares, is_large) = (self.target.spare_addresses(), self.target.processor() == Processor::Large);
        // A PIC's are masked by its registers instead.
        let starts_with_interrupts = is_large || platform.is_cpp || platform.processor == Processor::Pic;
        let step_ns = if is_large { platform.step_ns.min(200) } else { platform.step_ns };
        [
            step_ns,
            self.target.memory_start(),
            spares.start,
            spares.end,
            starts_with_interrupts.into(),
            is_large.into(),
            board.has_two_cores.into(),
        ]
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

    /// The program has reached a statement that was taken out, or a missing library's method. An assignment has a
    /// value.
    pub fn reach_gap(&mut self, rig: &mut Rig, gap: usize, value: Option<u32>) {
        let Some(Gap { what, doubt }) = self.gaps.get(gap) else { return };
        match doubt {
            Some(doubt) => rig.doubt(Code::NotRead, doubt),
            None => _ = rig.leave_out(what),
        }
        if let (Some(value), Some((target, _))) = (value, what.split_once('=')) {
            self.peripherals.assign(rig, target.trim(), value);
        }
    }

    /// What a missing library's method gives is an input.
    pub fn result_of_gap(&self, rig: &mut Rig, gap: usize) -> f64 {
        self.gaps.get(gap).map_or(0.0, |gap| rig.input(&gap.what, u8::from(SUCCEEDS.is_match(&gap.what)).into()))
    }

    /// `operation` is as clang's overflow handler has it. Gives `true` if this is a trial of it.
    pub fn overflow(&self, rig: &mut Rig, (left, right): (i64, i64), operation: u32, bits: u32) -> bool {
        rig.suspect(Code::ProgramFault, "overflow", || {
            let (sign, exact) = match operation >> 1 {
                1 => ('+', left + right),
                2 => ('-', left - right),
                _ => ('*', left * right),
            };
            let (spare_bits, is_signed) = (64 - bits, operation & 1 == 1);
            let wrapped = if is_signed { exact << spare_bits >> spare_bits } else { exact & ((1 << bits) - 1) };
            let (kind, advice) = if bits == 16 { ("an int", " Make one of the two a long.") } else { ("a long", "") };
            format!(
                "{left} {sign} {right} overflows {kind}, which has {bits} bits on this board. It gives {wrapped} \
                and not {exact}, and that changes what is sent.{advice}"
            )
        })
    }
}

/// `_ZN6HT16215beginEii` is `HT1621::begin`. The arguments' types are left off.
pub fn plain_name(symbol: &str) -> String {
    let symbol = symbol.trim_start_matches(narrow::PREFIX);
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
