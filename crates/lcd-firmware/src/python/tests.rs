use super::*;
use lcd_core::datasheet::ChipId;
use lcd_core::program::{Program, SourceFile};
use lcd_core::setup::Setup;

fn prepare(files: &[(&str, &str)], entry: &str) -> (Script, Session) {
    let files = files.iter().map(|&(path, text)| SourceFile::new(path, text)).collect();
    let program = Program { entry: entry.into(), ..Program::new(files) };
    let mut session = Session::new(Setup::new(ChipId::Uc1671), program).expect("the request is sound");
    (Script::new(&mut session), session)
}

/// With `@n` for the report of statement n, and `@0` for a function's end.
fn instrumented(source: &str) -> String {
    let (script, _) = prepare(&[("main.py", source)], "");
    let reports = regex_lite::Regex::new(r"_lcd_at\((\d+)\)( and _lcd_timers\(\))?").expect("the pattern is fixed");
    reports.replace_all(script.files.text("/program/main.py").expect("it is there"), "@$1").trim_end().into()
}

#[test]
fn every_statement_and_condition_reports() {
    assert_eq!(instrumented("a = 1; b()  # c; d"), "@1; a = 1; @2; b()  # c; d");
    assert_eq!(instrumented("while x: pass"), "@1\nwhile @2 or ( x): @3; pass");
    assert_eq!(instrumented("if a[1:]:\n\tb\nelse: c"), "if @1 or ( a[1:]):\n\t@2; b\nelse: @3; c");
    assert_eq!(instrumented("if f(lambda: 1) or lambda: 2: b"), "if @1 or ( f(lambda: 1) or lambda: 2): @2; b");
    assert_eq!(instrumented("try:\n  for a in b: c\nexcept: d"), "try:\n  @1\n  for a in b: @2; c\nexcept: @3; d");
}

#[test]
fn strings_and_continued_lines_are_left_whole() {
    for statement in ["s = '''a; \n if b: ' \\''' '''", "s = (1,\n  2)", "s = 1 + \\\n  2", "s = rb'#;\\'' + \"é\""] {
        assert_eq!(instrumented(&format!("{statement}\nf()")), format!("@1; {statement}\n@2; f()"));
    }
}

#[test]
fn no_break_spaces_and_a_margin_are_undone() {
    let pasted = "\u{a0} if\u{a0}a:\r\n\u{a0} \u{a0} b('\u{a0}')";
    assert_eq!(instrumented(pasted), "if @1 or ( a):\n  @2; b('\u{a0}')");
}

#[test]
fn a_function_reports_each_way_out() {
    let nested = "@wrap\ndef f():\n  def g():\n    return\nx";
    assert_eq!(instrumented(nested), "@wrap\ndef f():\n  def g():\n    @1; @0; return\n    @0\n  @0\n@2; x");
    assert_eq!(instrumented("def f(): return 1, 2"), "def f(): @1; _lcd_value = 1, 2; @0; return _lcd_value; @0");
    assert_eq!(instrumented("def f(): yield from g"), "def f(): @1; yield from g; @0");
}

#[test]
fn only_a_script_for_linux_is_given_cpythons_extras() {
    assert_eq!(instrumented("x = 1 + a.b(c)[2:].zfill(8)"), "@1; x = 1 +  _lcd_cpython(a.b(c)[2:]).zfill(8)");
    assert_eq!(instrumented("x = y in (a)[::-1]"), "@1; x = y in  _lcd_cpython((a))[::-1]");
    assert_eq!(instrumented("x = {1: {2}, 3: a[1:]}"), "@1; x =  _lcd_paired([1, {2}, 3, a[1:]])");
    assert_eq!(instrumented("x = {k: 1 for k in a}"), "@1; x =  _lcd_ordered([(k, 1 ) for k in a])");
    assert_eq!(instrumented("import machine\na.zfill({})"), "@1; import machine\n@2; a.zfill({})");
}

#[test]
fn source_that_is_cut_anywhere_is_prepared_without_a_panic() {
    let source = "class A:\n\tasync def é(self, a={1: 2}):\n\t\tif x[::-1]: return f'{a}\\''.zfill(2)\n)]} \\\n'''";
    for (cut, _) in source.char_indices() {
        assert!(instrumented(&source[..cut]).len() >= source[..cut].trim().len());
        assert!(!instrumented(&source[cut..]).is_empty());
    }
}

#[test]
fn the_start_is_main_or_else_the_script_that_acts() {
    let start = |files: &[(&str, &str)]| prepare(files, "").0.launch.scripts;
    let driver = ("a.py", "import machine\nX = const(1)\ndef show(): pass");
    assert_eq!(start(&[driver, ("demo.py", "import a\na.show()"), ("setup.py", "setup()")]), ["/program/demo.py"]);
    assert_eq!(start(&[("p/boot.py", ""), ("p/main.py", ""), driver]), ["/program/p/boot.py", "/program/p/main.py"]);
    let (_, session) = prepare(&[("one.py", "f()"), ("two.py", "while 1: pass"), driver], "");
    assert_eq!(session.run.settings[0].options.iter().map(|it| &it.0).collect::<Vec<_>>(), ["one.py", "two.py"]);
}

#[test]
fn an_entry_line_loads_the_drivers_whose_names_it_uses() {
    let files = [("a.py", "class Glass: pass"), ("b.py", "def other(): pass"), ("main.py", "while 1: pass")];
    let launch = prepare(&files, "Glass().show()").0.launch;
    assert_eq!((launch.drivers, launch.scripts), (vec!["/program/a.py".into()], vec!["/program/entry".into()]));
}

#[test]
fn a_driver_that_nothing_calls_lists_its_functions() {
    let driver = "class Glass:\n def __init__(self, cs: Pin, wr=(1, 2), *more): pass\n def show(self, text): pass\n \
                  def _send(self): pass\ndef off(): pass";
    let (script, mut session) = prepare(&[("glass.py", driver)], "");
    script.conclude(&mut session);
    assert_eq!(session.run.functions, ["glass = Glass(cs)", "glass.show(text)", "off()"]);
    assert!(session.run.refusal.is_some_and(|why| why.contains("Glass(cs)")));
}

#[test]
fn a_traceback_gives_the_lines_as_written() {
    let (mut script, mut session) = prepare(&[("main.py", "for a in b:\n  for c in d:\n    import tm")], "");
    let frames = "  File \"/library/_start.py\", line 9, in run\n  File \"/program/main.py\", line 5, in <module>";
    script.fail(
        &mut session,
        &format!("Traceback (most recent call last):\n{frames}\nImportError: no module named 'tm'"),
    );
    assert_eq!(session.run.errors[0].at.to_string(), "main.py:3");
    assert_eq!(session.run.missing, ["tm"]);
}

#[test]
fn python_2_is_named() {
    let (mut script, mut session) = prepare(&[("main.py", "a = 1\nif a: print 'b'")], "");
    script.fail(&mut session, "Traceback:\n  File \"/written/main.py\", line 2\nSyntaxError: invalid syntax");
    assert!(session.run.refusal.is_some_and(|why| why.starts_with("main.py:2: ") && why.contains("Python 2")));
}

#[test]
fn a_projects_own_copy_of_a_hardware_module_gives_way() {
    let (script, _) = prepare(&[("main.py", ""), ("machine.py", ""), ("lib/smbus2/a.py", ""), ("lib/b.py", "")], "");
    let has = |path| script.files.text(path).is_some();
    assert!(!has("/program/machine.py") && !has("/program/lib/smbus2/a.py") && has("/library/machine.py"));
    assert!(has("/program/lib/b.py") && script.files.is_folder("/program/lib") && !has("/etc/passwd"));
}

#[test]
fn a_top_folder_gives_way_if_it_is_a_hardware_package_and_not_if_it_only_has_the_name() {
    for (top, file) in [("RPi", "GPIO.py"), ("smbus2", "__init__.py"), ("adafruit_bus_device", "i2c_device.py")] {
        let (copy, helper) = (format!("{top}/{file}"), format!("{top}/helper.py"));
        let (script, _) = prepare(&[("main.py", ""), (&copy, ""), (&helper, "")], "");
        assert!(!script.files.is_folder(&format!("/program/{top}")), "{top}");
    }
    let (script, _) = prepare(&[("RPi/main.py", "show()"), ("common/font.py", "")], "");
    assert_eq!(script.launch.scripts, ["/program/RPi/main.py"]);
}

#[test]
fn a_metered_module_calls_the_hook_from_its_loop() {
    use wasm_encoder::*;
    let (mut types, mut imports, mut functions) = (TypeSection::new(), ImportSection::new(), FunctionSection::new());
    types.ty().function([], [ValType::I32]);
    imports.import("env", "other", EntityType::Function(0)).import("env", "mp_js_random_u32", EntityType::Function(0));
    functions.function(0);
    let (mut body, mut code, mut module) = (Function::new([]), CodeSection::new(), Module::new());
    body.instructions().loop_(BlockType::Empty).br(0).end().i32_const(0).end();
    code.function(&body);
    module.section(&types).section(&imports).section(&functions).section(&GlobalSection::new()).section(&code);
    let metered = metered(&module.finish(), false).expect("it has the hook");
    let body = wasmparser::Parser::new(0).parse_all(&metered).find_map(|payload| match payload {
        Ok(wasmparser::Payload::CodeSectionEntry(body)) => body.get_operators_reader().ok(),
        _ => None,
    });
    let operators: Vec<_> = body.expect("it has code").into_iter().map(|it| it.expect("it is well formed")).collect();
    assert!(operators.contains(&wasmparser::Operator::Call { function_index: 1 }));
}
