//! How people word things.

use lcd_emu::datasheet::Effect;

/// Words of a question that say nothing of its subject.
const FILLER: &str = "a an and are be can chip do does for how i in is it its me my of on the there this to use \
                      value what whats when where which why will with work works";

/// Each line's words all stand for its first.
const SAME: [&str; 22] = [
    "max maximum highest fastest top largest biggest most limit",
    "min minimum lowest slowest smallest least",
    "i2c iic twi i²c",
    "grey gray",
    "voltage volt",
    "supply vcc",
    "temperature temp",
    "frequency freq",
    "initialise initialize initialization initialisation init",
    "backplane common",
    "mirror mirroring mirrored",
    "blink blinking",
    "ghost ghosting",
    "scroll scrolling",
    "wire wiring",
    "flicker flickering",
    "synchronise synchronize",
    "capacitor cap",
    "acknowledge ack",
    "multiplex multiplexing",
    "pin pad",
    "glass panel screen",
];

pub fn is_filler(word: &str) -> bool {
    FILLER.split_whitespace().any(|filler| filler == word)
}

fn plain_form(word: &str) -> String {
    let is_plural = word.len() > 3 && word.ends_with('s') && !["ss", "us", "as"].iter().any(|end| word.ends_with(end));
    let singular = if is_plural { &word[..word.len() - 1] } else { word };
    let line = SAME.iter().find(|line| line.split(' ').any(|other| other == singular));
    line.and_then(|line| line.split(' ').next()).unwrap_or(singular).into()
}

/// Lower case, with nothing between the words.
pub fn squeeze(text: &str) -> String {
    text.to_lowercase().replace(['-', '_', ' '], "")
}

/// A text's words, in lower case and as written.
pub fn split(text: &str) -> impl Iterator<Item = String> {
    let parts = text.split(|c: char| !c.is_alphanumeric() && !"-_.".contains(c));
    parts.map(|word| word.trim_matches(['-', '_', '.']).to_lowercase()).filter(|word| !word.is_empty())
}

/// The one spelling of a word that a query and the index share.
pub fn normal(word: &str) -> String {
    plain_form(&squeeze(word))
}

/// Each word of a text, and each part of one that has hyphens.
pub fn all(text: &str) -> Vec<String> {
    let with_parts = |word: String| word.split('-').chain([word.as_str()]).map(normal).collect::<Vec<_>>();
    let mut words: Vec<String> = split(text).flat_map(with_parts).collect();
    words.sort();
    words.dedup();
    words
}

/// What people call the job that a command does.
pub fn for_command(effect: Effect) -> &'static str {
    use Effect::*;
    match effect {
        ModeSet => "enable disable turn display on off blank duty bias multiplex static",
        LoadPointer => "position cursor column",
        FrameRate | LineRate => "refresh flicker",
        DeviceSelect => "sub-address",
        BankSelect => "double buffer",
        BlinkSelect => "blink flash",
        WriteData => "draw send write",
        Lcd(true) => "enable turn display on",
        Lcd(false) => "disable turn display off blank",
        System(false) => "sleep standby power-down",
        BiasDivisor(_) => "duty multiplex",
        Tone(true) | ToneKhz(_) => "beep buzzer sound",
        ClearWatchdog => "feed kick watchdog",
        Mapping => "mirror flip rotate upside down orientation",
        Gain => "contrast brightness darker lighter",
        Inverse => "invert negative reverse",
        AllOn => "lamp test",
        DisplayEnable => "turn display on off blank sleep wake",
        ScrollLow | ScrollHigh => "scroll start line",
        MuxRate => "duty rows",
        MaxColumn => "window width",
        AddressControl => "wrap increment",
        GreyShade => "grey gamma",
        Compensation => "temperature",
        _ => "",
    }
}
