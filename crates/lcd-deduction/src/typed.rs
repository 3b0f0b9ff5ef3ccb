//! What someone typed that the glass read.

use crate::glyphs::shapes_of;
use lcd_emu::glass::Kind;
use lcd_emu::wording::quoted;

const MOST_CHARACTERS: usize = 320;

/// One digit's worth of a reading.
#[derive(Clone, Debug, PartialEq)]
pub struct Character {
    /// How many digits come before it, with the blanks that were typed.
    pub place: usize,
    /// The shapes that would do on seven strokes, and on fourteen. `None` is any that is not blank.
    shapes: Option<[Vec<u16>; 2]>,
}

impl Character {
    pub fn shapes(&self, kind: Kind) -> Option<&[u16]> {
        self.shapes.as_ref().map(|shapes| &shapes[usize::from(kind != Kind::Digit7)][..])
    }

    pub fn is_shown_by(&self, kind: Kind, mask: u16) -> bool {
        self.shapes(kind).is_none_or(|shapes| shapes.contains(&mask))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typed {
    pub text: String,
    /// Without the blanks.
    pub characters: Vec<Character>,
    /// How many of them must be digits. The rest are a unit after a number, which may be an icon.
    pub needed: usize,
    /// Each point and colon, after so many characters.
    pub marks: Vec<(usize, Kind)>,
}

impl Typed {
    pub fn new(text: &str) -> Result<Self, String> {
        let text = text.trim_end().replace('℃', "°C").replace('℉', "°F").replace(['º', '˚'], "°").replace('−', "-");
        if text.chars().count() > MOST_CHARACTERS {
            return Err(format!("a reading has at most {MOST_CHARACTERS} characters"));
        }
        let unit = text.trim_end_matches(|c: char| !c.is_ascii_digit() && !"?#".contains(c)).len();
        let unit = if unit == 0 { text.len() } else { unit };
        let (mut typed, mut place) = (Self { text: text.clone(), ..Self::default() }, 0);
        for (at, character) in text.char_indices() {
            let shapes = [Kind::Digit7, Kind::Digit14].map(|kind| shapes_of(kind, character));
            match character {
                '.' | ',' => typed.marks.push((typed.characters.len(), Kind::Point)),
                ':' => typed.marks.push((typed.characters.len(), Kind::Colon)),
                _ if character.is_whitespace() => place += 1,
                _ if character != '#' && shapes.iter().all(Vec::is_empty) && at < unit => {
                    let (text, character) = (quoted(&text), quoted(&character.to_string()));
                    return Err(format!("{text} has {character}, which no digit can show. Leave icons out"));
                }
                _ => {
                    typed.characters.push(Character { place, shapes: (!"?#".contains(character)).then_some(shapes) });
                    typed.needed = if at < unit { typed.characters.len() } else { typed.needed };
                    place += 1;
                }
            }
        }
        Ok(typed)
    }

    /// Whether any of its characters looks like this.
    pub fn has(&self, kind: Kind, mask: u16) -> bool {
        self.characters.iter().any(|character| character.is_shown_by(kind, mask))
    }

    /// Whether so many lit digits are all of it.
    pub fn ends_after(&self, count: usize) -> bool {
        (self.needed..=self.characters.len()).contains(&count)
    }
}
