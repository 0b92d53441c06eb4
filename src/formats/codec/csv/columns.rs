//! Which columns hold the input, and which the value.

use super::grid::Grid;
use crate::formats::ReadError;
use crate::formats::limits::{MAX_READ_VARIABLES, check_variables};
use crate::formats::text::{Span, Text};
use crate::formats::values::{NOT_A_VALUE, Value, whole_number};

pub(super) struct Columns {
    pub output: usize,
    pub inputs: Inputs,
}

pub(super) enum Inputs {
    /// The column of each variable, from x1 on.
    Variables(Vec<usize>),
    /// One column numbers the inputs, counting from `first`.
    Index { column: usize, first: u64 },
    /// One column has the index in binary, with this many digits.
    BinaryIndex { column: usize, digits: usize },
}

impl Columns {
    pub(super) fn find(grid: &Grid, notes: &mut Vec<String>) -> Result<Self, ReadError> {
        let (mut columns, output) = inputs_and_output(grid, notes)?;
        let column = columns[0];
        let first_cells = || grid.rows().filter_map(|row| grid.cells(row).nth(column));
        let numbers = || first_cells().filter_map(|cell| whole_number(cell.bytes));

        if columns.len() == 1 {
            let digits = first_cells().next().map_or(0, |cell| cell.bytes.len());
            let is_binary = |cell: Span| {
                cell.bytes.len() == digits && cell.bytes.iter().all(|byte| b"01".contains(byte))
            };
            let inputs = if digits > 1 && first_cells().all(is_binary) {
                check_variables(digits as u64)?;
                notes.push("The inputs were read as binary numbers, with x1 on the right.".into());
                Inputs::BinaryIndex { column, digits }
            } else {
                let from_one = numbers().min() == Some(1)
                    && numbers()
                        .max()
                        .is_some_and(|last| last > 1 && last.is_power_of_two());
                if from_one {
                    notes.push("The rows are numbered from 1: row 1 was read as f(0).".into());
                }
                Inputs::Index {
                    column,
                    first: from_one.into(),
                }
            };
            return Ok(Self { output, inputs });
        }

        // One stray 2 is a mistake in an input column; a row number is mostly larger than 1.
        let sample = || numbers().take(64);
        let large = sample().filter(|&number| number > 1).count();
        if large > 1 && large * 2 >= sample().count() {
            notes.push("The first column numbers the rows, and was skipped.".into());
            columns.remove(0);
        }
        check_variables(columns.len() as u64)?;
        match numbered_order(grid, &columns) {
            Some(ordered) => columns = ordered,
            None => notes.push(format!(
                "The input columns were read as x1 to x{}, from left to right.",
                columns.len()
            )),
        }
        Ok(Self {
            output,
            inputs: Inputs::Variables(columns),
        })
    }

    /// The index of a row's input, and the value there.
    pub(super) fn read_row(&self, text: &Text, cells: &[Span]) -> Result<(u64, Value), ReadError> {
        let index = match self.inputs {
            Inputs::Variables(ref columns) => {
                columns.iter().rev().try_fold(0, |index, &column| {
                    match Value::parse(cells[column].bytes) {
                        Some(Value::Zero) => Ok(index * 2),
                        Some(Value::One) => Ok(index * 2 + 1),
                        _ => Err(reject_cell(
                            text,
                            cells[column],
                            "is not an input bit: use 0 and 1",
                        )),
                    }
                })?
            }
            Inputs::BinaryIndex { column, .. } => cells[column]
                .bytes
                .iter()
                .fold(0, |index, digit| index * 2 + u64::from(digit & 1)),
            Inputs::Index { column, first } => {
                let index =
                    whole_number(cells[column].bytes).and_then(|number| number.checked_sub(first));
                index
                    .filter(|index| index >> MAX_READ_VARIABLES == 0)
                    .ok_or_else(|| {
                        let complaint = format!(
                            "is not an index: use whole numbers below 2^{MAX_READ_VARIABLES}"
                        );
                        reject_cell(text, cells[column], &complaint)
                    })?
            }
        };
        let cell = cells[self.output];
        let value = Value::parse(cell.bytes).ok_or_else(|| reject_cell(text, cell, NOT_A_VALUE))?;
        Ok((index, value))
    }

    /// The n that the columns fix, if they do.
    pub(super) fn variables(&self) -> Option<u32> {
        match &self.inputs {
            Inputs::Variables(columns) => Some(columns.len() as u32),
            Inputs::BinaryIndex { digits, .. } => Some(*digits as u32),
            Inputs::Index { .. } => None,
        }
    }

    /// The input with this index, as the file would write it.
    pub(super) fn describe(&self, index: u64) -> String {
        match self.inputs {
            Inputs::Variables(ref columns) => {
                let bits =
                    (0..columns.len()).map(|bit| format!("x{} = {}", bit + 1, index >> bit & 1));
                bits.collect::<Vec<_>>().join(", ")
            }
            Inputs::BinaryIndex { digits, .. } => format!("input {index:00$b}", digits),
            Inputs::Index { first, .. } => format!("index {}", index + first),
        }
    }
}

/// The value is in the column named `f`, or else in the last that has numbers.
fn inputs_and_output(
    grid: &Grid,
    notes: &mut Vec<String>,
) -> Result<(Vec<usize>, usize), ReadError> {
    let names_f = |&column: &usize| {
        grid.name(column)
            .is_some_and(|name| name.is("f") || name.bytes.starts_with(b"f("))
    };
    let mut inputs: Vec<usize> = (0..grid.width)
        .filter(|&column| grid.is_numeric(column))
        .collect();
    let output = (0..grid.width)
        .rev()
        .find(names_f)
        .or(inputs.last().copied())
        .unwrap_or(0);
    inputs.retain(|&column| column < output || output == 0 && column > 0);
    if inputs.is_empty() {
        return Err(ReadError::new(
            "only one column has numbers: give an index and f, or save the values of f alone",
        ));
    }
    for column in (0..grid.width).filter(|column| *column != output && !inputs.contains(column)) {
        notes.push(format!("Column {} was skipped.", column + 1));
    }
    Ok((inputs, output))
}

fn reject_cell(text: &Text, cell: Span, complaint: &str) -> ReadError {
    match cell.is_empty() {
        true => text.error(cell.start, "this cell is empty: fill it in"),
        false => text.reject(cell, complaint),
    }
}

/// Orders `columns` by the numbers in names such as `x3, x2, x1`, if those run without a gap.
fn numbered_order(grid: &Grid, columns: &[usize]) -> Option<Vec<usize>> {
    let number = |&column: &usize| {
        let digits = grid.name(column)?.trim_by(|byte| !byte.is_ascii_digit());
        whole_number(digits.bytes)
    };
    let numbers: Vec<u64> = columns.iter().map(number).collect::<Option<_>>()?;
    let first = (*numbers.iter().min()?).min(1);
    let column_of = |wanted| Some(columns[numbers.iter().position(|&number| number == wanted)?]);
    (first..first + columns.len() as u64)
        .map(column_of)
        .collect()
}
