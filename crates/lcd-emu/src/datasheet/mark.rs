//! Alignment marks as coordinates.

use super::{Layout, Mark};

/// A mark's centre, or one of the points that the datasheet gives for it. In micrometres.
#[derive(Clone, Debug, PartialEq)]
pub struct MarkPoint {
    pub name: String,
    pub x: f64,
    pub y: f64,
    /// The whole mark's width and height, if this is its centre.
    pub size: Option<f64>,
}

impl Mark {
    /// In the datasheets' order, which for a cross is clockwise from the top left of its upper arm. A ring has none.
    pub fn corners(&self) -> Vec<(f64, f64)> {
        match *self {
            Self::Cross { x, y, arm } => {
                let across = [-1, 1, 1, 3, 3, 1, 1, -1, -1, -3, -3, -1];
                let up = [3, 3, 1, 1, -1, -1, -3, -3, -1, -1, 1, 1];
                let along = |half_arms: i32| f64::from(half_arms) * arm / 2.0;
                across.into_iter().zip(up).map(|(right, up)| (x + along(right), y + along(up))).collect()
            }
            Self::Ring { .. } => Vec::new(),
            Self::Points(points) => points.into(),
        }
    }

    /// Its centre, or its first point if the datasheet gives only points.
    pub fn place(&self) -> (f64, f64) {
        match *self {
            Self::Cross { x, y, .. } | Self::Ring { x, y, .. } => (x, y),
            Self::Points(points) => points[0],
        }
    }

    pub fn name(&self) -> String {
        let (x, y) = self.place();
        format!("{} {} mark", if y > 0.0 { "Upper" } else { "Lower" }, if x < 0.0 { "left" } else { "right" })
    }
}

impl Layout {
    pub fn marks(&self) -> &'static [Mark] {
        if let Self::Die(die) = self { die.marks } else { &[] }
    }

    /// Each mark's centre, if it has one, and then its corners.
    pub fn mark_points(&self) -> Vec<MarkPoint> {
        let points = |mark: &Mark| {
            let (name, (x, y)) = (mark.name(), mark.place());
            let size = match *mark {
                Mark::Cross { arm, .. } => Some(3.0 * arm),
                Mark::Ring { outer, .. } => Some(2.0 * outer),
                Mark::Points(_) => None,
            };
            let centre = size.map(|_| MarkPoint { name: format!("{name} centre"), x, y, size });
            let corner = |(number, (x, y))| MarkPoint { name: format!("{name} point {number}"), x, y, size: None };
            centre.into_iter().chain((1..).zip(mark.corners()).map(corner)).collect::<Vec<_>>()
        };
        self.marks().iter().flat_map(points).collect()
    }
}
