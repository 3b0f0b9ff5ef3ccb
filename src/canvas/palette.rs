//! The colours of the two themes.

/// The same colours as `style/base.css`, which a canvas cannot read.
pub struct Palette {
    pub paper: &'static str,
    pub raised: &'static str,
    pub ink: &'static str,
    pub muted: &'static str,
    pub rule: &'static str,
    pub faint_rule: &'static str,
    pub accent: &'static str,
    pub error: &'static str,
    pub fields: [&'static str; 6],
}

pub const LIGHT: Palette = Palette {
    paper: "#ffffff",
    raised: "#f3f4f1",
    ink: "#1c2024",
    muted: "#5b636b",
    rule: "#d5d9d6",
    faint_rule: "#d5d9d699",
    accent: "#0b5cad",
    error: "#b3261e",
    fields: ["#0b6b57", "#8a4b00", "#6b3fb5", "#a3285f", "#1b6288", "#566300"],
};

pub const DARK: Palette = Palette {
    paper: "#16191c",
    raised: "#22262a",
    ink: "#e4e7ea",
    muted: "#a0a8b0",
    rule: "#3a4046",
    faint_rule: "#3a404699",
    accent: "#7db8f5",
    error: "#ff9088",
    fields: ["#5fd0b4", "#f0b060", "#c0a3f7", "#f595bf", "#7cc8ee", "#c2d162"],
};
