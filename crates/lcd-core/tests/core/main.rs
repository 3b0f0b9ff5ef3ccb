//! Tests through the crate's public interface, in one binary so that it links once.

mod arduino;
mod chooser;
mod code_reader;
mod code_snippets;
mod commands;
mod compiled_exports;
mod compose;
mod damaged_edges;
mod datasheet_rules;
mod deduction;
mod document_firmware;
mod documents;
mod drive;
#[cfg(all(feature = "driver", feature = "embedded-hal"))]
mod drivers;
mod earned_verdicts;
mod exports;
mod field_cases;
mod findings;
mod glass;
mod guide;
#[cfg(feature = "embedded-hal")]
mod hal;
#[cfg(feature = "embedded-hal")]
mod hal_ht1621b;
mod handover;
mod import_decoded;
mod import_edges;
mod import_guesses;
mod import_logs;
mod import_samples;
mod import_text;
mod layers;
mod link;
mod live;
mod matrix;
mod own_glass;
mod pads;
mod pin_tables;
mod printed_pins;
mod reference;
#[cfg(all(feature = "driver", feature = "embedded-hal"))]
mod released;
mod render;
mod robustness;
mod scenarios;
mod scenes;
mod screens;
mod search;
mod segment;
mod support;
mod three_wire;
mod twins;
mod verdicts;
