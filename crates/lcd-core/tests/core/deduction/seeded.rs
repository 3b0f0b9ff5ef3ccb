//! Random wirings in every mode.

use super::boards::{Board, MODES, STYLES, Style, is_certain, texts_in};
use fastrand::Rng;

/// No two in a row are the same.
fn random_numbers(random: &mut Rng, digits: usize, count: usize) -> Vec<String> {
    let has_point = random.bool();
    let number = |_| {
        let length = if random.u8(..4) == 0 { random.usize(1..=digits) } else { digits };
        let mut text: String = (0..length).map(|_| random.digit(10)).collect();
        if has_point && length > 1 {
            text.insert(random.usize(1..length), '.');
        }
        text
    };
    let mut numbers: Vec<String> = (0..count).map(number).collect();
    numbers.dedup();
    numbers
}

fn every_board(seeds: u64) -> impl Iterator<Item = (String, Rng, Board)> {
    let kinds = MODES.into_iter().flat_map(|mode| STYLES.map(|style| (mode, style)));
    (0..).zip(kinds.flat_map(move |kind| (0..seeds).map(move |_| kind))).map(|(seed, (mode, style))| {
        let mut random = Rng::with_seed(seed);
        let count = if mode.1 * mode.2 == 1 { 4 } else { random.usize(4..=6) };
        let board = Board::new(&mut random, mode, style, count);
        (format!("seed {seed}, {mode:?}, {style:?}"), random, board)
    })
}

#[test]
fn a_count_gives_any_wiring_with_its_source_or_without() {
    let mut faults = Vec::new();
    for (nth, (name, mut random, board)) in every_board(4).enumerate() {
        let board = Board { has_source: nth % 2 == 1, ..board };
        let board = if random.u8(..4) == 0 { board.with_other_shapes() } else { board };
        let numbers = match random.u8(..3) {
            0 => (0..130).collect::<Vec<u32>>(),
            1 => (880..1120).collect(),
            _ => (0..250).rev().collect(),
        };
        let texts: Vec<String> = numbers.iter().map(u32::to_string).collect();
        let report = board.report(&texts, &[]);
        if texts_in(&report) != texts || !is_certain(&report) {
            let wrong = texts_in(&report).into_iter().zip(&texts).find(|(read, truth)| read != truth);
            faults.push(format!("{name} from {}: {wrong:?} {:?}", texts[0], report.glass.as_ref().unwrap().notes));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_dozen_readings_of_the_screens_that_are_asked_for_solve_any_wiring() {
    let (mut faults, mut most) = (Vec::new(), 0);
    for (name, mut random, board) in every_board(1) {
        let (texts, mut read) = (random_numbers(&mut random, board.digits.len(), 24), Vec::new());
        let mut report = board.report(&texts, &read);
        while let Some(screen) = report.glass.as_ref().unwrap().ask.filter(|_| read.len() < 12) {
            read.push(screen);
            report = board.report(&texts, &read);
        }
        most = most.max(read.len());
        if texts_in(&report) != texts || !is_certain(&report) {
            let wrong = texts_in(&report).into_iter().zip(&texts).find(|(read, truth)| read != truth);
            faults.push(format!("{name} after {read:?}: {wrong:?} {:?}", report.glass.as_ref().unwrap().notes));
        }
    }
    println!("the most readings that any took: {most}");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_wrong_wiring_is_called_certain_on_little_evidence() {
    let (mut faults, mut certain, mut right) = (Vec::new(), 0, 0);
    for seed in 0..1000 {
        let mut random = Rng::with_seed(seed);
        let mode = MODES[random.usize(..MODES.len())];
        let style = if random.bool() { Style::Regular } else { STYLES[random.usize(..STYLES.len())] };
        let (digits, count) = (random.usize(1..=4), random.usize(1..=12));
        let board = Board { has_source: seed % 3 == 0, ..Board::new(&mut random, mode, style, digits) };
        let mut texts = random_numbers(&mut random, digits, count);
        if random.bool() {
            let (top, width) = (10usize.pow(digits as u32), if random.bool() { digits } else { 0 });
            texts = (random.usize(..top)..).take(count).map(|number| format!("{:0width$}", number % top)).collect();
        }
        let read: Vec<usize> = (0..random.usize(..4)).map(|_| random.usize(..texts.len())).collect();
        let report = board.report(&texts, &read);
        let is_right = texts_in(&report) == texts;
        (certain, right) = (certain + usize::from(is_certain(&report)), right + usize::from(is_right));
        if is_certain(&report) && !is_right {
            faults.push(format!("seed {seed}, {mode:?}, {style:?}, {read:?}: {texts:?} as {:?}", texts_in(&report)));
        }
    }
    println!("{right} read rightly, and {certain} were certain");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(certain > 50, "never to be certain would pass too, and only {certain} were");
}
