//! The grammar of a polynomial, as typed, typeset or written in LaTeX.

use super::polynomial::{MAX_STEPS, Polynomial, Step, too_many_brackets};
use crate::formats::ReadError;
use crate::formats::limits::{MAX_NESTING, MAX_READ_VARIABLES, too_deep};
use crate::formats::text::{Span, Text, closing_bracket, is_bracket};
use crate::formats::values::whole_number;

pub(super) fn parse(text: &Text, body: Span) -> Result<Polynomial, ReadError> {
    let mut parser = Parser {
        text,
        rest: body,
        token: Token::End,
        span: body.slice(0..0),
        on_new_line: false,
        letter: None,
        polynomial: Polynomial::default(),
    };
    parser.advance()?;
    parser.sum(0)?;
    match parser.token {
        Token::End => Ok(parser.polynomial),
        _ => Err(parser.reject("has no opening bracket to match")),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Variable(u32),
    Constant(bool),
    Plus,
    Times,
    /// Holds the bracket that will close it.
    Open(u8),
    Close(u8),
    End,
}

/// Operators that are words. `None` is LaTeX that only affects the look.
const WORDS: [(&str, Option<Token>); 9] = [
    ("xor", Some(Token::Plus)),
    ("and", Some(Token::Times)),
    ("\\oplus", Some(Token::Plus)),
    ("\\cdot", Some(Token::Times)),
    ("\\times", Some(Token::Times)),
    ("\\left", None),
    ("\\right", None),
    ("\\,", None),
    ("\\\\", None),
];

struct Parser<'a> {
    text: &'a Text<'a>,
    rest: Span<'a>,
    token: Token,
    /// Where `token` stands.
    span: Span<'a>,
    /// Whether a line break came before `token`.
    on_new_line: bool,
    /// The letter that the variables share.
    letter: Option<u8>,
    polynomial: Polynomial,
}

impl<'a> Parser<'a> {
    /// At depth 0, plain monomials are set aside; the rest is left on the stack as one value.
    fn sum(&mut self, depth: usize) -> Result<(), ReadError> {
        let mut on_stack = false;
        loop {
            if self.product(depth)? && std::mem::replace(&mut on_stack, true) {
                self.emit(Step::Add)?;
            }
            if self.token != Token::Plus {
                return Ok(());
            }
            self.advance()?;
            // Some journals repeat the sign on both sides of a line break.
            if self.token == Token::Plus && self.on_new_line {
                self.advance()?;
            }
        }
    }

    /// Tells whether it left a value on the stack.
    fn product(&mut self, depth: usize) -> Result<bool, ReadError> {
        let mut monomial = Some(0);
        let mut on_stack = false;
        loop {
            match self.token {
                Token::Variable(index) => monomial = monomial.map(|monomial| monomial | 1 << index),
                Token::Constant(value) => monomial = monomial.filter(|_| value),
                Token::Open(closing) => {
                    self.bracket(closing, depth)?;
                    if std::mem::replace(&mut on_stack, true) {
                        self.emit(Step::Multiply)?;
                    }
                }
                Token::End => {
                    return Err(self.text.error(
                        self.span.start,
                        "the polynomial ends where a term should follow",
                    ));
                }
                _ => {
                    return Err(self.reject("stands where a variable, 0, 1 or a bracket should be"));
                }
            }
            self.advance()?;
            match self.token {
                Token::Times => self.advance()?,
                Token::Variable(_) | Token::Open(_) if !self.on_new_line => {}
                Token::Variable(_) | Token::Open(_) | Token::Constant(_) => {
                    return Err(self.reject("needs + or * before it"));
                }
                _ => break,
            }
        }
        if depth == 0 && !on_stack {
            self.polynomial.monomials.extend(monomial);
            return Ok(false);
        }
        if !on_stack || monomial != Some(0) {
            self.emit(monomial.map_or(Step::Zero, Step::Monomial))?;
            if on_stack {
                self.emit(Step::Multiply)?;
            }
        }
        Ok(true)
    }

    fn bracket(&mut self, closing: u8, depth: usize) -> Result<(), ReadError> {
        let opening = self.span;
        if depth == MAX_NESTING {
            return Err(self.text.error(opening.start, too_deep()));
        }
        self.advance()?;
        self.sum(depth + 1)?;
        if self.token != Token::Close(closing) {
            return Err(self.text.reject(opening, "is never closed"));
        }
        Ok(())
    }

    fn emit(&mut self, step: Step) -> Result<(), ReadError> {
        if self.polynomial.program.len() == MAX_STEPS {
            return Err(too_many_brackets());
        }
        self.polynomial.program.push(step);
        Ok(())
    }

    fn reject(&self, complaint: &str) -> ReadError {
        self.text.reject(self.span, complaint)
    }

    fn advance(&mut self) -> Result<(), ReadError> {
        self.on_new_line = false;
        loop {
            let gap = self.take(|byte| byte.is_ascii_whitespace() || byte == b'"');
            self.on_new_line |= gap.bytes.contains(&b'\n');
            let start = self.rest;
            let token = self.next_token();
            self.span = start.slice(0..self.rest.start - start.start);
            if let Some(token) = token.map_err(|complaint| self.reject(&complaint))? {
                self.token = token;
                return Ok(());
            }
        }
    }

    fn next_token(&mut self) -> Result<Option<Token>, String> {
        let Some(&first) = self.rest.bytes.first() else {
            return Ok(Some(Token::End));
        };
        let begins_with = |word: &str| {
            self.rest
                .bytes
                .get(..word.len())
                .is_some_and(|head| head.eq_ignore_ascii_case(word.as_bytes()))
        };
        if let Some(&(word, token)) = WORDS.iter().find(|(word, _)| begins_with(word)) {
            self.rest = self.rest.skip(word.len());
            return Ok(token);
        }
        if first.is_ascii_digit() {
            return match self.take(|byte| byte.is_ascii_digit()).bytes {
                [digit @ (b'0' | b'1')] => Ok(Some(Token::Constant(*digit == b'1'))),
                _ => Err("is not a constant: use 0 and 1, and no powers (^ is read as XOR)".into()),
            };
        }
        self.rest = self.rest.skip(1);
        Ok(Some(match first {
            b'+' | b'-' | b'^' => Token::Plus,
            b'*' | b'&' | b'.' => Token::Times,
            _ if is_bracket(first) => {
                closing_bracket(first).map_or(Token::Close(first), Token::Open)
            }
            _ if first.is_ascii_alphabetic() => self.variable(first.to_ascii_lowercase())?,
            b'?' => return Err("may be a ⊕ that was lost in saving: write + instead".into()),
            _ => {
                return Err("is not part of an ANF: use x1, x2, …, 0, 1, +, * and brackets".into());
            }
        }))
    }

    /// Reads the index in `x1`, `x 1`, `x_1`, `x_{1}`, `x[1]` or `x(1)`.
    fn variable(&mut self, letter: u8) -> Result<Token, String> {
        let after_letter = self.rest;
        self.take(|byte| byte == b' ' || byte == b'_');
        let closing = self.rest.bytes.first().copied().and_then(closing_bracket);
        self.rest = self.rest.skip(closing.is_some().into());
        let digits = self.take(|byte| byte.is_ascii_digit());
        if digits.is_empty() || closing.is_some() && self.rest.bytes.first() != closing.as_ref() {
            self.rest = after_letter;
            self.take(|byte| byte.is_ascii_alphabetic());
            return Err("is not a variable: write x1, x2, and so on".into());
        }
        self.rest = self.rest.skip(closing.is_some().into());
        if *self.letter.get_or_insert(letter) != letter {
            return Err("has another letter than the variables before it: number them all as x1, x2, and so on".into());
        }
        let index = whole_number(digits.bytes).filter(|&index| index <= MAX_READ_VARIABLES.into());
        let index =
            index.ok_or_else(|| format!("is past the limit of {MAX_READ_VARIABLES} variables"))?;
        self.polynomial.used |= 1 << index;
        Ok(Token::Variable(index as u32))
    }

    fn take(&mut self, test: impl Fn(u8) -> bool) -> Span<'a> {
        let taken = self.rest.prefix(test);
        self.rest = self.rest.skip(taken.bytes.len());
        taken
    }
}
