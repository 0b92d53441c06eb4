//! Text as people save it, made plain for the readers.
//!
//! Each character becomes one ASCII byte, and comments become spaces. So an offset still names
//! a character of the original, and errors can point at it and quote it.

mod comments;
mod encoding;
mod preamble;

use std::ops::Range;

use super::{Position, ReadError};
use encoding::Encoding;
use preamble::Preamble;

/// Stands for any character that has no ASCII look-alike.
const FOREIGN: u8 = 0xff;

pub(super) struct Text<'a> {
    bytes: &'a [u8],
    encoding: Encoding,
    plain: Vec<u8>,
    preamble: Preamble,
}

/// A stretch of a text that knows where it lies.
#[derive(Clone, Copy, Default)]
pub(super) struct Span<'a> {
    pub start: usize,
    pub bytes: &'a [u8],
}

impl<'a> Text<'a> {
    /// `None` if the bytes are binary data.
    pub(super) fn new(bytes: &'a [u8]) -> Option<Self> {
        let (encoding, bytes) = Encoding::detect(bytes)?;
        let mut plain = encoding.plain(bytes);
        comments::blank_out(&mut plain);
        let preamble = Preamble::find(Span {
            start: 0,
            bytes: &plain,
        });
        Some(Self {
            bytes,
            encoding,
            plain,
            preamble,
        })
    }

    /// Whether the bytes could as well be packed bits: they are one line, and not UTF-8.
    pub(super) fn is_doubtful(&self) -> bool {
        self.encoding != Encoding::Utf8 && !self.plain.contains(&b'\n')
    }

    /// The characters as they were written.
    pub(super) fn original(&self) -> impl Iterator<Item = char> {
        self.encoding.chars(self.bytes)
    }

    /// Everything but the comments.
    pub(super) fn all(&self) -> Span<'_> {
        Span {
            start: 0,
            bytes: &self.plain,
        }
    }

    /// The data, without any title, label or wrapping.
    pub(super) fn body(&self) -> Span<'_> {
        self.all().slice(self.preamble.body.clone())
    }

    /// The body, with a note on what was skipped to reach it.
    pub(super) fn body_noting_title(&self, notes: &mut Vec<String>) -> Span<'_> {
        if let Some(title) = self.preamble.title.clone() {
            let title = self.quote(self.all().slice(title));
            notes.push(format!("{title} was skipped as a title."));
        }
        self.body()
    }

    /// The lowest and highest index in a label such as `f(x1, ..., x8) =`.
    pub(super) fn argument_range(&self) -> Option<(u64, u64)> {
        self.preamble.arguments
    }

    /// The n given by `n = 8` or by the label's arguments.
    pub(super) fn stated_variables(&self) -> Option<u64> {
        let by_label = |(low, high): (u64, u64)| high.saturating_add((low == 0).into());
        self.preamble
            .variables
            .or(self.argument_range().map(by_label))
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let before = &self.plain[..offset.min(self.plain.len())];
        Position {
            line: 1 + before.iter().filter(|&&byte| byte == b'\n').count(),
            column: 1 + before
                .iter()
                .rev()
                .take_while(|&&byte| byte != b'\n')
                .count(),
        }
    }

    pub(super) fn error(&self, offset: usize, message: impl Into<String>) -> ReadError {
        ReadError {
            position: Some(self.position(offset)),
            ..ReadError::new(message)
        }
    }

    /// An error that quotes `span` and goes on with `complaint`.
    pub(super) fn reject(&self, span: Span, complaint: &str) -> ReadError {
        self.error(span.start, format!("{} {complaint}", self.quote(span)))
    }

    /// The original of `span` in backquotes, shortened and safe to print on one line.
    pub(super) fn quote(&self, span: Span) -> String {
        const SHOWN: usize = 40;
        let printable = |c: char| match c {
            '\t' | '\r' | '\n' => ' ',
            _ if c.is_control() => char::REPLACEMENT_CHARACTER,
            _ => c,
        };
        let shown = self
            .original()
            .skip(span.start)
            .take(span.bytes.len().min(SHOWN));
        let more = if span.bytes.len() > SHOWN { "…" } else { "" };
        format!("`{}{more}`", shown.map(printable).collect::<String>())
    }
}

impl<'a> Span<'a> {
    pub(super) fn end(self) -> usize {
        self.start + self.bytes.len()
    }

    pub(super) fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    pub(super) fn is(self, word: &str) -> bool {
        self.bytes.eq_ignore_ascii_case(word.as_bytes())
    }

    /// `range` counts from the start of this span.
    pub(super) fn slice(self, range: Range<usize>) -> Self {
        Self {
            start: self.start + range.start,
            bytes: &self.bytes[range],
        }
    }

    pub(super) fn skip(self, count: usize) -> Self {
        self.slice(count..self.bytes.len())
    }

    /// The leading bytes that satisfy `test`.
    pub(super) fn prefix(self, test: impl Fn(u8) -> bool) -> Self {
        self.slice(0..self.bytes.iter().take_while(|&&byte| test(byte)).count())
    }

    pub(super) fn trim_by(self, padding: impl Fn(u8) -> bool) -> Self {
        let rest = self.skip(self.prefix(&padding).bytes.len());
        let last = rest.bytes.iter().rposition(|&byte| !padding(byte));
        rest.slice(0..last.map_or(0, |last| last + 1))
    }

    pub(super) fn trim(self) -> Self {
        self.trim_by(|byte| byte.is_ascii_whitespace())
    }

    /// The pieces between separators, empty ones included.
    pub(super) fn split(self, mut separator: impl FnMut(u8) -> bool) -> impl Iterator<Item = Self> {
        let mut next = self.start;
        self.bytes
            .split(move |&byte| separator(byte))
            .map(move |bytes| {
                let start = next;
                next += bytes.len() + 1;
                Self { start, bytes }
            })
    }

    pub(super) fn tokens(self, separator: impl FnMut(u8) -> bool) -> impl Iterator<Item = Self> {
        self.split(separator).filter(|token| !token.is_empty())
    }

    /// The trimmed lines, less those that a spreadsheet writes for an empty row.
    pub(super) fn lines(self) -> impl Iterator<Item = Self> {
        let lines = self.split(|byte| byte == b'\n').map(Self::trim);
        lines.filter(|line| !line.bytes.iter().all(|&byte| is_separator(byte)))
    }
}

/// What may stand between values or groups of digits.
pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b',' | b';' | b'"' | b'\'')
}

/// The bracket that closes `byte`, if it opens one.
pub(super) fn closing_bracket(byte: u8) -> Option<u8> {
    match byte {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        _ => None,
    }
}

pub(super) fn is_bracket(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'[' | b']' | b'{' | b'}')
}
