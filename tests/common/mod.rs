//! Reading expected values, and reports as outsiders see them.
#![allow(dead_code, reason = "each test file uses a part")]

use std::collections::HashMap;

use serde_json::Value;
use walshlab::{BigInt, BigUint, Function, Recipe, Report};

/// The rows of a tab-separated file with a header, by column name.
pub fn rows(text: &str) -> Vec<HashMap<&str, &str>> {
    let mut lines = text.lines().filter(|line| !line.starts_with('#'));
    let names: Vec<&str> = lines.next().unwrap().split('\t').collect();
    lines
        .map(|line| names.iter().copied().zip(line.split('\t')).collect())
        .collect()
}

pub fn build(link: &str) -> Function {
    Function::new(&link.parse::<Recipe>().unwrap()).unwrap_or_else(|e| panic!("{link}: {e}"))
}

pub fn json(report: &Report) -> Value {
    serde_json::from_str(&report.to_json()).unwrap()
}

pub fn power(exponent: u32) -> BigUint {
    BigUint::from(1u32) << exponent
}

/// The value of `2^15-2^7-2^5`.
pub fn formula(text: &str) -> BigUint {
    let mut terms = text
        .split('-')
        .map(|term| power(term[2..].parse().unwrap()));
    let first = terms.next().unwrap();
    terms.fold(first, |rest, term| rest - term)
}

pub fn number(value: &Value) -> BigUint {
    value.as_str().unwrap().parse().unwrap()
}

/// Checks that W at the report's witness gives back its nonlinearity.
pub fn check_witness(function: &Function, report: &Value) {
    let digits = &report["witness"].as_str().unwrap().as_bytes()[2..];
    let walsh: BigInt = function
        .walsh(BigUint::parse_bytes(digits, 16).unwrap())
        .unwrap();
    let n = report["n"].as_u64().unwrap() as u32;
    assert_eq!(
        (power(n) - walsh.magnitude()) >> 1,
        number(&report["nonlinearity"]),
        "{function:?}"
    );
}

/// Checks that a histogram of |W| counts every ω once and satisfies Parseval's identity.
pub fn check_parseval(report: &Value) {
    let n = report["n"].as_u64().unwrap() as u32;
    let (mut points, mut energy) = (BigUint::ZERO, BigUint::ZERO);
    for (value, count) in report["abs_spectrum"].as_object().unwrap() {
        energy += value.parse::<BigUint>().unwrap().pow(2) * number(count);
        points += number(count);
    }
    assert_eq!(
        (points, energy),
        (power(n), power(2 * n)),
        "{}",
        report["link"]
    );
}
