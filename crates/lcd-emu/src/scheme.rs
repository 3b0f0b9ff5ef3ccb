//! Drive waveforms, and the RMS voltages integrated from them.

/// Levels over one period. Times and levels are shares, of the period and of the drive voltage.
#[derive(Clone, Debug, PartialEq)]
pub struct Wave {
    /// Each level with the time at which it starts; the first starts at 0.
    pub levels: Vec<(f64, f64)>,
}

impl Wave {
    pub fn at(&self, time: f64) -> f64 {
        let time = time.rem_euclid(1.0);
        self.levels[self.levels.partition_point(|&(start, _)| start <= time).saturating_sub(1)].1
    }

    /// This wave less another that runs `lead` of a period ahead.
    pub fn minus(&self, other: &Wave, lead: f64) -> Wave {
        let shifted = other.levels.iter().map(|&(start, _)| (start - lead).rem_euclid(1.0));
        let mut starts: Vec<f64> = self.levels.iter().map(|&(start, _)| start).chain(shifted).collect();
        crate::sorting::sort_few(&mut starts, f64::total_cmp);
        // Edges that differ only by rounding are one edge.
        starts.dedup_by(|later, earlier| *later - *earlier < 1e-9);
        let level = |start: f64| self.at(start + 1e-9) - other.at(start + lead + 1e-9);
        Wave { levels: starts.into_iter().map(|start| (start, level(start))).collect() }
    }

    fn integrate(&self, of: fn(f64) -> f64) -> f64 {
        let ends = self.levels.iter().skip(1).map(|&(start, _)| start).chain([1.0]);
        self.levels.iter().zip(ends).map(|(&(start, level), end)| of(level) * (end - start)).sum()
    }

    pub fn rms(&self) -> f64 {
        self.integrate(|level| level * level).sqrt()
    }

    pub fn mean(&self) -> f64 {
        self.integrate(|level| level)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheme {
    pub commons: usize,
    /// The drive voltage over one bias step.
    pub bias: u8,
}

impl Scheme {
    /// Any more commons than this are a matrix's rows.
    pub const MOST_SEGMENT_COMMONS: usize = 8;

    /// Static drive has no bias levels, whatever the bias bit says.
    pub fn new(commons: usize, bias: u8) -> Self {
        Self { commons, bias: if commons == 1 { 1 } else { bias } }
    }

    pub fn multiplex_name(commons: usize) -> String {
        if commons == 1 { "static".into() } else { format!("1:{commons}") }
    }

    pub fn name(self) -> String {
        Self::multiplex_name(self.commons)
            + &if self.commons == 1 { String::new() } else { format!(", 1/{} bias", self.bias) }
    }

    /// The matrix flips polarity after each frame, the segment chips within each common's slot.
    pub fn frames_a_period(self) -> usize {
        if self.commons > Self::MOST_SEGMENT_COMMONS { 2 } else { 1 }
    }

    /// `slot` gives a common's levels in positive polarity, each with its start as a share of the slot.
    fn wave(self, slot: impl Fn(usize) -> Vec<(f64, f64)>) -> Wave {
        let slots = 2 * self.commons;
        let levels = (0..slots).flat_map(|index| {
            let (common, flipped) = match self.frames_a_period() {
                1 => (index / 2, index % 2 == 1),
                _ => (index % self.commons, index >= self.commons),
            };
            let place = move |(start, level): (f64, f64)| {
                ((index as f64 + start) / slots as f64, if flipped { 1.0 - level } else { level })
            };
            slot(common).into_iter().map(place)
        });
        Wave { levels: levels.collect() }
    }

    /// An output that the mode does not need repeats another, on every I2C segment chip.
    pub fn repeated_common(self, output: usize) -> usize {
        if (self.commons, output) == (3, 3) { 1 } else { output % self.commons }
    }

    /// A common that the mode does not scan is never selected.
    pub fn common(self, own: usize) -> Wave {
        let idle = 1.0 - 1.0 / f64::from(self.bias);
        self.wave(|common| vec![(0.0, if common == own { 0.0 } else { idle })])
    }

    /// `darkness` gives each common's element as a share of its slot: 0 is off and 1 is on.
    pub fn segment(self, darkness: impl Fn(usize) -> f64) -> Wave {
        let off = (1.0 - 2.0 / f64::from(self.bias)).max(0.0);
        self.wave(|common| match darkness(common) {
            share if share <= 0.0 => vec![(0.0, off)],
            share if share >= 1.0 => vec![(0.0, 1.0)],
            share => vec![(0.0, 1.0), (share, off)],
        })
    }

    /// Across an element of this darkness whose neighbours are off.
    pub fn across(self, darkness: f64) -> Wave {
        self.segment(|common| if common == 0 { darkness } else { 0.0 }).minus(&self.common(0), 0.0)
    }

    /// Integrated: on, then off.
    pub fn rms(self) -> (f64, f64) {
        (self.across(1.0).rms(), self.across(0.0).rms())
    }

    /// The datasheets' closed forms, for comparison: on, then off.
    pub fn formula(self) -> (f64, f64) {
        if self.commons == 1 {
            return (1.0, 0.0);
        }
        let (a, n) = (f64::from(self.bias) - 1.0, self.commons as f64);
        let root = |sign: f64| ((a * a + sign * 2.0 * a + n) / (n * (1.0 + a) * (1.0 + a))).sqrt();
        (root(1.0), root(-1.0))
    }

    /// The drive voltage that holds unlit elements at the glass's threshold. Static drive has no such bound.
    pub fn supply_for(self, threshold: f64) -> Option<f64> {
        (self.commons > 1).then(|| threshold / self.rms().1)
    }
}
