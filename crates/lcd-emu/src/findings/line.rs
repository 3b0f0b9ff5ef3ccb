//! A finding as one line, for a terminal or a test's output.

use super::Finding;
use std::fmt;

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", <&str>::from(self.severity), <&str>::from(self.code))?;
        match self.places.as_slice() {
            [] => {}
            [place] => write!(f, " at step {}", place.step + 1)?,
            [first, rest @ ..] => write!(f, " at step {} and {} more", first.step + 1, rest.len())?,
        }
        write!(f, ": {}", self.message)
    }
}
