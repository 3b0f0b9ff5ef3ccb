//! Where `scripts/split.sh` cuts the page's wasm into files.

use crate::pieces::{Code, Fetching, Piece, Tools};
use crate::state::View;
use crate::{dialogs, shell, views};
use lcd_core::datasheet::ChipId;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

macro_rules! splits {
    ($($name:ident for $piece:pat => $code:expr,)+) => {
        $(
            #[wasm_split($name, fallible)]
            fn $name() -> Result<Code, SplitLoaderError> {
                Ok($code)
            }
        )+

        pub fn fetch(piece: Piece) -> Fetching {
            match piece {
                $($piece => Box::pin(async { $name().await.ok() }),)+
            }
        }
    };
}

/// The fixed pieces, and one for each chip.
macro_rules! splits_with_chips {
    ($($id:ident: $key:ident,)+) => {
        splits! {
            $($key for Piece::Chip(ChipId::$id) => Code::Sheet(ChipId::$id, const { ChipId::$id.whole_sheet() }),)+
            home for Piece::Home => Code::Screen(shell::home),
            overview for Piece::View(View::Overview) => Code::Screen(views::overview::view),
            guide for Piece::View(View::Guide) => Code::Screen(views::guide::view),
            commands for Piece::View(View::Commands) => Code::Screen(views::commands::view),
            ram for Piece::View(View::Ram) => Code::Screen(views::ram::view),
            waveforms for Piece::View(View::Waveforms) => Code::Screen(views::waveforms::view),
            cascade for Piece::View(View::Cascade) => Code::Screen(views::cascade::view),
            die for Piece::View(View::Die) => Code::Screen(views::die::view),
            specs for Piece::View(View::Specs) => Code::Screen(views::specs::view),
            glass for Piece::View(View::Glass) => Code::Screen(views::glass::view),
            import for Piece::View(View::Import) => Code::Screen(views::import::view),
            firmware for Piece::View(View::Firmware) => Code::Screen(views::firmware::view),
            tools for Piece::Tools => Code::Tools(all_tools()),
        }
    };
}

lcd_core::with_chips!(splits_with_chips);

fn all_tools() -> Tools {
    // Search reads every chip's tables and notes.
    ChipId::ALL.into_iter().for_each(|chip| chip.supply(chip.whole_sheet()));
    Tools {
        dialog: dialogs::content,
        copy: dialogs::copy,
        twin_offer: dialogs::offer,
        dropped: views::open_dropped,
        open_file: views::open_file,
        rest_of_datasheet: views::guide::rest_of_datasheet,
        weigh: shell::weigh,
    }
}
