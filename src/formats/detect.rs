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
        // At the length of a table, `0b` is two hex digits.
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

fn tokens(body: Span) -> impl Iterator<Item = Span> {
    sample(body).tokens(|byte| is_separator(byte) || is_bracket(byte))
}

/// Whether the tokens are single values rather than groups of digits.
fn is_list(body: Span) -> bool {
    let is_nested = body.prefix(is_bracket).bytes.len() > 1;
    if is_nested || tokens(body).take(64).any(is_spelled_as_value) {
        return true;
    }
    let is_punctuated = sample(body)
        .bytes
        .iter()
        .any(|&byte| byte == b',' || is_bracket(byte));
    let count = tokens(body).count();
    if count < 2 && !is_punctuated {
        return false;
    }
    let is_mostly_single = tokens(body).filter(|token| token.bytes.len() == 1).count() * 2 > count;
    let is_all = |test: fn(&u8) -> bool| tokens(body).all(|token| token.bytes.iter().all(test));
    if is_all(u8::is_ascii_digit) {
        // Decimal numbers, such as an S-box, must not pass for groups of digits.
        return is_mostly_single || !are_digit_groups(body, is_punctuated);
    }
    is_mostly_single && !is_all(u8::is_ascii_hexdigit)
}

/// Such as `true`, `-1`, `1.0` or R's `1L`, which no group of digits is.
fn is_spelled_as_value(token: Span) -> bool {
    ["true", "false", "t"].iter().any(|word| token.is(word))
        || matches!(
            token.bytes,
            [b'-' | b'+', ..] | [b'0' | b'1', b'.', ..] | [b'0' | b'1', b'L']
        )
}

/// Such as `6996 9669`, `07 77` or `011 110 00`.
fn are_digit_groups(body: Span, is_punctuated: bool) -> bool {
    let is_group = |token: Span| token.bytes.len() >= 4 || token.bytes.len() == 2 && !is_punctuated;
    let body = sample(body);
    tokens(body).all(is_group) || is_bits(body.bytes) && !body.bytes.contains(&b',')
}

/// Whether the digits are 0 and 1. A stray letter is then the `bits` reader's to point at.
fn is_bits(bytes: &[u8]) -> bool {
    let is_other_digit = |byte: &u8| byte.is_ascii_hexdigit() && !matches!(byte, b'0' | b'1');
    matches!(bytes, [b'0' | b'1' | b'(' | b'[' | b'{', ..])
        && !matches!(bytes, [b'0', b'x' | b'X', ..])
        && !bytes.iter().any(is_other_digit)
}
