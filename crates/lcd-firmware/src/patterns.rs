//! Regular expressions that are fixed in the source.

use regex_lite::Regex;

pub fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is fixed, and a test compiles it")
}
