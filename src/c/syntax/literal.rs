//! The values of number, character and string literals. Their types depend on the target and come later.

use num_bigint::BigUint;

/// The widest `_BitInt`, and so the widest literal.
pub const MAX_BITS: u32 = 512;

/// An integer literal as written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    pub value: BigUint,
    pub decimal: bool,
    pub unsigned: bool,
    pub length: Length,
}

/// What a literal's suffix says of its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Length {
    Plain,
    Long,
    LongLong,
    /// C23's `wb`.
    BitPrecise,
}

pub fn is_floating(spelling: &str) -> bool {
    let text = spelling.to_ascii_lowercase();
    let after_digits = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let has_exponent =
        |rest: &str| rest.starts_with(|next: char| next.is_ascii_digit() || "+-".contains(next));
    text.contains('.')
        || text.starts_with("0x") && text.contains('p')
        || after_digits.strip_prefix('e').is_some_and(has_exponent)
}

pub fn number(spelling: &str) -> Result<Number, String> {
    let text = spelling.replace('\'', "").to_ascii_lowercase();
    let (radix, rest) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        [b'0', b'0'..=b'9', ..] => (8, &text[..]),
        _ => (10, &text[..]),
    };
    let end = rest.find(|character: char| !character.is_digit(radix.max(10))).unwrap_or(rest.len());
    let (digits, suffix) = rest.split_at(end);
    if digits.is_empty() {
        return Err(format!("`{spelling}` has no digits"));
    }
    if let Some(digit) = digits.chars().find(|digit| !digit.is_digit(radix)) {
        let base = if radix == 8 { "octal, which a leading 0 selects" } else { "binary" };
        return Err(format!("`{digit}` is not a digit in {base}"));
    }
    let size = suffix.strip_prefix('u').or_else(|| suffix.strip_suffix('u'));
    let length = match size.unwrap_or(suffix) {
        "" => Length::Plain,
        "l" => Length::Long,
        "ll" => Length::LongLong,
        "wb" => Length::BitPrecise,
        _ => {
            let (factor, name) = spelling.split_at(spelling.len().saturating_sub(suffix.len()));
            return Err(format!("`{spelling}` is not a number; for a product, write `{factor} * {name}`"));
        }
    };
    let is_short = digits.trim_start_matches('0').len() <= MAX_BITS as usize;
    let value = is_short.then(|| BigUint::parse_bytes(digits.as_bytes(), radix)).flatten();
    let value = value.ok_or("this literal is too large for any type")?;
    Ok(Number { value, decimal: radix == 10, unsigned: size.is_some(), length })
}

/// The prefix of a character or string literal, such as `L`.
pub fn prefix(spelling: &str) -> &str {
    spelling.split(['\'', '"']).next().unwrap_or_default()
}

/// The code units of a character literal, or of string literals side by side: bytes, unless it is `wide`.
pub fn units(spelling: &str, wide: bool) -> Result<Vec<u32>, String> {
    let mut units = Vec::new();
    let mut characters = spelling.chars().peekable();
    while let Some(quote) = characters.find(|character| matches!(character, '\'' | '"')) {
        while let Some(mut character) = characters.next().filter(|&character| character != quote) {
            if character == '\\' {
                let escape = characters.next_if(|next| !next.is_digit(8));
                let mut digits = |radix: u32, most: usize| {
                    let digits = std::iter::from_fn(|| characters.next_if(|next| next.is_digit(radix)));
                    u32::from_str_radix(&digits.take(most).collect::<String>(), radix).ok()
                };
                character = match escape {
                    None | Some('x') => {
                        let unit = if escape.is_none() { digits(8, 3) } else { digits(16, usize::MAX) };
                        let unit = unit.filter(|&unit| wide || unit <= 0xff);
                        units.push(
                            unit.ok_or("this escape sequence does not give a value that fits a character")?,
                        );
                        continue;
                    }
                    Some(letter @ ('u' | 'U')) => digits(16, if letter == 'u' { 4 } else { 8 })
                        .and_then(char::from_u32)
                        .ok_or("this escape sequence names no Unicode character")?,
                    Some(letter) => simple_escape(letter)
                        .ok_or_else(|| format!("`\\{letter}` is not an escape sequence"))?,
                };
            }
            if wide {
                units.push(character.into());
            } else {
                units.extend(character.encode_utf8(&mut [0; 4]).bytes().map(u32::from));
            }
        }
    }
    Ok(units)
}

fn simple_escape(letter: char) -> Option<char> {
    Some(match letter {
        'a' => '\x07',
        'b' => '\x08',
        'e' => '\x1b',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        '\\' | '\'' | '"' | '?' | '%' => letter,
        _ => return None,
    })
}
