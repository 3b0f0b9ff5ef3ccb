use crate::support::*;
use lcd_core::api::Request;

const TRAFFIC: &str = "i2c 38 C9 60 / i2c 38 00 B6 0C";

pub const FORMS: &[&str] = &[
    "70 c9 60\n70 00 b6 0c",
    "0x38,0xC9,0x60\n0x38;0x00;0xB6;0x0C",
    "Start-up bytes\nC9h 60h\n\n0b00000000 B10110110 0C  // digit",
    "C9:60\n\\x00\\xb6\\x0c",
    "const uint8_t init[] = {0xC9, /* select */ 96};\nstatic uint8_t digit[3] PROGMEM = {\n0, 0xB6, 014 };",
    "const INIT: [u8; 3] = [0x70, 0b1100_1001, 0x60u8];\nlet digit = &[0x70, 0, 0xB6, 0x0C];",
    "init = bytes([0xC9, 0x60])  # on\ndigit = b'\\x00\\xb6\\x0c'",
    "#include <Wire.h>\n#define ADDR 0x38\nconst byte MORE = 1 << 7;\nenum { MODE = 0x40, SELECT = 0x60 };\n\
     void send(byte a, byte b) {\n  Wire.write(a);\n  Wire.write(b);\n}\nvoid setup()\n\
     {\n  Wire.begin();\n  Serial.println(\"hi\");\n  Wire.beginTransmission(ADDR);\n  send(MORE | MODE + 9, \
     SELECT);\n  byte error = Wire.endTransmission();\n}\n\
     void loop() { Wire.beginTransmission(ADDR); Wire.write((uint8_t)0); send(B10110110, 12); \
     Wire.endTransmission(true); }",
    "uint8_t tx[4] = {0xC9, 0x60};\nHAL_I2C_Master_Transmit(&hi2c1, 0x38 << 1, tx, 2, HAL_MAX_DELAY);\n\
     tx[0] = 0xB6; tx[1] = 0x0C;\nHAL_I2C_Mem_Write(&hi2c1, 0x70, 0x00, 1, (uint8_t *)tx, 2, 100);",
    "i2c.write(0x38, &[0xC9, 0x60]).unwrap();\ni2c.write(0x38, &[0, 0xB6, 0x0C])?;",
    "pi@host:~ $ sudo i2cset -y 1 0x38 0xC9 0x60\nroot@host:~# i2ctransfer -y 1 w3@0x38 \\\n 0 0xB6 12 # digit",
    "I2C>[0x70 0xC9 0x60]\nI2C START BIT\nWRITE: 0x70 ACK\nI2C>[0x70,0 0b10110110 12]",
    "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n\"I2C\",\"start\",0.1,2e-08,,,,\n\
     \"I2C\",\"address\",0.1001,0.00003,true,0x38,false,\n\"I2C\",\"data\",0.1002,0.00003,true,,,0xC9\n\
     \"I2C\",\"data\",0.1003,0.00003,true,,,0x60\n\"I2C\",\"start\",0.2,2e-08,,,,\n\
     \"I2C\",\"address\",0.2001,0.00003,true,56,false,\n\"I2C\",\"data\",0.2002,0.00003,true,,,0\n\
     \"I2C\",\"data\",0.2003,0.00003,true,,,182\n\"I2C\",\"data\",0.2004,0.00003,true,,,12\n",
    "Bring-up, day 2\nTime [s];Packet ID;Address;Data;Read/Write;ACK/NAK\n-0,0001;0;0x38;0xC9;Write;ACK\n\
     0;0;0x38;0x60;Write;ACK\n;;;;;\nnow \"the digit\n0,0100;0;0x38;0x00;Write;ACK\n0,0101;0;0x38;0xB6;Write;ACK\n\
     0,0102;0;0x38;0x0C;Write;ACK\n",
    "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0x70] + ACK\n0.2,I2C,0xC9 + ACK\n\
     0.3,I2C,'96' + ACK\n0.4,I2C,Setup Write to [112] + ACK\n0.5,I2C,0x00 + ACK\n0.6,I2C,0xB6 + ACK\n\
     0.7,I2C,0x0C + ACK\n",
    "20-28 I²C: Address/data: Data write: C9\n10-17 I²C: Address/data: Address write: 38\n11-12 I²C: Bits: 1\n\
     30-38 I²C: Address/data: Data write: 60\n50-57 i2c-1: Address write: 38\n60-68 i2c-1: Data write: 00\n\
     70-78 i2c-1: Data write: B6\n80-88 i2c-1: Data write: 0C\n",
];

#[test]
fn every_form_gives_the_same_transfers_however_it_is_saved() {
    for form in FORMS {
        let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{form}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
        };
        let latin1: Vec<u8> = form.chars().map(|c| c as u8).collect();
        let windows = format!("\u{feff}\r\n{}\r\n\r\n", form.replace('\n', "\r\n")).into_bytes();
        for saved in [
            form.as_bytes().to_vec(),
            windows,
            form.replace('\n', "\r").into(),
            latin1,
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
            utf16(u16::to_le_bytes, ""),
        ] {
            assert_eq!(ops("uc1671", saved), TRAFFIC, "{form}");
        }
    }
}

#[test]
fn code_is_not_guessed_at() {
    for (code, start) in [
        ("Wire.beginTransmission(0x38);\nfor (int i = 0; i < 20; i++) Wire.write(0);", "line 2: loops"),
        ("Wire.beginTransmission(0x38);\n\nWire.write(MODE | 8);", "line 3: \"MODE\" is not defined"),
        ("Wire.beginTransmission(0x38);\nWire.write(0x100);", "line 2: 256 does not fit"),
        ("Wire.beginTransmission(0x38);\nsendFont();\nWire.endTransmission();", "line 2: what \"sendFont\" sends"),
        ("Wire.beginTransmission(0x38);\nWire.write(1);", "line 2: the last transmission"),
        ("uint8_t a[] = {1,\n X};", "line 2: \"X\""),
        ("70 C8\n70 EO 00", "line 2: \"EO\" is not a hex byte"),
        ("i2ctransfer -y 1 w3@0x38 0xC8", "line 1: w3@0x38 has only 1"),
        ("\nhello world", "line 2"),
    ] {
        assert!(refusal("uc1671", code).starts_with(start), "{}", refusal("uc1671", code));
    }
}

#[test]
fn an_ambiguous_reading_is_stated_and_can_be_overruled() {
    assert!(run("uc1671", "70 48").input.iter().any(|remark| remark.contains("an 8-bit address")));
    let overruled = Request { answers: Some([("address".into(), 0)].into()), ..Request::new("uc1671") };
    assert_eq!(ops_of(&overruled.trace(b"70 48").unwrap().0), "i2c 38 70 48");
}

#[test]
fn sc1621sa_reads_bits_spi_bytes_and_codes() {
    let one_bit_words: String =
        "100001010010".chars().enumerate().map(|(n, bit)| format!("0.0000{n:02},0,0x{bit},0x0\n")).collect();
    for input in ["100 0010-1001-X", "0b100001010010", "29", &format!("Time [s],Packet ID,MOSI,MISO\n{one_bit_words}")]
    {
        assert_eq!(ops("sc1621sa", input), "bits 100 00101001 0", "{input}");
    }
    let table = "name,type,start_time,duration,\"mosi\",\"miso\"\n\"SPI\",\"enable\",0,0,,\n\
                 \"SPI\",\"result\",1e-5,0,0x85,0xFF\n\"SPI\",\"result\",2e-5,0,0x20,0xFF\n\
                 \"SPI\",\"disable\",3e-5,0,,";
    for input in ["85 20", "A1 04", "{0x85, 0x20}", table] {
        let expected = if input == "A1 04" { "bits 101 000010 0000 100" } else { "bits 100 00101001 0 0000" };
        assert_eq!(ops("sc1621sa", input), expected, "{input}");
    }
}

#[test]
fn a_twin_at_another_address_can_be_mapped_onto_the_chip() {
    let capture = lines("i2c 3E C8 00 F0 @ acks=AAAA / i2c 50 01 @ acks=AA");
    assert_eq!(Request::new("uc1671").trace(capture.as_bytes()).unwrap().1.others, [(0x3E, 1), (0x50, 1)]);
    let report = run_with(&Request { twin: Some(0x3E), ..Request::new("uc1671") }, &capture);
    assert_eq!((&report.devices[0].shown[0][..2], errors(&report).len()), ("10", 0));
}

#[test]
fn a_capture_that_starts_after_initialisation_says_so() {
    assert!(codes(&run("uc1671", "i2c 38 00 FF @ acks=AAA")).contains(&"starts-late"));
    assert!(!codes(&run("uc1671", "i2c 38 C0 00 FF @ acks=AAAA")).contains(&"starts-late"));
}

#[test]
fn labels_say_which_of_uc1607s_bytes_are_commands() {
    assert_eq!(ops("uc1607", "Command: 81 D0\nData: 1B 6C"), "cmd 81 D0 / data 1B 6C");
    assert_eq!(ops("uc1671", "data: 00 FF"), "i2c 38 00 FF");
    assert!(refusal("uc1671", "i2c 38 48\none\ntwo\nthree\nfour").starts_with("line 2"));
}

#[test]
fn a_table_may_come_through_a_spreadsheet_or_a_web_page() {
    let [table, list] =
        ["name,type", "Time [s], Analyzer"].map(|start| FORMS.iter().find(|form| form.starts_with(start)).unwrap());
    assert_eq!(ops("uc1671", table.replace('"', "").replace(',', "\t")), TRAFFIC);
    assert_eq!(ops("uc1671", list.replace(' ', "\u{a0}")), TRAFFIC);
    assert!(
        refusal("uc1671", "Time [s],Packet ID,Address,Read/Write,ACK/NAK\n0,0,0x38,Write,ACK")
            .contains("no Data column")
    );
}

#[test]
fn hex_pairs_with_nothing_between_them_are_a_byte_each() {
    assert_eq!(ops("uc1676", "70 00C8\n70 0000c8\n70 0048"), "i2c 38 00 C8 / i2c 38 00 00 C8 / i2c 38 00 48");
    assert_eq!(ops("uc1671", "70 B01000"), "i2c 38 B0 10 00");
    assert_eq!(ops("uc1671", "70 0C8h 0b1000 B00001000 00001000 0x0048"), "i2c 38 C8 08 08 08 48");
}
