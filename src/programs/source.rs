//! Changes to the program, each of which leads to a run where that is allowed.

use super::bindings::pack_files;
use super::examples::{Example, is_example, is_example_glass, is_example_name, opening_example};
use super::job::{self, JOB, Start};
use crate::browser::{plain, save, when_settled};
use crate::pieces::with_screens;
use crate::state::{View, app};
use lcd_core::datasheet::ChipId;
use lcd_core::document::{Action, Document, Firmware, Sealed};
use lcd_core::glass::Glass;
use lcd_core::program::{Offer, Program, SourceFile};
use leptos::prelude::*;
use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

/// The path of the file in the editor. It outlives the view, so that the user can look at another and come back.
pub static OPEN_PATH: LazyLock<ArcRwSignal<String>> = LazyLock::new(ArcRwSignal::default);

thread_local! {
    /// The program that typing last made, and the depth of the undo history then.
    static TYPED: RefCell<Option<(Sealed<Program>, usize)>> = const { RefCell::new(None) };
}

pub fn firmware() -> Option<Firmware> {
    app().document.read_untracked().firmware.clone()
}

/// The document's program, or else the example that stands in its place until it is run or edited.
pub fn program() -> Arc<Program> {
    let own = firmware().and_then(|firmware| firmware.program.open().ok());
    own.unwrap_or_else(|| Arc::new(opening_example(app().chip.get_untracked())))
}

/// Whether the document has a program that is neither an example nor blank.
pub fn has_own_program() -> bool {
    firmware().is_some() && !is_example(&program()) && !is_blank(&program())
}

/// One file as it is, or all of them as a zip.
pub fn save_files() {
    let program = program();
    let name = match &program.files[..] {
        [file] => file.name().to_owned(),
        _ => format!("{}.zip", untrack(|| app().project_name())),
    };
    save_as(name, &program.files);
}

pub fn save_as(name: String, files: &[SourceFile]) {
    when_settled(pack_files(&plain(&files)), move |packed| match packed {
        Ok(bytes) => save(&name, &bytes),
        Err(why) => app().fail(format!("The files could not be saved: {why}. Save the project file instead.")),
    });
}

/// Says why, and changes nothing, if the edit cannot be made.
fn make(action: Result<Action, String>, is_undo_step: bool) -> bool {
    match action {
        Ok(action) if is_undo_step => app().edit(action),
        Ok(action) => app().amend(action),
        Err(why) => {
            app().fail(format!("{why} Nothing was changed."));
            false
        }
    }
}

fn action_for(change: impl FnOnce(&mut Program)) -> Result<Action, String> {
    let mut program = Program::clone(&program());
    change(&mut program);
    app().document.get_untracked().editing(program)
}

/// A change that is an undo step of its own, and is run at once.
pub fn change(change: impl FnOnce(&mut Program)) -> bool {
    let is_done = make(action_for(change), true);
    if is_done {
        job::start(Start::AtEnd);
    }
    is_done
}

/// A spell of typing is one undo step; the editor has its own finer ones.
pub fn type_into(path: &str, text: String) -> bool {
    type_in(|program| {
        if let Some(file) = program.files.iter_mut().find(|file| file.path == path) {
            file.text = text;
        }
    })
}

/// The same, for any text of the program's.
pub fn type_in(change: impl FnOnce(&mut Program)) -> bool {
    let mark = || firmware().map(|firmware| (firmware.program, app().history.read_untracked().depth()));
    let goes_on = TYPED.take().zip(mark()).is_some_and(|(typed, now)| typed.0.is(&now.0) && typed.1 == now.1);
    let is_done = make(action_for(change), !goes_on);
    if is_done {
        TYPED.set(mark());
        app().seek(usize::MAX);
        job::start_after_pause();
    }
    is_done
}

/// A paste over the whole of a file. Over an example, it is a new program.
pub fn paste_over(path: &str, text: String) -> bool {
    if is_example(&program()) {
        return open_pasted(text);
    }
    if program().file(path).is_some_and(|file| !file.text.trim().is_empty()) {
        app().keep_version(&format!("Before a paste over {path}"));
    }
    change(|program| OPEN_PATH.set(program.paste_over(path, text, is_example_name(path))))
}

pub fn open_pasted(text: String) -> bool {
    open(Program::new(vec![SourceFile::pasted(text)]), Arrival::default())
}

/// How a program came to the view.
#[derive(Clone, Default)]
pub struct Arrival {
    /// What there is to say about its files.
    pub notes: Vec<String>,
    /// The last edit put Import's partial reading of it in the sequence.
    pub made_steps: bool,
    /// It came with a link or a project file, and so waits for Run.
    pub is_foreign: bool,
    /// For the project that it may get. By default, its main file's.
    pub name: Option<String>,
    /// The glass that it is written for.
    pub glass: Option<Glass>,
}

/// Shows a program and runs it. It gets a project of its own if this one has a program or steps of the user's.
pub fn open(program: Program, arrival: Arrival) -> bool {
    let app = app();
    // Refused before anything is opened for it.
    if let Err(why) = app.document.get_untracked().opening(program.clone()) {
        return make(Err(why), true);
    }
    let main = program.main_file().cloned().unwrap_or_default();
    app.go_with_input(View::Firmware, "");
    // An example's glass must not stay for the next program, and the user's must not give way to it.
    let glass = app.document.read_untracked().glass.clone();
    let has_examples_glass = glass.as_deref().is_some_and(is_example_glass) && is_example(&self::program());
    let would_lose_glass = glass.is_some() && arrival.glass.is_some() && !has_examples_glass;
    let has_own_steps = !arrival.made_steps && app.document.with_untracked(Document::has_own_steps);
    if has_own_program() || has_own_steps || would_lose_glass {
        app.start_beside(arrival.name.as_deref().unwrap_or(main.name()));
    }
    let is_blank = is_blank(&program);
    let mut action = app.document.get_untracked().opening(program);
    if let Ok(Action::Firmware(Some(firmware))) = &mut action {
        firmware.made_steps |= arrival.made_steps;
        firmware.may_run = !arrival.is_foreign;
    }
    if !make(action, !arrival.made_steps) {
        return false;
    }
    OPEN_PATH.set(main.path);
    JOB.file_notes.set(arrival.notes);
    JOB.displaced.set(None);
    JOB.wants_live.set(None);
    if arrival.glass.is_some() || has_examples_glass {
        app.amend(Action::Glass(arrival.glass));
    }
    if is_blank {
        job::cancel()
    } else {
        job::start(Start::Playing)
    }
    true
}

pub fn is_blank(program: &Program) -> bool {
    program.files.iter().all(|file| file.text.trim().is_empty())
}

/// On another chip, if this one does not suit it.
pub fn open_example(example: &'static Example) {
    with_screens(|loaded| {
        let (app, chip) = (app(), app().chip.get_untracked());
        if let Err(why) = loaded {
            return app.fail(why);
        }
        if !example.suits(chip) {
            app.go(example.chip_instead_of(chip), View::Firmware, "");
        }
        let name = Some(example.name.into());
        open(example.program(), Arrival { name, glass: example.glass(), ..Arrival::default() });
    });
}

/// Takes the program to another chip's document. The pins and answers that were settled were for this chip.
pub fn move_to(chip: ChipId) {
    let program = Program { settings: Default::default(), ..Program::clone(&program()) };
    if firmware().is_some_and(|firmware| firmware.may_run) {
        app().go(chip, View::Firmware, "");
        let departure = app().departure.write().take();
        open(program, Arrival { notes: JOB.file_notes.get_untracked(), ..Arrival::default() });
        let has_none = app().document.read_untracked().glass.is_none();
        if let Some(from) = departure.filter(|_| has_none).map(|departure| departure.document) {
            app().amend(Action::Open(app().document.get_untracked().with_glass_of(&from)));
        }
    }
}

/// Runs the program on the hardware that its traffic suits.
pub fn take(offer: &Offer) {
    if offer.setup.chip != app().chip.get_untracked() {
        return move_to(offer.setup.chip);
    }
    app().edit(Action::Wire(offer.setup.clone()));
    super::job::press_run();
}
