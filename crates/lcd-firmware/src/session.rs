//! One run of a program, and what is known of it so far.

use crate::rig::{Eyes, Outcome, Rig};
use lcd_core::program::{Group, Program, Refusal, Remark, Run, Setting};
use lcd_core::scenario::Scenario;
use lcd_core::setup::Setup;
use serde::Serialize;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    Clang,
    Python,
    Avr,
}

pub struct Session {
    pub program: Arc<Program>,
    pub setup: Setup,
    pub engine: Engine,
    /// The file that the program starts from; `None` if no file has an entry point.
    pub main: Option<String>,
    /// What is known so far. An engine fills in the format, and any errors.
    pub run: Run,
    pub rig: Rig,
}

impl Session {
    /// Lists something that was detected, with the values that the user may pick instead and their labels.
    pub fn offer<'a>(
        &mut self,
        key: &str,
        label: &str,
        value: &str,
        options: impl Iterator<Item = (&'a str, &'a str)>,
    ) {
        let options = options.map(|(value, label)| (value.into(), label.into())).collect();
        self.run.settings.retain(|setting| setting.key != key);
        let (key, label, value) = (key.into(), label.into(), value.into());
        self.run.settings.push(Setting { key, group: Group::Program, label, value, options });
    }

    /// Has the rig play the program's scenario. Call it before the first pass.
    pub fn play_scenario(&mut self, eyes: Eyes) {
        match Scenario::parse(&self.program.scenario) {
            Ok(scenario) => self.rig.play(scenario, eyes),
            Err(mistake) => self.refuse_at(vec![mistake]),
        }
    }

    /// The first reason stands.
    pub fn refuse(&mut self, why: impl Into<String>) {
        self.run.refusal.get_or_insert_with(|| why.into());
    }

    /// As [`Self::refuse`], for a reason that callers tell apart.
    pub fn refuse_for(&mut self, kind: Refusal, why: String) {
        if self.run.refusal.is_none() {
            self.run.refused_for = Some(kind);
        }
        self.refuse(why);
    }

    /// Refuses with the first of some errors, and keeps them all for the editor.
    pub fn refuse_at(&mut self, errors: Vec<Remark>) {
        if let Some(first) = errors.first() {
            self.refuse_for(Refusal::Errors, first.to_string());
        }
        self.run.errors = errors;
    }

    /// The rig keeps its wiring, for [`Rig::go_live`].
    pub fn finish(&mut self) -> Outcome {
        self.rig.finish(std::mem::take(&mut self.run))
    }
}
