use crate::support::*;
use lcd_core::api::{Request, run as replay};
use lcd_core::export::Format;
use lcd_core::report::Transfer;
use std::process::Command;

#[test]
fn every_export_reads_back_to_the_same_state() {
    for (request, text) in exercises() {
        let (original, bus) = (run_with(&request, &text), request.trace(text.as_bytes()).unwrap().0.setup.bus);
        for format in Format::EVERY.iter().copied().filter(|format| format.fits(bus)) {
            let code = exported(&request, &text, format.key());
            let again = replay(&Request { bus: None, ..request.clone() }, code.as_bytes())
                .unwrap_or_else(|why| panic!("{why}\n{code}"));
            assert_eq!(
                (&again.devices, codes(&again)),
                (&original.devices, codes(&original)),
                "{format:?} on {bus:?}\n{code:.3000}"
            );
            // Some targets need long writes split, and a waveform has no way to draw a value that is not known.
            let splits = [Format::Arduino, Format::MicroPython, Format::BusPirate5].contains(&format);
            let may_differ = splits || (format == Format::Vcd && text.contains("read"));
            let unsourced =
                again.transfers.into_iter().map(|transfer| Transfer { t: None, source: Vec::new(), ..transfer });
            assert!(may_differ || unsourced.collect::<Vec<_>>() == original.transfers, "{format:?} on {bus:?}");
        }
    }
}

#[test]
fn each_target_gets_its_own_form_of_the_address_and_the_waits() {
    let as_format = |format| exported(&Request::new("uc1671"), "i2c 38 C8 70\nwait 1500us\ni2c-read 39 2", format);
    assert_eq!(as_format("hex"), "70 C8 70\n#! wait 1500us\n#! i2c-read 39 2\n");
    assert_eq!(as_format("buspirate"), "[0x70 0xC8 0x70]\n%:1\n&:500\n[0x73 r:2]\n");
    assert_eq!(as_format("buspirate5"), "[0x70 0xC8 0x70]\n> D:1\n> d:500\n[0x73 r:2]\n");
    assert!(
        as_format("i2ctransfer")
            .ends_with("i2ctransfer -y 1 w2@0x38 0xC8 0x70\nsleep 0.0015\ni2ctransfer -y 1 r2@0x39\n")
    );
    assert!(
        as_format("c").contains("I2C_WRITE(0x38, 0xC8, 0x70);  /* Mode-set: clock runs, display on, 1/3 bias, 1:4")
    );
}

fn pirate_lines(format: &str) -> Vec<String> {
    let on_i2c = exercises().into_iter().filter(|(_, text)| text.contains("i2c")).chain([whole_picture("i2c")]);
    let texts: String = on_i2c.map(|(request, text)| exported(&request, &text, format)).collect();
    texts.lines().map(String::from).collect()
}

/// The limit is BP_COMMAND_BUFFER_SIZE in the community firmware for v3.
#[test]
fn bus_pirate_3_lines_fit_its_buffer() {
    assert_eq!(pirate_lines("buspirate").iter().find(|line| line.len() >= 128), None);
}

/// The rules are those of ui_process.c, syntax_compile.c and linenoise.h in the firmware for v5.
#[test]
fn bus_pirate_5_lines_are_in_its_syntax() {
    let lines = pirate_lines("buspirate5");
    assert!(lines.contains(&"> a.2 d:10 A.2".into()), "a pin command names its pin, and I2C has IO0 and IO1");
    for line in lines {
        assert!(line.len() < 256 && !line.contains(['%', '&']), "{line}");
        assert!(line.starts_with('>') || (line.starts_with('[') && line.ends_with(']')), "{line}");
    }
}

#[test]
fn a_split_keeps_a_command_with_its_argument() {
    let request = Request { bus: Some("i2c".into()), ..Request::new("uc1607") };
    let code = exported(&request, &format!("i2c 38 {}81 90 AF", "E3 ".repeat(47)), "buspirate5");
    assert!(code.ends_with("0xE3]\n[0x70 0x81 0x90 0xAF]\n"), "{code}");
}

#[test]
fn a_format_that_does_not_fit_the_bus_is_refused() {
    let request = Request { format: Some("i2ctransfer".into()), ..Request::new("sc1621sa") };
    assert!(lcd_core::api::export(&request, b"bits 100 000000010").unwrap_err().contains("is for I2C"));
}

fn sigrok(request: &Request, text: &str, decoder: &str, rows: &str) -> String {
    let path = scratch(&format!("sigrok-{}", request.chip)).join("bus.vcd");
    std::fs::write(&path, exported(request, &lines(text), "vcd")).unwrap();
    let printed = output(Command::new("sigrok-cli").args(["-I", "vcd", "-P", decoder, "-A", rows, "-i"]).arg(&path));
    printed.lines().map(|line| line.split_once(": ").unwrap().1).collect::<Vec<_>>().join(", ")
}

#[test]
fn sigrok_decodes_the_vcd_to_the_same_bytes() {
    assert_eq!(
        sigrok(&Request::new("uc1671"), "i2c 38 61 A5 / i2c 39", "i2c:scl=SCL:sda=SDA", "i2c=addr-data"),
        "Start, Write, Address write: 38, ACK, Data write: 61, ACK, Data write: A5, NACK, Stop, Start, Write, Address \
         write: 39, NACK, Stop"
    );
    let spi = Request { bus: Some("spi".into()), ..Request::new("uc1607") };
    assert_eq!(sigrok(&spi, "cmd 81 D0 / data 1B", "spi:clk=SCK:mosi=SDA:cs=CS0", "spi=mosi-data"), "81, D0, 1B");
    assert_eq!(
        sigrok(
            &Request::new("sc1621sa"),
            "bits 100 00101001 0",
            "spi:clk=WR:mosi=DATA:cs=CS:cpol=1:cpha=1:wordsize=12",
            "spi=mosi-data"
        ),
        "852"
    );
}

#[test]
fn a_short_write_is_one_line_and_a_change_to_its_macro_is_noticed() {
    let request = Request::new("uc1607");
    let exported = |format: &str| {
        lcd_core::api::export(&Request { format: Some(format.into()), ..request.clone() }, b"cmd 2F").unwrap()
    };
    for (format, line) in [
        ("c", "    WRITE_COMMAND(0x2F);  /* "),
        ("arduino", "    WRITE_COMMAND(0x2F);  /* "),
        ("rust", "        self.write_command(&[0x2F])?;  // "),
        ("micropython", "write_command(bytes([0x2F]))  # "),
    ] {
        assert!(exported(format).lines().any(|own| own.starts_with(line)), "{format}");
    }
    let is_doubted = |code: &str| codes(&replay(&request, code.as_bytes()).unwrap()).contains(&"not-read");
    assert!(!is_doubted(&exported("c")));
    assert!(is_doubted(&exported("c").replace("sizeof b", "0")));
}
