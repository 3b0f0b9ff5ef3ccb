//! A row of a command table. Its pattern is the one place where its opcode is written.

/// What a row does. The models act on this, never on opcodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    WriteData,
    ReadData,
    Factory(u8),
    // The I2C segment family
    ModeSet,
    LoadPointer,
    FrameRate,
    DeviceSelect,
    BankSelect,
    BlinkSelect,
    // The 3-wire family
    ReadModifyWrite,
    System(bool),
    Lcd(bool),
    Timer(bool),
    Watchdog(bool),
    Tone(bool),
    Irq(bool),
    ClearTimer,
    ClearWatchdog,
    ClockSource(u8),
    BiasDivisor(u8),
    ToneKhz(u8),
    /// The time base runs at two to this power, in hertz.
    TimeBase(u8),
    Normal,
    // The matrix
    ReadStatus,
    ColumnLow,
    ColumnHigh,
    MuxRate,
    Compensation,
    PanelLoad,
    Pump,
    MaxColumn,
    ScrollLow,
    ScrollHigh,
    PageLow,
    PageHigh,
    Gain,
    AddressControl,
    FixedLines,
    LineRate,
    AllOn,
    Inverse,
    DisplayEnable,
    Mapping,
    GreyShade,
    Reset,
    Nop,
    BiasRatio,
    CursorMode(bool),
}

#[derive(Debug, PartialEq)]
pub enum Values {
    /// A meaning for each value from 0; values past the end, or with an empty name, are undefined.
    Named(&'static [&'static str]),
    UpTo(u16),
    /// Any bits at all, shown in hex.
    Byte,
}

/// A run of bits in a command, or a register.
#[derive(Debug, PartialEq)]
pub struct Field {
    /// Marks the field's bits in patterns.
    pub letter: u8,
    pub symbol: &'static str,
    pub name: &'static str,
    pub values: Values,
}

impl Field {
    pub const fn named(letter: u8, symbol: &'static str, name: &'static str, names: &'static [&'static str]) -> Self {
        Self { letter, symbol, name, values: Values::Named(names) }
    }

    pub const fn number(letter: u8, symbol: &'static str, name: &'static str, max: u16) -> Self {
        Self { letter, symbol, name, values: Values::UpTo(max) }
    }

    pub const fn byte(letter: u8, symbol: &'static str, name: &'static str) -> Self {
        Self { letter, symbol, name, values: Values::Byte }
    }

    /// The register that this field is, or is a slice of.
    pub fn register(&self) -> &'static str {
        self.symbol.split('[').next().unwrap_or(self.symbol)
    }

    /// The continuation bit belongs to the transfer, not to what its command means.
    pub fn is_framing(&self) -> bool {
        *self == super::registers::segment::CONTINUE
    }

    pub fn allows(&self, value: u16) -> bool {
        match self.values {
            Values::Named(names) => names.get(usize::from(value)).is_some_and(|name| !name.is_empty()),
            Values::UpTo(max) => value <= max,
            Values::Byte => value <= 0xFF,
        }
    }

    pub fn meaning(&self, value: u16) -> String {
        match self.values {
            Values::Named(names) if self.allows(value) => names[usize::from(value)].to_owned(),
            Values::Named(_) => format!("{} {value} is undefined", self.name),
            Values::UpTo(max) if value > max => format!("{} {value} is out of range (0 to {max})", self.name),
            Values::UpTo(_) => format!("{} {value}", self.name),
            Values::Byte => format!("{} {value:02X}", self.name),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BitKind {
    Fixed(bool),
    DontCare,
    Field(&'static Field),
}

#[derive(Debug, PartialEq)]
pub struct Command {
    /// The datasheet's number, shared by the halves of a split command. 0: a row that its table lacks.
    pub number: u8,
    pub name: &'static str,
    pub summary: &'static str,
    pub effect: Effect,
    pub fields: &'static [&'static Field],
    /// In bits: 8, 16 for a two-byte command, 9 for a 3-wire command.
    pub width: u32,
    /// First bit on the wire first: `0`, `1`, `-` for don't care, or a field's letter.
    pattern: &'static str,
    fixed_mask: u16,
    fixed_bits: u16,
    suggested: u16,
}

impl Command {
    pub const fn new(
        number: u8,
        name: &'static str,
        pattern: &'static str,
        effect: Effect,
        fields: &'static [&'static Field],
        summary: &'static str,
    ) -> Self {
        let (mut fixed_mask, mut fixed_bits, mut index) = (0, 0, 0);
        while index < pattern.len() {
            let mark = pattern.as_bytes()[index];
            fixed_mask = fixed_mask << 1 | (mark == b'0' || mark == b'1') as u16;
            fixed_bits = fixed_bits << 1 | (mark == b'1') as u16;
            index += 1;
        }
        let width = pattern.len() as u32;
        Self { number, name, summary, effect, fields, width, pattern, fixed_mask, fixed_bits, suggested: 0 }
    }

    /// The free bits that the Commands view starts with, where zeros would be a poor choice.
    pub const fn suggesting(mut self, free_bits: u16) -> Self {
        self.suggested = free_bits;
        self
    }

    /// Whether the row is picked by its bits, and not by the bus or a mode ID.
    pub fn has_opcode(&self) -> bool {
        !matches!(self.effect, Effect::WriteData | Effect::ReadData | Effect::ReadStatus | Effect::ReadModifyWrite)
    }

    pub fn starts_with(&self, byte: u8) -> bool {
        self.has_opcode() && {
            let shift = self.width - 8;
            u16::from(byte) & (self.fixed_mask >> shift) == self.fixed_bits >> shift
        }
    }

    /// The word with these free bits; fixed bits are the pattern's.
    pub fn word(&'static self, bits: u16) -> Word {
        let all = u16::MAX >> (16 - self.width);
        Word { command: self, bits: bits & all & !self.fixed_mask | self.fixed_bits }
    }

    pub fn word_from_first(&'static self, byte: u8) -> Word {
        self.word(u16::from(byte) << (self.width - 8))
    }

    pub fn suggested(&'static self) -> Word {
        self.word(self.suggested)
    }

    /// Each bit, first on the wire first.
    pub fn bits(&self) -> impl Iterator<Item = BitKind> + '_ {
        self.pattern.bytes().map(|mark| match mark {
            b'0' | b'1' => BitKind::Fixed(mark == b'1'),
            _ => self.field(mark).map_or(BitKind::DontCare, BitKind::Field),
        })
    }

    fn field(&self, letter: u8) -> Option<&'static Field> {
        self.fields.iter().copied().find(|field| field.letter == letter)
    }

    /// The letter of the row's field with this one's symbol, since a chip may word a field's values in its own way.
    /// No pattern has the letter that stands for a missing field.
    fn letter_of(&self, field: &Field) -> u8 {
        self.fields.iter().find(|own| own.symbol == field.symbol).map_or(0, |own| own.letter)
    }

    /// The bits of a field, or 0 if the row lacks it.
    pub fn bits_of(&self, field: &Field) -> u16 {
        self.mask(self.letter_of(field))
    }

    /// As [`Self::bits_of`], by the field's letter.
    pub fn mask(&self, letter: u8) -> u16 {
        self.pattern.bytes().fold(0, |mask, mark| mask << 1 | u16::from(mark == letter))
    }
}

/// A command with its bits filled in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Word {
    pub command: &'static Command,
    pub bits: u16,
}

impl Word {
    /// A table's command with every field at zero.
    ///
    /// # Panics
    /// If the table has no such row.
    pub(crate) fn of(table: &'static [Command], effect: Effect) -> Self {
        let row = table.iter().find(|command| command.effect == effect);
        row.expect("the family's model only asks for rows that its tables have").word(0)
    }

    /// A field's value; 0 if this chip's row lacks the field.
    pub fn value(self, field: &Field) -> u16 {
        self.get(self.command.letter_of(field))
    }

    /// Whether a field is other than 0.
    pub fn is_set(self, field: &Field) -> bool {
        self.value(field) != 0
    }

    /// Sets a field to a value that the program, not the user, chose.
    ///
    /// # Panics
    /// If it does not fit. Only 0 fits a field that the row lacks.
    pub fn set(self, field: &Field, value: impl Into<u32>) -> Self {
        self.with(self.command.letter_of(field), value)
    }

    /// The value of a command that has just one field; 0 for any other command.
    pub fn held(self) -> u16 {
        if let [only] = self.command.fields { self.value(only) } else { 0 }
    }

    /// Sets the field of a command that has just one.
    ///
    /// # Panics
    /// If it has more or fewer, or the value does not fit.
    pub fn holding(self, value: impl Into<u32>) -> Self {
        let [only] = self.command.fields else { panic!("{} does not have just one field", self.command.name) };
        self.set(only, value)
    }

    /// As [`Self::value`], by the field's letter.
    pub fn get(self, letter: u8) -> u16 {
        let mask = self.command.mask(letter);
        (self.bits & mask).checked_shr(mask.trailing_zeros()).unwrap_or(0)
    }

    pub fn flag(self, letter: u8) -> bool {
        self.get(letter) != 0
    }

    /// Sets a field, or says why the value does not fit its bits.
    pub fn try_with(self, letter: u8, value: u32) -> Result<Self, String> {
        let mask = self.command.mask(letter);
        let width = mask.count_ones();
        if value >> width != 0 {
            let symbol = self.command.field(letter).map_or("a missing field", |field| field.symbol);
            return Err(format!("{value} does not fit {symbol}: its {width} bits hold 0 to {}", (1 << width) - 1));
        }
        let shifted = (value as u16).checked_shl(mask.trailing_zeros()).unwrap_or(0);
        Ok(Self { bits: self.bits & !mask | shifted, ..self })
    }

    /// Sets a field to a value that the program, not the user, chose.
    ///
    /// # Panics
    /// If it does not fit: masking it would hand out a wrong byte.
    pub fn with(self, letter: u8, value: impl Into<u32>) -> Self {
        self.try_with(letter, value.into()).unwrap_or_else(|problem| panic!("{problem}"))
    }

    /// The first eight bits: the command byte, or a 3-wire chip's code.
    pub fn first_byte(self) -> u8 {
        (self.bits >> self.command.width.saturating_sub(8)) as u8
    }

    pub fn bytes(self) -> Vec<u8> {
        if self.command.width == 16 { self.bits.to_be_bytes().to_vec() } else { vec![self.first_byte()] }
    }

    /// The first field that holds a value the datasheet does not define.
    pub fn undefined_field(self) -> Option<&'static Field> {
        self.command.fields.iter().copied().find(|field| !field.allows(self.get(field.letter)))
    }

    /// What the fields say, in words.
    pub fn meaning(self) -> String {
        let fields = self.command.fields.iter().filter(|field| !field.is_framing());
        let parts: Vec<String> = fields.map(|field| field.meaning(self.get(field.letter))).collect();
        if parts.is_empty() { self.command.summary.to_owned() } else { parts.join(", ") }
    }

    pub fn describe(self) -> String {
        format!("{}: {}", self.command.name, self.meaning())
    }
}
