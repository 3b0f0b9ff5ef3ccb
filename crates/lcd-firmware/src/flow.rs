//! The loops and functions of a source file, as far as is needed to tell a stuck program from an idle one.

use crate::lines::Site;
use std::collections::BTreeSet;
use std::ops::Range;

/// A line and a column.
pub type Spot = (u32, u32);

const WHOLE_FILE: Range<Spot> = (0, 0)..(u32::MAX, 0);

pub struct Word {
    pub spot: Spot,
    /// A statement's end is the word `;`.
    pub text: String,
    pub is_called: bool,
}

/// A function, or what lies outside every function.
pub struct Scope {
    pub name: String,
    pub span: Range<Spot>,
    /// Without those of the functions inside it.
    pub words: Vec<Word>,
}

pub struct Flow {
    pub file: String,
    /// The file's own comes first, and each comes before those inside it.
    pub scopes: Vec<Scope>,
    pub loops: Vec<Range<Spot>>,
    /// Blocks such as `else` and `except`, which the code before them does not lead into.
    pub alternatives: Vec<Range<Spot>>,
}

fn spot(site: &Site) -> Spot {
    (site.at.line, site.column)
}

impl Flow {
    pub fn new(file: &str) -> Self {
        let top = Scope { name: String::new(), span: WHOLE_FILE, words: Vec::new() };
        Self { file: file.into(), scopes: vec![top], loops: Vec::new(), alternatives: Vec::new() }
    }

    fn scope_at(&self, spot: Spot) -> &Scope {
        self.scopes.iter().rfind(|scope| scope.span.contains(&spot)).unwrap_or(&self.scopes[0])
    }

    /// Innermost first.
    fn loops_around(&self, spot: Spot) -> impl Iterator<Item = &Range<Spot>> {
        self.loops.iter().rev().filter(move |span| span.contains(&spot))
    }
}

impl Scope {
    /// Each word, with the one after it.
    fn phrases(&self) -> impl Iterator<Item = (&Word, &str)> {
        self.words.windows(2).map(|pair| (&pair[0], pair[1].text.as_str()))
    }
}

/// What is known of a run that has come to its end.
pub struct Evidence<'a> {
    pub flows: &'a [Flow],
    /// Where it ended, innermost call first.
    pub stack: &'a [Site],
    /// The stacks that sent the display's traffic.
    pub senders: &'a [&'a [Site]],
    /// A site at the head of each loop that has run, and when it was last entered.
    pub entries: &'a [(Site, u64)],
}

/// A loop that a program does not get past.
pub struct Stall {
    pub site: Site,
    pub since: u64,
}

/// The code that can reach the display, by what the run has shown.
#[derive(Default)]
struct DisplayCode<'a> {
    functions: BTreeSet<&'a str>,
    /// How the statements that sent something begin, as in `digitalWrite(CS`.
    phrases: BTreeSet<(&'a str, &'a str)>,
}

impl DisplayCode<'_> {
    fn has(&self, (word, next): (&Word, &str)) -> bool {
        self.functions.contains(word.text.as_str()) || self.phrases.contains(&(word.text.as_str(), next))
    }
}

impl<'a> Evidence<'a> {
    /// The loop, if it was entered by this time, draws nothing itself, and has display code after it.
    pub fn stall(&self, entered_by: u64) -> Option<Stall> {
        let around = |(depth, site): (usize, &'a Site)| {
            let flow = self.flow_of(site);
            flow.into_iter().flat_map(move |flow| flow.loops_around(spot(site)).map(move |span| (depth, flow, span)))
        };
        let lasting = |(depth, flow, span)| {
            let since = self.last_entry(flow, span).filter(|&since| since <= entered_by)?;
            Some((depth, flow, span, since))
        };
        let (depth, flow, span, since) = self.stack.iter().enumerate().flat_map(around).find_map(lasting)?;
        let is_inside = |site: &Site| site.at.file == flow.file && span.contains(&spot(site));
        if self.senders.iter().copied().flatten().any(is_inside) {
            return None;
        }
        let display = self.display_code();
        let mut inside = flow.scope_at(span.start).phrases().filter(|phrase| span.contains(&phrase.0.spot));
        if inside.any(|phrase| display.has(phrase)) || !self.has_display_code_ahead(depth, span.end, &display) {
            return None;
        }
        Some(Stall { site: Site::new(&flow.file, span.start.0, span.start.1), since })
    }

    fn flow_of(&self, site: &Site) -> Option<&'a Flow> {
        self.flows.iter().find(|flow| flow.file == site.at.file)
    }

    fn last_entry(&self, flow: &Flow, span: &Range<Spot>) -> Option<u64> {
        let is_head = |site: &Site| site.at.file == flow.file && flow.loops_around(spot(site)).next() == Some(span);
        self.entries.iter().filter(|(site, _)| is_head(site)).map(|&(_, time)| time).max()
    }

    fn display_code(&self) -> DisplayCode<'a> {
        let mut code = DisplayCode::default();
        for (depth, site) in self.senders.iter().flat_map(|stack| stack.iter().enumerate()) {
            let Some(scope) = self.flow_of(site).map(|flow| flow.scope_at(spot(site))) else { continue };
            code.functions.insert(&scope.name);
            let phrase = scope.phrases().find(|phrase| phrase.0.spot >= spot(site));
            let phrase = phrase.filter(|phrase| depth == 0 && phrase.0.text != ";");
            code.phrases.extend(phrase.map(|(word, next)| (word.text.as_str(), next)));
        }
        loop {
            let scopes = self.flows.iter().flat_map(|flow| &flow.scopes);
            let others = scopes.filter(|scope| !code.functions.contains(scope.name.as_str()));
            let callers = others.filter(|scope| scope.phrases().any(|phrase| code.has(phrase)));
            let names: Vec<&str> = callers.map(|scope| scope.name.as_str()).collect();
            if names.is_empty() {
                return code;
            }
            code.functions.extend(names);
        }
    }

    /// After the loop, or after any of the calls that led to it.
    fn has_display_code_ahead(&self, depth: usize, loop_end: Spot, display: &DisplayCode) -> bool {
        // With no traffic to learn from, any call may be the display's.
        let is_wanted =
            |phrase: (&Word, &str)| if self.senders.is_empty() { phrase.0.is_called } else { display.has(phrase) };
        let is_in_frame = |(index, site): (usize, &Site)| {
            let Some(flow) = self.flow_of(site) else { return false };
            let scope = flow.scope_at(spot(site));
            let call_end = scope.words.iter().find(|word| word.spot >= spot(site) && word.text == ";");
            let from = if index == 0 { loop_end } else { call_end.map_or(scope.span.end, |word| word.spot) };
            let is_aside = |at: Spot| flow.alternatives.iter().any(|span| span.start >= from && span.contains(&at));
            let is_ahead = |at: Spot| at >= from && !is_aside(at);
            // Arduino's own main() calls loop() next.
            let scopes = self.flows.iter().flat_map(|flow| &flow.scopes);
            let next = scopes.filter(|next| scope.name == "setup" && next.name == "loop");
            scope.phrases().any(|phrase| is_wanted(phrase) && is_ahead(phrase.0.spot))
                || next.flat_map(Scope::phrases).any(is_wanted)
        };
        self.stack[depth..].iter().enumerate().any(is_in_frame)
    }
}
