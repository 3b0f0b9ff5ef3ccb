//! The number of a `#` line, of which a dump has millions.

/// A whole word of up to 15 digits, and its length. Words near the end of the text are left to the slower way.
#[inline(always)]
pub fn leading_number(text: &[u8]) -> Option<(u64, usize)> {
    const POWERS_OF_TEN: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
    let [first, second] = text.first_chunk::<16>()?.as_chunks().0 else { return None };
    let (mut number, mut length) = leading_digits(first);
    if length == 8 {
        let (low, more) = leading_digits(second);
        number = number * POWERS_OF_TEN.get(more)? + low;
        length += more;
    }
    (length > 0 && text[length] <= b' ').then_some((number, length))
}

/// The value of the digits that eight bytes start with, and their count. All eight are worked on at once.
#[inline(always)]
fn leading_digits(bytes: &[u8; 8]) -> (u64, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let values = u64::from_le_bytes(*bytes) ^ (EACH * u64::from(b'0'));
    // A byte's top bit is set if its value is over 9. Carries can spoil only the bytes after the first such.
    let others = (values | values.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80);
    let count = others.trailing_zeros() / 8;
    let digits = values.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    ((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xFFFF_FFFF, count as usize)
}

#[cfg(test)]
mod tests {
    use super::leading_number;

    #[test]
    fn it_agrees_with_the_standard_parser_whatever_byte_follows() {
        for digits in ["1234567890987654321", "9999999999999999999", "0000000100000009000"] {
            for length in 0..digits.len() {
                for next in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    let text = [&digits.as_bytes()[..length], &[next], b"1! #12345678901234567"].concat();
                    let whole_word = digits[..length].parse().ok().filter(|_| next <= b' ' && length < 16);
                    assert_eq!(leading_number(&text), whole_word.zip(Some(length)), "{}", text.escape_ascii());
                }
            }
        }
    }
}
