use super::*;

#[test]
fn each_format_reads_back_as_the_same_table() {
    let hex = text("table -n 12 -m 1 --seed 3", "");
    assert_eq!(hex.len(), 1024 + 1);
    for format in [
        "hex",
        "hex-msb",
        "bits",
        "bits-reversed",
        "list",
        "anf",
        "csv",
        "pla",
        "bin",
        "npy",
        "report",
    ] {
        let written = bytes(&format!("table -n 12 -m 1 --seed 3 --format {format}"), "");
        assert_eq!(
            text(&format!("convert - --from {format}"), written),
            hex,
            "{format}"
        );
    }
}

#[test]
fn the_spectrum_agrees_with_eval() {
    let rows = text("table -n 12 -m 1 --format spectrum-csv", "");
    let (points, values): (Vec<_>, Vec<_>) = rows
        .lines()
        .skip(1)
        .map(|row| row.split_once(',').unwrap())
        .unzip();
    assert_eq!(points.len(), 4096);
    assert!(
        text("eval -n 12 -m 1 --walsh -", points.join("\n"))
            .lines()
            .eq(values)
    );
}

#[test]
fn a_block_is_a_stretch_of_the_function() {
    let table = text("table -n 16 -m 1 --format bits", "");
    assert_eq!(
        text("table -n 16 -m 1 --format bits --block 3", "").trim(),
        &table[3 * 256..4 * 256]
    );

    let block = text("table -n 36 -m 2 --format bits --block 0x2a", "");
    let points: Vec<String> = (0..200)
        .map(|x: u64| ((0x2a << 18) + x).to_string())
        .collect();
    assert_eq!(
        text("eval -n 36 -m 2 -", points.join(" ")).replace('\n', ""),
        block[..200]
    );
    assert_refused("table -n 16 -m 1 --block 256", "", "2^8");
}

#[test]
fn too_large_a_table_offers_what_works() {
    assert_refused("table -n 34 -m 1", "", "--block");
    assert_refused("table -n 42 -m 1 --format c", "", "at most 40 variables");
    assert_refused("table -n 16 -m 1 --format xml", "", "hex, hex-msb, bits");
}

#[test]
fn latex_states_the_result_and_cites_the_paper() {
    assert_shows(
        &text("table -n 16 -m 1 --format latex", ""),
        &[
            r"$n = 16$ variables with resiliency $m = 1$, degree $d = 10$ and nonlinearity $N_f = 2^{15} - 2^{7} - 2^{5}$",
            r"Construction~1 of~\cite{ZhangXiao2009}",
            "@article{ZhangXiao2009,",
        ],
    );
    let own = text("convert - --to latex", "x1*x2");
    assert!(own.contains("unbalanced") && !own.contains("cite"), "{own}");
}

#[test]
fn the_sage_script_holds_the_table_and_its_figures() {
    let script = text("convert - --to sage", "x1*x2 + x1 + x2 + x3");
    assert_shows(
        &script,
        &[
            "BooleanFunction(\"1e\")",
            "f.nonlinearity() == 2",
            "f.resiliency_order() == 0",
            "f.algebraic_degree() == 2",
        ],
    );
    assert_refused("convert - --to sage", "x1", "two variables");
    assert_refused("convert - --to c", "x1*x2", "from a recipe");
}
