//! The rows and cells of a text, whatever separates them.

use crate::formats::text::{Span, Text, is_bracket};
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
            if is_data(line, separator) {
                return Self::new(text.all().skip(line.start), line, previous, separator);
            }
            previous = line;
        }
        None
    }

    fn new(data: Span<'a>, first_row: Span<'a>, above: Span<'a>, separator: u8) -> Option<Self> {
        let mut width = cells(first_row, separator).count();
        let mut header: Vec<_> = cells(above, separator).collect();
        let ends_in_empty_cell = separator != b' ' && first_row.bytes.ends_with(&[separator]);
        if header.len() == width + 1 && ends_in_empty_cell {
            width += 1;
        }
        if header.len() != width && (header.len() + 1 != width || width == 2) {
            header.clear();
        }
        (width > 1).then_some(Self {
            header,
            width,
            separator,
            data,
        })
    }

    /// Whether a column has numbers near its top, rather than remarks or nothing.
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        let mut cells = self
            .rows()
            .take(8)
            .filter_map(|row| self.cells(row).nth(column));
        cells.any(is_number)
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

fn is_number(cell: Span) -> bool {
    whole_number(cell.bytes).is_some() || Value::parse(cell.bytes).is_some()
}

/// A row with a bad cell or a remark is still data, so that its error can point at the cell.
fn is_data(line: Span, separator: u8) -> bool {
    let row = || cells(line, separator);
    // A lone `f` names the column of values, though it could mean false.
    let is_sure = |cell: Span| is_number(cell) && !cell.is("f");
    let is_delimited = separator != b' ' && !line.bytes.iter().copied().any(is_bracket);
    let begins_with_number = row()
        .next()
        .is_some_and(|cell| whole_number(cell.bytes).is_some());
    let is_mostly_numbers = row().filter(|&cell| is_sure(cell)).count() * 2 > row().count();
    row().all(is_number) && row().any(is_sure)
        || is_delimited && (begins_with_number || is_mostly_numbers)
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
