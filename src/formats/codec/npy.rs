//! NumPy's array file, with one value to an element.

use std::io::Write;

use super::Codec;
use super::list::VALUE;
use crate::formats::format::About;
use crate::formats::read::{Content, Input};
use crate::formats::values::{NOT_A_VALUE, Value, Values};
use crate::formats::write::{Order, Sink, Subject, bits_per_word, spread_bits};
use crate::formats::{ReadError, Size, WriteError};

pub(in crate::formats) struct Npy;

pub(in crate::formats) const MAGIC: &[u8] = b"\x93NUMPY";

/// The length of the headers that we write. NumPy wants the data aligned to 64 bytes.
pub(super) const HEADER_BYTES: u64 = 128;

impl Codec for Npy {
    const ABOUT: About = About::table("npy", "npy", "A NumPy array with f(i) at index i");

    fn read(input: &Input, notes: &mut Vec<String>) -> Result<Content, ReadError> {
        let damaged = || {
            ReadError::new("the NumPy header is missing or damaged: write the file with numpy.save")
        };
        let (header, data) = split_header(input.bytes).ok_or_else(damaged)?;
        let element = field(header, "descr", '\'', '\'').and_then(Element::parse).ok_or_else(|| {
            ReadError::new("the array's type is not bool, integer, float32 or float64: convert it with astype('uint8')")
        })?;
        let shape = field(header, "shape", '(', ')')
            .and_then(parse_shape)
            .ok_or_else(damaged)?;
        let mut long_axes = shape.into_iter().filter(|&length| length != 1);
        let count = long_axes.next().unwrap_or(1);
        if long_axes.next().is_some() {
            return Err(ReadError::new(
                "the array has several rows and columns: save only the values of f, in one dimension",
            ));
        }
        let variables = VALUE.variables_of(count, input.variables)?;
        let expected = count * element.bytes as u64;
        if data.len() as u64 != expected {
            return Err(ReadError::new(format!(
                "the header promises {expected} bytes of data, but {} follow: save the array again",
                data.len()
            )));
        }
        let mut values = Values::default();
        for (index, bytes) in data.chunks_exact(element.bytes).enumerate() {
            let value = element
                .value(bytes)
                .ok_or_else(|| ReadError::new(format!("element {index} {NOT_A_VALUE}")))?;
            values
                .set(index as u64, value)
                .map_err(|problem| ReadError::new(format!("at element {index}, {problem}")))?;
        }
        Ok(Content::Table(values.into_table(variables, notes)))
    }

    fn size(variables: u32) -> Size {
        Size::exactly(HEADER_BYTES + (1 << variables))
    }

    fn write(subject: Subject, sink: &mut Sink) -> Result<(), WriteError> {
        let table = subject.table()?;
        write_header("|u1", table.variables(), sink)?;
        let count = bits_per_word(table);
        Ok(sink.each_word(table, Order::Rising, |out, _, word| {
            out.write_all(&spread_bits(word, 0)[..count])
        })?)
    }
}

/// Begins a one-dimensional array of 2^`variables` elements of this NumPy type.
pub(super) fn write_header(element: &str, variables: u32, sink: &mut Sink) -> std::io::Result<()> {
    let count = 1u64 << variables;
    let fields = format!("{{'descr': '{element}', 'fortran_order': False, 'shape': ({count},), }}");
    let length = HEADER_BYTES as usize - MAGIC.len() - 4;
    sink.out.write_all(MAGIC)?;
    sink.out.write_all(&[1, 0, length as u8, 0])?;
    writeln!(sink.out, "{fields:0$}", length - 1)
}

fn split_header(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// What stands between `open` and `close` as the value of `key` in the header's dictionary.
fn field<'a>(header: &'a str, key: &str, open: char, close: char) -> Option<&'a str> {
    let value = header.split_once(key)?.1.split_once(':')?.1;
    Some(value.trim_start().strip_prefix(open)?.split_once(close)?.0)
}

fn parse_shape(lengths: &str) -> Option<Vec<u64>> {
    let lengths = lengths
        .split([',', ' ', 'L'])
        .filter(|length| !length.is_empty());
    lengths.map(|length| length.parse().ok()).collect()
}

struct Element {
    bytes: usize,
    big_endian: bool,
    /// The bit patterns of 1, −1 and −0.
    one: u64,
    minus_one: Option<u64>,
    minus_zero: u64,
}

impl Element {
    fn parse(description: &str) -> Option<Self> {
        let &[order, kind, width @ (b'1' | b'2' | b'4' | b'8')] = description.as_bytes() else {
            return None;
        };
        let bytes = usize::from(width - b'0');
        let sign = 1 << (8 * bytes - 1);
        let float = |one: u64| (one, Some(one | sign), sign);
        let (one, minus_one, minus_zero) = match (kind, bytes) {
            (b'b' | b'u', _) => (1, None, 0),
            (b'i', _) => (1, Some(sign | (sign - 1)), 0),
            (b'f', 4) => float(1f32.to_bits().into()),
            (b'f', 8) => float(1f64.to_bits()),
            _ => return None,
        };
        Some(Self {
            bytes,
            big_endian: order == b'>',
            one,
            minus_one,
            minus_zero,
        })
    }

    fn value(&self, bytes: &[u8]) -> Option<Value> {
        let append = |pattern: u64, &byte: &u8| pattern << 8 | u64::from(byte);
        let pattern = match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        };
        match pattern {
            _ if pattern == 0 || pattern == self.minus_zero => Some(Value::Zero),
            _ if pattern == self.one => Some(Value::One),
            _ => (Some(pattern) == self.minus_one).then_some(Value::MinusOne),
        }
    }
}
