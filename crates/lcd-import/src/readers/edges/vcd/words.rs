//! A dump's words. Lines are counted only when there is a problem to report.

use crate::readers::at_line;
use lcd_emu::sequence::lines;

#[derive(Clone, Copy)]
pub struct Words<'a> {
    text: &'a str,
    /// The end of the last word.
    at: usize,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn rest(self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// Goes past whole words that were read from `rest`.
    pub fn pass_over(&mut self, bytes: usize) {
        self.at += bytes;
    }

    pub fn share_read(self) -> f64 {
        self.at as f64 / self.text.len() as f64
    }

    /// Names the line of the last word.
    #[cold]
    pub fn problem(self, what: impl std::fmt::Display) -> String {
        at_line(lines(&self.text[..self.at]).count(), what)
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let bytes = self.text.as_bytes();
        let start = self.at + bytes[self.at..].iter().position(|&byte| byte > b' ')?;
        self.at = start + bytes[start..].iter().position(|&byte| byte <= b' ').unwrap_or(bytes.len() - start);
        Some(&self.text[start..self.at])
    }
}
