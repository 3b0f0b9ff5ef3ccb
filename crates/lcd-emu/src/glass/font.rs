//! Characters as segments, and back.

use super::{Element, Glass, Kind, Wire};
use crate::chip::Grid;
use std::sync::OnceLock;

/// Each entry is a character and then its segments. Where two look alike, the earlier is the one read back.
const SEVEN: &str = "0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 8abcdefg 9abcdfg Aabcefg bcdefg Cadef cdeg \
                     dbcdeg Eadefg Faefg Gacdef Hbcefg hcefg Ief ic Jbcde Ldef nceg Oabcdef ocdeg Pabefg qabcfg reg \
                     Sacdfg tdefg Ubcdef ucde ybcdfg -g _d =dg °abfg 'f \"bf [adef ]abcd ?abeg";

/// `<` and `>` stand for the left and right halves of the middle bar.
const FOURTEEN: &str = "0abcdefkn 1bck 2abde<> 3abcd> 4bcf<> 5acdf<> 6acdef<> 7abc 8abcdef<> 9abcdf<> Aabcef<> \
                        Babcdjm> Cadef Dabcdjm Eadef< Faef< Gacdef> Hbcef<> Iadjm Jbcde Kef<kl Ldef Mbcefhk Nbcefhl \
                        Oabcdef Pabef<> Qabcdefl Rabef<>l Sacdh> Tajm Ubcdef Vefkn Wbcefln Xhkln Yhkm Zadkn -<> _d \
                        =d<> +jm<> *hjklmn<> /kn \\hl (kl )hn °abf<> 'j \"fj [adef ]abcd ?ab>m $acdfjm<> %cfkn";

/// Shapes that other fonts give. They are read, but never spelt.
const SEVEN_ELSEWHERE: &str = "7abcf 6cdefg 9abcfg gabcdfg Ibc Nabcef Zabdeg Babcdefg";
const FOURTEEN_ELSEWHERE: &str = "1bc 0abcdef 3abcd<> 5adf<l 6cdef<> 7abcf 7akm 7akn 9abcf<> Eadef<> Faef<> Ijm Jbcd \
                                  Kef<>kl Rabef<l Sacdf<> Sadhl Vbchl Wbcefjm Ybcdf<> Ybfm<> Zadkn<>";

type Shapes = Vec<(char, u32)>;

/// A kind's own font, and then the shapes of other fonts.
fn fonts(kind: Kind) -> &'static [Shapes; 2] {
    static FONTS: [OnceLock<[Shapes; 2]>; Kind::ALL.len()] = [const { OnceLock::new() }; Kind::ALL.len()];
    let tables = if kind == Kind::Digit7 { [SEVEN, SEVEN_ELSEWHERE] } else { [FOURTEEN, FOURTEEN_ELSEWHERE] };
    FONTS[kind as usize].get_or_init(|| tables.map(|table| parsed(kind, table).collect()))
}

fn entries(kind: Kind) -> impl Iterator<Item = (char, u32)> {
    fonts(kind)[0].iter().copied()
}

/// Every character with every shape that it is seen in.
pub fn known_shapes(kind: Kind) -> impl Iterator<Item = (char, u32)> {
    fonts(kind).iter().flatten().copied()
}

/// What a digit's strokes read as, given as bits in the kind's order.
pub fn character(kind: Kind, strokes: u32) -> Option<char> {
    // Every digit of every screen asks this.
    static OF_SEVEN: OnceLock<Vec<Option<char>>> = OnceLock::new();
    let find = |strokes| known_shapes(kind).find(|&(_, shape)| shape == strokes).map(|(character, _)| character);
    match kind {
        Kind::Digit7 => *OF_SEVEN.get_or_init(|| (0..128).map(find).collect()).get(strokes as usize)?,
        _ => find(strokes),
    }
}

fn parsed(kind: Kind, table: &str) -> impl Iterator<Item = (char, u32)> {
    let lights = move |strokes: &str, name: &str| match name {
        "DP" | "" => false,
        "g1" => strokes.contains('<'),
        "g2" => strokes.contains('>'),
        _ => strokes.contains(&name[..1]),
    };
    let read = table.split_whitespace().filter_map(move |entry| {
        let mut letters = entry.chars();
        let character = letters.next()?;
        Some((
            character,
            kind.segments().iter().rev().fold(0, |mask, name| mask << 1 | u32::from(lights(letters.as_str(), name))),
        ))
    });
    [(' ', 0)].into_iter().chain(read)
}

/// A digit's segments for a character, as bits in the kind's order. The other letter case does if need be.
pub fn glyph(kind: Kind, character: char) -> Option<u32> {
    let find = |wanted: char| entries(kind).find(|&(other, _)| other == wanted).map(|(_, mask)| mask);
    find(character).or_else(|| find(character.to_ascii_uppercase())).or_else(|| find(character.to_ascii_lowercase()))
}

/// The characters of a digit's font that ASCII lacks.
pub(super) fn beyond_ascii(kind: Kind) -> impl Iterator<Item = char> {
    entries(kind).map(|(character, _)| character).filter(|character| !character.is_ascii())
}

fn point_of(element: &Element) -> Option<Wire> {
    element.wires[element.wires.len() - 1].filter(|_| element.kind.is_digit())
}

/// Whether each wire of the digits, points and colons is lit for a text. Bars and icons are left out.
pub fn spell(glass: &Glass, text: &str) -> Result<Vec<(Wire, bool)>, String> {
    let mut rest = text.chars().map(|c| if c == ',' { '.' } else { c }).peekable();
    let elements: Vec<&Element> = glass.elements.iter().filter(|element| element.kind.takes_text()).collect();
    let mut lit = Vec::new();
    for (index, element) in elements.iter().enumerate() {
        let mask = match element.kind {
            Kind::Point => rest.next_if_eq(&'.').is_some().into(),
            Kind::Colon => rest.next_if_eq(&':').is_some().into(),
            kind => {
                let has_point = point_of(element).is_some();
                let point_follows = elements.get(index + 1).is_some_and(|next| next.kind == Kind::Point);
                let character = rest.next_if(|&c| c != '.' || !(has_point || point_follows)).unwrap_or(' ');
                let name = &element.name;
                let mask = glyph(kind, character).ok_or_else(|| match character {
                    '.' | ':' => format!("\"{character}\" has no place: nothing is wired for it before digit {name}"),
                    _ => format!("digit {name}, a {}, cannot show \"{character}\"", kind.name()),
                })?;
                if let Some(missing) = (0..element.wires.len())
                    .find(|&segment| mask >> segment & 1 == 1 && element.wires[segment].is_none())
                {
                    return Err(format!(
                        "\"{character}\" needs segment {}, which is not wired",
                        element.label(missing)
                    ));
                }
                mask | u32::from(has_point && !point_follows && rest.next_if_eq(&'.').is_some())
                    << (element.wires.len() - 1)
            }
        };
        lit.extend(
            element.wires.iter().enumerate().filter_map(|(segment, wire)| Some(((*wire)?, mask >> segment & 1 == 1))),
        );
    }
    let (left, digits) = (rest.collect::<String>(), elements.iter().filter(|element| element.kind.is_digit()).count());
    if !left.trim().is_empty() {
        return Err(format!(
            "{} does not fit: the glass has {}",
            crate::wording::quoted(&left),
            crate::wording::count(digits, "digit")
        ));
    }
    match lit.iter().find(|&&(wire, on)| on && lit.contains(&(wire, false))) {
        Some((wire, _)) => {
            Err(format!("SEG {} and COM {} drive two segments that this text needs to differ", wire.seg, wire.com))
        }
        None => Ok(lit),
    }
}

/// What a person would read on the glass: `?` where RAM is unknown, `#` where the segments are no character.
pub fn reading(glass: &Glass, shown: &[Grid]) -> String {
    read(glass, shown, true)
}

/// As [`reading`], without the names of the icons and bars.
pub fn text_on(glass: &Glass, shown: &[Grid]) -> String {
    read(glass, shown, false)
}

impl Element {
    /// A segment that is not wired is unlit.
    pub(crate) fn shade(&self, segment: usize, shown: &[Grid]) -> Option<u8> {
        self.wires[segment].map_or(Some(0), |wire| wire.shade(shown))
    }

    /// Whether a symbol is lit, or a digit's point.
    pub(crate) fn is_lit(&self, shown: &[Grid]) -> bool {
        self.shade(self.wires.len() - 1, shown) == Some(1)
    }

    /// What a digit reads, without its point.
    pub(crate) fn character(&self, shown: &[Grid]) -> char {
        let mut strokes = (0..self.wires.len() - 1).rev().map(|segment| self.shade(segment, shown));
        let mask = strokes.try_fold(0, |mask, shade| Some(mask << 1 | u32::from(shade?)));
        mask.map_or('?', |mask| character(self.kind, mask).unwrap_or('#'))
    }
}

fn read(glass: &Glass, shown: &[Grid], with_icons: bool) -> String {
    let mut text = String::new();
    for element in glass.elements.iter().filter(|element| with_icons || element.kind.takes_text()) {
        if element.kind.is_digit() {
            text.push(element.character(shown));
        }
        match element.kind {
            _ if !element.is_lit(shown) => {}
            Kind::Colon => text.push(':'),
            Kind::Bar | Kind::Icon => text += &format!(" [{}]", element.name),
            _ => text.push('.'),
        }
    }
    text.truncate(text.trim_end().len());
    text
}

/// The names of the icons and bars that are lit.
pub(crate) fn icons_on(glass: &Glass, shown: &[Grid]) -> Vec<String> {
    let lit = glass.elements.iter().filter(|element| !element.kind.takes_text() && element.is_lit(shown));
    lit.map(|element| element.name.clone()).collect()
}
