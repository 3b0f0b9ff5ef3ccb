//! A screen as an SVG image.

use super::Screen;
use super::colours::{GROUND, LIT, UNKNOWN, UNLIT};
use crate::chip::Grid;
use crate::escaping::escape_markup;
use crate::glass::{Element, Point};

const MARGIN: f32 = 14.0;
const PIXEL_SIZE: usize = 4;
const ICON_FONT_SIZE: f32 = 21.0;

impl Screen {
    /// A file that stands alone, in the colours of the page's glass. Segments of unwritten RAM are hollow.
    pub fn svg(&self) -> String {
        let (((left, top), (right, bottom)), title, body) = match self.pixels() {
            Some(pixels) => {
                let corner = ((pixels.columns * PIXEL_SIZE) as f32, (pixels.rows * PIXEL_SIZE) as f32);
                let title = format!("{} by {} pixels", pixels.columns, pixels.rows);
                (((0.0, 0.0), corner), title, self.pixel_runs(pixels))
            }
            None => {
                let body = self.glass.elements.iter().map(|element| self.element(element)).collect();
                (self.glass.bounds(), format!("The glass reads: {}", self.text()), body)
            }
        };
        let (x, y) = (left - MARGIN, top - MARGIN);
        let (width, height) = (right - left + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN);
        let size = format!(r#"width="{width}" height="{height}""#);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"{x} {y} {width} {height}\" role=\"img\">\n\
             <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" {size} fill=\"{GROUND}\"/>\n{body}</svg>\n",
            as_xml(&title)
        )
    }

    fn element(&self, element: &Element) -> String {
        let polygon = |points: &Vec<Point>| {
            format!("M{}Z", points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" "))
        };
        let mut shapes = String::new();
        for segment in 0..element.wires.len() {
            let paint = match self.shade(element, segment) {
                Some(0) => format!(r#"fill="{UNLIT}""#),
                Some(_) => format!(r#"fill="{LIT}""#),
                None => format!(r#"fill="none" stroke="{UNKNOWN}""#),
            };
            let path: String = element.outline(segment).iter().map(polygon).collect();
            shapes += &format!("<path d=\"{path}\" {paint}/>\n");
        }
        if element.is_lettered() {
            let ((x, y), size) = (element.centre(0), ICON_FONT_SIZE * element.scale);
            let colour = if self.shade(element, 0) == Some(1) { GROUND } else { UNKNOWN };
            shapes += &format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{colour}\" font-size=\"{size:.1}\" font-family=\"monospace\" \
                 text-anchor=\"middle\" dominant-baseline=\"central\">{}</text>\n",
                as_xml(&element.name)
            );
        }
        shapes
    }

    /// A rectangle for each run of one colour in a row.
    fn pixel_runs(&self, pixels: &Grid) -> String {
        let mut runs = format!("<g transform=\"scale({PIXEL_SIZE})\" shape-rendering=\"crispEdges\">\n");
        for y in 0..pixels.rows {
            let row: Vec<(usize, [u8; 3])> = (0..pixels.columns).map(|x| (x, self.colour(x, y))).collect();
            for run in row.chunk_by(|before, after| before.1 == after.1) {
                let ((x, [red, green, blue]), width) = (run[0], run.len());
                let fill = format!("#{red:02x}{green:02x}{blue:02x}");
                runs += &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"1\" fill=\"{fill}\"/>\n");
            }
        }
        runs + "</g>\n"
    }
}

/// XML has no way to hold most control characters.
fn as_xml(text: &str) -> String {
    escape_markup(&text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " "))
}
