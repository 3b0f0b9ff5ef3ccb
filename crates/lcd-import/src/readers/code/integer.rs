//! Whole numbers as each language has them: C's promotions, Rust's overflow checks, Python's unbounded values.

use super::Language;

/// What C leaves to the processor. The source does not say which one it is for.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub description: &'static str,
    int_bits: u8,
    long_bits: u8,
    is_char_signed: bool,
}

pub const TARGETS: [Target; 3] = [
    Target { description: "ARM (32-bit int, unsigned char)", int_bits: 32, long_bits: 32, is_char_signed: false },
    Target { description: "AVR (16-bit int, signed char)", int_bits: 16, long_bits: 32, is_char_signed: true },
    Target { description: "a PC (64-bit long, signed char)", int_bits: 32, long_bits: 64, is_char_signed: true },
];

/// A type as the source names it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IntegerType {
    Exactly(Width),
    Char,
    Int { is_signed: bool },
    Long { is_signed: bool },
    Size,
}

/// A type on one target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Signed(u8),
    Unsigned(u8),
    Bool,
    /// Python's `int`, or a Rust number whose type is still to be inferred. `needs` is the most bits that any step
    /// towards it took: a narrower type would have given another value.
    Open {
        needs: u8,
    },
}

pub const BYTE: Width = Width::Unsigned(8);

#[derive(Clone, Copy, Debug)]
pub struct Literal {
    pub value: u64,
    /// The type that a suffix asks for. C widens it until the value fits.
    pub least: Option<IntegerType>,
    pub is_decimal: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Integer {
    pub value: i128,
    pub width: Width,
}

impl Width {
    fn of(bits: u8, is_signed: bool) -> Self {
        if is_signed { Self::Signed(bits) } else { Self::Unsigned(bits) }
    }

    pub fn bits(self) -> u8 {
        match self {
            Self::Signed(bits) | Self::Unsigned(bits) => bits,
            Self::Bool => 8,
            Self::Open { .. } => 127,
        }
    }

    pub fn is_open(self) -> bool {
        matches!(self, Self::Open { .. })
    }

    /// The value as a cast leaves it.
    pub fn wrap(self, value: i128) -> Integer {
        let value = match self {
            Self::Signed(bits) => value << (128 - bits) >> (128 - bits),
            Self::Unsigned(bits) => value & ((1 << bits) - 1),
            Self::Bool => (value != 0).into(),
            Self::Open { .. } => value,
        };
        Integer { value, width: self }
    }

    pub fn exact(self, value: i128) -> Option<Integer> {
        Some(self.wrap(value)).filter(|wrapped| wrapped.value == value)
    }
}

impl Integer {
    pub fn open(value: i128) -> Self {
        Self { value, width: Width::Open { needs: (128 - value.leading_zeros()) as u8 } }
    }

    fn needs(self) -> u8 {
        if let Width::Open { needs } = self.width { needs } else { 0 }
    }

    /// Rust's inference: a number with no type yet takes this one, and no other number changes its type.
    pub fn inferred_as(self, width: Width) -> Result<Self, String> {
        let room = width.bits() - u8::from(matches!(width, Width::Signed(_)));
        match self.width {
            _ if self.width == width || width.is_open() => Ok(self),
            Width::Open { needs } if needs <= room => Ok(width.wrap(self.value)),
            Width::Open { .. } => Err(format!("{} does not fit {room} bits, or a step towards it did not", self.value)),
            _ => Err("these numbers are of different types".into()),
        }
    }

    /// Rust's `as`. The type of a number that has none yet may follow from a later line.
    pub fn cast_in_rust(self, width: Width) -> Result<Self, String> {
        if self.needs() > 8 { Err(UNTYPED.into()) } else { Ok(width.wrap(self.value)) }
    }
}

const UNTYPED: &str = "this value depends on a type that is not stated. Give the number a type, such as u8";

/// A language's arithmetic on one target.
#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub language: Language,
    pub target: Target,
}

impl Arithmetic {
    pub fn width(self, of_type: IntegerType) -> Width {
        let Target { int_bits, long_bits, is_char_signed, .. } = self.target;
        match of_type {
            IntegerType::Exactly(width) => width,
            IntegerType::Char => Width::of(8, is_char_signed),
            IntegerType::Int { is_signed } => Width::of(int_bits, is_signed),
            IntegerType::Long { is_signed } => Width::of(long_bits, is_signed),
            IntegerType::Size => Width::Unsigned(if int_bits == 16 { 16 } else { long_bits }),
        }
    }

    pub fn int(self) -> Width {
        Width::Signed(self.target.int_bits)
    }

    pub fn literal(self, literal: Literal) -> Result<Integer, String> {
        let (value, least) = (i128::from(literal.value), literal.least.map(|least| self.width(least)));
        let fitted = match (self.language, least) {
            (Language::C, _) => {
                let least = least.unwrap_or(self.int());
                let is_signed = matches!(least, Width::Signed(_));
                let wider = [16, 32, 64].into_iter().filter(|&bits| bits >= least.bits()).flat_map(|bits| {
                    let may_be_unsigned = !is_signed || !literal.is_decimal;
                    [is_signed.then_some(Width::Signed(bits)), may_be_unsigned.then_some(Width::Unsigned(bits))]
                });
                [least].into_iter().chain(wider.flatten()).find_map(|width| width.exact(value))
            }
            (_, Some(width)) => width.exact(value),
            (_, None) => Some(Integer::open(value)),
        };
        fitted.ok_or_else(|| format!("{value} does not fit its type"))
    }

    fn promoted(self, width: Width) -> Width {
        if width.bits() < self.target.int_bits { self.int() } else { width }
    }

    pub fn unary(self, operator: &str, operand: Integer) -> Result<Integer, String> {
        let Integer { value, width } = operand;
        let result = match (self.language, operator) {
            (Language::C, "!") => Some(Width::Bool.wrap((value == 0).into())),
            (Language::C, "~") => Some(self.promoted(width).wrap(!value)),
            (Language::C | Language::Python, "+" | "-") => return self.binary(operator, width.wrap(0), operand),
            (Language::Python, "~") => Some(Integer::open(!value)),
            (Language::Rust, _) if width.is_open() => return Err(UNTYPED.into()),
            (Language::Rust, "!") if width == Width::Bool => Some(width.wrap(value ^ 1)),
            (Language::Rust, "!") => Some(width.wrap(!value)),
            (Language::Rust, "-") => width.exact(-value),
            _ => None,
        };
        result.ok_or_else(|| format!("this {operator} cannot be worked out"))
    }

    /// The type that both operands are brought to.
    fn common_width(self, is_shift: bool, left: Integer, right: Integer) -> Result<Width, String> {
        Ok(match self.language {
            Language::Python => Width::Open { needs: 0 },
            Language::C if is_shift => self.promoted(left.width),
            Language::C => {
                let rank = |width: &Width| (width.bits(), matches!(width, Width::Unsigned(_)));
                std::cmp::max_by_key(self.promoted(left.width), self.promoted(right.width), rank)
            }
            Language::Rust if is_shift => right.cast_in_rust(right.width).and(Ok(left.width))?,
            Language::Rust => left.inferred_as(right.width).and_then(|left| right.inferred_as(left.width))?.width,
        })
    }

    pub fn binary(self, operator: &str, left: Integer, right: Integer) -> Result<Integer, String> {
        let is_shift = matches!(operator, "<<" | ">>");
        let width = self.common_width(is_shift, left, right)?;
        let (a, b) = (width.wrap(left.value).value, if is_shift { right.value } else { width.wrap(right.value).value });
        if is_shift && !(0..i128::from(width.bits())).contains(&b) {
            return Err(format!("a shift by {b} is more than this number's type allows"));
        }
        if b == 0 && matches!(operator, "/" | "//" | "%") {
            return Err("this divides by zero".into());
        }
        let is_python = self.language == Language::Python;
        // Python rounds a quotient down; the others round it towards zero.
        let floored = || Some(a.checked_div(b)? - i128::from(a % b != 0 && (a < 0) != (b < 0)));
        let value = match operator {
            "|" => Some(a | b),
            "^" => Some(a ^ b),
            "&" => Some(a & b),
            "<<" => a.checked_mul(1 << b),
            ">>" => Some(a >> b),
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "/" if !is_python => a.checked_div(b),
            "//" if is_python => floored(),
            "%" if is_python => floored().and_then(|quotient| a.checked_sub(quotient.checked_mul(b)?)),
            "%" => width.exact(a / b).map(|_| a % b),
            _ => return Err(format!("this {operator} does not give a whole number")),
        };
        // gcc and rustc both drop the bits that a shift pushes out.
        let wraps = is_shift || (self.language == Language::C && matches!(width, Width::Unsigned(_)));
        let result = value.and_then(|value| match width {
            Width::Open { .. } => {
                let shifted = if is_shift { b as u8 + 1 } else { right.needs() };
                let needs = Integer::open(value).needs().max(left.needs()).max(shifted);
                Some(Width::Open { needs }.wrap(value))
            }
            _ if wraps => Some(width.wrap(value)),
            _ => width.exact(value),
        });
        result.ok_or_else(|| format!("this {operator} overflows"))
    }
}
