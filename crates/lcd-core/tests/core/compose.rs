use crate::support::*;
use lcd_core::api::{PictureRequest, compose};
use lcd_core::chip::Grid;
use lcd_core::datasheet::ChipId;
use lcd_core::glass::{Picture, flip, from_power_up, from_state, walk, walk_order};
use lcd_core::sequence::print;

/// The PDC-6X1 module's font for 0 to 9; its bits are DP c b a d e g f.
const MODULE_FONT: [u8; 10] = [0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B];
const MODULE_BITS: [u8; 7] = [4, 5, 6, 3, 2, 0, 1];

fn text_request(chip: &str, text: &str, digits: Vec<Vec<(usize, usize)>>) -> PictureRequest {
    let digits =
        digits.iter().map(|cells| cells.iter().map(|&(seg, com)| (seg as f64, com as f64)).collect()).collect();
    PictureRequest { chip: chip.into(), text: Some(text.into()), digits: Some(digits), pixels: None }
}

#[test]
fn any_wiring_in_any_mode_shows_exactly_the_text() {
    let mut random = fastrand::Rng::with_seed(6);
    let segment_chips = ChipId::ALL.into_iter().filter(|chip| !chip.sheet().is_matrix());
    for chip in segment_chips.flat_map(|chip| [chip; 100]) {
        let commons = random.usize(1..=4);
        let mut cells: Vec<(usize, usize)> =
            (0..chip.sheet().columns).flat_map(|seg| (0..commons).map(move |com| (seg, com))).collect();
        random.shuffle(&mut cells);
        let digits: Vec<Vec<_>> = cells.chunks_exact(8).map(<[_]>::to_vec).collect();
        let (mut text, mut lit) = (String::new(), Vec::<(usize, usize)>::new());
        for digit in &digits {
            let (value, point) = (random.usize(..10), random.bool());
            text += &format!("{value}{}", if point { "." } else { "" });
            lit.extend(
                (0..8)
                    .filter(|&n| MODULE_BITS.get(n).map_or(point, |bit| MODULE_FONT[value] >> bit & 1 == 1))
                    .map(|n| digit[n]),
            );
        }
        let report = run(&chip.key(), &compose(&text_request(&chip.key(), &text, digits)).unwrap());
        let wanted = Grid::from_fn(chip.sheet().columns, commons.max(chip.sheet().common_counts()[0]), |seg, com| {
            Some(lit.contains(&(seg, com)).into())
        });
        assert_eq!(
            (&report.devices[0].shown, codes(&report)),
            (&wanted.lines(), vec![]),
            "{chip} with {commons} commons"
        );
        assert!(report.transfers.iter().flat_map(|transfer| transfer.acks.iter().flatten()).all(|&ack| ack));
    }
}

#[test]
fn any_pixels_are_shown_exactly() {
    let mut random = fastrand::Rng::with_seed(7);
    for rows in [64, 80, 102, 128] {
        let pixels: Vec<String> = (0..rows).map(|_| (0..128).map(|_| random.char('0'..='3')).collect()).collect();
        let report = run(
            "uc1607",
            &compose(&PictureRequest { chip: "uc1607".into(), pixels: Some(pixels.clone()), ..Default::default() })
                .unwrap(),
        );
        assert_eq!((&report.devices[0].shown, codes(&report)), (&pixels, vec![]));
    }
}

fn random_state(random: &mut fastrand::Rng, round: usize) -> (lcd_core::api::Request, String) {
    let mut any = |base: u8, span: u8| format!("{:02X}", base + random.u8(..span));
    match round % 3 {
        0 => (
            cascade("uc1671", &[(0, 0), (0, 1), (1, 5)]),
            [0x38, 0x39]
                .map(|address| format!("i2c {address:X} {} {} {} FF 00 A5\n", any(0xC8, 8), any(0xF8, 4), any(0, 30)))
                .concat(),
        ),
        1 => (cascade("uc1676", &[(0, 0)]), format!("i2c 38 00 {} {} {}\n", any(0xC8, 8), any(0xF8, 4), any(0xE0, 8))),
        _ => {
            let settings = [
                any(0x20, 4),
                any(0xC0, 8),
                any(0x88, 8),
                any(0x90, 16),
                any(0x40, 16),
                any(0x50, 4),
                any(0xA6, 2),
                "32".into(),
                any(0, 128),
                any(0xEE, 2),
            ];
            (
                cascade("uc1607", &[(0, 0)]),
                format!("data 1B\ncmd {} {}\n", settings.join(" "), if random.bool() { "AF" } else { "AD" }),
            )
        }
    }
}

#[test]
fn a_picture_is_reached_from_any_state_and_from_power_up() {
    let mut random = fastrand::Rng::with_seed(8);
    for round in 0..150 {
        let (request, text) = random_state(&mut random, round);
        let (before, _) = request.trace(text.as_bytes()).unwrap();
        let shades = if before.setup.sheet().is_matrix() { 4 } else { 2 };
        let mut draw = |chip: &dyn lcd_core::chip::Chip| {
            Grid::from_fn(chip.sheet().columns, chip.scheme().commons, |column, _| {
                Some(if chip.pointer_skips(column) { 0 } else { random.u8(..shades) })
            })
        };
        let picture = Picture(before.end.chips().map(&mut draw).collect());
        let wanted: Vec<Vec<String>> = picture.0.iter().map(Grid::lines).collect();
        let shown =
            |text: &str| run_with(&request, text).devices.into_iter().map(|device| device.shown).collect::<Vec<_>>();
        let changed = text.clone() + &print(&from_state(&before.setup, &before.end, &picture));
        assert_eq!(shown(&changed), wanted, "{text}");
        let (after, _) = request.trace(changed.as_bytes()).unwrap();
        assert_eq!(from_state(&after.setup, &after.end, &picture), [], "nothing is left to change");
        for register in ["M", "B", "I", "O", "MC", "WA", "ORD", "PID", "DC3"] {
            assert_eq!(
                after.end.chip(0).register(register),
                before.end.chip(0).register(register),
                "{register} after {text}"
            );
        }
        if round % 3 > 0 {
            assert_eq!(
                shown(&print(&from_power_up(&before.setup, &before.end, wanted[0].len(), &picture))),
                wanted,
                "{text}"
            );
        }
    }
}

#[test]
fn flipping_a_cell_changes_no_other_that_was_known() {
    let mut random = fastrand::Rng::with_seed(9);
    for round in 0..150 {
        let (request, text) = random_state(&mut random, round);
        let (before, _) = request.trace(text.as_bytes()).unwrap();
        let ram = before.end.chip(0).ram();
        let cell = (random.usize(..ram.columns), random.usize(..ram.rows));
        let after = before.end.then(&flip(&before.setup, &before.end, 0, cell));
        for (column, row) in (0..ram.columns).flat_map(|column| (0..ram.rows).map(move |row| (column, row))) {
            let (was, is) = (ram.get(column, row), after.chip(0).ram().get(column, row));
            assert!(
                if (column, row) == cell { is.is_some() && is != was } else { was.is_none() || is == was },
                "{cell:?} after {text}"
            );
        }
    }
}

#[test]
fn a_plain_write_still_lands_after_generated_steps() {
    let chips = [("uc1671", "i2c 38 48", "i2c 38 00 FF"), ("uc1676", "i2c 38 80 C8", "i2c 38 80 00 40 FF")];
    for ((chip, mode, plain), count) in chips.into_iter().flat_map(|case| [(case, 1), (case, 2)]) {
        let request = cascade(chip, &[(0, 0), (0, 1)][..count]);
        let (before, _) = request.trace(mode.as_bytes()).unwrap();
        let (setup, columns) = (&before.setup, before.setup.sheet().columns);
        let blank = Picture(vec![Grid::from_fn(columns, 4, |_, _| Some(0)); count]);
        for steps in [
            from_power_up(setup, &before.end, 4, &blank),
            from_state(setup, &before.end, &blank),
            flip(setup, &before.end, count - 1, (columns - 1, 3)),
        ] {
            let text = format!("{mode}\n{}{plain}", print(&steps));
            assert_eq!(corner(&run_with(&request, &text).devices[0].ram, 2), ["11"; 4], "{text}");
        }
    }
}

#[test]
fn the_walk_lights_one_cell_at_each_pause() {
    let like = trace("uc1671", "i2c 38 4B");
    let (cells, steps) = (walk_order(&like.end), walk(&like.setup, &like.end, 1_000_000_000));
    let walked = trace("uc1671", &print(&steps));
    let pauses: Vec<usize> = (0..steps.len()).filter(|&step| steps[step].comment.starts_with("cell")).collect();
    assert_eq!((cells.len(), pauses.len()), (120, 120));
    for (cell, step) in cells.iter().zip(pauses) {
        let alone = Grid::from_fn(40, 3, |seg, com| Some(((seg as u8, com as u8) == (cell.seg, cell.com)).into()));
        assert_eq!(walked.state_at(walked.cursor_after(step)).chip(0).shown(false), alone);
    }
}

#[test]
fn what_cannot_be_shown_is_named() {
    let digit = |first: usize| (first..first + 7).map(|seg| (seg, 0)).collect::<Vec<_>>();
    let refused = |text, digits| compose(&text_request("uc1671", text, digits)).unwrap_err();
    assert!(refused("W", vec![digit(0)]).contains("cannot show \"W\""));
    assert!(refused("12", vec![digit(0)]).contains("\"2\" does not fit"));
    assert!(refused("1.2", vec![digit(0), digit(8)]).contains("\".\" has no place"));
    assert!(refused("8", vec![digit(36)]).contains("SEG 40"));
    assert!(refused("88", vec![digit(0), digit(6)]).contains("used twice"));
}

/// A chip stores data only while the sub-address counter matches its A2 to A0 pins.
#[test]
fn a_plain_write_lands_after_the_example_whatever_the_straps() {
    let request = cascade("uc1671", &[(0, 3)]);
    let example = print(&lcd_core::samples::example(&request.setup().unwrap()));
    let report = run_with(&request, &format!("{example}i2c 38 00 FF"));
    assert_eq!(errors(&report), [""; 0]);
    assert_eq!(corner(&report.devices[0].ram, 2), ["11"; 4]);
}
