//! Which format an input is in.
//!
//! The choice goes by looks, not by trying readers until one succeeds: a damaged list must get
//! the list reader's error, not be accepted as something else.

use super::codec::{csv, npy};
use super::read::Input;
use super::text::{Span, Text, is_bracket, is_separator};
use super::{Format, ReadError};

/// The likeliest format, followed by others in which the input may be valid too. `named` is the
/// format that the file's extension suggests.
pub(super) fn candidates(input: &Input, named: Option<Format>) -> Result<Vec<Format>, ReadError> {
    if input.bytes.starts_with(npy::MAGIC) {
        return Ok(vec![Format::Npy]);
    }
    let mut formats = input.text.as_ref().map_or(vec![Format::Bin], by_looks);
    if named == Some(Format::Bin) && formats != [Format::Bin] {
        // Packed bytes can look like any text, but a text of 0s and 1s is also called binary.
        let is_zeros_and_ones = formats.first() == Some(&Format::Bits);
        formats.insert(is_zeros_and_ones.into(), Format::Bin);
        return Ok(formats);
    }
    if let Some(advice) = foreign_file(input.bytes) {
        return Err(ReadError::new(advice));
    }
    // A `.csv` file is as likely to hold a list as rows, so its name decides nothing.
    let named = named.filter(|&format| format != Format::Csv);
    if let Some(place) = formats.iter().position(|&format| Some(format) == named) {
        formats[..=place].rotate_right(1);
    }
    if formats.is_empty() {
        return Err(ReadError::new(
            "the input holds no function: give a truth table, such as `1e` or `01111000`, or an ANF, such as `x1*x2 + x3`",
        ));
    }
    if input.text.as_ref().is_some_and(Text::is_doubtful) && input.variables.is_none() {
        formats.push(Format::Bin);
    }
    Ok(formats)
}

fn foreign_file(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "this is a spreadsheet, a document or a zip archive: save the table as CSV, or unpack it"
        }
        [0x1f, 0x8b, 8, ..] => "this file is compressed with gzip: unpack it first",
        [b'%', b'P', b'D', b'F', ..] => "this is a PDF: copy the function from it as text",
        [0x89, b'P', b'N', b'G', ..] => "this is an image: give the function as text",
        _ => return None,
    })
}

fn by_looks(text: &Text) -> Vec<Format> {
    use Format::{Anf, Bits, BitsReversed, Csv, Hex, HexMsb, List, Pla, Report};
    let body = text.body();
    let formats: &[Format] = match body.bytes {
        [] => &[],
        [b'{', rest @ ..] if rest.contains(&b':') => &[Report],
        [b'.', letter, ..] if letter.is_ascii_alphabetic() => &[Pla],
        [b'0' | b'1'] if text.argument_range().is_some() => &[Anf],
        [b'0' | b'1'] => &[Bits, Hex, HexMsb, Anf],
        _ if csv::has_rows(text) => &[Csv, List, Bits],
        _ if is_polynomial(body) => &[Anf],
        _ if is_list(body) => &[List, Csv],
        bytes if is_bits(bytes) => &[Bits, BitsReversed, Hex, HexMsb],
        [b'0', b'b', rest @ ..]
            if is_bits(rest) && rest.len() > 2 && !body.bytes.len().is_power_of_two() =>
        {
            &[BitsReversed, Bits]
        }
        _ => &[Hex, HexMsb],
    };
    formats.to_vec()
}

/// How much of the data is looked at. The reader checks the rest.
const SAMPLE_BYTES: usize = 1 << 16;

fn sample(body: Span) -> Span {
    body.slice(0..body.bytes.len().min(SAMPLE_BYTES))
}

fn is_polynomial(body: Span) -> bool {
    let bytes = sample(body).bytes;
    let has_variable = |(at, pair): (usize, &[u8])| {
        let is_hex_prefix = bytes[..at].ends_with(b"0");
        matches!(pair, [b'x' | b'X', b'0'..=b'9' | b'_' | b'[' | b'(' | b' ']) && !is_hex_prefix
    };
    let adds_name = |term: Span| {
        term.trim()
            .bytes
            .first()
            .is_some_and(u8::is_ascii_alphabetic)
    };
    bytes.iter().any(|byte| b"*^&".contains(byte))
        || bytes.windows(2).enumerate().any(has_variable)
        || sample(body)
            .split(|byte| byte == b'+')
            .skip(1)
            .any(adds_name)
}

/// Whether the tokens are single values rather than groups of digits.
fn is_list(body: Span) -> bool {
    let body = sample(body);
    let tokens = || body.tokens(|byte| is_separator(byte) || is_bracket(byte));
    let is_word = |token: Span| ["true", "false", "t"].iter().any(|word| token.is(word));
    let is_signed = |token: Span| {
        matches!(
            token.bytes,
            [b'-' | b'+', ..] | [b'0' | b'1', b'.', ..] | [b'0' | b'1', b'L']
        )
    };
    let is_nested = body.prefix(is_bracket).bytes.len() > 1;
    if is_nested
        || tokens()
            .take(64)
            .any(|token| is_word(token) || is_signed(token))
    {
        return true;
    }
    let is_punctuated = body
        .bytes
        .iter()
        .any(|&byte| byte == b',' || is_bracket(byte));
    let count = tokens().count();
    let single = tokens().filter(|token| token.bytes.len() == 1).count();
    let is_all = |test: fn(&u8) -> bool| tokens().all(|token| token.bytes.iter().all(test));
    let has_hex_letter = || is_all(u8::is_ascii_hexdigit) && !is_all(u8::is_ascii_digit);
    // Decimal numbers, such as an S-box, must not pass for groups of hex digits.
    let is_decimal = is_all(u8::is_ascii_digit)
        && !tokens()
            .all(|token| token.bytes.len() >= 4 || token.bytes.len() == 2 && !is_punctuated);
    (count > 1 || is_punctuated)
        && (is_decimal && !is_bit_groups(body) || single * 2 > count && !has_hex_letter())
}

/// Groups such as `011 110 00`, which no list of decimal numbers has.
fn is_bit_groups(body: Span) -> bool {
    is_bits(body.bytes)
        && body.tokens(is_separator).any(|token| token.bytes.len() > 1)
        && !body.bytes.contains(&b',')
}

/// Whether the digits are 0 and 1. A stray letter is then the `bits` reader's to point at.
fn is_bits(bytes: &[u8]) -> bool {
    let is_other_digit = |byte: &u8| byte.is_ascii_hexdigit() && !matches!(byte, b'0' | b'1');
    matches!(bytes, [b'0' | b'1' | b'(' | b'[' | b'{', ..])
        && !matches!(bytes, [b'0', b'x' | b'X', ..])
        && !bytes.iter().any(is_other_digit)
}
