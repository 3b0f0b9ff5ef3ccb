//! Waves as they are stored: time steps as LEB128 and levels as two bytes, in base64.

use super::Waves;
use crate::datasheet::Bus;
use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Packed {
    bus: Bus,
    present: u16,
    resolution: u64,
    edges: String,
}

impl From<Waves> for Packed {
    fn from(waves: Waves) -> Self {
        let (mut bytes, mut before) = (Vec::with_capacity(waves.times.len() * 4), 0);
        for (&time, level) in waves.times.iter().zip(&waves.levels) {
            let mut step = time - std::mem::replace(&mut before, time);
            while step >= 0x80 {
                bytes.push(step as u8 | 0x80);
                step >>= 7;
            }
            bytes.push(step as u8);
            bytes.extend(level.to_le_bytes());
        }
        Self { bus: waves.bus, present: waves.present, resolution: waves.resolution, edges: STANDARD.encode(bytes) }
    }
}

impl TryFrom<Packed> for Waves {
    type Error = &'static str;

    fn try_from(Packed { bus, present, resolution, edges }: Packed) -> Result<Self, Self::Error> {
        const DAMAGED: &str = "the recorded waveforms are damaged";
        let bytes = STANDARD.decode(edges).map_err(|_| DAMAGED)?;
        let (mut waves, mut rest) =
            (Self { bus, times: Vec::new(), levels: Vec::new(), present, resolution }, &bytes[..]);
        while !rest.is_empty() {
            let length = 1 + rest.iter().take(9).position(|byte| byte & 0x80 == 0).ok_or(DAMAGED)?;
            let step = rest[..length].iter().rev().fold(0, |step, byte| step << 7 | u64::from(byte & 0x7F));
            let (level, after) = rest[length..].split_first_chunk().ok_or(DAMAGED)?;
            waves.times.push(waves.end().checked_add(step).ok_or(DAMAGED)?);
            waves.levels.push(u16::from_le_bytes(*level));
            rest = after;
        }
        Ok(waves)
    }
}
