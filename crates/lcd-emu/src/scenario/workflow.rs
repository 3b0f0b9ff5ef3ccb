//! The files that put a program's scenario under test in its repository.

use crate::program::{Program, SourceFile};
use crate::setup::Setup;

const SCENARIO_PATH: &str = "lcd/scenario.txt";
const GLASS_PATH: &str = "lcd/glass.csv";

/// One word for a shell, on one line, in which GitHub finds no expression either.
fn for_shell(word: &str) -> String {
    if !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "_-=:./".contains(c)) {
        return word.into();
    }
    let one_line = word.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ");
    format!("'{}'", one_line.replace('\'', r"'\''").replace("${{", "$''{{"))
}

fn options(setup: &Setup, program: &Program, has_glass: bool) -> Vec<(&'static str, String)> {
    let mut options = vec![("chip", setup.chip.key()), ("scenario", SCENARIO_PATH.into())];
    options.extend(has_glass.then(|| ("glass", GLASS_PATH.into())));
    let usual = Setup::new(setup.chip);
    let straps = setup.devices.iter().map(|device| format!("{}:{}:{}", device.sa0, device.sub, device.chip.key()));
    options.extend(straps.filter(|_| setup.devices != usual.devices).map(|straps| ("device", straps)));
    options.extend((setup.vdd != usual.vdd).then(|| ("vdd", setup.vdd.to_string())));
    options.extend((!program.entry.is_empty()).then(|| ("entry", program.entry.clone())));
    options.extend(program.settings.iter().map(|(key, value)| ("setting", format!("{key}={value}"))));
    options.extend([("junit", "display.xml".into()), ("screens", "screens.svg".into())]);
    options
}

/// The scenario, the glass's pin table if there is one, and a workflow for GitHub Actions. `package` is the address of
/// the npm package.
pub fn repository_files(setup: &Setup, program: &Program, table: Option<String>, package: &str) -> Vec<SourceFile> {
    let option = |(name, value): (&str, String)| format!(" \\\n            --{name}={}", for_shell(&value));
    let (package, options) = (for_shell(package), options(setup, program, table.is_some()).into_iter().map(option));
    let options: String = options.collect();
    let workflow = format!(
        "name: Display
on: [push, pull_request]
jobs:
  display:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # If the runner cannot reach this address, keep the file in the repository and give its path.
      - run: |
          npm install --global {package}
      # If the repository holds more than this program, put its folder in place of the dot.
      - run: |
          lcd-explorer check .{options}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: display
          path: |
            display.xml
            screens.svg
"
    );
    let files =
        [SourceFile::new(SCENARIO_PATH, &program.scenario), SourceFile::new(".github/workflows/display.yml", workflow)];
    files.into_iter().chain(table.map(|table| SourceFile::new(GLASS_PATH, table))).collect()
}
