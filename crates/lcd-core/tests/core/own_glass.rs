//! The user's glass: its table, its board, its artwork, and its way to another chip.

use lcd_core::chip::Machine;
use lcd_core::datasheet::ChipId;
use lcd_core::document::{Action, Document, Scene};
use lcd_core::glass::{Board, Element, Glass, Kind, NamedShape, PRESETS, PinTable, Wire, write_pin_table};
use lcd_core::render::Screen;

const TABLE: &str = "PIN,1,2,3,4\nCOM1,1F,1A,2F,2A\nCOM2,1G,1B,2G,2B\nCOM3,1E,1C,2E,2C\nCOM4,1D,1DP,2D,BAT";

fn read(text: &str, board: &Board) -> PinTable {
    PinTable::read(text, ChipId::Uc1671.sheet(), board).unwrap()
}

fn wire_of(glass: &Glass, label: &str) -> (u8, u8, u8) {
    glass.wired().find(|&(part, _)| glass.label(part) == label).unwrap().1.into()
}

fn shapes(json: &str) -> Vec<NamedShape> {
    serde_json::from_str(json).unwrap()
}

#[test]
fn a_written_table_reads_back_with_every_wire_in_its_place() {
    let mut odd = read(TABLE, &Board::default()).glass;
    for (seg, (kind, name)) in
        (9..).zip([(Kind::Icon, "B1"), (Kind::Icon, "km/h, \"max\""), (Kind::Icon, "=1A"), (Kind::Icon, "COM2")])
    {
        odd.elements.push(Element { wires: vec![Some(Wire { device: 1, seg, com: 1 })], ..Element::new(kind, name) });
    }
    let colon = Element { wires: vec![Some(Wire { device: 0, seg: 7, com: 2 })], ..Element::new(Kind::Colon, "COL1") };
    odd.elements.insert(2, colon);
    let only_second_common = Glass { elements: vec![odd.elements[5].clone()] };
    for glass in PRESETS.iter().map(|preset| (preset.build)(40)).chain([odd, only_second_common]) {
        let table = write_pin_table(&glass, ChipId::Uc1671.sheet());
        let parts = |glass: &Glass| {
            let (text, mut icons): (Vec<_>, Vec<_>) =
                glass.elements.iter().cloned().partition(|it| it.kind.takes_text());
            icons.sort_by_key(|icon| icon.wires.clone());
            text.into_iter().chain(icons).map(|it| (it.name, it.wires)).collect::<Vec<_>>()
        };
        assert_eq!(parts(&read(&table, &Board::default()).glass), parts(&glass), "{table}");
    }
}

#[test]
fn the_board_is_changed_without_touching_the_table() {
    let plain = read(TABLE, &Board::default());
    let mut board = Board::default();
    (board.segments, board.commons) = (Board::reversed(&plain.segments), Board::moved(&plain.commons, 0, 3));
    let glass = read(TABLE, &board).glass;
    assert_eq!(
        [wire_of(&glass, "1f"), wire_of(&glass, "BAT"), wire_of(&glass, "2g")],
        [(0, 3, 3), (0, 0, 0), (0, 1, 1)]
    );
}

#[test]
fn a_glass_goes_to_any_chip_that_can_drive_it() {
    let table = TABLE.replace("PIN,1,2,3,4", "PIN,SEG30,SEG31,SEG38,SEG39");
    let glass = read(&table, &Board::default()).glass;
    let edits = [
        Action::PinTable(table.into()),
        Action::Glass(Some(glass.clone())),
        Action::Scene(Scene { text: "4.2".into(), ..Scene::default() }),
    ];
    let document = edits.into_iter().fold(Document::example(ChipId::Uc1671), |it, edit| it.apply(edit).unwrap());
    for chip in [ChipId::Ht1621, ChipId::Ht1622, ChipId::Uc1676, ChipId::Bl55066] {
        let moved = document.glass_moved_to(&glass, chip).unwrap();
        assert_eq!(Screen::new(&Machine::new(&moved.setup).then(&moved.steps), moved.glass.as_deref()).text(), "4.2");
        let from_table = PinTable::read(&moved.pin_table, chip.sheet(), &moved.board).unwrap().glass;
        assert_eq!((Some(&from_table), moved.setup.devices.len()), (moved.glass.as_deref(), 1), "{chip}");
    }
    let wide = Glass::datasheet(&[(40, 4)]);
    assert_eq!(document.glass_moved_to(&wide, ChipId::Bl55066).unwrap().setup.devices.len(), 2);
    assert!(document.glass_moved_to(&wide, ChipId::Ht1621).unwrap_err().contains("has 32 segment pins"));
}

#[test]
fn artwork_takes_the_shapes_that_are_named_and_tells_of_the_rest() {
    let glass = read(TABLE, &Board::default()).glass;
    let drawing = r#"[{"names": ["path7", "_1A"], "polygons": [[[10, 10], [30, 10], [30, 15]]]},
        {"names": ["D1"], "polygons": [[[10, 55], [30, 60], [10, 60]]]},
        {"names": ["bat"], "polygons": [[[60, 10], [70, 10], [70, 20]]]}, {"names": ["frame"], "polygons": []}]"#;
    let (dressed, notes) = glass.with_artwork(&shapes(drawing)).unwrap();
    assert_eq!(dressed.elements[0].outline(0), [[(0.0, 0.0), (40.0, 0.0), (40.0, 10.0)]]);
    assert_eq!(dressed.elements[2].outline(0), [[(100.0, 0.0), (120.0, 0.0), (120.0, 20.0)]]);
    assert!(notes[0].contains("\"1b\"") && notes[1].contains("1 shape with no segment's name"), "{notes:?}");
    assert_eq!(glass.clone().dressed_as(&dressed), dressed);
    assert!(
        glass.with_artwork(&shapes(r#"[{"names": ["x"], "polygons": [[[0, 0]]]}]"#)).unwrap_err().contains("\"1a\"")
    );
}

#[test]
fn common_icons_are_shapes_and_others_are_their_names() {
    let is_lettered = |name| Element::new(Kind::Icon, name).is_lettered();
    assert_eq!(
        ["BAT", "bell", "°C", "Low_Bat", "SET", "BAT1"].map(is_lettered),
        [false, false, false, false, true, true]
    );
    // The frame of the battery is hollow, and its cap is not.
    let battery = Element::new(Kind::Icon, "BAT");
    assert!(battery.covers(0, (37.0, 20.0)) && battery.outline(0).len() == 4);
}

#[test]
fn a_version_4_file_opens_whole() {
    let file = Document::from_file(include_str!("../fixtures/version-4.json")).unwrap();
    assert_eq!((&file.readings[0].text[..], file.readings[0].lit.len(), file.board.segments[0].1), ("1", 2, 5));
    assert_eq!(file.glass.as_ref().unwrap().elements[0].size(), (20.0, 10.0));
    let link = file.to_link().unwrap();
    assert!(link.starts_with("4.") && Document::from_link(&link).unwrap() == file);
    let lost_segment = include_str!("../fixtures/version-4.json").replace("[[[[0, 0], [20, 0], [20, 10]]]]", "[]");
    assert!(Document::from_file(&lost_segment).unwrap_err().contains("damaged"));
}
