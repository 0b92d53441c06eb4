//! A SageMath script that rebuilds the function and checks our figures against its own.

use std::io::Write;

use super::{Codec, hex};
use crate::formats::format::About;
use crate::formats::write::{Order, Sink, Subject};
use crate::formats::{Size, WriteError};
use crate::{Report, TruthTable};

pub(in crate::formats) struct Sage;

impl Codec for Sage {
    const ABOUT: About = About {
        // SageMath holds the spectrum whole, in eight bytes to a value.
        max_variables: 28,
        ..About::output(
            "sage",
            "sage",
            "A SageMath script that rebuilds the function and checks its figures",
        )
    };

    fn size(variables: u32) -> Size {
        Size::at_most((1 << variables) / 4 + 512)
    }

    fn write(subject: Subject, sink: &mut Sink) -> Result<(), WriteError> {
        let table = subject.table()?;
        if table.variables() < 2 {
            return Err(WriteError::Missing(
                "two variables or more, as SageMath does",
            ));
        }
        let report = Report::of_table(&TruthTable::from_source(table));
        write!(
            sink.out,
            "\
# Written by walshlab. SageMath's x0 is our x1, the lowest bit of an input's index.
from sage.crypto.boolean_function import BooleanFunction

f = BooleanFunction(\""
        )?;
        hex::write_digits(table, Order::Falling, sink)?;
        Ok(writeln!(
            sink.out,
            "\")

assert f.nvariables() == {}
assert f.nonlinearity() == {}
assert f.resiliency_order() == {}
assert f.algebraic_degree() == {}
print(\"SageMath confirms the nonlinearity, the resiliency and the degree.\")",
            report.n, report.nonlinearity, report.resiliency, report.degree
        )?)
    }
}
