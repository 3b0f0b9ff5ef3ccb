//! The kinds of finding, each with its name for scripts and its title for people.

use serde::Serialize;

macro_rules! codes {
    ($($code:ident $name:literal $title:literal,)+) => {
        /// The kind of a finding. docs/findings.md lists them, by the names that they have as text.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
        #[serde(into = "&'static str")]
        pub enum Code {
            $($code,)+
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$code,)+];

            /// In plain words.
            pub fn title(self) -> &'static str {
                [$($title,)+][self as usize]
            }
        }

        impl From<Code> for &'static str {
            fn from(code: Code) -> Self {
                [$($name,)+][code as usize]
            }
        }
    };
}

codes! {
    NoSuchAddress "no-such-address" "Nothing answers",
    AddressIs8Bit "address-is-8-bit" "The address is in its 8-bit form",
    SubaddressUnmatched "subaddress-unmatched" "No chip takes the data",
    WrongProtocol "wrong-protocol" "Another chip's protocol",
    UndefinedCommand "undefined-command" "No such command",
    FactoryCommand "factory-command" "A command for the factory",
    PointerOutOfRange "pointer-out-of-range" "Past the end of RAM",
    TruncatedFrame "truncated-frame" "Cut short",
    DisplayNeverEnabled "display-never-enabled" "Never turned on",
    RamUnwritten "ram-unwritten" "RAM was never written",
    PixelsAsCommands "pixels-as-commands" "A picture sent as commands",
    VlcdTooHigh "vlcd-too-high" "The drive voltage is too high",
    NeedsWait "needs-wait" "Too soon after a reset",
    Timing "timing" "Bus timing",
    Assumption "assumption" "An assumption",
    OtherDevice "other-device" "For another device",
    AckMismatch "ack-mismatch" "The real chip acknowledged otherwise",
    NoResetPin "no-reset-pin" "A reset with no pin for it",
    StartsLate "starts-late" "The start is missing",
    NotRead "not-read" "Some input could not be followed",
    NoTraffic "no-traffic" "Nothing reaches the chip",
    SupplyOutOfRange "supply-out-of-range" "The supply is out of range",
    SleepTooLong "sleep-too-long" "Asleep for too long",
    NotInitialised "not-initialised" "Not set up",
    PointerUnknown "pointer-unknown" "The place in RAM is lost",
    ForbiddenState "forbidden-state" "The datasheet forbids this",
    WireOverflow "wire-overflow" "Too long for Arduino's Wire",
    GlassMismatch "glass-mismatch" "The glass does not fit the mode",
    Flicker "flicker" "The display flickers",
    ProgramFault "program-fault" "A fault in the program",
    ExpectationFailed "expectation-failed" "Not the expected screen",
    ReadMismatch "read-mismatch" "The real chip read otherwise",
}
