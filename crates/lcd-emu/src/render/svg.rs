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
        self.sized_svg().0
    }

    fn sized_svg(&self) -> (String, Point) {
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
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"{x} {y} {width} {height}\" role=\"img\">\n\
             <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" {size} fill=\"{GROUND}\"/>\n{body}</svg>\n",
            as_xml(&title)
        );
        (svg, (width, height))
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

/// Several screens as one SVG image, in rows, each over its caption.
pub fn sheet(screens: &[(String, Screen)]) -> String {
    const ROW_WIDTH: f32 = 1800.0;
    const CAPTION_HEIGHT: f32 = 44.0;
    let drawn: Vec<(String, Point)> = screens.iter().map(|(_, screen)| screen.sized_svg()).collect();
    let largest = |side: fn(Point) -> f32| drawn.iter().map(|&(_, size)| side(size)).fold(1.0, f32::max);
    let (across, down) = (largest(|size| size.0) + MARGIN, largest(|size| size.1) + CAPTION_HEIGHT);
    let columns = ((ROW_WIDTH / across) as usize).clamp(1, screens.len().max(1));
    let cell = |index: usize| {
        let ((caption, _), (svg, (_, height))) = (&screens[index], &drawn[index]);
        let (x, y) = (MARGIN + (index % columns) as f32 * across, MARGIN + (index / columns) as f32 * down);
        let caption = format!(r#"<text y="{}">{}</text>"#, height + CAPTION_HEIGHT / 2.0, as_xml(caption));
        format!("<g transform=\"translate({x} {y})\">\n{svg}{caption}\n</g>\n")
    };
    let cells: String = (0..screens.len()).map(cell).collect();
    let (width, height) = (MARGIN + columns as f32 * across, MARGIN + screens.len().div_ceil(columns) as f32 * down);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" \
         font-size=\"18\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{cells}</svg>\n"
    )
}

/// Text for an XML file, which has no way to hold most control characters.
pub fn as_xml(text: &str) -> String {
    escape_markup(&text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " "))
}
