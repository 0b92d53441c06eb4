//! The rows and cells of a text, whatever separates them.

use crate::formats::text::{Span, Text};
use crate::formats::values::{Value, whole_number};

/// The first row of numbers is looked for within this many lines.
const MAX_LEADING_LINES: usize = 50;

/// A longer line is not a row.
const MAX_ROW_BYTES: usize = 4096;

pub(super) struct Grid<'a> {
    /// The names of the last columns. Data frames leave their index column unnamed.
    pub header: Vec<Span<'a>>,
    pub width: usize,
    pub separator: u8,
    data: Span<'a>,
}

impl<'a> Grid<'a> {
    /// `None` unless the numbers come in two columns or more.
    pub(super) fn find(text: &'a Text) -> Option<Self> {
        let mut previous = Span::default();
        for line in text.all().lines().take(MAX_LEADING_LINES) {
            if line.bytes.len() > MAX_ROW_BYTES {
                return None;
            }
            let separator = [b';', b'\t', b'|', b',']
                .into_iter()
                .find(|byte| line.bytes.contains(byte));
            let separator = separator.unwrap_or(b' ');
            let row = || cells(line, separator);
            let is_number = |cell: Span| {
                whole_number(cell.bytes).is_some() || Value::parse(cell.bytes).is_some()
            };
            // A lone `f` names the column of values, though it could mean false.
            if row().all(is_number) && row().any(|cell| !cell.is("f")) {
                let width = row().count();
                let mut header: Vec<_> = cells(previous, separator).collect();
                if header.len() != width && (header.len() + 1 != width || width == 2) {
                    header.clear();
                }
                let data = text.all().skip(line.start);
                return (width > 1).then_some(Self {
                    header,
                    width,
                    separator,
                    data,
                });
            }
            previous = line;
        }
        None
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Span<'a>> + use<'a> {
        self.data.lines()
    }

    pub(super) fn cells(&self, row: Span<'a>) -> impl Iterator<Item = Span<'a>> + use<'a> {
        cells(row, self.separator)
    }

    pub(super) fn name(&self, column: usize) -> Option<Span<'a>> {
        let place = (column + self.header.len()).checked_sub(self.width)?;
        self.header.get(place).copied()
    }
}

/// Without quotes, and without the empty columns on either side.
fn cells(row: Span, separator: u8) -> impl Iterator<Item = Span> {
    let is_padding = |byte| matches!(byte, b' ' | b'\t' | b'"' | b'\'');
    let mut in_brackets = false;
    let ends_cell = move |byte| {
        in_brackets = byte == b'(' || in_brackets && byte != b')';
        // In `0 0 1 | 1` the spaces part columns too.
        !in_brackets && (byte == separator || separator == b'|' && byte == b' ')
    };
    let row = row.trim_by(|byte| byte == separator || is_padding(byte));
    let cells = row
        .split(ends_cell)
        .map(move |cell| cell.trim_by(is_padding));
    cells.filter(move |cell| !cell.is_empty() || !matches!(separator, b' ' | b'|'))
}
