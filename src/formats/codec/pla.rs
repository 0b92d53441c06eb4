//! Espresso's two-level format, with one output. The leftmost input is x1.

use std::io::Write;

use super::{Codec, cube_word, ones};
use crate::TruthTable;
use crate::formats::format::About;
use crate::formats::limits::{MAX_WORD_STEPS, check_variables};
use crate::formats::read::{Content, Input};
use crate::formats::text::{Span, Text, is_separator};
use crate::formats::values::whole_number;
use crate::formats::write::{Order, Sink, Subject, spread_bits};
use crate::formats::{ReadError, Size, WriteError};

pub(in crate::formats) struct Pla;

impl Codec for Pla {
    const ABOUT: About = About::table("pla", "pla", "Espresso PLA: the cubes on which f is 1");

    fn read(input: &Input, notes: &mut Vec<String>) -> Result<Content, ReadError> {
        let text = input.text()?;
        let cover = Cover::parse(text, text.body_noting_title(notes))?;
        if let Some(stated) = input.variables.filter(|&stated| stated != cover.variables) {
            return Err(ReadError::new(format!(
                "n = {stated} was stated, but the file says `.i {}`",
                cover.variables
            )));
        }
        cover.into_table().map(Content::Table)
    }

    fn size(variables: u32) -> Size {
        let line = u64::from(variables) + 3;
        Size::at_most((line << variables) + ".i 32\n.o 1\n.e\n".len() as u64)
    }

    fn write(subject: Subject, sink: &mut Sink) -> Result<(), WriteError> {
        let table = subject.table()?;
        let variables = table.variables() as usize;
        writeln!(sink.out, ".i {variables}\n.o 1")?;
        sink.each_word(table, Order::Rising, |out, first, word| {
            ones(word).try_for_each(|bit| {
                out.write_all(&spread_bits(first + u64::from(bit), b'0')[..variables])?;
                out.write_all(b" 1\n")
            })
        })?;
        Ok(sink.out.write_all(b".e\n")?)
    }
}

/// What the cubes mean, as `.type` declares.
#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    /// f is 1 on the cubes with output 1, and 0 elsewhere.
    #[default]
    On,
    /// f is 0 on the cubes with output 0, and 1 elsewhere.
    Off,
    /// Both sets are listed, and must part the inputs between them.
    OnAndOff,
    /// f is the XOR of the cubes with output 1.
    ExclusiveSum,
}

struct Cube {
    ones: u32,
    zeros: u32,
    output: bool,
}

#[derive(Default)]
struct Cover {
    variables: u32,
    kind: Kind,
    cubes: Vec<Cube>,
}

impl Cover {
    fn parse(text: &Text, body: Span) -> Result<Self, ReadError> {
        let mut cover = Self::default();
        let mut has_inputs = false;
        let mut promised = None;
        let mut count = 0;
        let mut lines = body.lines();
        for line in lines.by_ref() {
            let mut words = line.tokens(is_separator);
            let keyword = words.next().unwrap_or_default();
            let argument = words.next().unwrap_or_default();
            let number = || {
                whole_number(argument.bytes)
                    .ok_or_else(|| text.reject(keyword, "needs a number after it"))
            };
            if !keyword.bytes.starts_with(b".") {
                if !has_inputs {
                    return Err(text.reject(line, "comes before `.i`, the number of inputs"));
                }
                cover
                    .cubes
                    .extend(Cube::parse(text, line, cover.variables)?);
                count += 1;
                continue;
            }
            match &keyword.bytes.to_ascii_lowercase()[1..] {
                b"i" if has_inputs => {
                    return Err(text.reject(keyword, "is given twice: keep one function to a file"));
                }
                b"i" => {
                    cover.variables = check_variables(number()?)
                        .map_err(|error| text.error(argument.start, error.message))?;
                    has_inputs = true;
                }
                b"o" if number()? != 1 => {
                    return Err(text.reject(
                        line,
                        "is not one output: keep one output column and write `.o 1`",
                    ));
                }
                b"p" => promised = Some((line, number()?)),
                b"type" => {
                    cover.kind = Kind::parse(argument).ok_or_else(|| {
                        text.reject(line, "is not a known type: use f, fd, fr, fdr, r or esop")
                    })?
                }
                b"o" | b"ilb" | b"ob" | b"model" => {}
                b"e" | b"end" => break,
                _ => {
                    return Err(text.reject(
                        keyword,
                        "is not supported: use .i, .o, .p, .ilb, .ob, .type and .e",
                    ));
                }
            }
        }
        if let Some(line) = lines.next() {
            return Err(text.reject(line, "follows the end mark `.e`: remove one of them"));
        }
        match promised {
            _ if !has_inputs => Err(ReadError::new("`.i`, the number of inputs, is missing")),
            Some((line, promised)) if promised != count => Err(text.reject(
                line,
                &format!("does not match the number of cubes, {count}: is the file complete?"),
            )),
            _ => Ok(cover),
        }
    }

    fn into_table(self) -> Result<TruthTable, ReadError> {
        let steps = self
            .cubes
            .iter()
            .map(|cube| 1u64 << self.free_word_bits(cube).count_ones());
        if steps.sum::<u64>() > MAX_WORD_STEPS {
            return Err(ReadError::new(format!(
                "the cubes cover more than 2^{} inputs, counting overlaps, which is the limit: remove redundant cubes",
                MAX_WORD_STEPS.ilog2() + 6
            )));
        }
        let not_off = || {
            TruthTable::from_words(
                self.variables,
                self.paint(false).iter().map(|word| !word).collect(),
            )
        };
        if self.kind == Kind::Off {
            return Ok(not_off());
        }
        let table = TruthTable::from_words(self.variables, self.paint(true));
        if self.kind == Kind::OnAndOff
            && let Some(index) = first_difference(&table, &not_off())
        {
            let input: String = spread_bits(index, b'0')[..self.variables as usize]
                .iter()
                .map(|&digit| char::from(digit))
                .collect();
            let outputs = if table.get(index) {
                "both outputs"
            } else {
                "no output"
            };
            return Err(ReadError::new(format!(
                "the input {input} has {outputs}: with this `.type`, each input needs exactly one"
            )));
        }
        Ok(table)
    }

    /// The bits of a word's index that `cube` leaves free.
    fn free_word_bits(&self, cube: &Cube) -> usize {
        ((!(cube.ones | cube.zeros) & ((1 << self.variables) - 1)) >> 6) as usize
    }

    /// The table of the cubes with this output.
    fn paint(&self, output: bool) -> Vec<u64> {
        let mut words = vec![0; TruthTable::word_count(self.variables)];
        for cube in self.cubes.iter().filter(|cube| cube.output == output) {
            let pattern = cube_word(cube.ones, cube.zeros);
            let kept = if self.kind == Kind::ExclusiveSum {
                u64::MAX
            } else {
                !pattern
            };
            let free = self.free_word_bits(cube);
            let mut subset = 0;
            loop {
                let word = &mut words[(cube.ones >> 6) as usize | subset];
                *word = *word & kept ^ pattern;
                subset = subset.wrapping_sub(free) & free;
                if subset == 0 {
                    break;
                }
            }
        }
        words
    }
}

fn first_difference(left: &TruthTable, right: &TruthTable) -> Option<u64> {
    let mut pairs = left.words().iter().zip(right.words()).zip(0u64..);
    pairs.find_map(|((left, right), word)| Some(word * 64 + u64::from(ones(left ^ right).next()?)))
}

impl Kind {
    fn parse(name: Span) -> Option<Self> {
        match &name.bytes.to_ascii_lowercase()[..] {
            b"f" | b"fd" => Some(Self::On),
            b"r" | b"dr" => Some(Self::Off),
            b"fr" | b"fdr" => Some(Self::OnAndOff),
            b"esop" => Some(Self::ExclusiveSum),
            _ => None,
        }
    }
}

impl Cube {
    /// `None` for a cube whose output `~` says nothing.
    fn parse(text: &Text, line: Span, variables: u32) -> Result<Option<Self>, ReadError> {
        let symbols = || {
            (0..line.bytes.len())
                .filter(|&at| !is_separator(line.bytes[at]) && line.bytes[at] != b'|')
        };
        if symbols().count() != variables as usize + 1 {
            return Err(text.reject(
                line,
                &format!("is not a cube of {variables} inputs and 1 output"),
            ));
        }
        let (mut ones, mut zeros) = (0, 0);
        let mut output = None;
        for (at, variable) in symbols().zip(0..) {
            let reject = |complaint| Err(text.reject(line.slice(at..at + 1), complaint));
            match (line.bytes[at], variable < variables) {
                (b'1', true) => ones |= 1 << variable,
                (b'0', true) => zeros |= 1 << variable,
                (b'-' | b'2', true) | (b'~', false) => {}
                (_, true) => return reject("is not an input: use 0, 1 or -"),
                (digit @ (b'0' | b'1'), false) => output = Some(digit == b'1'),
                (b'-' | b'2', false) => {
                    return reject(
                        "leaves the output open: give f a value, 0 or 1, at every input",
                    );
                }
                (_, false) => return reject("is not an output: use 0 or 1"),
            }
        }
        Ok(output.map(|output| Self {
            ones,
            zeros,
            output,
        }))
    }
}
