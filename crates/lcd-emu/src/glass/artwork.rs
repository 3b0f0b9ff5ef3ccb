//! A drawing's shapes in place of the built-in ones.

use super::pin_table::same_label;
use super::{Element, Glass, Point};
use crate::wording::{count, quoted};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A drawing is scaled so that its tallest digit is as tall as a built-in one, or else all of it is twice that.
const DIGIT_HEIGHT: f32 = 100.0;
const MOST_POINTS: usize = 100_000;
const FARTHEST: f32 = 1e5;
const MOST_NAMED: usize = 6;

type Polygons = Vec<Vec<Point>>;

/// An element's own shapes, from its top left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Artwork {
    /// The room that it takes.
    pub size: Point,
    /// The polygons of each segment. A hole runs the other way round.
    pub segments: Vec<Polygons>,
}

/// One shape of a drawing.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct NamedShape {
    /// Its own names, and then those of the groups that it is in, from the innermost.
    pub names: Vec<String>,
    /// Its outline.
    pub polygons: Polygons,
}

impl Artwork {
    /// A plain square, with a gap around it.
    pub fn square(side: f32) -> Self {
        Self { size: (side, side), segments: vec![vec![super::shapes::rectangle(2.0, 2.0, side - 2.0, side - 2.0)]] }
    }

    pub(super) fn is_sound(&self, segments: usize) -> bool {
        let is_near = |&(x, y): &Point| x.abs() <= FARTHEST && y.abs() <= FARTHEST;
        let has_room = is_near(&self.size) && self.size.0 > 0.0 && self.size.1 > 0.0;
        has_room && self.segments.len() == segments && self.segments.iter().flatten().flatten().all(is_near)
    }
}

/// The top left and the size of some polygons.
fn extent<'a>(polygons: impl Iterator<Item = &'a Vec<Point>>) -> Option<(Point, Point)> {
    let union = |a: (Point, Point), b: (Point, Point)| {
        ((a.0.0.min(b.0.0), a.0.1.min(b.0.1)), (a.1.0.max(b.1.0), a.1.1.max(b.1.1)))
    };
    let (first, last) = polygons.flatten().map(|&point| (point, point)).reduce(union)?;
    Some((first, (last.0 - first.0, last.1 - first.1)))
}

fn dressed(element: &Element, segments: &[Polygons], origin: Point, scale: f32) -> Option<Element> {
    let ((left, top), (width, height)) = extent(segments.iter().flatten())?;
    let scaled = |length: f32| (length * scale * 10.0).round() / 10.0;
    let moved = |polygon: &Vec<Point>| polygon.iter().map(|&(x, y)| (scaled(x - left), scaled(y - top))).collect();
    let artwork = Artwork {
        size: (scaled(width).max(1.0), scaled(height).max(1.0)),
        segments: segments.iter().map(|polygons| polygons.iter().map(moved).collect()).collect(),
    };
    let (x, y) = (scaled(left - origin.0), scaled(top - origin.1));
    Some(Element { x, y, scale: 1.0, artwork: Some(Arc::new(artwork)), ..element.clone() })
}

fn listed(names: &[String]) -> String {
    let more = if names.len() > MOST_NAMED { ", …" } else { "" };
    names.iter().take(MOST_NAMED).map(|name| quoted(name)).collect::<Vec<_>>().join(", ") + more
}

impl Glass {
    /// With the shapes that are named as its segments are, and notes on whatever did not pair up.
    pub fn with_artwork(&self, shapes: &[NamedShape]) -> Result<(Self, Vec<String>), String> {
        let parts: Vec<_> = self.wired().map(|(part, _)| (part, self.label(part))).collect();
        let mut drawn: Vec<Vec<Polygons>> =
            self.elements.iter().map(|element| vec![Vec::new(); element.wires.len()]).collect();
        let mut unused = 0;
        for shape in shapes {
            let named = |name: &String| parts.iter().find(|(_, label)| same_label(label, name));
            match shape.names.iter().find_map(named) {
                Some(&((element, segment), _)) => drawn[element][segment].extend(shape.polygons.iter().cloned()),
                None => unused += 1,
            }
        }
        let all = || drawn.iter().flatten().flatten();
        let labels: Vec<String> = parts.iter().map(|(_, label)| label.clone()).collect();
        let (origin, (_, height)) = extent(all())
            .ok_or_else(|| format!("none of its shapes is named as a segment of the glass: {}", listed(&labels)))?;
        if all().map(Vec::len).sum::<usize>() > MOST_POINTS {
            return Err(format!("its outlines have more than {MOST_POINTS} points"));
        }
        let digits = self.elements.iter().zip(&drawn).filter(|(element, _)| element.kind.is_digit());
        let tallest = digits.filter_map(|(_, segments)| Some(extent(segments.iter().flatten())?.1.1)).reduce(f32::max);
        let scale = DIGIT_HEIGHT / tallest.unwrap_or(height / 2.0);

        let (mut glass, mut spare_at) = (Self::default(), 0.0);
        for (element, segments) in self.elements.iter().zip(&drawn) {
            glass.elements.push(dressed(element, segments, origin, scale).unwrap_or_else(|| {
                let plain = Element { x: spare_at, y: height * scale + 20.0, artwork: None, ..element.clone() };
                spare_at += plain.size().0;
                plain
            }));
        }
        glass.check().map_err(|_| "its shapes are too far apart for their size")?;
        let lacks_shape = |((element, segment), _): &&((usize, usize), String)| drawn[*element][*segment].is_empty();
        let missing: Vec<String> = parts.iter().filter(lacks_shape).map(|(_, label)| label.clone()).collect();
        let notes = [
            (!missing.is_empty()).then(|| format!("It has no shape for {}.", listed(&missing))),
            (unused > 0).then(|| format!("It has {} with no segment's name, left out.", count(unused, "shape"))),
        ];
        Ok((glass, notes.into_iter().flatten().collect()))
    }

    /// With the places and shapes that another glass gives to elements of the same names, if that has artwork.
    pub fn dressed_as(mut self, other: &Self) -> Self {
        for element in &mut self.elements {
            let is_same = |old: &&Element| (old.kind, &old.name) == (element.kind, &element.name);
            if let Some(old) = other.elements.iter().find(is_same).filter(|_| other.has_artwork()) {
                *element = Element { wires: std::mem::take(&mut element.wires), ..old.clone() };
            }
        }
        self
    }

    /// Whether any element has shapes of its own.
    pub fn has_artwork(&self) -> bool {
        self.elements.iter().any(|element| element.artwork.is_some())
    }
}
