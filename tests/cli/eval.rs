use walshlab::{BigInt, BigUint};

use super::*;

#[test]
fn values_agree_with_the_table() {
    let table = text("table -n 12 -m 1 --format bits", "");
    let points: Vec<String> = (0..4096)
        .map(|x| {
            if x % 2 == 0 {
                x.to_string()
            } else {
                format!("{x:#x}")
            }
        })
        .collect();
    assert_eq!(
        text("eval -n 12 -m 1 -", points.join("\r\n")).replace('\n', ""),
        table.trim()
    );
    let lines: String = table[..9].chars().flat_map(|bit| [bit, '\n']).collect();
    assert_eq!(
        text(&format!("eval -n 12 -m 1 {}", points[..9].join(" ")), ""),
        lines
    );
}

#[test]
fn the_witness_gives_back_the_nonlinearity() {
    for (n, m) in [(16, 1), (10_000, 30)] {
        let report = json(&format!("report -n {n} -m {m}"), "");
        let witness = report["witness"].as_str().unwrap();
        let walsh: BigInt = text(&format!("eval -n {n} -m {m} --walsh {witness}"), "")
            .trim()
            .parse()
            .unwrap();
        let nonlinearity: BigUint = ((BigUint::from(1u32) << n) - walsh.magnitude()) / 2u32;
        assert_eq!(report["nonlinearity"], nonlinearity.to_string());
    }
}

#[test]
fn a_bad_point_gives_no_values() {
    assert_refused("eval -n 16 -m 1 0 65536", "", "from 0 to 2^16");
    assert_refused("eval -n 16 -m 1 0 -1", "", "is not an index");
    assert_refused("eval -n 16 -m 1 -", "\nx", "line 2");
}
