//! What stands around the data: a title, `n = 8`, a label such as `f =`, and a wrapping call.
//!
//! Skipping a line of data would leave a shorter table that may well be valid. So a line that
//! could be either is kept, and the reader refuses it.

use std::ops::Range;

use super::{FOREIGN, Span, closing_bracket, is_bracket, is_separator};
use crate::formats::values::whole_number;

/// A label or a title is recognised within this many characters of its line.
const LONGEST_LINE: usize = 400;

#[derive(Default)]
pub(super) struct Preamble {
    /// From the first skipped line to the last.
    pub title: Option<Range<usize>>,
    /// As stated by `n = 8`.
    pub variables: Option<u64>,
    /// The lowest and highest index in `f(x1, ..., x8) =`.
    pub arguments: Option<(u64, u64)>,
    pub body: Range<usize>,
}

impl Preamble {
    pub(super) fn find(text: Span) -> Self {
        let mut preamble = Self::default();
        let mut rest = text.trim_by(is_separator);
        while let Some(length) = preamble.take_part(rest) {
            rest = rest.skip(length).trim_by(is_separator);
        }
        let body = unwrap(rest);
        preamble.body = body.start..body.end();
        preamble
    }

    /// Records the part that `rest` begins with and gives its length; `None` at the data.
    fn take_part(&mut self, rest: Span) -> Option<usize> {
        let head = rest.slice(0..rest.bytes.len().min(LONGEST_LINE));
        let line = head.prefix(|byte| byte != b'\n');
        let is_whole = line.bytes.len() < LONGEST_LINE;
        let more_lines = is_whole && line.end() < rest.end();
        if matches!(line.bytes.first()?, b'[' | b'{' | b'.') || call_name(line).is_some() {
            return None;
        }
        if let Some((label, value)) = split_label(line) {
            let number = value.prefix(|byte| byte.is_ascii_digit());
            if label.is("n") && !number.is_empty() {
                self.variables = Some(whole_number(number.bytes).unwrap_or(u64::MAX));
                return Some(number.end() - line.start);
            }
            if !(more_lines && is_prose(label)) || begins_data(value) {
                self.arguments = argument_range(label).or(self.arguments);
                return Some(value.start - line.start);
            }
        } else if !(more_lines && is_title(line)) {
            return None;
        }
        let start = self.title.as_ref().map_or(line.start, |title| title.start);
        self.title = Some(start..line.trim_by(is_separator).end());
        Some(line.bytes.len())
    }
}

/// Splits at the first `=`, `:`, `:=` or `<-` outside brackets, if a name comes before it.
fn split_label(line: Span) -> Option<(Span, Span)> {
    let mut depth = 0;
    for at in 0..line.bytes.len() {
        let width = match line.bytes[at..] {
            [b':', b'=', ..] | [b'<', b'-', ..] if depth == 0 => 2,
            [b':' | b'=', ..] if depth == 0 => 1,
            [b'+' | b'*' | b'^', ..] if depth == 0 => return None,
            [byte, ..] if is_bracket(byte) => {
                depth += if closing_bracket(byte).is_some() {
                    1
                } else {
                    -1
                };
                continue;
            }
            _ => continue,
        };
        let label = line.slice(0..at).trim();
        // In `ab:cd:ef:01` the colons part groups of digits.
        let is_hex_group = label.bytes.len() > 1 && label.bytes.iter().all(u8::is_ascii_hexdigit);
        let is_name = is_prose(label)
            || label
                .bytes
                .iter()
                .find(|&&byte| byte != b'$')
                .is_some_and(|&byte| is_letter(byte))
                && !(is_hex_group && line.bytes[at] == b':');
        return is_name.then(|| (label, line.skip(at + width).trim()));
    }
    None
}

/// Whether what follows a wordy label is the data, as in `Truth table: 077c e5a2`, rather than
/// the rest of a title, as in `Date: 2024-01-31`.
fn begins_data(value: Span) -> bool {
    let has_operator = value.bytes.iter().any(|byte| b"*^".contains(byte));
    let is_polynomial =
        has_operator || matches!(value.bytes, [b'x' | b'X', b'0'..=b'9' | b'_', ..]);
    let opens_bracket = value
        .bytes
        .first()
        .copied()
        .and_then(closing_bracket)
        .is_some();
    let digits = value.bytes.strip_prefix(b"0x").unwrap_or(value.bytes);
    let is_digits = digits.len() >= 4
        && digits
            .iter()
            .all(|&byte| byte.is_ascii_hexdigit() || is_separator(byte));
    let is_signs = value.bytes.starts_with(b"-1") || value.bytes.starts_with(b"+1");
    call_name(value).is_some()
        || split_label(value).is_some_and(|(label, _)| !is_prose(label))
        || !is_prose(value) && (is_polynomial || opens_bracket || is_digits || is_signs)
}

fn is_title(line: Span) -> bool {
    let name = line.trim_by(is_separator);
    let is_column_name = ["f", "y", "f(x)"].iter().any(|column| name.is(column));
    let ending = line.bytes.iter().rev();
    let ending = ending.take_while(|&&byte| byte.is_ascii_hexdigit() || is_separator(byte));
    let ends_in_data = ending.filter(|byte| byte.is_ascii_hexdigit()).count() >= 12;
    is_column_name || is_prose(line) && !ends_in_data
}

/// Whether `span` begins with a word, or is mostly words and does not begin like data.
fn is_prose(span: Span) -> bool {
    let tokens = || span.tokens(|byte| !is_letter(byte) && !byte.is_ascii_digit() && byte != b'\\');
    let in_words: usize = tokens().map(word_length).sum();
    let digits = span
        .bytes
        .iter()
        .filter(|byte| byte.is_ascii_digit())
        .count();
    let is_sum = span.bytes.iter().any(|byte| b"+^".contains(byte));
    let first_group = span.prefix(|byte| !is_separator(byte)).bytes;
    let begins_with_digits =
        first_group.iter().all(u8::is_ascii_hexdigit) && first_group.iter().any(u8::is_ascii_digit);
    tokens().next().is_some_and(|first| word_length(first) > 0)
        || in_words > digits && !is_sum && !begins_with_digits
}

/// The number of letters that `token` begins with, or 0 if they could be data.
fn word_length(token: Span) -> usize {
    let word = token.prefix(is_letter);
    let shortest = if word.end() == token.end() { 2 } else { 3 };
    let is_data = word.bytes.len() < shortest
        || word.bytes.iter().all(u8::is_ascii_hexdigit)
        || ["true", "false", "xor", "and", "nan", "na"]
            .iter()
            .any(|keyword| word.is(keyword));
    if is_data { 0 } else { word.bytes.len() }
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == FOREIGN
}

fn argument_range(label: Span) -> Option<(u64, u64)> {
    let arguments = label.split(|byte| byte == b'(').nth(1)?;
    let after_each_x = arguments.split(|byte| matches!(byte, b'x' | b'X')).skip(1);
    let index = |after: Span| {
        let digits = after.trim_by(|byte| b"_{[ ".contains(&byte));
        whole_number(digits.prefix(|byte| byte.is_ascii_digit()).bytes)
    };
    // `f(x1, ..., xn)` states nothing.
    let indices: Vec<u64> = after_each_x.map(index).collect::<Option<_>>()?;
    Some((*indices.iter().min()?, *indices.iter().max()?))
}

/// The name in `c(0, …`, `np.array([…` or `BooleanFunction("…`.
fn call_name(span: Span) -> Option<Span> {
    let name = span.prefix(|byte| byte.is_ascii_alphabetic() || b"._".contains(&byte));
    let is_name = name.is("c") || name.bytes.len() > 2;
    let opens_data = match span.bytes[name.bytes.len()..] {
        [b'(', next, ..] => b"[(\"'01-+ \nTF".contains(&next),
        [b'('] => true,
        _ => false,
    };
    (is_name && opens_data).then_some(name)
}

/// Drops closing punctuation, LaTeX's dollars, and the name and `dtype` of a wrapping call.
fn unwrap(data: Span) -> Span {
    let is_padding = |byte| is_separator(byte) || b"$`".contains(&byte);
    let mut data = data.trim_by(is_padding);
    if data.bytes.ends_with(b".") && !data.bytes.ends_with(b"..") {
        data = data.slice(0..data.bytes.len() - 1).trim_by(is_padding);
    }
    let Some(name) = call_name(data).filter(|_| data.bytes.ends_with(b")")) else {
        return data;
    };
    let inner = data.slice(name.bytes.len() + 1..data.bytes.len() - 1);
    let dtype = inner.bytes.windows(6).position(|six| six == b"dtype=");
    inner
        .slice(0..dtype.unwrap_or(inner.bytes.len()))
        .trim_by(is_padding)
}
