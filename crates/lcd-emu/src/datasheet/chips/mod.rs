//! The list of chips. Every picker, table and test follows it, in this order.

mod bl55066;
mod bl55076;
mod ht1621;
mod ht1622;
mod pcf8576;
mod pcf8576d;
mod sc1621sa;
mod tm1621;
pub mod uc1607;
mod uc1671;
mod uc1676;

use super::{Datasheet, Dialect};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

macro_rules! chips {
    ($($id:ident: $module:ident,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        pub enum ChipId {
            $($id,)+
        }

        impl ChipId {
            pub const ALL: [Self; [$(ChipId::$id),+].len()] = [$(Self::$id),+];

            /// The chip's facts.
            pub const fn sheet(self) -> &'static Datasheet {
                match self {
                    $(Self::$id => &$module::SHEET,)+
                }
            }

            /// Apart from the sheet, so that only what shows the text has to load it.
            pub(super) fn own_book(self) -> &'static str {
                match self {
                    $(Self::$id => include_str!(concat!(stringify!($module), "/book.md")),)+
                }
            }
        }
    };
}

/// Calls a macro with each chip's variant of [`ChipId`] and its key.
#[macro_export]
macro_rules! with_chips {
    ($then:ident) => {
        $then! {
            Uc1676: uc1676,
            Uc1671: uc1671,
            Bl55076: bl55076,
            Sc1621sa: sc1621sa,
            Uc1607: uc1607,
            Ht1621: ht1621,
            Tm1621: tm1621,
            Pcf8576: pcf8576,
            Pcf8576d: pcf8576d,
            Ht1622: ht1622,
            Bl55066: bl55066,
        }
    };
}

with_chips!(chips);

impl ChipId {
    /// The same as [`Self::sheet`].
    #[doc(hidden)]
    pub const fn whole_sheet(self) -> &'static Datasheet {
        self.sheet()
    }

    /// Does nothing: every sheet is whole.
    #[doc(hidden)]
    pub fn supply(self, _sheet: &'static Datasheet) {}

    /// Always the chip's [`Self::sheet`].
    #[doc(hidden)]
    pub fn supplied(self) -> Option<&'static Datasheet> {
        Some(self.sheet())
    }

    /// The chips that share a way of being spoken to.
    pub fn speaking(dialect: Dialect) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |chip| chip.sheet().dialect() == dialect)
    }

    /// The chips that can be part of a cascade.
    pub fn cascading() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|chip| chip.sheet().addressing.cascades())
    }

    /// The name in routes, files and the API.
    pub fn key(self) -> String {
        self.sheet().name.to_ascii_lowercase()
    }
}

impl fmt::Display for ChipId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.sheet().name)
    }
}

impl FromStr for ChipId {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL
            .into_iter()
            .find(|chip| chip.sheet().name.eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| format!("unknown chip \"{name}\": the chips are {}", Self::ALL.map(Self::key).join(", ")))
    }
}
