//! The jobs that run on request: files in and out, costly criteria, and the other views.

use std::io;

use js_sys::{Array, Uint8Array};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use web_sys::Blob;

use super::{
    Job, MAX_TABLE_VARIABLES, Source,
    job::crew,
    lesson::Dissect,
    measuring::Figures,
    serve::{Context, progress_reporter},
};
use crate::{
    boolean::{TableSource, TruthTable, anf, derivative::derivative, polynomial, walsh},
    construct::{
        Effort, Error, Function, Recipe, bits, parse_index,
        seeds::catalogue::MAX_TABLE_VARIABLES as MAX_SEED_VARIABLES, within,
    },
    formats::{self, Format, Needs, ReadOptions, Subject},
    report::{
        Report, atlas,
        criteria::{Autocorrelation, Immunity},
        frontier,
        outline::describe_block,
        stopwatch::{Stopwatch, Timing},
    },
};

crew!(
    Tools: Read, Export, Evaluate, DescribeBlock, CountSpectrum, Autocorrelate, Annihilate,
    Polynomial, Differentiate, Frontier, Atlas, Dissect, Time,
);

/// The monomials of an ANF that the page shows; a download has all.
const SHOWN_MONOMIALS: usize = 200;

fn failure(cause: impl ToString) -> Error {
    Error::new(cause.to_string())
}

/// Collects bytes in blobs, which live outside the worker's memory.
#[derive(Default)]
struct BlobWriter(Array);

impl BlobWriter {
    fn blob(parts: &Array) -> io::Result<Blob> {
        let blob = Blob::new_with_u8_array_sequence(parts);
        blob.map_err(|_| io::Error::other("the browser has no room for a file of this size"))
    }

    fn of_table(table: &TruthTable) -> Result<Blob, Error> {
        let bytes = Uint8Array::from(bytemuck::cast_slice::<u64, u8>(table.words()));
        Self::blob(&Array::of1(&bytes)).map_err(failure)
    }
}

impl io::Write for BlobWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0
            .push(&Self::blob(&Array::of1(&Uint8Array::from(bytes)))?.into());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Reads the request's blob. A table comes back as a blob of its words.
#[derive(Serialize, Deserialize)]
pub(crate) struct Read {
    pub format: Option<Format>,
    /// n as the user typed it, if they did.
    pub variables: String,
    pub file_name: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Opened {
    pub content: Content,
    pub alternatives: Vec<Format>,
    pub notes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Content {
    Table {
        variables: u32,
        read_as: Format,
        as_seed: Option<String>,
    },
    Recipe(Recipe),
    Problem(String),
}

impl Job for Read {
    type Reply = Opened;

    fn run(self, context: &mut Context) -> Result<Opened, Error> {
        let (mut alternatives, mut notes) = (Vec::new(), Vec::new());
        let mut read = || {
            formats::check_input_size(context.attachment_bytes()).map_err(failure)?;
            let stated = Some(self.variables.trim()).filter(|text| !text.is_empty());
            let limit = formats::MAX_READ_VARIABLES;
            let not_a_number = |_| {
                failure(format!(
                    "n must be a whole number from 0 to {limit}, or left empty."
                ))
            };
            let options = ReadOptions {
                format: self.format,
                variables: stated.map(str::parse).transpose().map_err(not_a_number)?,
                file_name: self.file_name.as_deref(),
            };
            let reading =
                formats::read(&context.attachment()?.to_vec(), options).map_err(|error| {
                    alternatives.clone_from(&error.alternatives);
                    failure(error)
                })?;
            (alternatives, notes) = (reading.alternatives, reading.notes);
            Ok(match reading.content {
                formats::Content::Recipe(link) => Content::Recipe(link.parse()?),
                formats::Content::Table(table) => {
                    context.output = Some(BlobWriter::of_table(&table)?);
                    let (variables, read_as) = (table.variables(), reading.read_as);
                    Content::Table {
                        variables,
                        read_as,
                        as_seed: as_seed(&table),
                    }
                }
            })
        };
        let content = read().unwrap_or_else(|error: Error| Content::Problem(error.to_string()));
        Ok(Opened {
            content,
            alternatives,
            notes,
        })
    }
}

/// The table in hex, if it has the size of a seed function.
fn as_seed(table: &TruthTable) -> Option<String> {
    let n = table.variables();
    (n.is_multiple_of(2) && (2..=MAX_SEED_VARIABLES).contains(&n)).then(|| {
        let number = BigUint::from_bytes_le(bytemuck::cast_slice(table.words()));
        format!("{number:0width$x}", width = 1 << (n - 2))
    })
}

/// Writes a function, one block of it, or its report, to the reply's blob.
#[derive(Serialize, Deserialize)]
pub(crate) struct Export {
    pub source: Source,
    pub format: Format,
    pub report: Option<Report>,
    /// The block's position as the user typed it.
    pub block: Option<String>,
}

impl Job for Export {
    type Reply = ();

    fn run(self, context: &mut Context) -> Result<(), Error> {
        let (function, block, table);
        let mut subject = match &self.source {
            Source::Recipe(recipe) => {
                function = Function::new(recipe)?;
                block = self
                    .block
                    .map(|position| function.block(parse_index(&position)?))
                    .transpose()?;
                block
                    .as_ref()
                    .map_or(Subject::of_function(&function), |block| {
                        Subject::of_table(block)
                    })
            }
            Source::Table { .. } => {
                table = self.source.table(context)?;
                Subject::of_table(&table)
            }
        };
        subject.report = self.report.as_ref();
        let is_too_large = |table: &dyn TableSource| table.variables() > MAX_TABLE_VARIABLES;
        if self.format.needs() == Needs::Table && subject.table.is_some_and(is_too_large) {
            return Err(failure(format!(
                "A browser's tables end at n = {MAX_TABLE_VARIABLES}."
            )));
        }
        let mut writer = BlobWriter::default();
        formats::write(self.format, subject, &mut writer, &mut progress_reporter())
            .map_err(failure)?;
        context.output = Some(BlobWriter::blob(&writer.0).map_err(failure)?);
        Ok(())
    }
}

/// f and W at one index, as the user typed it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Evaluate {
    pub source: Source,
    pub index: String,
}

impl Job for Evaluate {
    type Reply = (bool, String);

    fn run(self, context: &mut Context) -> Result<(bool, String), Error> {
        let index = within(parse_index(&self.index)?, self.source.variables())?;
        if let Source::Recipe(recipe) = &self.source {
            let function = Function::new(recipe)?;
            return Ok((
                function.value(index.clone())?,
                function.walsh(index)?.to_string(),
            ));
        }
        let (table, index) = (self.source.table(context)?, bits::small(&index));
        Ok((table.get(index), walsh::at(&table, index).to_string()))
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct DescribeBlock {
    pub recipe: Recipe,
    pub position: String,
}

impl Job for DescribeBlock {
    type Reply = String;

    fn run(self, _: &mut Context) -> Result<String, Error> {
        let function = Function::new(&self.recipe)?;
        let position = within(
            parse_index(&self.position)?,
            self.recipe.n - function.block_variables(),
        )?;
        Ok(describe_block(&function, &position))
    }
}

/// Derives again, taking the time to count a histogram that has no closed form.
#[derive(Serialize, Deserialize)]
pub(crate) struct CountSpectrum(pub Report);

impl Job for CountSpectrum {
    type Reply = Figures;

    fn run(self, _: &mut Context) -> Result<Figures, Error> {
        let origin = self
            .0
            .origin
            .ok_or_else(|| failure("This function has no recipe."))?;
        let mut report =
            Report::derive_with_effort(&Function::new(&origin.recipe)?, Effort::Thorough);
        // It may hold the ranking of `best`, which the winner's recipe does not.
        report.origin = Some(origin);
        Ok(report.into())
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Autocorrelate(pub Source);

impl Job for Autocorrelate {
    type Reply = Autocorrelation;

    fn run(self, context: &mut Context) -> Result<Autocorrelation, Error> {
        let found = Autocorrelation::of(&self.0.table(context)?, &progress_reporter());
        found.ok_or_else(|| {
            failure(format!(
                "Autocorrelation ends at n = {}.",
                Autocorrelation::MAX_VARIABLES
            ))
        })
    }
}

/// Algebraic immunity, and its annihilator as text.
#[derive(Serialize, Deserialize)]
pub(crate) struct Annihilate(pub Source);

impl Job for Annihilate {
    type Reply = (Immunity, Option<String>);

    fn run(self, context: &mut Context) -> Result<Self::Reply, Error> {
        let immunity = Immunity::of(&self.0.table(context)?, &progress_reporter());
        let text = immunity
            .annihilator
            .as_ref()
            .map(|g| polynomial::text(&g.monomials));
        Ok((immunity, text))
    }
}

/// The beginning of the ANF.
#[derive(Serialize, Deserialize)]
pub(crate) struct Polynomial(pub Source);

impl Job for Polynomial {
    type Reply = String;

    fn run(self, context: &mut Context) -> Result<String, Error> {
        let terms = anf::transform(&self.0.table(context)?);
        let words = (0u64..)
            .step_by(64)
            .zip(terms.words())
            .filter(|(_, word)| **word != 0);
        let mut all = words.flat_map(|(first, word)| {
            (0..64)
                .filter(move |bit| word >> bit & 1 == 1)
                .map(move |bit| first + bit)
        });
        let shown: Vec<u64> = all.by_ref().take(SHOWN_MONOMIALS).collect();
        Ok(polynomial::text(&shown) + all.next().map_or("", |_| " + …"))
    }
}

/// f(x) ⊕ f(x ⊕ direction), as a blob of its words.
#[derive(Serialize, Deserialize)]
pub(crate) struct Differentiate {
    pub source: Source,
    pub direction: String,
}

impl Job for Differentiate {
    type Reply = u64;

    fn run(self, context: &mut Context) -> Result<u64, Error> {
        let direction = bits::small(&within(
            parse_index(&self.direction)?,
            self.source.variables(),
        )?);
        context.output = Some(BlobWriter::of_table(&derivative(
            &self.source.table(context)?,
            direction,
        ))?);
        Ok(direction)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Frontier {
    pub recipe: Recipe,
    pub axis: frontier::Axis,
}

impl Job for Frontier {
    type Reply = Vec<frontier::Point>;

    fn run(self, _: &mut Context) -> Result<Self::Reply, Error> {
        Ok(frontier::points(&self.recipe, self.axis))
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Atlas;

impl Job for Atlas {
    type Reply = Vec<atlas::Cell>;

    fn run(self, _: &mut Context) -> Result<Self::Reply, Error> {
        let (progress, count) = (progress_reporter(), atlas::cell_count() as f64);
        let cells = atlas::cells()
            .zip(1..)
            .inspect(|(_, done)| progress(f64::from(*done) / count));
        Ok(cells.map(|(cell, _)| cell).collect())
    }
}

/// Times one step on the request's blob, for `scripts/bench`.
#[derive(Serialize, Deserialize)]
pub(crate) struct Time {
    step: String,
    repeats: u32,
}

impl Job for Time {
    type Reply = Timing;

    fn run(self, context: &mut Context) -> Result<Timing, Error> {
        thread_local! {
            static STOPWATCH: std::cell::RefCell<Stopwatch> = Default::default();
        }
        let input = context.attachment()?.to_vec();
        STOPWATCH.with_borrow_mut(|stopwatch| stopwatch.time(&self.step, &input, self.repeats))
    }
}
