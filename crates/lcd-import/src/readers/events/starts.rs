//! Where transfers begin, in an export that has no rows for START and STOP.

use super::{Context, Event, Timed};

/// No bus is taken to be slower than a byte a millisecond.
const SLOWEST_BYTE_NS: u64 = 1_000_000;

/// The longest time between the rows of one transfer.
fn longest_gap(events: &[Timed], is_spi: bool, context: &mut Context) -> u64 {
    let row = |&(time, event): &Timed| if let Event::Within(_, packet) = event { Some((time?, packet)) } else { None };
    let rows: Vec<(u64, Option<u64>)> = events.iter().filter_map(row).collect();
    let has_packets = rows.windows(2).any(|pair| pair[0].1.zip(pair[1].1).is_some_and(|(a, b)| a != b));
    let mut gaps: Vec<u64> = rows.windows(2).map(|pair| pair[1].0 - pair[0].0).filter(|&gap| gap > 0).collect();
    gaps.sort_unstable();
    // The usual gap is taken from the shortest tenth, which lie within transfers even if most transfers are short.
    let Some(&usual) = gaps.get(gaps.len() / 10).filter(|_| !has_packets) else { return u64::MAX };
    // A longer usual gap means transfers of one byte.
    let tenths = |tenths: u64| usual.min(SLOWEST_BYTE_NS) * tenths / 10;
    let answers =
        ["a gap of twice the usual byte time", "a gap of five times the usual", "a gap of twenty times the usual"];
    let answer = context.ask("gap", "This export marks no starts and stops, so a transfer ends at", &answers, 0);
    // A new I2C transfer has an address byte too, so it takes twice the usual time at the least.
    let (shortest, certain) = if is_spi { (20, 50) } else { (18, 20) };
    if gaps.iter().any(|&gap| gap > tenths(shortest) && gap < tenths(certain)) {
        context.offer(1);
    }
    tenths([shortest, 50, 200][answer])
}

/// Puts a START and an address in place of each [`Event::Within`] that begins a transfer, and drops the others.
pub fn with_starts(events: Vec<Timed>, is_spi: bool, context: &mut Context) -> Vec<Timed> {
    let longest = longest_gap(&events, is_spi, context);
    let (mut before, mut marked) = (None::<usize>, Vec::new());
    let event_at = |index: usize| events.get(index).map(|timed| timed.1);
    let has_byte = |row: usize| matches!(event_at(row + 1), Some(Event::Byte(_)));
    for (index, &(time, event)) in events.iter().enumerate() {
        let Event::Within(address, _) = event else {
            before = before.filter(|_| event != Event::Stop);
            marked.push((time, event));
            continue;
        };
        let carries_on = |row: usize| {
            // An address has a row to itself if it is refused. A host that goes on has its bytes refused too.
            let is_same = match events[row].1 {
                earlier if has_byte(row) => earlier == event,
                earlier => {
                    matches!(earlier, Event::Within(other, _) if other == address)
                        && [event_at(row + 1), event_at(index + 2)] == [Some(Event::Ack(false)); 2]
                }
            };
            let patience = if has_byte(row) { longest } else { longest.min(2 * SLOWEST_BYTE_NS) };
            is_same && has_byte(index) && time.zip(events[row].0).is_none_or(|(now, then)| now - then <= patience)
        };
        if !before.replace(index).is_some_and(carries_on) {
            marked.extend([(time, Event::Start), (time, Event::Shown(address))]);
            // In an export with ACKs, an address with no row to itself was acknowledged.
            if has_byte(index) && matches!(event_at(index + 2), Some(Event::Ack(_))) {
                marked.push((time, Event::Ack(true)));
            }
        }
    }
    marked
}
