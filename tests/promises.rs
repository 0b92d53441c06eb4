//! What users have stored must open in every later release. Add to these files; never edit them.

mod common;

use common::{build, rows};
use sha2::{Digest, Sha256};
use walshlab::BigUint;

/// The hash of the bits in the `bin` format.
fn hash(count: u64, bit: impl Fn(u64) -> bool) -> String {
    let byte = |first| (0..8).fold(0u8, |byte, j| byte | u8::from(bit(first + j)) << j);
    let bytes: Vec<u8> = (0..count).step_by(8).map(byte).collect();
    Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

#[test]
fn released_links_give_their_tables() {
    let pins = rows(include_str!("data/released-links.tsv"));
    assert!(pins.len() > 10);
    for pin in pins {
        let table = build(pin["link"]).table().unwrap();
        assert_eq!(
            hash(1 << table.variables(), |x| table.get(x)),
            pin["sha256"],
            "{}",
            pin["link"]
        );
    }
}

#[test]
fn released_links_too_large_for_a_table_give_their_values() {
    let pins = rows(include_str!("data/released-large-links.tsv"));
    assert!(pins.len() > 4);
    for pin in pins {
        let function = build(pin["link"]);
        let size = common::power(pin["n"].parse().unwrap());
        let point = |i: u64| BigUint::from(3u32).modpow(&(1000 + i).into(), &size);
        assert_eq!(
            hash(256, |i| function.value(point(i)).unwrap()),
            pin["sha256"],
            "{}",
            pin["link"]
        );
        assert_eq!(function.recipe().to_string(), pin["resolved"]);
    }
}

#[cfg(feature = "cli")]
#[test]
fn a_version_1_report_reopens_with_all_its_fields() {
    use serde_json::Value;

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/report-v1.json");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_walshlab"));
    let output = command.args(["analyze", path, "--json"]).output().unwrap();
    let reopened: Value = serde_json::from_slice(&output.stdout).unwrap();
    let saved: Value = serde_json::from_str(include_str!("data/report-v1.json")).unwrap();
    for (field, value) in saved.as_object().unwrap() {
        assert!(
            field == "timings_ms" || reopened[field] == *value,
            "{field}"
        );
    }
}
