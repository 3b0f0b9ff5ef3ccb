//! A live figure: its drawings, its sentence, its controls and its way out to the workbench.

use super::knobs::{control, slider};
use super::prose::{is_plain_click, panel, prose};
use super::sight::is_in_sight;
use crate::browser::page_url;
use crate::state::{Dialog, Route, Shared, View, app, ticker};
use crate::widgets::*;
use lcd_core::guide::{Control, Figure, Stage};
use leptos::html;
use leptos::prelude::*;

/// What `show` calls it.
pub fn key(figure: &Figure) -> String {
    format!("figure-{}", figure.key)
}

/// `show` without the settings that may follow a figure's key, as in `figure-fill.2.17`: an option for each control,
/// and then the moment.
pub fn without_settings(show: &str) -> &str {
    show.split('.').next().unwrap_or(show)
}

/// What `show` sets a figure's controls to, and its moment, if it names this figure and they fit.
fn shown_settings(figure: &Figure, controls: &[Control]) -> Option<(Vec<usize>, usize)> {
    let show = app().show.get_untracked();
    let numbers = show.strip_prefix(&key(figure))?.strip_prefix('.')?.split('.').map(|number| number.parse().ok());
    let mut choices: Vec<usize> = numbers.collect::<Option<_>>()?;
    let moment = choices.pop()?;
    let fits = |(&choice, control): (&usize, &Control)| choice < control.options.len();
    (choices.len() == controls.len() && choices.iter().zip(controls).all(fits)).then_some((choices, moment))
}

/// A link to a stage's sequence, which opens beside the reader's own work as any link does.
pub fn open_beside(stage: &Stage, cursor: Option<usize>) -> Route {
    let route = Route::new(stage.document.setup.chip, View::parse(stage.view).unwrap_or_default());
    (stage.settings.iter().fold(route, |route, (key, value)| route.with(key, Some(value.clone()))))
        .with("at", cursor.map(|cursor| cursor.to_string()))
        .with("d", stage.document.to_link().ok())
}

#[derive(Clone, Copy)]
struct Player {
    choices: RwSignal<Vec<usize>>,
    stage: Memo<Shared<Stage>>,
    /// With a fraction, between two moments.
    position: RwSignal<f64>,
    moment: Memo<usize>,
    playing: RwSignal<bool>,
}

impl Player {
    fn advance(self, moments: f64) {
        let (timeline, next) = (self.stage.read().timeline, self.position.get() + moments);
        let past_end = next - timeline.moments as f64;
        match timeline.repeats_from {
            _ if past_end < 0.0 => self.position.set(next.max(0.0)),
            Some(from) => self.position.set(from as f64 + past_end.fract()),
            None => self.playing.set(false),
        }
    }

    fn toggle(self) {
        let timeline = self.stage.read().timeline;
        if !self.playing.get() && timeline.repeats_from.is_none() && self.moment.get() + 1 == timeline.moments {
            self.position.set(0.0);
        }
        self.playing.update(|playing| *playing = !*playing);
    }

    fn seek(self, moment: usize) {
        self.playing.set(false);
        self.position.set(moment.min(self.stage.read().timeline.moments - 1) as f64);
    }

    fn controls(self, title: &str) -> AnyView {
        let play = play_button(&format!("Play: {title}"), self.playing, move || self.toggle());
        if self.stage.read().timeline.repeats_from.is_some() {
            return play;
        }
        let (now, last) = (move || self.moment.get(), move || self.stage.read().timeline.moments - 1);
        let step = |name: &str, path, to: fn(usize) -> usize| {
            Button::icon(&format!("{name}: {title}"), path, move || self.seek(to(now())))
        };
        let buttons = vec![
            step("Back", "M10 3L5 8l5 5", |now| now.saturating_sub(1)).enabled(move || now() > 0).done(),
            play,
            step("Next", "M6 3l5 5-5 5", |now| now + 1).enabled(move || now() < last()).done(),
        ];
        let words = move || format!("{} of {}", now() + 1, last() + 1);
        let slider = slider(
            "Step",
            Signal::derive(last),
            Signal::derive(now),
            Signal::derive(words),
            Box::new(move |to| self.seek(to)),
        );
        group("bar stepper", vec![group("segmented", buttons), slider])
    }
}

fn ways_out(figure: &'static Figure, player: Player, cursor: Memo<Option<usize>>) -> AnyView {
    let app = app();
    let address = move || {
        let page = if app.is_embedded { page_url() } else { String::new() };
        format!("{page}{}", open_beside(&player.stage.read(), cursor.get()))
    };
    let is_in_guide = !app.is_embedded && app.view.get() == View::Guide;
    // So that Back returns to this figure, and so that the Embed dialog offers it.
    let mark_place = move || {
        let numbers = player.choices.get_untracked().into_iter().chain([player.moment.get_untracked()]);
        let show = numbers.fold(key(figure), |show, number| format!("{show}.{number}"));
        is_in_guide.then(|| app.go(app.chip.get_untracked(), View::Guide, &show))
    };
    let open = view! {
        <a href=address target=app.is_embedded.then_some("_blank")
            on:click=move |event| _ = is_plain_click(&event).then(mark_place)>"Open in the workbench"</a>
    };
    let embed = button("Embed", move || {
        mark_place();
        app.dialog.set(Some(Dialog::Embed));
    });
    let embed =
        if is_in_guide { embed.class("link").label(format!("Embed: {}", figure.title)).done() } else { nothing() };
    group("bar ways-out", vec![open.into_any(), embed])
}

fn sketch(stage: Memo<Shared<Stage>>) -> AnyView {
    let code = move || stage.read().code.clone().unwrap_or_default();
    let copy = button("Copy the sketch", move || app().copy("the sketch", code())).done();
    stack(vec![bar(vec![hint("All of that, as an Arduino sketch:"), copy]), source_code("Sketch", code)])
}

pub fn figure(figure: &'static Figure) -> AnyView {
    super::add_styles();
    let (app, chip, node) = (app(), app().chip.get_untracked(), NodeRef::<html::Figure>::new());
    let controls = figure.controls(chip);
    let (choices, start) = shown_settings(figure, &controls).unzip();
    let choices = RwSignal::new(choices.unwrap_or_else(|| controls.iter().map(|control| control.start).collect()));
    let stage = Memo::new(move |_| Shared::new(figure.stage(chip, &choices.read())));
    let timeline = stage.read_untracked().timeline;
    let is_calm = move || app.surroundings.get_untracked().reduced_motion;
    let position = RwSignal::new(start.unwrap_or(timeline.start).min(timeline.moments - 1) as f64);
    let playing = RwSignal::new(timeline.repeats_from.is_some() && !is_calm());
    let moment = Memo::new(move |_| (position.get() as usize).min(stage.read().timeline.moments - 1));
    let player = Player { choices, stage, position, moment, playing };
    let frame = Memo::new(move |_| stage.read().frame(moment.get()));
    let in_sight = is_in_sight(node);
    ticker(
        move || playing.get() && stage.read().timeline.moments > 1 && in_sight.get(),
        move |seconds| player.advance(seconds * stage.with(|stage| stage.timeline.moments_a_second)),
    );

    let chooser = |(index, own): (usize, Control)| {
        let choose = move |option| {
            choices.update(|choices| choices[index] = option);
            let timeline = stage.with(|stage| stage.timeline);
            // One that is playing shows how it gets there.
            position.set(if playing.get() { 0.0 } else { timeline.start as f64 });
        };
        control(own, Signal::derive(move || choices.read()[index]), choose)
    };
    let offers_a_choice = |(_, control): &(usize, Control)| control.options.len() > 1;
    let mut knobs: Vec<AnyView> = controls.into_iter().enumerate().filter(offers_a_choice).map(chooser).collect();
    knobs.push(when(move || stage.read().timeline.moments > 1, move || player.controls(figure.title)));
    let drawings = live(move || frame.get().panels.into_iter().map(panel).collect::<Vec<_>>().into_any());
    let caption = Memo::new(move |_| frame.read().caption.clone());
    view! {
        <figure node_ref=node class="live" id=format!("at-{}", key(figure)) aria-label=figure.title>
            <div class="bar heading">
                <h3>{figure.title}</h3>
                {ways_out(figure, player, Memo::new(move |_| frame.read().cursor))}
            </div>
            {group("bar knobs", knobs)}
            {group("drawings", vec![drawings])}
            <figcaption aria-live=move || if playing.get() { "off" } else { "polite" }>
                {live(move || prose(&caption.read()))}
            </figcaption>
            {when(move || stage.read().code.is_some(), move || sketch(stage))}
        </figure>
    }
    .into_any()
}
