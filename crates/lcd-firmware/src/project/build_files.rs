//! What a PlatformIO, Keil, IAR or CubeIDE project says of its build: its macros, and which files it compiles.

use crate::paths::{extension, file_name, nearness};
use crate::patterns::pattern;
use lcd_core::program::{Program, SourceFile};

pub fn is_build_file(path: &str) -> bool {
    matches!(extension(path).as_str(), "uvproj" | "uvprojx" | "ewp" | "cproject") || file_name(path) == "platformio.ini"
}

#[derive(Default)]
pub struct BuildFile<'a> {
    pub path: &'a str,
    /// Of the first target, or the default one, where it has several.
    pub text: &'a str,
    /// Each as `NAME` or `NAME=VALUE`.
    pub macros: Vec<String>,
    /// The ends of paths, in lower case.
    listed: Vec<String>,
    excluded: Vec<String>,
}

impl<'a> BuildFile<'a> {
    /// The nearest to the main file that does not leave that out.
    pub fn of(program: &'a Program, main: &str) -> Self {
        let all = program.files.iter().filter(|file| is_build_file(&file.path)).map(Self::read);
        all.filter(|file| !file.excludes(main)).max_by_key(|file| nearness(main, file.path)).unwrap_or_default()
    }

    fn read(file: &'a SourceFile) -> Self {
        let all = |text: &str, wanted: &str| {
            pattern(wanted).captures_iter(text).map(|found| found[1].trim().to_owned()).collect::<Vec<_>>()
        };
        let until = |end: &str| file.text.split(end).next().unwrap_or("");
        let after = |text: &'a str, start: &str, end: &str| {
            text.split_once(start).and_then(|it| it.1.split(end).next()).unwrap_or("")
        };
        let (text, macros, listed, excluded) = match extension(&file.path).as_str() {
            "ini" => {
                let text = first_environment(&file.text);
                let shared = after(&file.text, "[env]", "\n[");
                let lines = shared.lines().chain(text.lines()).filter_map(|line| line.split([';', '#']).next());
                (
                    text,
                    lines.flat_map(|line| all(line, r"(?:^|[\s='])-D\s*(\w+(?:=[^\s;']+)?)")).collect(),
                    Vec::new(),
                    Vec::new(),
                )
            }
            "ewp" => {
                let macros = all(after(&file.text, "<name>CCDefines</name>", "</option>"), "<state>([^<]+)</state>");
                (until("</configuration>"), macros, all(&file.text, r"<name>\$PROJ_DIR\$([^<]+)</name>"), Vec::new())
            }
            "cproject" => {
                let text = until("</cconfiguration>");
                let symbols =
                    text.split("valueType=\"definedSymbols\"").skip(1).filter_map(|rest| rest.split("<option").next());
                let excluded = all(text, r#"excluding="([^"]+)""#).join("|").split('|').map(String::from).collect();
                (
                    text,
                    symbols
                        .flat_map(|list| all(list.split("</option>").next().unwrap_or(""), r#"value="([^"]+)""#))
                        .collect(),
                    Vec::new(),
                    excluded,
                )
            }
            _ => {
                let text = until("</Target>");
                let macros = all(text, "<Define>([^<]+)</Define>")
                    .first()
                    .map_or(Vec::new(), |list| all(list, r"(\w+(?:=[^\s,]+)?)"));
                let files = text
                    .split("<File>")
                    .skip(1)
                    .filter(|file| !file.split("</File>").next().unwrap_or("").contains("<IncludeInBuild>0"));
                (
                    text,
                    macros,
                    files.filter_map(|file| all(file, "<FilePath>([^<]+)</FilePath>").into_iter().next()).collect(),
                    Vec::new(),
                )
            }
        };
        let ends = |paths: Vec<String>| {
            paths
                .iter()
                .filter(|path| !path.is_empty())
                .map(|path| format!("/{}", path.replace('\\', "/").trim_start_matches(['.', '/'])).to_lowercase())
                .collect()
        };
        Self { path: &file.path, text, macros, listed: ends(listed), excluded: ends(excluded) }
    }

    /// Whether a C file is no part of the build.
    pub fn excludes(&self, path: &str) -> bool {
        let path = format!("/{path}").to_lowercase();
        // A folder may have been flattened or renamed since, so a listed file is known by its name.
        let is_listed = self.listed.is_empty() || self.listed.iter().any(|own| file_name(own) == file_name(&path));
        !is_listed || self.excluded.iter().any(|own| path.ends_with(own) || path.contains(&format!("{own}/")))
    }

    /// Its macros, as lines of C.
    pub fn definitions(&self) -> String {
        let line = |given: &String| {
            let (name, value) = given.split_once('=').unwrap_or((given, "1"));
            format!(
                "#undef {name}\n#define {name} {}\n",
                value.replace("&quot;", "\"").replace("\\\"", "\"").replace('\\', "")
            )
        };
        self.macros.iter().filter(|given| pattern(r"^[A-Za-z_]\w*(=.*)?$").is_match(given)).map(line).collect()
    }
}

fn first_environment(text: &str) -> &str {
    let wanted = pattern(r"(?m)^default_envs\s*=\s*([\w-]+)")
        .captures(text)
        .map_or("[env:".into(), |found| format!("[env:{}]", &found[1]));
    text.split_once(&wanted).or(text.split_once("[env:")).and_then(|(_, rest)| rest.split("\n[").next()).unwrap_or(text)
}
