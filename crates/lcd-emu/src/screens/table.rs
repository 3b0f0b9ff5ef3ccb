//! Screens as words.

use super::Screens;
use crate::csv::csv_cell;
use crate::glass::{Glass, icons_on, text_on};

/// What one screen reads.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The digits, points and colons, from the left. `?` is unwritten RAM, and `#` is no character.
    pub text: String,
    /// The names of the icons and bars that are lit.
    pub icons: Vec<String>,
}

/// Each numeral that some fonts draw without its tail, and the letter that it then looks like.
pub(crate) const TAILLESS: [(char, char); 2] = [('6', 'b'), ('9', 'q')];

/// In a word that is otherwise a number, the letter is the numeral.
fn with_numeral(text: &str, (numeral, letter): (char, char)) -> String {
    let is_number = |word: &str| {
        let number = word.split('°').next().unwrap_or(word);
        number.chars().all(|c| c.is_ascii_digit() || "bq-.: ".contains(c))
    };
    let mended = |word: &str| if is_number(word) { word.replace(letter, &numeral.to_string()) } else { word.into() };
    text.split_inclusive(' ').map(mended).collect()
}

impl Screens {
    /// What each screen reads on a glass.
    pub fn rows(&self, glass: &Glass) -> Vec<Row> {
        let row = |seen: &super::Seen| Row { text: text_on(glass, &seen.shown), icons: icons_on(glass, &seen.shown) };
        let mut rows: Vec<Row> = self.list.iter().map(row).collect();
        for (numeral, letter) in TAILLESS {
            // A font that has both means the letter.
            if !rows.iter().any(|row| row.text.contains(numeral)) {
                for row in rows.iter_mut().filter(|row| row.text.contains(letter)) {
                    row.text = with_numeral(&row.text, (numeral, letter));
                }
            }
        }
        rows
    }

    /// A line for each screen. `is_guess` says that the glass may not be the real one, which every line then says.
    pub fn csv(&self, glass: &Glass, is_guess: bool) -> String {
        let (heading, mark) = if is_guess { (",wiring", ",guessed") } else { ("", "") };
        let mut csv = format!("seconds,step,text,icons{heading}\n");
        for (seen, Row { text, icons }) in self.list.iter().zip(self.rows(glass)) {
            let seconds = seen.seconds().map_or(String::new(), |seconds| format!("{seconds:.6}"));
            csv += &format!("{seconds},{},{},{}{mark}\n", seen.steps.end, csv_cell(&text), csv_cell(&icons.join(" ")));
        }
        csv
    }
}
