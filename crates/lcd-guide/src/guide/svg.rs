//! Small drawings as SVG text. Colours are classes, so that they follow the page's theme and match its words.

use lcd_emu::escaping::escape_markup;
use lcd_emu::quantities::decimal;

pub type Point = (f64, f64);
/// Left, top, width and height.
pub type Area = (f64, f64, f64, f64);

/// What a line or a word stands for, which gives its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Faint,
    Fault,
    Common,
    Segment,
    Across,
    Clock,
    Address,
    Control,
    Command,
    Data,
    Ack,
    Pointer,
    Counter,
    Sync,
}

impl Ink {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "common" => Self::Common,
            "segment" => Self::Segment,
            "across" => Self::Across,
            "clock" => Self::Clock,
            "address" => Self::Address,
            "control" => Self::Control,
            "command" => Self::Command,
            "data" => Self::Data,
            "ack" => Self::Ack,
            "pointer" => Self::Pointer,
            "counter" => Self::Counter,
            "sync" => Self::Sync,
            _ => return None,
        })
    }

    /// Inks that share a colour are never in one figure.
    pub fn class(self) -> &'static str {
        match self {
            Self::Plain => "ink",
            Self::Faint => "hint",
            Self::Fault => "fault",
            Self::Common | Self::Clock => "field-0",
            Self::Address | Self::Pointer => "field-1",
            Self::Command | Self::Counter => "field-2",
            Self::Across | Self::Data | Self::Sync => "field-3",
            Self::Segment | Self::Ack => "field-4",
            Self::Control => "field-5",
        }
    }
}

/// A finished drawing.
#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    /// In CSS pixels, at its natural size.
    pub width: f64,
    pub label: String,
    pub svg: String,
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Svg {
    pub width: f64,
    body: String,
}

fn n(value: f64) -> String {
    decimal(value, 1)
}

pub fn point_list(points: &[Point]) -> String {
    points.iter().map(|&(x, y)| format!("{},{}", n(x), n(y))).collect::<Vec<_>>().join(" ")
}

pub fn placed((x, y, width, height): Area) -> String {
    format!(r#"x="{}" y="{}" width="{}" height="{}""#, n(x), n(y), n(width), n(height))
}

impl Svg {
    pub fn new(width: f64) -> Self {
        Self { width, body: String::new() }
    }

    pub fn raw(&mut self, markup: &str) {
        self.body.push_str(markup);
    }

    fn polyline(&mut self, points: &[Point], ink: Ink, style: &str) {
        let (points, class) = (point_list(points), ink.class());
        self.raw(&format!(
            r#"<polyline class="{class}" points="{points}" fill="none" stroke="currentColor" {style}/>"#
        ));
    }

    pub fn line(&mut self, points: &[Point], ink: Ink) {
        self.polyline(points, ink, r#"stroke-width="1.2""#);
    }

    pub fn trace(&mut self, points: &[Point], ink: Ink) {
        self.polyline(points, ink, r#"stroke-width="2" stroke-linejoin="round""#);
    }

    pub fn dashes(&mut self, points: &[Point], ink: Ink) {
        self.polyline(points, ink, r#"stroke-dasharray="3 3" opacity="0.6""#);
    }

    pub fn arrow(&mut self, from: Point, to: Point, ink: Ink) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let (x, y) = (5.0 * (to.0 - from.0) / length, 5.0 * (to.1 - from.1) / length);
        self.line(&[from, to], ink);
        self.line(&[(to.0 - x - y * 0.7, to.1 - y + x * 0.7), to, (to.0 - x + y * 0.7, to.1 - y - x * 0.7)], ink);
    }

    pub fn wash(&mut self, area: Area, ink: Ink, opacity: f64) {
        let (place, class) = (placed(area), ink.class());
        self.raw(&format!(r#"<rect class="{class}" {place} fill="currentColor" opacity="{opacity:.2}"/>"#));
    }

    pub fn outline(&mut self, area: Area, ink: Ink, width: f64) {
        let (place, class) = (placed(area), ink.class());
        let paint = format!(r#"fill="none" stroke="currentColor" stroke-width="{width}""#);
        self.raw(&format!(r#"<rect class="{class}" {place} rx="2" {paint}/>"#));
    }

    pub fn circle(&mut self, (x, y): Point, radius: f64, ink: Ink, is_filled: bool) {
        let (class, fill) = (ink.class(), if is_filled { "currentColor" } else { "none" });
        let place = format!(r#"cx="{}" cy="{}" r="{radius}""#, n(x), n(y));
        self.raw(&format!(r#"<circle class="{class}" {place} fill="{fill}" stroke="currentColor"/>"#));
    }

    fn lettering(&mut self, words: &str, (x, y): Point, anchor: Anchor, ink: Ink, size: f64) {
        let (class, anchor) = (ink.class(), ["start", "middle", "end"][anchor as usize]);
        let place = format!(r#"x="{}" y="{}" text-anchor="{anchor}" font-size="{size}""#, n(x), n(y + size * 0.35));
        self.raw(&format!(r#"<text class="{class}" {place} fill="currentColor">{}</text>"#, escape_markup(words)));
    }

    /// `at` is level with the middle of the letters.
    pub fn text(&mut self, words: &str, at: Point, anchor: Anchor, ink: Ink) {
        self.lettering(words, at, anchor, ink, 12.0);
    }

    pub fn small(&mut self, words: &str, at: Point, anchor: Anchor, ink: Ink) {
        self.lettering(words, at, anchor, ink, 10.0);
    }

    pub fn finish(self, height: f64, label: impl Into<String>) -> Panel {
        let (label, width, height) = (label.into(), n(self.width), n(height));
        // A picture hides what is in it from screen readers, and so must hold no links.
        let role = if self.body.contains("<a ") { "group" } else { "img" };
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
             font-family=\"system-ui, sans-serif\" role=\"{role}\" aria-label=\"{}\">{}</svg>",
            escape_markup(&label),
            self.body
        );
        Panel { width: self.width, label, svg }
    }
}
