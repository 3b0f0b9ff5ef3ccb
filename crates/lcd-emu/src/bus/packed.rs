//! Waves as they are stored: time steps as LEB128 and levels as two bytes, in base64.

use super::Waves;
use crate::batches::in_batches;
use crate::datasheet::Bus;
use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize, Serializer};

const DAMAGED: &str = "the recorded waveforms are damaged";
const FEWEST_BYTES_AN_EDGE: usize = 3;
const MOST_BYTES_AN_EDGE: usize = 12;

#[derive(Serialize, Deserialize)]
pub struct Packed {
    bus: Bus,
    present: u16,
    resolution: u64,
    edges: String,
}

impl Serialize for Waves {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { bus, present, resolution, .. } = *self;
        Packed { bus, present, resolution, edges: STANDARD.encode(pack(&self.times, &self.levels)) }
            .serialize(serializer)
    }
}

impl TryFrom<Packed> for Waves {
    type Error = &'static str;

    fn try_from(Packed { bus, present, resolution, edges }: Packed) -> Result<Self, Self::Error> {
        let (times, levels) = STANDARD.decode(edges).ok().and_then(|bytes| unpack(&bytes)).ok_or(DAMAGED)?;
        Ok(Self { bus, times, levels, present, resolution })
    }
}

// A capture has millions of edges, and the page is built for size. So these loops write by index, which calls nothing.

fn pack(times: &[u64], levels: &[u16]) -> Vec<u8> {
    let (mut bytes, mut before) = (Vec::with_capacity(times.len() * 5), 0);
    in_batches(0..times.len().min(levels.len()), |entries| {
        let mut at = bytes.len();
        bytes.resize(at + entries.len() * MOST_BYTES_AN_EDGE, 0);
        let room = &mut bytes[..];
        for entry in entries {
            let mut step = times[entry] - before;
            before = times[entry];
            while step >= 0x80 {
                room[at] = step as u8 | 0x80;
                step >>= 7;
                at += 1;
            }
            room[at] = step as u8;
            [room[at + 1], room[at + 2]] = levels[entry].to_le_bytes();
            at += FEWEST_BYTES_AN_EDGE;
        }
        bytes.truncate(at);
    });
    bytes
}

fn unpack(bytes: &[u8]) -> Option<(Vec<u64>, Vec<u16>)> {
    let most = bytes.len() / FEWEST_BYTES_AN_EDGE;
    let (mut times, mut levels) = (vec![0; most], vec![0; most]);
    let (mut rest, mut time, mut count) = (bytes, 0_u64, 0);
    in_batches(0..most, |entries| {
        let (times, levels) = (&mut times[..], &mut levels[..]);
        while count < entries.end
            && let Some((step, level, after)) = first_edge(rest)
            && let Some(next) = time.checked_add(step)
        {
            (times[count], levels[count]) = (next, level);
            (time, rest) = (next, after);
            count += 1;
        }
    });
    times.truncate(count);
    levels.truncate(count);
    rest.is_empty().then_some((times, levels))
}

/// Its time step, its level, and the bytes after it.
#[inline(always)]
fn first_edge(mut bytes: &[u8]) -> Option<(u64, u16, &[u8])> {
    let (mut step, mut shift) = (0, 0);
    while shift < 63 {
        let [byte, rest @ ..] = bytes else { break };
        step |= u64::from(byte & 0x7F) << shift;
        if let (..0x80, &[low, high, ref after @ ..]) = (byte, rest) {
            return Some((step, u16::from_le_bytes([low, high]), after));
        }
        (bytes, shift) = (rest, shift + 7);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::{pack, unpack};

    #[test]
    fn steps_are_leb128_and_levels_little_endian() {
        // The DWARF standard gives 12857 as B9 64.
        let (times, levels) = (vec![2, 130, 130 + 12857], vec![0x0023, 0x8001, 0]);
        let bytes = [2, 0x23, 0, 0x80, 1, 1, 0x80, 0xB9, 0x64, 0, 0];
        assert_eq!(pack(&times, &levels), bytes);
        assert_eq!(unpack(&bytes), Some((times, levels)));
        for cut in [1, 2, 4, 5, 6, 8, 9, 10] {
            assert_eq!(unpack(&bytes[..cut]), None, "{cut}");
        }
    }

    #[test]
    fn a_long_recording_comes_back_whole() {
        for power in [1, 4] {
            let times: Vec<u64> = (0..10_000_u64).map(|n| n.pow(power)).collect();
            let levels: Vec<u16> = (0..10_000).map(|n| n * 6).collect();
            assert_eq!(unpack(&pack(&times, &levels)), Some((times, levels)));
        }
    }

    #[test]
    fn times_that_overflow_are_damage() {
        let longest = [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0, 0];
        assert_eq!(unpack(&longest).unwrap().0, [u64::MAX >> 1]);
        assert_eq!(unpack(&longest.repeat(3)), None);
        assert_eq!(unpack(&[&[0xFF], &longest[..]].concat()), None);
    }
}
