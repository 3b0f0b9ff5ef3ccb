//! A canvas in CSS pixels.

use super::palette::{DARK, LIGHT, Palette};
use super::{Point, Rect};
use lcd_core::chip::Grid;
use std::cell::{Cell, RefCell};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

const TEXT_SIZE: f64 = 11.0;
const FONTS: &str = "ui-monospace, Menlo, Consolas, \"DejaVu Sans Mono\", monospace";

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

pub struct Painter {
    pub canvas: HtmlCanvasElement,
    pub context: CanvasRenderingContext2d,
    pub width: f64,
    pub height: f64,
    pub ratio: f64,
    pub colours: &'static Palette,
    /// The size that the next text is to have.
    text_size: Cell<f64>,
    /// What the context was last told, since each string costs a trip to JavaScript and a parse.
    told: RefCell<Told>,
}

#[derive(Clone, Default)]
struct Told {
    fill_colour: String,
    text_size: Option<f64>,
    align: Option<Align>,
}

pub(super) fn blank_canvas() -> Option<HtmlCanvasElement> {
    Some(leptos::prelude::document().create_element("canvas").ok()?.unchecked_into())
}

impl Painter {
    /// Sizes a canvas and clears it to the paper's colour.
    pub fn new(canvas: HtmlCanvasElement, (width, height): Point, ratio: f64, is_dark: bool) -> Option<Self> {
        canvas.set_width((width * ratio).round() as u32);
        canvas.set_height((height * ratio).round() as u32);
        let options = js_sys::Object::new();
        js_sys::Reflect::set(&options, &"alpha".into(), &false.into()).ok()?;
        let context = canvas.get_context_with_context_options("2d", &options).ok()??.unchecked_into();
        let colours = if is_dark { &DARK } else { &LIGHT };
        let (text_size, told) = (Cell::new(TEXT_SIZE), RefCell::default());
        let painter = Self { canvas, context, width, height, ratio, colours, text_size, told };
        painter.begin(None);
        Some(painter)
    }

    /// Starts another picture on the same canvas: on bare paper, or on a copy of one of the same size.
    pub fn begin(&self, backdrop: Option<&HtmlCanvasElement>) {
        // A browser may drop a context's state to save memory, so each picture tells it everything again.
        self.told.take();
        self.text_size.set(TEXT_SIZE);
        match backdrop {
            Some(backdrop) => {
                _ = self.context.reset_transform();
                _ = self.context.draw_image_with_html_canvas_element(backdrop, 0.0, 0.0);
                self.use_css_pixels();
            }
            None => {
                self.use_css_pixels();
                self.fill(self.bounds(), self.colours.paper);
            }
        }
    }

    pub fn offscreen(size: Point) -> Option<Self> {
        Self::new(blank_canvas()?, size, 1.0, false)
    }

    pub(super) fn use_css_pixels(&self) {
        _ = self.context.set_transform(self.ratio, 0.0, 0.0, self.ratio, 0.0, 0.0);
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width, self.height)
    }

    #[inline(always)]
    fn snap(&self, value: f64) -> f64 {
        (value * self.ratio + 0.5).floor() / self.ratio
    }

    pub fn fill_with(&self, colour: &str) {
        let told = &mut self.told.borrow_mut().fill_colour;
        if told != colour {
            colour.clone_into(told);
            self.context.set_fill_style_str(colour);
        }
    }

    /// The size of all text from here on.
    pub fn font(&self, size: f64) {
        self.text_size.set(size.round());
    }

    /// Every glyph of a monospace font is about 0.6 of its size wide.
    pub fn fits(text: &str, width: f64) -> bool {
        text.chars().count() as f64 * TEXT_SIZE * 0.61 <= width
    }

    pub fn text(&self, text: &str, (x, y): Point, align: Align, colour: &str) {
        if text.is_empty() {
            return;
        }
        let size = self.text_size.get();
        // Setting a font costs a style pass, so a canvas without text never does.
        if self.told.borrow_mut().text_size.replace(size) != Some(size) {
            self.context.set_text_baseline("middle");
            self.context.set_font(&format!("{}px {FONTS}", size as u32));
        }
        if self.told.borrow_mut().align.replace(align) != Some(align) {
            self.context.set_text_align(["left", "center", "right"][align as usize]);
        }
        self.fill_with(colour);
        _ = self.context.fill_text(text, x, y);
    }

    /// Reads upwards.
    pub fn upright_text(&self, text: &str, (x, y): Point, align: Align, colour: &str) {
        _ = self.context.set_transform(0.0, -self.ratio, self.ratio, 0.0, x * self.ratio, y * self.ratio);
        self.text(text, (0.0, 0.0), align, colour);
        self.use_css_pixels();
    }

    /// On whole device pixels, and at least one each way.
    #[inline(always)]
    fn snapped(&self, rect: Rect) -> [f64; 4] {
        let (x, y, least) = (self.snap(rect.x), self.snap(rect.y), 1.0 / self.ratio);
        let at_least = |size: f64| if size > least { size } else { least };
        [x, y, at_least(self.snap(rect.x + rect.w) - x), at_least(self.snap(rect.y + rect.h) - y)]
    }

    pub fn fill(&self, rect: Rect, colour: &str) {
        let [x, y, w, h] = self.snapped(rect);
        self.fill_with(colour);
        self.context.fill_rect(x, y, w, h);
    }

    /// Many rectangles in one trip to JavaScript.
    pub fn fill_all(&self, rects: &[Rect], colour: &str) {
        let numbers: Vec<[f64; 4]> = rects.iter().map(|&rect| self.snapped(rect)).collect();
        self.fill_with(colour);
        crate::browser::fill_rects(&self.context, numbers.as_flattened());
    }

    pub fn outline(&self, rect: Rect, colour: &str, width: f64) {
        self.context.set_stroke_style_str(colour);
        self.context.set_line_width(width);
        self.context.stroke_rect(
            self.snap(rect.x) + width / 2.0,
            self.snap(rect.y) + width / 2.0,
            self.snap(rect.w) - width,
            self.snap(rect.h) - width,
        );
    }

    /// Adds to the present path.
    pub fn trace(&self, points: impl IntoIterator<Item = Point>) {
        for (index, (x, y)) in points.into_iter().enumerate() {
            if index == 0 { self.context.move_to(x, y) } else { self.context.line_to(x, y) }
        }
    }

    pub fn line(&self, points: &[Point], colour: &str, width: f64) {
        self.context.begin_path();
        self.trace(points.iter().map(|&(x, y)| (self.snap(x) + width / 2.0 % 1.0, self.snap(y) + width / 2.0 % 1.0)));
        self.stroke(colour, width);
    }

    /// A line that runs only across and up or down. It is drawn as rectangles, which stay sharp at any pixel ratio.
    pub fn staircase(&self, corners: &[Point], colour: &str, width: f64) {
        let width = self.snap(width).max(1.0 / self.ratio);
        let stretch = |pair: &[Point]| {
            let ((x, y), (to_x, to_y)) = (pair[0], pair[1]);
            let lesser = |a: f64, b: f64| if a < b { a } else { b };
            Rect::new(lesser(x, to_x), lesser(y, to_y), (to_x - x).abs() + width, (to_y - y).abs() + width)
        };
        self.fill_all(&corners.windows(2).map(stretch).collect::<Vec<_>>(), colour);
    }

    pub fn stroke(&self, colour: &str, width: f64) {
        self.context.set_stroke_style_str(colour);
        self.context.set_line_width(width);
        self.context.stroke();
    }

    pub fn circle(&self, (x, y): Point, radius: f64, colour: &str, width: f64) {
        self.context.begin_path();
        _ = self.context.arc(x, y, radius.max(0.0), 0.0, std::f64::consts::TAU);
        self.stroke(colour, width);
    }

    pub fn dashed(&self, draw: impl FnOnce()) {
        _ = self.context.set_line_dash(&js_sys::Array::of2(&4.into(), &3.into()));
        draw();
        _ = self.context.set_line_dash(&js_sys::Array::new());
    }

    pub fn faded(&self, opacity: f64, draw: impl FnOnce()) {
        self.context.set_global_alpha(opacity);
        draw();
        self.context.set_global_alpha(1.0);
    }

    pub fn clipped(&self, rect: Rect, draw: impl FnOnce()) {
        let told = self.told.borrow().clone();
        self.context.save();
        self.context.begin_path();
        self.context.rect(rect.x, rect.y, rect.w, rect.h);
        self.context.clip();
        draw();
        self.context.restore();
        self.told.replace(told);
    }

    /// A grid stretched over a rectangle, in one call however many cells it has.
    pub fn pixels(&self, grid: &Grid, rect: Rect, colour: impl Fn(usize, usize, Option<u8>) -> [u8; 3]) {
        let mut rgba = vec![[0; 4]; grid.columns * grid.rows];
        for (y, line) in rgba.chunks_mut(grid.columns.max(1)).enumerate() {
            let shades = grid.row(y);
            for x in 0..shades.len() {
                let [red, green, blue] = colour(x, y, shades[x]);
                line[x] = [red, green, blue, 255];
            }
        }
        let place = [self.snap(rect.x), self.snap(rect.y), rect.w, rect.h];
        crate::browser::draw_pixels(&self.context, rgba.as_flattened(), grid.columns, &place);
    }
}
