//! An oscilloscope's traces as logic levels.

use super::Context;
use lcd_emu::findings::{Code, Doubt};
use lcd_emu::quantities::decimal;
use lcd_emu::wording::quoted;

/// The thresholds on offer, as shares of a trace's swing. The last two are I2C's limits for low and high.
const THRESHOLDS: [(f32, &str); 3] = [(0.5, "half of its swing"), (0.3, "30% of its swing"), (0.7, "70% of its swing")];
/// How far past the threshold a trace must go, so that noise on a slow edge makes no extra edges.
const HYSTERESIS: f32 = 0.08;

/// A column of 0 and 1 with a slip in it is not a trace.
pub fn is_analog(trace: &[f32]) -> bool {
    let count = |test: fn(f32) -> bool| trace.iter().filter(|&&volts| test(volts)).count();
    count(|volts| volts != 0.0 && volts != 1.0) > count(|volts| volts == 1.0)
}

/// The two levels that a trace rests at.
#[derive(Clone, Copy)]
struct Swing {
    low: f32,
    high: f32,
    /// How far samples lie from the nearer level, on average.
    scatter: f32,
}

fn mean(values: impl Iterator<Item = f32>) -> Option<f32> {
    let (sum, count) = values.fold((0.0, 0usize), |(sum, count), value| (sum + f64::from(value), count + 1));
    (count > 0).then(|| (sum / count as f64) as f32)
}

impl Swing {
    /// Starts from the extremes, which may be spikes, and moves to the means on either side of their middle.
    fn of(trace: &[f32]) -> Self {
        let samples = || trace.iter().copied();
        let (mut low, mut high) = (samples().fold(f32::MAX, f32::min), samples().fold(f32::MIN, f32::max));
        for _ in 0..4 {
            let middle = low / 2.0 + high / 2.0;
            low = mean(samples().filter(|&volts| volts <= middle)).unwrap_or(low);
            high = mean(samples().filter(|&volts| volts > middle)).unwrap_or(high);
        }
        let scatter = mean(samples().map(|volts| (volts - low).abs().min((volts - high).abs()))).unwrap_or(0.0);
        Self { low, high, scatter }
    }

    fn size(self) -> f32 {
        self.high - self.low
    }

    fn at(self, share: f32) -> f32 {
        self.low + share * self.size()
    }

    /// Noise on a steady wire has two levels too, but they are close and blurred.
    fn is_noise_beside(self, widest: Self) -> bool {
        self.size() < 0.05 * widest.size() || (self.size() < 0.3 * widest.size() && self.size() < 6.0 * self.scatter)
    }

    fn slice(self, trace: &[f32], share: f32) -> impl Iterator<Item = bool> {
        let (falls_at, rises_at) = (self.at(share - HYSTERESIS), self.at(share + HYSTERESIS));
        trace.iter().scan(trace.first().is_some_and(|&first| first > self.at(share)), move |is_high, &volts| {
            *is_high = volts > if *is_high { falls_at } else { rises_at };
            Some(*is_high)
        })
    }

    fn edges(self, trace: &[f32], share: f32) -> usize {
        let mut before = None;
        self.slice(trace, share).filter(|&is_high| before.replace(is_high) == Some(!is_high)).count()
    }
}

/// A level word for each sample. Says each channel's threshold.
pub fn levels(traces: &[Vec<f32>], names: &[String], context: &mut Context) -> Vec<u32> {
    let swings: Vec<Swing> = traces.iter().map(|trace| Swing::of(trace)).collect();
    let Some(widest) = swings.iter().copied().max_by(|a, b| a.size().total_cmp(&b.size())) else { return Vec::new() };
    let (share, _) = THRESHOLDS[context.ask("threshold", "A trace is high above", &THRESHOLDS.map(|t| t.1), 0)];
    let mut words = vec![0; traces[0].len()];
    for (channel, (trace, name)) in traces.iter().zip(names).enumerate() {
        let swing = match swings[channel] {
            _ if !is_analog(trace) && trace.contains(&1.0) => Swing { low: 0.0, high: 1.0, scatter: 0.0 },
            own if own.is_noise_beside(widest) => widest,
            own => own,
        };
        for (word, is_high) in words.iter_mut().zip(swing.slice(trace, share)) {
            *word |= u32::from(is_high) << channel;
        }
        let volts = |share| decimal(swing.at(share).into(), 2);
        let (low, high, threshold) = (volts(0.0), volts(1.0), volts(share));
        context.note(format!("The threshold for {name} is {threshold} V, between {low} V and {high} V."));
        // One edge more or less may be at either end of the capture.
        if swing.edges(trace, 0.3).abs_diff(swing.edges(trace, 0.7)) > 1 {
            let message = format!(
                "Some pulses on {} stop between {} V and {} V, so the chip may read them otherwise. They are read \
                 against {threshold} V: try the other thresholds in Import.",
                quoted(name),
                volts(0.3),
                volts(0.7)
            );
            context.doubts.push(Doubt::new(Code::Assumption, message));
        }
    }
    words
}
