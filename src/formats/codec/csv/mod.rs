//! A row for each input: its variables or its index, then f.

mod columns;
mod grid;

use std::io::Write;

use super::Codec;
use super::list::List;
use crate::formats::format::About;
use crate::formats::read::{Content, Input};
use crate::formats::text::{Span, Text};
use crate::formats::values::{Value, Values};
use crate::formats::write::{Sink, Subject};
use crate::formats::{ReadError, Size, WriteError};
use columns::Columns;
use grid::Grid;

pub(in crate::formats) struct Csv;

impl Codec for Csv {
    const ABOUT: About = About::table(
        "csv",
        "csv",
        "A row for each input: the variables or an index, then f",
    );

    fn read(input: &Input, notes: &mut Vec<String>) -> Result<Content, ReadError> {
        let text = input.text()?;
        // A single column or a single row holds only the values.
        let Some(grid) =
            Grid::find(text).filter(|grid| !grid.header.is_empty() || grid.rows().nth(1).is_some())
        else {
            return List::read(input, notes);
        };
        let columns = Columns::find(&grid, notes)?;
        let rows = Rows::read(text, &grid, &columns)?;

        let needed = columns
            .variables()
            .unwrap_or(u64::BITS - rows.highest.leading_zeros());
        let variables = match input.variables {
            Some(stated) if stated < needed || stated > needed && columns.variables().is_some() => {
                return Err(ReadError::new(format!(
                    "n = {stated} was stated, but the rows have n = {needed}"
                )));
            }
            stated => stated.unwrap_or(needed),
        };
        if let Some(index) = (0..1 << variables).find(|&index| !rows.has(index)) {
            return Err(ReadError::new(format!(
                "the row for {} is missing: n = {variables} takes {} different rows, and there are {}",
                columns.describe(index),
                1u64 << variables,
                rows.distinct
            )));
        }
        match rows.repeated {
            0 => {}
            repeated if repeated < rows.distinct => notes.push(format!(
                "Rows that repeat an earlier one were skipped: {repeated}."
            )),
            _ => {
                return Err(ReadError::new(
                    "half of the rows or more repeat an earlier one: give each input one row",
                ));
            }
        }
        Ok(Content::Table(rows.values.into_table(variables, notes)))
    }

    fn size(variables: u32) -> Size {
        let row = 2 * u64::from(variables) + 2;
        Size::exactly(header(variables).len() as u64 + (row << variables))
    }

    fn write(subject: Subject, sink: &mut Sink) -> Result<(), WriteError> {
        let table = subject.table()?;
        let variables = table.variables() as usize;
        sink.out.write_all(header(table.variables()).as_bytes())?;
        let mut row = ("0,".repeat(variables) + "0\n").into_bytes();
        Ok(sink.each_value(table, |out, index, value| {
            // Counting up changes only the bits as far as the lowest one.
            for bit in 0..variables.min(index.trailing_zeros() as usize + 1) {
                row[2 * bit] = b'0' + (index >> bit & 1) as u8;
            }
            row[2 * variables] = b'0' + u8::from(value);
            out.write_all(&row)
        })?)
    }
}

fn header(variables: u32) -> String {
    let inputs = (1..=variables).map(|index| format!("x{index},"));
    inputs.chain(["f\n".into()]).collect()
}

/// Whether the text is laid out as inputs and values, rather than as a list broken into lines.
pub(in crate::formats) fn has_rows(text: &Text) -> bool {
    let Some(grid) = Grid::find(text) else {
        return false;
    };
    let first_row = grid.rows().next().unwrap_or_default();
    let ends_in_value = grid
        .cells(first_row)
        .last()
        .is_some_and(|cell| Value::parse(cell.bytes).is_some());
    // Words parted by spaces may be a title that happens to fit.
    let has_header = grid
        .header
        .first()
        .is_some_and(|name| grid.separator != b' ' || name.end() > text.body().start);
    if has_header {
        return true;
    }
    if !ends_in_value || text.body().start > first_row.end() {
        return false;
    }
    let rows = grid.rows().count() as u64;
    let full = 1u64 << (grid.width - 1).min(60);
    match grid.width {
        2 => rows > 1,
        // A list of 2^n values can be broken into lines of this width only.
        width if width.is_power_of_two() => {
            rows >= full / 2 && rows < full * 2 && (rows > full / 2 || is_numbered(&grid))
        }
        _ => rows >= full / 2,
    }
}

fn is_numbered(grid: &Grid) -> bool {
    grid.rows().any(|row| {
        grid.cells(row)
            .next()
            .is_some_and(|cell| Value::parse(cell.bytes).is_none())
    })
}

#[derive(Default)]
struct Rows {
    values: Values,
    /// A bit for each input that has a row.
    seen: Vec<u64>,
    highest: u64,
    distinct: u64,
    repeated: u64,
}

impl Rows {
    fn read(text: &Text, grid: &Grid, columns: &Columns) -> Result<Self, ReadError> {
        let mut rows = Self::default();
        let mut cells = Vec::new();
        let mut read_row = |row: Span<'_>| {
            cells.clear();
            cells.extend(
                grid.cells(text.all().slice(row.start..row.end()))
                    .take(grid.width + 1),
            );
            if cells.len() > grid.width {
                return Err(text.reject(
                    row,
                    &format!("has more cells than the {} of the first row", grid.width),
                ));
            }
            cells.resize(grid.width, text.all().slice(row.end()..row.end()));
            columns.read_row(text, &cells)
        };
        for row in grid.rows() {
            let (index, value) = read_row(row)?;
            if rows.has(index) && !rows.values.holds(index, value) {
                let earlier = grid
                    .rows()
                    .find(|&row| read_row(row).is_ok_and(|(other, _)| other == index));
                let line = text.position(earlier.unwrap_or(row).start).line;
                let input = columns.describe(index);
                return Err(text.error(row.start, format!("this row conflicts with line {line}, which gives {input} the other value: remove one of them")));
            }
            rows.values
                .set(index, value)
                .map_err(|problem| text.error(row.start, problem))?;
            rows.mark(index);
        }
        Ok(rows)
    }

    fn has(&self, index: u64) -> bool {
        self.seen
            .get((index / 64) as usize)
            .is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    fn mark(&mut self, index: u64) {
        if self.has(index) {
            self.repeated += 1;
            return;
        }
        self.distinct += 1;
        self.highest = self.highest.max(index);
        self.seen.resize((self.highest / 64 + 1) as usize, 0);
        self.seen[(index / 64) as usize] |= 1 << (index % 64);
    }
}
