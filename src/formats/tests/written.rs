//! The exact bytes of each output.

use std::io;

use super::*;
use crate::formats::{Size, WriteError};
use crate::{Function, Report};

#[test]
fn the_example_in_each_format() {
    for (format, expected) in [
        (Format::Hex, "1e\n"),
        (Format::HexMsb, "78\n"),
        (Format::Bits, "01111000\n"),
        (Format::BitsReversed, "00011110\n"),
        (Format::List, "[0, 1, 1, 1, 1, 0, 0, 0]\n"),
        (Format::Anf, "x1*x2 + x1 + x2 + x3\n"),
        (
            Format::Csv,
            "x1,x2,x3,f\n0,0,0,0\n1,0,0,1\n0,1,0,1\n1,1,0,1\n0,0,1,1\n1,0,1,0\n0,1,1,0\n1,1,1,0\n",
        ),
        (Format::Pla, ".i 3\n.o 1\n100 1\n010 1\n110 1\n001 1\n.e\n"),
        (Format::Bin, "\x1e"),
        (
            Format::SpectrumCsv,
            "omega,walsh\n0,0\n1,0\n2,0\n3,0\n4,-4\n5,4\n6,4\n7,4\n",
        ),
    ] {
        assert_eq!(
            String::from_utf8(written(format, &example())).unwrap(),
            expected
        );
    }
    assert_eq!(
        written(Format::Npy, &example())[128..],
        [0, 1, 1, 1, 1, 0, 0, 0]
    );
    let spectrum = [0, 0, 0, 0, -4, 4, 4, 4].map(i64::to_le_bytes);
    assert_eq!(
        &written(Format::SpectrumNpy, &example())[128..],
        spectrum.as_flattened()
    );
}

#[test]
fn a_table_of_several_pieces_keeps_its_order_and_reports_progress() {
    let table = TruthTable::from_fn(21, |index| (index * index / 7).count_ones() % 2 == 1);
    let digits = (0..table.len())
        .rev()
        .map(|index| b'0' + u8::from(table.get(index)));
    let (mut bytes, mut fractions) = (Vec::new(), Vec::new());
    write(
        Format::BitsReversed,
        Subject::of_table(&table),
        &mut bytes,
        &mut |done| fractions.push(done),
    )
    .unwrap();
    assert!(bytes.into_iter().eq(digits.chain([b'\n'])));
    assert_eq!(fractions, [0.25, 0.5, 0.75, 1.0, 1.0]);
}

#[test]
fn a_failing_output_stops_the_writer() {
    let result = write(
        Format::Hex,
        Subject::of_table(&example()),
        &mut &mut [0u8; 1][..],
        &mut |_| {},
    );
    assert!(
        matches!(result, Err(WriteError::Io(error)) if error.kind() == io::ErrorKind::WriteZero)
    );
}

#[test]
fn sizes() {
    assert_eq!(Format::Bin.size(32).unwrap().to_string(), "512 MiB");
    assert_eq!(Format::Bin.size(0).unwrap().to_string(), "1 byte");
    assert_eq!(Size::exactly(1537).to_string(), "1.5 KiB");
    assert_eq!(Size::at_most(1537).to_string(), "at most 1.6 KiB");
    assert!(
        Format::Hex
            .size(34)
            .unwrap_err()
            .to_string()
            .contains("at most 32 variables")
    );
}

#[test]
fn outputs_of_constructed_functions_stay_within_their_stated_sizes() {
    for link in [
        "n=4&m=1&construction=mm",
        "n=14&m=1&construction=spread",
        "n=20&m=1&construction=3&max-degree=1",
        "n=24&m=4&construction=gmm",
        "n=25&m=0&construction=mm",
        "n=400&m=90",
    ] {
        let function = Function::new(&link.parse().unwrap()).unwrap();
        let report = Report::derive(&function);
        let subject = Subject {
            report: Some(&report),
            ..Subject::of_function(&function)
        };
        for format in [Format::C, Format::Latex, Format::Report] {
            let mut bytes = Vec::new();
            let outcome = write(format, subject, &mut bytes, &mut |_| {});
            match subject.size(format) {
                Ok(size) => assert!(
                    outcome.is_ok() && bytes.len() as u64 <= size.bytes,
                    "{link} as {format}"
                ),
                Err(_) => assert!(outcome.is_err() && bytes.is_empty(), "{link} as {format}"),
            }
        }
    }
}

#[test]
fn each_format_has_one_name_and_its_own_extension() {
    for &format in Format::ALL {
        assert_eq!(format.name().parse(), Ok(format));
        assert_eq!(serde_json::to_value(format).unwrap(), format.name());
        assert_eq!(
            Format::from_file_name(&format!("f.{}", format.extension())),
            Some(format)
        );
    }
}
