//! Shapes for the icons that many glasses have, found by their usual names.

use super::Point;

/// The square that each is drawn in.
pub const SIDE: f32 = 40.0;

/// The names, and then the polygons, with `|` between. Four numbers are a box and three a circle. `-` makes a hole.
const ICONS: [(&str, &str); 17] = [
    ("BAT BATT BATTERY LOWBAT LOBAT 🔋", "1 11 35 29|-4 14 32 26|35 16 39 24|6 16 14 24"),
    ("BELL ALARM 🔔", "20 3 26 6 30 12 31 24 36 31 4 31 9 24 10 12 14 6|20 35 4"),
    ("° DEG DEGREE DEGREES", "12 12 9|-12 12 5"),
    ("°C ℃ DEGC CELSIUS", "7 9 6|-7 9 3|38 4 38 9 23 9 21 11 21 31 23 33 38 33 38 38 20 38 16 34 16 8 20 4"),
    ("°F ℉ DEGF FAHRENHEIT", "7 9 6|-7 9 3|17 4 38 4 38 9 22 9 22 18 34 18 34 23 22 23 22 38 17 38"),
    ("SIG SIGNAL RSSI", "2 28 9 37|12 21 19 37|22 13 29 37|32 4 39 37"),
    ("ANT ANTENNA", "4 4 36 4 22 22 22 38 18 38 18 22|-12 8 28 8 20 18"),
    ("WIFI", "1 13 10 7 20 5 30 7 39 13 36 17 28 12 20 10 12 12 4 17|9 22 20 17 31 22 28 26 20 22 12 26|20 32 4"),
    ("CLOCK TIMER", "20 20 18|-20 20 14|18 9 22 9 22 19 29 23 27 26 18 21"),
    ("LOCK 🔒", "7 18 33 38|-20 27 3|11 18 11 9 15 3 25 3 29 9 29 18 25 18 25 10 23 7 17 7 15 10 15 18"),
    ("DROP WATER HUMIDITY", "20 2 31 21 32 28 28 35 20 38 12 35 8 28 9 21"),
    ("HEART ♥", "20 11 25 5 33 5 38 11 37 19 20 37 3 19 2 11 7 5 15 5"),
    ("% PERCENT", "10 11 7|-10 11 3|30 29 7|-30 29 3|31 4 36 4 9 36 4 36"),
    ("UP ↑ ▲", "20 6 37 33 3 33"),
    ("DOWN ↓ ▼", "3 7 37 7 20 34"),
    ("MINUS NEG −", "5 17 35 24"),
    ("PLUS +", "17 5 23 5 23 17 35 17 35 23 23 23 23 35 17 35 17 23 5 23 5 17 17 17"),
];

/// Letter case, spaces and underscores do not count. A number does, since `BAT1` is one bar of several.
fn drawing_of(name: &str) -> Option<&'static str> {
    let letters = || name.chars().filter(|c| !" _".contains(*c)).map(|c| c.to_ascii_uppercase());
    ICONS.iter().find(|(names, _)| names.split(' ').any(|other| other.chars().eq(letters()))).map(|icon| icon.1)
}

pub fn has_shape(name: &str) -> bool {
    drawing_of(name).is_some()
}

pub fn shape(name: &str) -> Vec<Vec<Point>> {
    let polygon = |text: &str| {
        let numbers = text.trim_start_matches('-').split(' ').filter_map(|number| number.parse::<u8>().ok());
        let mut points = match numbers.map(f32::from).collect::<Vec<_>>()[..] {
            [x, y, radius] => super::shapes::circle((x, y), radius, 20),
            [left, top, right, bottom] => super::shapes::rectangle(left, top, right, bottom),
            ref corners => corners.chunks_exact(2).map(|corner| (corner[0], corner[1])).collect(),
        };
        if text.starts_with('-') {
            points.reverse();
        }
        points
    };
    drawing_of(name).into_iter().flat_map(|drawing| drawing.split('|')).map(polygon).collect()
}
