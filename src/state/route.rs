//! `#/CHIP/VIEW?key=value&flag`

use lcd_core::datasheet::ChipId;
use lcd_core::units::quoted;
use leptos::prelude::window;
use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    Overview,
    Guide,
    #[default]
    Commands,
    Ram,
    Waveforms,
    Cascade,
    Die,
    Specs,
    Glass,
    Import,
    Firmware,
}

/// How much of the page stands around a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Nothing.
    Reading,
    /// It has a large glass of its own, and the side panel opens on request.
    Wide,
    /// The side panel and the playback bar.
    Workbench,
}

impl View {
    pub const ALL: [Self; 11] = [
        Self::Overview,
        Self::Guide,
        Self::Commands,
        Self::Ram,
        Self::Waveforms,
        Self::Cascade,
        Self::Die,
        Self::Specs,
        Self::Glass,
        Self::Import,
        Self::Firmware,
    ];

    pub fn name(self) -> &'static str {
        ["Overview", "Guide", "Commands", "RAM", "Waveforms", "Cascade", "Die", "Specs", "Glass", "Import", "Firmware"]
            [self as usize]
    }

    pub fn layout(self) -> Layout {
        match self {
            Self::Overview | Self::Guide | Self::Die | Self::Specs => Layout::Reading,
            Self::Glass | Self::Import | Self::Firmware => Layout::Wide,
            Self::Commands | Self::Ram | Self::Waveforms | Self::Cascade => Layout::Workbench,
        }
    }

    /// It lists the findings itself, under their verdict.
    pub fn gives_verdict(self) -> bool {
        matches!(self, Self::Import | Self::Firmware)
    }

    pub fn key(self) -> String {
        self.name().to_ascii_lowercase()
    }

    pub fn of(chip: ChipId) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |&view| view != Self::Cascade || chip.sheet().addressing.cascades())
    }

    pub fn parse(key: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|view| view.name().eq_ignore_ascii_case(key));
        known.ok_or_else(|| {
            format!("unknown view {}: the views are {}", quoted(key), Self::ALL.map(Self::key).join(", "))
        })
    }

    /// This view, or Commands on a chip that lacks it.
    pub fn on(self, chip: ChipId) -> Self {
        Self::of(chip).find(|&view| view == self).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub chip: ChipId,
    pub view: View,
    state: Vec<(String, String)>,
}

impl Default for Route {
    fn default() -> Self {
        Self::new(ChipId::ALL[0], View::default())
    }
}

impl Route {
    pub fn new(chip: ChipId, view: View) -> Self {
        Self { chip, view: view.on(chip), state: Vec::new() }
    }

    /// An address with a bad chip or view still gives its state, so that an embed stays an embed.
    pub fn current() -> (Self, Option<String>) {
        let fragment = window().location().hash().unwrap_or_default();
        let (path, query) = fragment.split_once('?').unwrap_or((&fragment, ""));
        let mut parts = path.split(['#', '/']).filter(|part| !part.is_empty());
        let chip = parts.next().map_or(Ok(Self::default().chip), str::parse);
        let view = parts.next().map_or(Ok(View::default()), View::parse);
        let problem = chip.as_ref().err().or(view.as_ref().err()).map(|why| format!("This address has an {why}."));
        let pair = |pair: &str| {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let value = value.replace('+', " ");
            (key.to_owned(), js_sys::decode_uri_component(&value).map_or(value, String::from))
        };
        let route = Self::new(chip.unwrap_or(Self::default().chip), view.unwrap_or_default());
        (Self { state: query.split('&').map(pair).collect(), ..route }, problem)
    }

    /// Whether the address asks for nothing, and so gets the start page.
    pub fn is_bare() -> bool {
        let (fragment, query) = (window().location().hash(), window().location().search());
        fragment.unwrap_or_default().trim_matches(['#', '/']).is_empty() && !query.unwrap_or_default().contains("embed")
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.state.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str())
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value != "0" && value != "false")
    }

    /// An empty value is a flag; `None` leaves the key out.
    pub fn with(mut self, key: &str, value: Option<String>) -> Self {
        self.state.extend(value.map(|value| (key.into(), value)));
        self
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "#/{}/{}", self.chip.key(), self.view.key())?;
        for (index, (key, value)) in self.state.iter().enumerate() {
            write!(f, "{}{key}", if index == 0 { '?' } else { '&' })?;
            if !value.is_empty() {
                write!(f, "={}", String::from(js_sys::encode_uri_component(value)))?;
            }
        }
        Ok(())
    }
}
