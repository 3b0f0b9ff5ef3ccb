use lcd_core::program::MAX_FILES;
use lcd_firmware::project::{Opened, pack};
use lcd_firmware::start::open;
use std::io::{Cursor, Write};

const SKETCH: &str = "// 25°C\nvoid setup() {}\nvoid loop() {}\n";

fn opened(files: &[(&str, &[u8])]) -> Result<Opened, String> {
    open(files.iter().map(|&(path, content)| (path.into(), content.into())).collect())
}

fn paths(files: &[(&str, &[u8])]) -> Vec<String> {
    opened(files).unwrap().files.into_iter().map(|file| file.path).collect()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in files {
        writer.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let utf16: Vec<u8> = format!("\u{feff}{SKETCH}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (marked, windows, old_mac) =
        (format!("\u{feff}{SKETCH}"), SKETCH.replace('\n', "\r\n"), SKETCH.replace('\n', "\r"));
    for saved in [marked.as_bytes(), windows.as_bytes(), old_mac.as_bytes(), &utf16] {
        assert_eq!(opened(&[("a.ino", saved)]).unwrap().files[0].text, SKETCH);
    }
}

#[test]
fn gbk_is_decoded_and_named() {
    let source = b"// \xCF\xD4\xCA\xBE\xB3\xF5\xCA\xBC\xBB\xAF\xA3\xAC\xD0\xB4\xCA\xFD\xBE\xDD\nvoid main() {}";
    let opened = opened(&[("a.c", source)]).unwrap();
    assert!(opened.files[0].text.starts_with("// 显示初始化，写数据\n"));
    assert!(opened.notes[0].contains("GBK"));
}

#[test]
fn a_zip_gives_its_sources_without_the_vendors_or_the_systems_files() {
    let names = [
        "p/Core/Src/main.c",
        "p/Core/Inc/spi.h",
        "p/Core/Src/syscalls.c",
        "p/Drivers/CMSIS/Include/any.h",
        "p/Inc/stm32f1xx_hal_conf.h",
        "__MACOSX/p/._main.c",
        "p/.git/hook.py",
        "p/README.md",
        "../../out.c",
    ];
    let zip = zipped(&names.map(|name| (name, &b"int x;"[..])));
    assert_eq!(paths(&[("p.zip", &zip)]), ["out.c", "p/Core/Inc/spi.h", "p/Core/Src/main.c"]);
    assert!(opened(&[("p.zip", &zip[..zip.len() / 2])]).unwrap_err().starts_with("p.zip cannot be unzipped"));
}

#[test]
fn pasted_text_is_named_by_its_language() {
    for (text, name) in [
        (SKETCH, "sketch.ino"),
        ("#include <reg52.h>\nvoid main() {\n}", "main.c"),
        ("from machine import Pin\nPin(1)", "main.py"),
        (":020000000C945E\n:00000001FF", "firmware.hex"),
    ] {
        assert_eq!(paths(&[("", text.as_bytes())]), [name]);
    }
}

#[test]
fn limits_are_named_when_they_refuse() {
    let names: Vec<String> = (0..=MAX_FILES).map(|index| format!("{index}.c")).collect();
    let many: Vec<(&str, &[u8])> = names.iter().map(|name| (name.as_str(), &b""[..])).collect();
    assert!(opened(&many).unwrap_err().contains("the limit is 500"));
    assert!(opened(&[("a.c", &vec![b' '; 4_000_001])]).unwrap_err().contains("the limit is 4 MB"));
    assert!(opened(&[("a.md", b""), ("b.png", b"")]).unwrap_err().contains("no program"));
}

#[test]
fn the_limit_on_unzipping_is_for_all_zips_together() {
    let zip = |name| zipped(&[(name, &vec![0; 60_000_000])]);
    let why = opened(&[("a.zip", &zip("a.hex")), ("b.zip", &zip("b.hex"))]).unwrap_err();
    assert!(why.starts_with("with b.zip unzipped") && why.contains("the limit is 100 MB"), "{why}");
}

#[test]
fn files_that_the_source_names_are_kept_and_saved_as_they_came() {
    let data = b"\x00\r\n\x1a";
    let zip = zipped(&[("main.py", b"open('font.bin')"), ("font.bin", data), ("manual.pdf", b"%PDF")]);
    let files = opened(&[("p.zip", &zip)]).unwrap().files;
    assert_eq!(files.iter().map(|file| &file.path[..]).collect::<Vec<_>>(), ["font.bin", "main.py"]);
    assert_eq!(pack(&files[..1]).unwrap(), data);
    assert_eq!(opened(&[("again.zip", &pack(&files).unwrap())]).unwrap().files, files);
    let gbk = b"// \xCF\xD4\xCA\xBE\xB3\xF5\xCA\xBC\xBB\xAF\xA3\xAC\xD0\xB4\xCA\xFD\xBE\xDD\nvoid main() {}";
    assert_eq!(pack(&opened(&[("a.c", gbk)]).unwrap().files).unwrap(), gbk);
}
