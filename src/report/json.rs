//! The report as JSON, version 1. Fields may be added; none is removed or changes its meaning.

use serde::{Serialize, Serializer};

use super::criteria::{Autocorrelation, Basic, Immunity};
use super::{Method, Report, Timings, notation};
use crate::boolean::polynomial;
use crate::construct::Construction;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    n: u32,
    #[serde(flatten)]
    recipe: Option<RecipeFields<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    read_as: Option<&'a str>,
    method: Method,
    nonlinearity: &'a str,
    nonlinearity_formula: String,
    witness: Option<&'a str>,
    degree: i32,
    #[serde(skip_serializing_if = "Option::is_none")]
    degree_at_most: Option<i32>,
    resiliency: i32,
    bounds: Vec<&'static str>,
    #[serde(flatten)]
    basic: Option<&'a Basic>,
    #[serde(flatten)]
    autocorrelation: Option<AutocorrelationFields<'a>>,
    #[serde(flatten)]
    immunity: Option<ImmunityFields>,
    abs_spectrum: Option<Pairs<'a, String, String>>,
    #[serde(flatten)]
    measured: Option<MeasuredFields<'a>>,
    timings_ms: Timings,
}

#[derive(Serialize)]
struct RecipeFields<'a> {
    m: u32,
    construction: Construction,
    families: &'a [u32],
    #[serde(skip_serializing_if = "Option::is_none")]
    seeds: Option<String>,
    max_degree: bool,
    seed: String,
    link: String,
    guaranteed_nonlinearity: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ranking: Vec<Standing<'a>>,
}

#[derive(Serialize)]
struct Standing<'a> {
    construction: Construction,
    behind_by: &'a str,
}

#[derive(Serialize)]
struct MeasuredFields<'a> {
    spectrum: Pairs<'a, i64, u64>,
    max_abs_by_weight: &'a [u64],
    monomials_by_degree: &'a [u64],
}

#[derive(Serialize)]
struct AutocorrelationFields<'a> {
    absolute_indicator: u64,
    sum_of_squares: &'a str,
    propagation_criterion: u32,
    /// A basis.
    linear_structures: Vec<LinearStructureFields>,
    autocorrelation: Pairs<'a, i64, u64>,
}

#[derive(Serialize)]
struct LinearStructureFields {
    direction: String,
    derivative: u8,
}

impl<'a> From<&'a Autocorrelation> for AutocorrelationFields<'a> {
    fn from(found: &'a Autocorrelation) -> Self {
        let basis = found
            .linear_structures
            .iter()
            .map(|member| LinearStructureFields {
                direction: format!("{:#x}", member.direction),
                derivative: member.constant.into(),
            });
        Self {
            absolute_indicator: found.absolute_indicator,
            sum_of_squares: &found.sum_of_squares,
            propagation_criterion: found.propagation_criterion,
            linear_structures: basis.collect(),
            autocorrelation: Pairs(&found.histogram),
        }
    }
}

#[derive(Serialize)]
struct ImmunityFields {
    algebraic_immunity: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    algebraic_immunity_at_most: Option<u32>,
    annihilator: Option<AnnihilatorFields>,
}

#[derive(Serialize)]
struct AnnihilatorFields {
    of: &'static str,
    anf: String,
}

impl From<&Immunity> for ImmunityFields {
    fn from(found: &Immunity) -> Self {
        Self {
            algebraic_immunity: found.at_least,
            algebraic_immunity_at_most: found.exact().is_none().then_some(found.at_most),
            annihilator: found
                .annihilator
                .as_ref()
                .map(|annihilator| AnnihilatorFields {
                    of: if annihilator.of_complement {
                        "f + 1"
                    } else {
                        "f"
                    },
                    anf: polynomial::text(&annihilator.monomials),
                }),
        }
    }
}

/// A histogram as an object of strings that keeps its order.
struct Pairs<'a, K, V>(&'a [(K, V)]);

impl<K: ToString, V: ToString> Serialize for Pairs<'_, K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(k, v)| (k.to_string(), v.to_string())))
    }
}

impl Report {
    /// The report as the page downloads it. Integers that can pass 2^53 are decimal strings.
    pub fn to_json(&self) -> String {
        let recipe = self.origin.as_ref().map(|origin| RecipeFields {
            m: origin.recipe.m,
            construction: origin.recipe.construction,
            families: origin.recipe.families.as_deref().unwrap_or_default(),
            seeds: origin.recipe.seeds_parameter(),
            max_degree: origin.recipe.max_degree,
            seed: origin.recipe.seed.to_string(),
            link: format!("#{}", origin.recipe),
            guaranteed_nonlinearity: &origin.guaranteed_nonlinearity,
            ranking: (origin.ranking.iter())
                .map(|(construction, behind_by)| Standing {
                    construction: *construction,
                    behind_by,
                })
                .collect(),
        });
        let to_microseconds = |ms: f64| (ms * 1e3).round() / 1e3;
        let document = Document {
            version: VERSION,
            n: self.n,
            recipe,
            read_as: self.read_as.as_deref(),
            method: self.method,
            nonlinearity: &self.nonlinearity,
            nonlinearity_formula: notation::formula(&self.nonlinearity().to_str_radix(2)),
            witness: self.witness.as_deref(),
            degree: self.degree,
            degree_at_most: self.degree_at_most,
            resiliency: self.resiliency,
            bounds: self.bounds(),
            basic: self.basic.as_ref(),
            autocorrelation: self.autocorrelation.as_ref().map(Into::into),
            immunity: self.immunity.as_ref().map(Into::into),
            abs_spectrum: self.abs_spectrum.as_deref().map(Pairs),
            measured: self.measurement.as_ref().map(|measurement| MeasuredFields {
                spectrum: Pairs(&measurement.spectrum),
                max_abs_by_weight: &measurement.max_by_weight,
                monomials_by_degree: &measurement.monomials_by_degree,
            }),
            timings_ms: Timings {
                construct: to_microseconds(self.timings.construct),
                transform: to_microseconds(self.timings.transform),
                total: to_microseconds(self.timings.total),
            },
        };
        serde_json::to_string_pretty(&document).expect("the keys are strings") + "\n"
    }
}
