//! A sentence for a paper, with the BibTeX entry that it cites.

use std::io::Write;

use super::Codec;
use crate::Construction;
use crate::formats::format::About;
use crate::formats::write::{Sink, Subject};
use crate::formats::{Needs, Size, WriteError};
use crate::report::notation::powers_of_two;

pub(in crate::formats) struct Latex;

/// The condition hides the entry from LaTeX, so the whole output can be pasted into a document.
const BIBTEX: &str = r"
\iffalse % For your .bib file:
@article{ZhangXiao2009,
  author  = {Zhang, WeiGuo and Xiao, GuoZhen},
  title   = {Constructions of Almost Optimal Resilient {B}oolean Functions on Large Even Number of Variables},
  journal = {IEEE Transactions on Information Theory},
  volume  = {55},
  number  = {12},
  pages   = {5822--5831},
  year    = {2009},
  doi     = {10.1109/TIT.2009.2032736}
}
\fi
";

impl Codec for Latex {
    const ABOUT: About = About {
        needs: Needs::Report,
        max_variables: u32::MAX,
        ..About::output(
            "latex",
            "tex",
            "A LaTeX sentence with the figures, and the paper's BibTeX",
        )
    };

    fn size(variables: u32) -> Size {
        // Up to n terms, up to n families in the recipe, and its seed functions' tables.
        Size::at_most(20 * u64::from(variables) + (1 << 14))
    }

    fn write(subject: Subject, sink: &mut Sink) -> Result<(), WriteError> {
        let report = subject.report()?;
        let relation = |figure| {
            if report.bounds().contains(&figure) {
                r"\geq"
            } else {
                "="
            }
        };
        let resiliency = match report.resiliency {
            -1 => "that is unbalanced, with".into(),
            order => format!("with resiliency $m {} {order}$,", relation("resiliency")),
        };
        if let Some(origin) = &report.origin {
            writeln!(sink.out, "% walshlab: {}", origin.recipe)?;
        }
        write!(
            sink.out,
            "A Boolean function of $n = {}$ variables {resiliency} degree $d {} {}$ and nonlinearity $N_f {} {}$",
            report.n,
            relation("degree"),
            report.degree,
            relation("nonlinearity"),
            formula(&report.nonlinearity().to_str_radix(2)),
        )?;
        // A longer decimal would run into the margin.
        if report.nonlinearity.len() <= 20 && report.nonlinearity != "0" {
            write!(sink.out, " (${}$)", report.nonlinearity)?;
        }
        let Some(origin) = &report.origin else {
            return Ok(writeln!(sink.out, ".")?);
        };
        let about = origin.recipe.construction.about();
        let source = match origin.recipe.construction {
            Construction::One | Construction::Two | Construction::Three => {
                format!("Construction~{} of", about.name)
            }
            _ => format!(
                "the construction ``{}'' ({}); compare",
                about.title, about.credit
            )
            .replace('–', "--"),
        };
        Ok(write!(
            sink.out,
            ", by {source}~\\cite{{ZhangXiao2009}}.\n{BIBTEX}"
        )?)
    }
}

fn formula(binary: &str) -> String {
    let term = |(minus, exponent)| format!(" {} 2^{{{exponent}}}", if minus { '-' } else { '+' });
    let sum: String = powers_of_two(binary).into_iter().map(term).collect();
    sum.strip_prefix(" + ").unwrap_or("0").into()
}
