//! What each kind of finding means, in a sentence. docs/findings.md has the exceptions.

use lcd_emu::findings::Code;

pub fn meaning(code: Code) -> &'static str {
    use Code::*;
    match code {
        NoSuchAddress => "No chip answers at the I2C address, so the host gets no ACK.",
        AddressIs8Bit => "The host gave the 8-bit form of the address to a call that wants the 7-bit one.",
        SubaddressUnmatched => "Data goes to a sub-address that no chip has, as it does after a full screen.",
        WrongProtocol => "Control bytes go to a chip that uses a continuation bit, or the reverse.",
        UndefinedCommand => "The byte is not in this chip's command table.",
        FactoryCommand => "The command is for the factory's tests alone.",
        PointerOutOfRange => "A write overflows RAM, or its address is past the end.",
        TruncatedFrame => "A transfer, a byte or a two-byte command ends too soon, or starts with a stray bit.",
        DisplayNeverEnabled => "RAM is written, but the display is never turned on.",
        RamUnwritten => "The display shows RAM that nothing has written, which may hold junk.",
        PixelsAsCommands => "A picture was sent with CD low, so the chip takes its bytes as commands.",
        VlcdTooHigh => "The settings give a drive voltage over the chip's limit.",
        NeedsWait => "Traffic comes while the chip is still resetting.",
        Timing => "A measured time on the bus is outside the datasheet's limit.",
        Assumption => "The result rests on a guess, or on behaviour that no document states.",
        OtherDevice => "The traffic is for another device on the bus, and is set aside.",
        AckMismatch => "A recorded ACK differs from the emulator's.",
        NoResetPin => "The steps pulse a reset pin that this chip does not have.",
        StartsLate => "The capture has no start-up, so it may have begun after that.",
        NotRead => "Part of the input might have sent something, and was not read or run.",
        NoTraffic => "No command or data reaches the chip.",
        SupplyOutOfRange => "VDD is outside the operating range.",
        SleepTooLong => "The chip sleeps for so long that its capacitors leak into the glass.",
        NotInitialised => "The display is turned on without a setting that it needs.",
        PointerUnknown => "A data byte was cut short, and more data follows with no new pointer.",
        ForbiddenState => "The settings or the wiring are of a kind that the datasheet rules out.",
        WireOverflow => "A transmission is longer than the buffer of the board's Wire library.",
        GlassMismatch => "Part of your glass is on a common or an output that is not driven.",
        Flicker => "The glass goes blank and is redrawn, slowly enough for the eye to see.",
        ProgramFault => "On its board, the program would overflow a number or break a rule of its SDK.",
        ExpectationFailed => "The glass does not show what a line of the scenario expects.",
        ReadMismatch => "What was recorded of a read differs from the emulator's value.",
    }
}
