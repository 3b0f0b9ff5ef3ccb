//! What clang is given. Its answers here are in the form that it prints them.

use lcd_core::datasheet::ChipId;
use lcd_core::program::{Program, SourceFile};
use lcd_core::setup::Setup;
use lcd_firmware::c::{Build, Cache, Command};
use lcd_firmware::session::Session;

struct Compiling {
    session: Session,
    build: Option<Build>,
    cache: Cache,
}

impl Compiling {
    fn new(files: &[(&str, &str)]) -> Self {
        Self::of(Program::new(files.iter().map(|&(path, text)| SourceFile::new(path, text)).collect()))
    }

    fn of(program: Program) -> Self {
        let mut session = Session::new(Setup::new(ChipId::Sc1621sa), program).unwrap();
        Self { build: Build::new(&mut session), session, cache: Cache::default() }
    }

    fn command(&mut self) -> Option<Command> {
        self.build.as_mut()?.next_command(&mut self.session, &self.cache)
    }

    fn text(&mut self, path: &str) -> String {
        let file = self.command().unwrap().files.into_iter().find(|file| file.0 == path);
        String::from_utf8(file.unwrap_or_else(|| panic!("no {path}")).1).unwrap()
    }

    fn answer(&mut self, said: &str) {
        let object = (!said.contains("error:")).then(Vec::new);
        self.build.as_mut().unwrap().take_result(&mut self.session, &mut self.cache, said.into(), object);
    }

    fn setting(&self, key: &str) -> &str {
        &self.session.run.settings.iter().find(|setting| setting.key == key).unwrap().value
    }

    fn refusal(&self) -> &str {
        self.session.run.refusal.as_deref().unwrap_or("")
    }
}

#[test]
fn each_platform_is_detected_with_or_without_its_headers() {
    for (platform, header, statement) in [
        ("avr", "avr/io.h", "DDRB = 1; _delay_us(1);"),
        ("stm32", "stm32f4xx_hal.h", "HAL_GPIO_WritePin(GPIOA, 1, 0);"),
        ("8051", "REG52.H", "_nop_();"),
        ("stm8", "stm8s.h", "PC_ODR = 1;"),
        ("pic", "xc.h", "LATBbits.LATB0 = 1;"),
        ("esp-idf", "driver/gpio.h", "gpio_set_level(1, 0);"),
        ("pico", "pico/stdlib.h", "gpio_put(1, 0);"),
        ("linux", "wiringPi.h", "wiringPiSetup(); digitalWrite(1, 0);"),
        ("u8g2", "u8x8.h", "u8x8_cad_SendCmd(0, 1);"),
        ("plain", "stdio.h", "puts(\"x\");"),
    ] {
        for text in [format!("#include <{header}>\nint main() {{}}"), format!("int main() {{ {statement} }}")] {
            let mut compiling = Compiling::new(&[("main.c", &text)]);
            assert_eq!(compiling.setting("platform"), platform, "{text}");
            // This compiles the platform's other patterns.
            compiling.answer("/source/0:1:1: error: use of undeclared identifier 'nonesuch'");
            assert_eq!(compiling.refusal(), "main.c:1: use of undeclared identifier 'nonesuch'");
        }
    }
}

#[test]
fn a_sketchs_tabs_are_joined_and_get_prototypes_on_the_same_lines() {
    let main = "struct Digit { int d; };\nvoid setup() {\n  show(Digit{1});\n}\nvoid loop() {}";
    let mut compiling = Compiling::new(&[("s/a.ino", "void show(Digit digit, int at = 2) {}"), ("s/s.ino", main)]);
    assert_eq!(
        compiling.text("/source/1"),
        main.replace("void setup", "void show(Digit digit, int at = 2); void setup")
    );
    assert_eq!(compiling.text("/source/0"), "void show(Digit digit, int at ) {}");
    assert!(compiling.text("/unit").contains("#include \"/source/1\"\n#include \"/source/0\"\n"));
}

#[test]
fn only_the_files_that_the_start_needs_are_compiled() {
    let mut compiling = Compiling::new(&[
        ("a/lcd.c", "void show(void) {}"),
        ("b/Lcd.h", "void show(void);"),
        ("b/lcd.c", "void show(void) {}"),
        ("b/main.c", "#include \"..\\b\\LCD.H\"\nint main() { show(); }"),
        ("b/unused.c", "void other(void) {}"),
    ]);
    assert!(compiling.text("/source/3").starts_with("#include \"/source/1\"\n"));
    compiling.answer("");
    assert!(compiling.text("/unit").contains("#include \"/source/2\""));
    compiling.answer("");
    let next = compiling.command().unwrap();
    let mentions_source = |(_, text): &(String, Vec<u8>)| String::from_utf8_lossy(text).contains("#include \"/source/");
    assert!(!next.files.iter().filter(|file| file.0 == "/unit").any(mentions_source), "{:?}", next.arguments);
}

#[test]
fn keils_words_go_and_a_variable_called_data_stays() {
    let source =
        "sbit CS = P1^2;\nchar code font[] = {1};\nvoid t() interrupt 1 {}\nvoid main() { int data = 2; data * 3; }";
    let text = Compiling::new(&[("main.c", source)]).text("/source/0");
    let lines: Vec<String> = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert!(lines[0].contains("CS__place") && lines[0].contains("&P1"));
    assert_eq!(
        lines[1..],
        ["char font[] = {1};", "void t() {} static LCDX_HANDLER(0, t());", "void main() { int data = 2; data * 3; }"]
    );
}

#[test]
fn a_comparison_between_a_shift_and_its_carry_puts_the_carry_in_doubt() {
    let is_doubted = |between: &str| {
        let source = format!("sbit SDA = P1^0;\nvoid main() {{ char v = 2 + 3; v <<= 1; {between} SDA = CY; }}");
        Compiling::new(&[("main.c", &source)]).text("/source/0").contains("lcdx_mark_carry(0)")
    };
    assert_eq!(["", "SDA = 0;", "if (CY == 1) SDA = 0;", "CY = v < 3;"].map(is_doubted), [false; 4]);
    assert_eq!(["if (v < 3) SDA = 0;", "P2 = v + v;"].map(is_doubted), [true; 2]);
}

#[test]
fn a_macro_of_several_lines_hides_nothing_whatever_ends_its_lines() {
    let source = "#define PULSE() \\\n  do { f(); } while (0)\nint main() { PULSE(); }\n";
    for line_end in ["\n", "\r\n", "\r"] {
        let mut compiling = Compiling::new(&[("main.c", &source.replace('\n', line_end))]);
        assert_eq!(compiling.session.main.as_deref(), Some("main.c"), "{line_end:?}");
        assert_eq!(compiling.text("/source/0"), source);
    }
}

#[test]
fn a_string_keeps_the_bytes_of_its_own_code_page() {
    let file = SourceFile { encoding: Some("windows-1252".into()), ..SourceFile::new("a.c", "main() { f(\"5°\"); }") };
    assert_eq!(Compiling::of(Program::new(vec![file])).text("/source/0"), "main() { f(\"5\\260\"); }");
}

#[test]
fn a_statement_that_needs_a_missing_library_is_taken_out_whole() {
    let source = "#include <DHT.h>\nvoid main() { a();\n  if (dht.ok())\n    b();\n  else c(); d(); }";
    let mut compiling = Compiling::new(&[("a.c", source)]);
    compiling.answer(
        "/outside/0:6:9: warning: missing header DHT.h [-W#pragma-messages]\n\
         /source/0:3:7: error: use of undeclared identifier 'dht'",
    );
    // The name is declared first. The statement goes only if that does not help.
    assert!(compiling.text("/source/0").contains("dht.ok()"));
    compiling.answer("/source/0:3:10: error: member reference base type 'long' is not a structure or union");
    let text = compiling.text("/source/0");
    assert!(text.ends_with("void main() { a();\n  { lcdx_gap(0); }\n\n d(); }"), "{text}");
}

#[test]
fn a_driver_with_no_entry_point_lists_its_functions() {
    let compiling = Compiling::new(&[("lcd.c", "static void bit(int b) {}\nvoid wake(void) { send_cmd(1); bit(0); }")]);
    assert_eq!(compiling.session.run.functions, ["wake();", "bit(int b);"]);
    assert!(compiling.refusal().contains("No file defines send_cmd()"));
}

#[test]
fn damaged_source_never_panics() {
    let whole = "#if 0\n}\n#endif\nsbit A=P1^0; _Bool B @ PC_ODR:5;\nclass C { C() : x{1} {} };\n\
                 #define M(x) asm(\"nop\") \\\n x\n\
                 void setup(int a = (1)) { do if (a) f(R\"(°)\"); else { g('\\''); } while (0); /* c */ }\n#asm\nnop\n\
                 #endasm\n";
    for (path, (cut, _)) in ["a.ino", "a.c"].into_iter().flat_map(|path| whole.char_indices().map(move |at| (path, at)))
    {
        for text in [&whole[..cut], &whole[cut..]] {
            let compiling = Compiling::new(&[(path, text)]);
            assert_eq!(compiling.build.is_some(), compiling.refusal().is_empty(), "{text}");
        }
    }
}
