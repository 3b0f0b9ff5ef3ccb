//! How people word things.

use lcd_emu::datasheet::Effect;

/// Words of a question that say nothing of its subject.
const FILLER: &str = "a about an and any anything are as at be by can cant chip come could did do does doesnt dont \
                      for from get gets got had happen happens has have how i if im in into is it its just know long \
                      make me mean means much my of on or please possible put should so some tell than that the \
                      them then there these they this to use using value want was way we what whats when \
                      where which why will with work works would you your";

/// Each line's words all stand for its first.
const SAME: &[&str] = &[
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
    "glass panel screen display lcd",
    "count many",
    "speed fast quick quickly slow",
    "change set adjust control",
    "enable activate",
    "sleep standby asleep",
    "clear erase wipe",
    "picture image bitmap",
    "show showing shown see visible appear",
    "unused spare",
    "crystal xtal quartz",
    "ram memory",
    "fault error warning finding",
    "connect connected attach hook",
    "read reading",
    "write writing written",
    "six 6",
    "junk random garbage",
    "size big large",
];

/// Without the filler. "On" is no filler once something is turned, switched or powered.
pub fn telling(words: &[String]) -> Vec<String> {
    let switches = words.iter().any(|word| ["turn", "switch", "power"].contains(&word.as_str()));
    let tells = |word: &str| (switches && word == "on") || !FILLER.split_whitespace().any(|filler| filler == word);
    let counted = words.join(" ").replace("number of", "count");
    counted.split_whitespace().filter(|word| tells(word)).map(str::to_owned).collect()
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
    let parts = text.split(|c: char| !c.is_alphanumeric() && !"-_.'’".contains(c));
    let bare = |word: &str| word.trim_matches(['-', '_', '.']).replace(['\'', '’'], "").to_lowercase();
    parts.map(bare).filter(|word| !word.is_empty())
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
        ModeSet => "enable disable turn display on off duty bias multiplex static",
        LoadPointer => "position cursor column",
        FrameRate | LineRate => "refresh flicker",
        DeviceSelect => "sub-address",
        BankSelect => "double buffer",
        BlinkSelect => "blink flash",
        WriteData => "draw send write",
        Lcd(true) => "enable turn display on",
        Lcd(false) => "disable turn display off",
        System(false) => "sleep standby power-down",
        BiasDivisor(_) => "duty multiplex",
        Tone(true) | ToneKhz(_) => "turn on beep buzzer sound",
        Tone(false) => "turn off silence beep buzzer sound",
        ClearWatchdog => "feed kick watchdog",
        Mapping => "mirror flip rotate upside down orientation picture",
        Gain => "contrast brightness darker lighter",
        Inverse => "invert negative reverse",
        AllOn => "lamp test",
        DisplayEnable => "turn display on off sleep wake",
        ScrollLow | ScrollHigh => "scroll start line",
        MuxRate => "duty rows",
        MaxColumn => "window width",
        AddressControl => "wrap increment",
        GreyShade => "grey gamma",
        Compensation => "temperature",
        _ => "",
    }
}
