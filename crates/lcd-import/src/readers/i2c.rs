//! I2C events, from any source, gathered into steps.

use lcd_emu::sequence::{Op, Recorded, Step};

#[derive(Default)]
pub struct Transfers {
    steps: Vec<Step>,
    open: Option<(Op, Recorded)>,
    started: Option<u64>,
    /// Data that came before any address, as when a capture starts in mid-transfer.
    pub orphans: usize,
}

impl Transfers {
    pub fn start(&mut self, time: Option<u64>) {
        self.stop(time, 0);
        self.started = time;
    }

    #[inline(never)]
    pub fn address(&mut self, address: u8, read: bool, time: Option<u64>) {
        self.stop(None, 0);
        let op = if read { Op::I2cRead { address, count: 0 } } else { Op::I2cWrite { address, bytes: Vec::new() } };
        self.open = Some((op, Recorded { start: self.started.take().or(time), ..Recorded::default() }));
        self.reach(time);
    }

    #[inline(never)]
    pub fn data(&mut self, byte: u8, time: Option<u64>) {
        match &mut self.open {
            Some((Op::I2cWrite { bytes, .. }, _)) => bytes.push(byte),
            Some((Op::I2cRead { count, .. }, recorded)) => {
                *count += 1;
                recorded.got.push(byte);
            }
            _ => self.orphans += 1,
        }
        self.reach(time);
    }

    /// A byte that the host clocks with SDA let go, and whose value was not recorded.
    pub fn released_byte(&mut self) {
        match &mut self.open {
            Some((Op::I2cRead { count, .. }, _)) => *count += 1,
            _ => self.data(0xFF, None),
        }
    }

    /// A step that is no transfer. It goes before one that is still open.
    pub fn aside(&mut self, op: Op) {
        self.steps.push(op.into());
    }

    /// Belongs to the address or the last byte written. The host's own, during a read, is not kept.
    #[inline(never)]
    pub fn ack(&mut self, acked: bool) {
        if let Some((op, recorded)) = &mut self.open
            && recorded.acks.len() == op.payload().len()
            && recorded.got.is_empty()
        {
            recorded.acks.push(acked);
        }
    }

    fn reach(&mut self, time: Option<u64>) {
        if let (Some((_, Recorded { start: Some(start), length, .. })), Some(time)) = (&mut self.open, time) {
            *length = time.saturating_sub(*start).max(*length);
        }
    }

    #[inline(never)]
    pub fn stop(&mut self, time: Option<u64>, cut: u8) {
        self.reach(time);
        self.steps
            .extend(self.open.take().map(|(op, recorded)| Step::from(op).with_record(Recorded { cut, ..recorded })));
    }

    pub fn finish(mut self) -> Vec<Step> {
        self.stop(None, 0);
        self.steps
    }
}
