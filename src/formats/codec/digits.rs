//! Reading a table that is one long run of binary or hex digits.

use crate::TruthTable;
use crate::formats::ReadError;
use crate::formats::limits::Unit;
use crate::formats::read::{Content, Input};
use crate::formats::text::{Span, closing_bracket, is_separator};
use crate::formats::write::Order;

pub(super) struct Digits {
    pub unit: Unit,
    /// The letter after the 0 of an optional prefix.
    pub prefix: u8,
    /// What is said of any other character.
    pub complaint: &'static str,
}

impl Digits {
    /// With `Order::Rising`, f(0) is the top bit of the first digit; else the low bit of the last.
    pub(super) fn read(
        &self,
        input: &Input,
        order: Order,
        notes: &mut Vec<String>,
    ) -> Result<Content, ReadError> {
        let text = input.text()?;
        let body = without_brackets(text.body_noting_title(notes));
        let digit_bits = 1 << self.unit.variables;
        let is_digit = |byte: u8| u32::from(DIGIT_VALUES[usize::from(byte)]) >> digit_bits == 0;

        let mut count = 0;
        let mut prefixed_length = None;
        for (digits, is_prefixed) in self.groups(body) {
            let length = digits.prefix(is_digit).bytes.len();
            if length < digits.bytes.len() {
                return Err(text.reject(digits.slice(length..length + 1), self.complaint));
            }
            if is_prefixed && count > 0 && prefixed_length != Some(length) {
                let complaint = "differs in length from the number before it: write the table as one number, or as numbers of equal length";
                return Err(text.reject(digits, complaint));
            }
            if is_prefixed && count == length as u64 {
                notes.push("Several numbers were joined in the order written.".into());
            }
            prefixed_length = is_prefixed.then_some(length);
            count += length as u64;
        }
        let variables = self.unit.variables_of(count, input.variables)?;

        // The digits are packed as one big number, whose top word comes first.
        let mut words = Vec::with_capacity((count * digit_bits).div_ceil(64) as usize);
        let word_bits = (count * digit_bits).min(64);
        let (mut word, mut filled) = (0u64, 0);
        for (digits, _) in self.groups(body) {
            for &byte in digits.bytes {
                word = word << digit_bits | u64::from(DIGIT_VALUES[usize::from(byte)]);
                filled += digit_bits;
                if filled == word_bits {
                    words.push(word);
                    (word, filled) = (0, 0);
                }
            }
        }
        match order {
            Order::Falling => words.reverse(),
            Order::Rising => words
                .iter_mut()
                .for_each(|word| *word = word.reverse_bits() >> (64 - word_bits)),
        }
        if variables < self.unit.variables && words[0] >> (1 << variables) != 0 {
            return Err(text.reject(
                body,
                &format!("has bits set outside a table with n = {variables}"),
            ));
        }
        Ok(Content::Table(TruthTable::from_words(variables, words)))
    }

    /// Each group of digits, and whether it had the prefix.
    fn groups<'a>(&self, body: Span<'a>) -> impl Iterator<Item = (Span<'a>, bool)> {
        let prefix = self.prefix;
        let groups = body.tokens(|byte| is_separator(byte) || matches!(byte, b'_' | b':' | b'\\'));
        groups.map(move |group| match group.bytes {
            [b'0', letter, ..] if letter.eq_ignore_ascii_case(&prefix) => (group.skip(2), true),
            _ => (group, false),
        })
    }
}

fn without_brackets(body: Span) -> Span {
    match *body.bytes {
        [first, .., last] if closing_bracket(first) == Some(last) => {
            body.slice(1..body.bytes.len() - 1)
        }
        _ => body,
    }
}

/// The value of each hex digit, and 16 for any other byte.
const DIGIT_VALUES: [u8; 256] = {
    let mut values = [16; 256];
    let mut byte = 0;
    while byte < 128 {
        if let Some(value) = (byte as u8 as char).to_digit(16) {
            values[byte] = value as u8;
        }
        byte += 1;
    }
    values
};
