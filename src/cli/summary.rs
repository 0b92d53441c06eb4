//! A report as readable text.

use num_bigint::BigUint;

use super::criteria;
use crate::construct::bits;
use crate::construct::recipe::joined;
use crate::report::landmarks::Landmarks;
use crate::report::{Origin, notation};
use crate::{Method, Report};

/// A longer decimal is left to the JSON.
const LONGEST_DECIMAL: usize = 20;
/// A longer histogram shows only its two ends.
const LONGEST_HISTOGRAM: usize = 16;

/// Labelled values under a heading.
pub(super) struct Section {
    heading: String,
    rows: Vec<(String, String)>,
}

impl Section {
    pub(super) fn new(heading: impl Into<String>) -> Self {
        Self {
            heading: heading.into(),
            rows: Vec::new(),
        }
    }

    pub(super) fn row(&mut self, label: impl ToString, value: impl ToString) {
        self.rows.push((label.to_string(), value.to_string()));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn render(&self) -> String {
        let width = self
            .rows
            .iter()
            .map(|(label, _)| label.chars().count())
            .max()
            .unwrap_or(0);
        let rows = self
            .rows
            .iter()
            .map(|(label, value)| format!("  {label:width$}  {value}\n"));
        format!("{}\n{}", self.heading, rows.collect::<String>())
    }
}

pub(super) fn of(report: &Report, anf: Option<&str>) -> String {
    let landmarks = Landmarks::of(report);
    let mut sections = Vec::new();
    sections.extend(report.origin.as_ref().map(recipe));
    sections.push(figures(report, &landmarks));
    sections.push(comparison(&landmarks));
    sections.extend(report.origin.as_ref().and_then(ranking));
    sections.push(match &report.abs_spectrum {
        Some(counts) => histogram("Walsh spectrum", "|W|", counts),
        None => Section::new(
            "The Walsh spectrum has no closed form here. Up to about n = 48, --thorough counts it.",
        ),
    });
    sections.extend(criteria::sections(report, anf));
    joined(sections.iter().map(Section::render), "\n")
}

fn recipe(origin: &Origin) -> Section {
    let recipe = &origin.recipe;
    let about = recipe.construction.about();
    let mut section = Section::new(format!("{} ({})", about.title, about.credit));
    section.row("recipe", recipe);
    section
}

fn figures(report: &Report, landmarks: &Landmarks) -> Section {
    let mut section = Section::new(match report.method {
        Method::Measured => format!("Measured on the full table, n = {}", report.n),
        Method::Derived => format!("Derived from the function's structure, n = {}", report.n),
    });
    let bounded = |figure, value: String| match report.bounds().contains(&figure) {
        true => format!("at least {value} (a bound)"),
        false => value,
    };
    section.row(
        "nonlinearity",
        bounded("nonlinearity", with_powers(&report.nonlinearity)),
    );
    section.row(
        "degree",
        match report.degree_at_most {
            Some(most) => format!("from {} to {most} (bounds)", report.degree),
            None if landmarks.m.is_some() => format!(
                "{} (Siegenthaler's bound is {})",
                report.degree, landmarks.degree_ceiling
            ),
            None => report.degree.to_string(),
        },
    );
    section.row(
        "resiliency",
        match report.resiliency {
            -1 => "-1 (unbalanced)".into(),
            order => bounded("resiliency", order.to_string()),
        },
    );
    match &report.witness {
        Some(omega) if omega.len() > 3 * LONGEST_DECIMAL => {
            section.row("witness", "found; --json gives it")
        }
        Some(omega) => section.row("witness", format!("|W| is largest at {omega}")),
        None => {}
    }
    if let (Some(origin), Some(agreement)) = (&report.origin, landmarks.agreement) {
        let promise = format!(
            "nonlinearity >= {}, degree {} {}, resiliency >= {}",
            compact(&origin.guaranteed_nonlinearity, usize::MAX),
            if origin.reaches_degree_limit {
                "="
            } else {
                "<="
            },
            origin.degree_limit,
            origin.recipe.m
        );
        let verdict = if agreement == [true; 3] {
            "agrees"
        } else {
            "NOT CONFIRMED"
        };
        section.row("theorem", format!("{verdict}: {promise}"));
    }
    section
}

fn comparison(landmarks: &Landmarks) -> Section {
    let mut section = Section::new("Nonlinearity for comparison");
    if let Some(classical) = &landmarks.maiorana_mcfarland {
        section.row("Maiorana-McFarland", with_powers(&classical.value));
    }
    if let Some(published) = &landmarks.published {
        section.row("published, not built here", with_powers(published));
    }
    if let (Some(m), Some(bound)) = (landmarks.m, &landmarks.upper_bound) {
        section.row(
            format!("upper bound for m = {m}"),
            with_powers(&bound.value),
        );
    }
    section.row("bent bound", with_powers(&landmarks.bent_bound.value));
    section
}

fn ranking(origin: &Origin) -> Option<Section> {
    let ((winner, _), others) = origin.ranking.split_first()?;
    let mut section = Section::new(format!(
        "The best that walshlab can build is construction {}",
        winner.name()
    ));
    for (construction, gap) in others {
        let standing = if gap == "0" {
            "has the same nonlinearity".into()
        } else {
            format!("is behind by {}", compact(gap, 60))
        };
        section.row(construction.name(), standing);
    }
    Some(section)
}

/// `counts` are decimal values, each with the number of points that take it.
pub(super) fn histogram(heading: &str, quantity: &str, counts: &[(String, String)]) -> Section {
    let mut section = Section::new(heading);
    section.row(quantity, "points");
    let hidden = counts.len().saturating_sub(LONGEST_HISTOGRAM);
    let gap = LONGEST_HISTOGRAM / 2..LONGEST_HISTOGRAM / 2 + hidden;
    for (place, (value, count)) in counts.iter().enumerate() {
        if !gap.contains(&place) {
            section.row(compact(value, 60), compact(count, 60));
        } else if place == gap.start {
            section.row("...", format!("{hidden} more; --json lists them"));
        }
    }
    section
}

fn powers(decimal: &str) -> (BigUint, String) {
    let number: BigUint = decimal.parse().expect("a report's numbers are decimal");
    let formula = notation::formula(&number.to_str_radix(2));
    (number, formula.replace('-', " - ").replace('+', " + "))
}

/// As in `32608 = 2^15 - 2^7 - 2^5`, less the half that would not help.
fn with_powers(decimal: &str) -> String {
    match decimal.len() {
        ..=1 => decimal.into(),
        2..=LONGEST_DECIMAL => format!("{decimal} = {}", powers(decimal).1),
        _ => powers(decimal).1,
    }
}

/// The decimal if it is short, else powers of two in up to `room` characters, else a logarithm.
fn compact(decimal: &str, room: usize) -> String {
    if decimal.len() <= LONGEST_DECIMAL {
        return decimal.into();
    }
    let (number, formula) = powers(decimal);
    if formula.len() <= room {
        formula
    } else {
        format!("about 2^{:.3}", bits::log2(&number))
    }
}
