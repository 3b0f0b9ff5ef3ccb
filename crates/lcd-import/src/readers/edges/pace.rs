//! The sample period that the times in a table suggest.

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[derive(Default)]
pub struct Pace {
    before: Option<i64>,
    step: u64,
    shortest: Option<u64>,
}

impl Pace {
    #[inline(always)]
    pub fn note(&mut self, moment: i64) -> Result<(), &'static str> {
        match self.before.replace(moment).map(|before| moment.saturating_sub(before)) {
            Some(gap) if gap < 0 => return Err("time runs backwards here"),
            Some(gap @ 1..) => {
                if !(gap as u64).is_multiple_of(self.step) {
                    self.step = gcd(gap as u64, self.step);
                }
                self.shortest = Some(self.shortest.unwrap_or(u64::MAX).min(gap as u64));
            }
            _ => {}
        }
        Ok(())
    }

    /// A period that is no whole number of nanoseconds leaves no common step; analysers with such rates are fast.
    pub fn period(&self) -> u64 {
        if self.step >= 10 { self.step } else { self.shortest.unwrap_or(u64::MAX).min(100) }
    }
}
