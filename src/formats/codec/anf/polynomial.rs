//! A parsed polynomial, and its truth table.
//!
//! Multiplying out `(1 + x1)(1 + x2)…` can give 2^n terms. So only plain monomials go through the
//! Möbius transform, and terms with brackets are evaluated on whole words of the table.

use crate::TruthTable;
use crate::boolean::anf;
use crate::formats::ReadError;
use crate::formats::codec::cube_word;
use crate::formats::limits::MAX_WORD_STEPS;

/// A step of a stack machine. Bit i of a monomial stands for the variable written with index i.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Zero,
    Monomial(u32),
    Add,
    Multiply,
}

/// How many words each step works on at a time.
const BATCH_WORDS: usize = 256;

/// A longer program is over the limit whatever n is.
pub(super) const MAX_STEPS: usize = MAX_WORD_STEPS as usize / BATCH_WORDS;

#[derive(Default)]
pub(super) struct Polynomial {
    pub monomials: Vec<u32>,
    /// Leaves the sum of the terms with brackets on the stack.
    pub program: Vec<Step>,
    /// The variables that occur.
    pub used: u32,
}

pub(super) fn too_many_brackets() -> ReadError {
    ReadError::new(format!(
        "the terms with brackets are too long: their operations times 2^n may not pass 2^{}; multiply them out",
        MAX_WORD_STEPS.ilog2() + 6
    ))
}

impl Polynomial {
    /// `first` is the index of the first variable, 0 or 1.
    pub(super) fn into_table(self, first: u32, variables: u32) -> Result<TruthTable, ReadError> {
        let word_count = TruthTable::word_count(variables);
        if self.program.len() as u64 * word_count as u64 > MAX_WORD_STEPS {
            return Err(too_many_brackets());
        }
        let mut words = vec![0u64; word_count];
        for monomial in self.monomials.iter().map(|monomial| monomial >> first) {
            words[monomial as usize / 64] ^= 1 << (monomial % 64);
        }
        let table = anf::transform(&TruthTable::from_words(variables, words));
        if self.program.is_empty() {
            return Ok(table);
        }
        let mut words = table.words().to_vec();
        let mut stack = Vec::new();
        for (batch, first_word) in words
            .chunks_mut(BATCH_WORDS)
            .zip((0..).step_by(BATCH_WORDS))
        {
            self.add_program(batch, first_word, first, &mut stack);
        }
        Ok(TruthTable::from_words(variables, words))
    }

    fn add_program(&self, batch: &mut [u64], first_word: u32, first: u32, stack: &mut Vec<u64>) {
        let width = batch.len();
        for &step in &self.program {
            match step {
                Step::Zero => stack.resize(stack.len() + width, 0),
                Step::Monomial(monomial) => {
                    let monomial = monomial >> first;
                    let (low, high) = (cube_word(monomial, 0), monomial >> 6);
                    let indices = first_word..first_word + width as u32;
                    stack.extend(indices.map(|index| if index & high == high { low } else { 0 }));
                }
                Step::Add | Step::Multiply => {
                    let top = stack.len() - width;
                    let (left, right) = stack[top - width..].split_at_mut(width);
                    let pairs = left.iter_mut().zip(right);
                    match step {
                        Step::Add => pairs.for_each(|(left, right)| *left ^= *right),
                        _ => pairs.for_each(|(left, right)| *left &= *right),
                    }
                    stack.truncate(top);
                }
            }
        }
        batch
            .iter_mut()
            .zip(stack.drain(..))
            .for_each(|(word, sum)| *word ^= sum);
    }
}
