//! Connecting a real display: the wiring, the connection, and what the chip has answered.

use crate::browser::save;
use crate::link::{self, STATUS, has_serial};
use crate::state::{IS_LINKED, app};
use crate::widgets::*;
use lcd_core::datasheet::Bus;
use lcd_core::link::{Board, probes};
use leptos::prelude::*;
use std::sync::LazyLock;

/// It outlives the dialog, as the board on the desk does.
static BOARD: LazyLock<ArcRwSignal<usize>> = LazyLock::new(ArcRwSignal::default);

fn board() -> Board {
    Board::ALL[BOARD.get()]
}

fn wiring() -> AnyView {
    let setup = app().setup.get();
    let row = |(signal, pin): (&str, String)| Row::from([signal.to_owned(), pin]);
    let rows = board().wiring(&setup).into_iter().chain([("VSS", "GND".into())]).map(row).collect();
    let advice = match setup.bus {
        Bus::I2c => "SCL and SDA each need a pull-up resistor.",
        Bus::ThreeWire => "RD is needed only for reads. Without it, tie the chip's RD high.",
        _ => &format!("Strap the chip for {}, which is the project's bus.", setup.bus.name()),
    };
    vec![table("Wiring", &[app().sheet().name, "Board"], rows), hint(advice)].into_any()
}

fn before_connecting() -> AnyView {
    let (app, is_shifted) = (app(), RwSignal::new(false));
    let is_too_high = move || board().volts() > app.sheet().absolute_max_vdd();
    let warning = move || {
        let words = format!("This board's 5 V pins can damage {}. Every line needs a level shifter.", app.sheet().name);
        vec![paragraph("problem", text(words)), switch("Every line has a level shifter", is_shifted)].into_any()
    };
    let sketch = || {
        let save_sketch = button("Save the bridge sketch", || save("lcd_bridge.ino", &board().bridge().into()));
        bar(vec![save_sketch.done(), span("hint", text("Flash it once, and close the serial monitor."))])
    };
    let may_connect = move || has_serial() && !STATUS.is_opening.get() && (!is_too_high() || is_shifted.get());
    let connect = button("Connect", || link::connect(board())).class("primary").enabled(may_connect).done();
    let no_serial =
        "This browser has no Web Serial. Chrome and Edge on a computer have it, on an https page or a file.";
    stack(vec![
        bar(vec![select("Board", strings(&Board::ALL.map(Board::name)), || BOARD.get(), |index| BOARD.set(index))]),
        when(|| board() == Board::Arduino, sketch),
        when(|| board() == Board::MicroPython, || hint("It needs nothing installed. Its own program is stopped.")),
        fresh(wiring),
        when(is_too_high, warning),
        bar(vec![connect, readout(|| if STATUS.is_opening.get() { "Calling the board…" } else { "" }.into())]),
        problem(move || STATUS.failure.get().or((!has_serial()).then(|| no_serial.into()))),
    ])
}

fn checks() -> AnyView {
    let report = || {
        format!("{}, measured through {}\n\n{}\n", app().sheet().name, board().name(), STATUS.probed.get().join("\n"))
    };
    let results = move || {
        let save_report = move || save(&format!("{}-measured.txt", app().chip.get().key()), &report().into());
        vec![code("Results", report), bar(vec![button("Save the results", save_report).done()])].into_any()
    };
    let about =
        "Where a datasheet is silent, the emulator assumes. These ask the chip, and then bring the picture back.";
    let run = bar(vec![button("Run the checks", link::run_probes).done()]);
    section("Check the emulator", vec![hint(about), run, when(|| !STATUS.probed.read().is_empty(), results)])
}

fn while_connected() -> AnyView {
    let differences = fresh(|| match STATUS.differences.get() {
        none if none.is_empty() => hint("No answer of the chip's has differed from the emulator's."),
        some => bullets("warnings", some.into_iter().map(text).collect()),
    });
    let keep = button("Put the answers into the steps", link::put_answers_into_steps)
        .tip("Each step keeps its real ACKs and reads, and any that differ become findings")
        .enabled(|| !STATUS.answers.read().is_empty());
    stack(vec![
        paragraph("", text("Connected. The real glass follows the cursor, also when this is closed.")),
        problem(|| STATUS.held_back.get()),
        differences,
        bar(vec![keep.done(), button("Disconnect", link::disconnect).done()]),
        if probes(&app().setup.get()).is_empty() { nothing() } else { checks() },
    ])
}

pub fn link() -> AnyView {
    stack(vec![
        fresh(|| untrack(if IS_LINKED.get() { while_connected } else { before_connecting })),
        hint("This link has been tested on emulated boards only. It has not met a real one."),
    ])
}
