//! Where `scripts/split.sh` cuts the page's wasm into files.

use crate::pieces::{Code, Fetching, Piece, Tools};
use crate::state::View;
use crate::{dialogs, screens, shell, tools, views};

#[cfg(not(debug_assertions))]
use wasm_split_helpers::{SplitLoaderError, wasm_split};

/// A quick build is not split, and has every piece from the start.
macro_rules! splits {
    ($($name:ident for $piece:pat => $code:expr,)+) => {
        #[cfg(debug_assertions)]
        pub fn fetch(piece: Piece) -> Fetching {
            let code = match piece {
                $($piece => $code,)+
            };
            Box::pin(std::future::ready(Some(code)))
        }

        $(
            #[cfg(not(debug_assertions))]
            #[wasm_split($name, fallible)]
            fn $name() -> Result<Code, SplitLoaderError> {
                Ok($code)
            }
        )+

        #[cfg(not(debug_assertions))]
        pub fn fetch(piece: Piece) -> Fetching {
            match piece {
                $($piece => Box::pin(async { $name().await.ok() }),)+
            }
        }
    };
}

splits! {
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
    studio for Piece::Studio => Code::Screen(views::glass::studio),
    table for Piece::PinTable => Code::Screen(views::glass::pin_table),
    survey for Piece::UnknownGlass => Code::Screen(views::glass::unknown_glass),
    driver for Piece::Driver => Code::Screen(views::glass::driver),
    import for Piece::View(View::Import) => Code::Screen(views::import::view),
    firmware for Piece::View(View::Firmware) => Code::Screen(views::firmware::view),
    tools for Piece::Tools => Code::Tools(all_tools()),
    screens for Piece::Screens => Code::Screens(screens::code(views::firmware::run_part)),
}

fn all_tools() -> Tools {
    dialogs::add_styles();
    Tools {
        dialog: dialogs::content,
        copy: dialogs::copy,
        twin_offer: dialogs::offer,
        dropped: tools::open_dropped,
        rest_of_datasheet: tools::rest_of_datasheet,
        try_driver: crate::driver::try_it,
        weigh: shell::weigh,
    }
}
