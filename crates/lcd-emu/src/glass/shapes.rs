//! The outline of every segment, in units where a digit is 100 tall.

use super::{Element, Glass, Kind, PITCH, Part, icons};

pub type Point = (f32, f32);

const LEFT: f32 = 6.0;
const RIGHT: f32 = 52.0;
const CENTRE: f32 = (LEFT + RIGHT) / 2.0;
const TOP: f32 = 5.0;
const MIDDLE: f32 = 50.0;
const BOTTOM: f32 = 95.0;
const SLANT: f32 = 0.07;

/// A stroke with pointed ends that stop short of its neighbours.
fn stroke(from: Point, to: Point, width: f32) -> Vec<Point> {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    let (along, half, gap) = (((to.0 - from.0) / length, (to.1 - from.1) / length), width / 2.0, 1.2);
    let at = |distance: f32, side: f32| {
        (from.0 + along.0 * distance - along.1 * side, from.1 + along.1 * distance + along.0 * side)
    };
    let (near, far) = (gap + half, length - gap - half);
    vec![at(gap, 0.0), at(near, half), at(far, half), at(length - gap, 0.0), at(far, -half), at(near, -half)]
}

/// By their series, for an angle within a turn. The standard ones would add 4 kB to the page.
fn sine_and_cosine(angle: f64) -> (f32, f32) {
    let (mut sums, mut term) = ([0.0; 4], 1.0);
    for power in 0..32 {
        sums[power % 4] += term;
        term *= angle / (power + 1) as f64;
    }
    ((sums[1] - sums[3]) as f32, (sums[0] - sums[2]) as f32)
}

pub(super) fn circle((x, y): Point, radius: f32, corners: u8) -> Vec<Point> {
    (0..corners)
        .map(|corner| sine_and_cosine(f64::from(corner) * std::f64::consts::TAU / f64::from(corners)))
        .map(|(sin, cos)| (x + radius * cos, y + radius * sin))
        .collect()
}

fn dot(x: f32, y: f32) -> Vec<Point> {
    circle((x, y), 5.0, 12)
}

pub(super) fn rectangle(left: f32, top: f32, right: f32, bottom: f32) -> Vec<Point> {
    vec![(left, top), (right, top), (right, bottom), (left, bottom)]
}

fn digit_segment(name: &str, width: f32) -> Vec<Point> {
    let diagonal = |x: f32, y: f32| {
        let towards = |share: f32| (CENTRE + (x - CENTRE) * share, MIDDLE + (y - MIDDLE) * share);
        stroke(towards(0.13), towards(0.89), width * 0.75)
    };
    let (from, to) = match name {
        "a" => ((LEFT, TOP), (RIGHT, TOP)),
        "a1" => ((LEFT, TOP), (CENTRE, TOP)),
        "a2" => ((CENTRE, TOP), (RIGHT, TOP)),
        "b" => ((RIGHT, TOP), (RIGHT, MIDDLE)),
        "c" => ((RIGHT, MIDDLE), (RIGHT, BOTTOM)),
        "d" => ((LEFT, BOTTOM), (RIGHT, BOTTOM)),
        "d1" => ((LEFT, BOTTOM), (CENTRE, BOTTOM)),
        "d2" => ((CENTRE, BOTTOM), (RIGHT, BOTTOM)),
        "e" => ((LEFT, MIDDLE), (LEFT, BOTTOM)),
        "f" => ((LEFT, TOP), (LEFT, MIDDLE)),
        "g" => ((LEFT, MIDDLE), (RIGHT, MIDDLE)),
        "g1" => ((LEFT, MIDDLE), (CENTRE, MIDDLE)),
        "g2" => ((CENTRE, MIDDLE), (RIGHT, MIDDLE)),
        "j" => ((CENTRE, TOP + 3.0), (CENTRE, MIDDLE)),
        "m" => ((CENTRE, MIDDLE), (CENTRE, BOTTOM - 3.0)),
        "h" => return diagonal(LEFT, TOP),
        "k" => return diagonal(RIGHT, TOP),
        "l" => return diagonal(RIGHT, BOTTOM),
        "n" => return diagonal(LEFT, BOTTOM),
        _ => return dot(RIGHT + 13.0, BOTTOM),
    };
    stroke(from, to, width)
}

impl Element {
    /// The room it takes, with the gap to the next.
    pub fn size(&self) -> Point {
        let (width, height) = match self.kind {
            _ if self.artwork.is_some() => self.artwork.as_ref().map_or((0.0, 0.0), |artwork| artwork.size),
            Kind::Icon if icons::has_shape(&self.name) => (icons::SIDE + 8.0, icons::SIDE),
            Kind::Point => (16.0, 100.0),
            Kind::Colon | Kind::Bar => (24.0, 100.0),
            Kind::Icon => (24.0 + 13.0 * self.name.chars().count() as f32, 30.0),
            _ => (PITCH, 100.0),
        };
        (width * self.scale, height * self.scale)
    }

    /// Whether it is an icon with no shape, which is drawn as its name in a box.
    pub fn is_lettered(&self) -> bool {
        self.kind == Kind::Icon && self.artwork.is_none() && !icons::has_shape(&self.name)
    }

    /// A segment's polygons, placed on the glass. A hole runs the other way round.
    pub fn outline(&self, segment: usize) -> Vec<Vec<Point>> {
        let polygons = match self.kind {
            _ if self.artwork.is_some() => self.artwork.iter().flat_map(|art| art.segments[segment].clone()).collect(),
            Kind::Icon if !self.is_lettered() => icons::shape(&self.name),
            Kind::Point => vec![dot(6.0, BOTTOM)],
            Kind::Colon => vec![dot(8.0, 32.0), dot(8.0, 68.0)],
            Kind::Bar => vec![rectangle(2.0, 20.0, 16.0, 100.0)],
            Kind::Icon => vec![rectangle(0.0, 0.0, self.size().0 / self.scale - 8.0, 30.0)],
            kind => vec![digit_segment(kind.segments()[segment], if kind == Kind::Digit7 { 10.0 } else { 7.0 })],
        };
        let slant = if self.artwork.is_some() || !self.kind.takes_text() { 0.0 } else { SLANT };
        let place = |(x, y): Point| (self.x + (x + (100.0 - y) * slant) * self.scale, self.y + y * self.scale);
        polygons.into_iter().map(|polygon| polygon.into_iter().map(place).collect()).collect()
    }

    pub fn covers(&self, segment: usize, (x, y): Point) -> bool {
        self.outline(segment).iter().any(|polygon| {
            let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
            edges.filter(|(a, b)| (a.1 > y) != (b.1 > y) && x < a.0 + (y - a.1) / (b.1 - a.1) * (b.0 - a.0)).count() % 2
                == 1
        })
    }

    pub fn centre(&self, segment: usize) -> Point {
        let points = self.outline(segment).concat();
        if points.is_empty() {
            return (self.x, self.y);
        }
        let sum = points.iter().fold((0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1));
        (sum.0 / points.len() as f32, sum.1 / points.len() as f32)
    }
}

impl Glass {
    /// The top left and bottom right of everything.
    pub fn bounds(&self) -> (Point, Point) {
        let boxes = self
            .elements
            .iter()
            .map(|element| ((element.x, element.y), (element.x + element.size().0, element.y + element.size().1)));
        let union = |a: (Point, Point), b: (Point, Point)| {
            ((a.0.0.min(b.0.0), a.0.1.min(b.0.1)), (a.1.0.max(b.1.0), a.1.1.max(b.1.1)))
        };
        boxes.reduce(union).unwrap_or(((0.0, 0.0), (4.0 * PITCH, 100.0)))
    }

    /// The part under a point, or else the nearest of the element there: strokes are too thin to ask for a direct hit.
    pub fn part_at(&self, point: Point) -> Option<Part> {
        let holds = |element: &Element| {
            (0.0..element.size().0).contains(&(point.0 - element.x))
                && (0.0..element.size().1).contains(&(point.1 - element.y))
        };
        let index = self.elements.iter().rposition(holds)?;
        let element = &self.elements[index];
        let distance = |&segment: &usize| match element.centre(segment) {
            _ if element.covers(segment, point) => 0.0,
            (x, y) => (x - point.0).hypot(y - point.1),
        };
        (0..element.wires.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).map(|segment| (index, segment))
    }
}
