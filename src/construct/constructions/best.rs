//! The best that walshlab can build: the highest nonlinearity, then the highest degree.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::{About, Construction, MaxDegree, mm};
use crate::construct::{Plan, Recipe, Refusal, bits, degree_ceiling, tally};

pub(super) const ABOUT: About = About {
    name: "best",
    title: "Best",
    trade: "The best that walshlab can build: the highest nonlinearity, then the highest degree.",
    credit: "",
    menu: None,
    plan,
    ..mm::ABOUT
};

/// One construction's best entry.
#[derive(Clone, Debug)]
pub(crate) struct Standing {
    pub construction: Construction,
    pub nonlinearity: BigUint,
}

fn plan(recipe: &Recipe) -> Result<Plan, Refusal> {
    let mut entries: Vec<(BigUint, Plan)> = Vec::new();
    for plan in candidates(recipe).filter_map(|candidate| Plan::new(&candidate).ok()) {
        tally::insert_by(&mut entries, (peak(&plan), plan), |a, b| a.0 < b.0);
    }
    let ceiling = degree_ceiling(recipe.n, recipe.m);
    loop {
        let lowest = &entries.first().ok_or(Refusal::Resiliency)?.0;
        let leaders = entries.iter().take_while(|(peak, _)| peak == lowest);
        let degrees = leaders
            .map(|(_, plan)| plan.place().degree().low)
            .enumerate();
        let (winner, degree) = degrees
            .min_by_key(|&(_, degree)| Reverse(degree))
            .unwrap_or_default();
        if recipe.max_degree && degree < ceiling {
            entries.remove(winner);
            continue;
        }
        entries[..=winner].rotate_right(1);
        let ranking = ranking(recipe.n, &entries);
        return Ok(Plan {
            ranking,
            ..entries.swap_remove(0).1
        });
    }
}

/// Each construction with and without the step to the maximum degree, which is often free.
fn candidates(recipe: &Recipe) -> impl Iterator<Item = Recipe> {
    Construction::concrete().flat_map(move |construction| {
        let steps: &[bool] = match construction.about().max_degree {
            MaxDegree::OnRequest if !recipe.max_degree => &[false, true],
            MaxDegree::Never if !recipe.max_degree => &[false],
            _ => &[true],
        };
        steps
            .iter()
            .map(move |&on| recipe.with_best_families(construction).max_degree(on))
    })
}

/// With uneven seed functions the true peak can be below the bound, so ask the placed function.
fn peak(plan: &Plan) -> BigUint {
    let Some(layout) = plan.layout() else {
        return plan.promised_peak.clone();
    };
    let mut seeds = layout
        .families
        .iter()
        .filter_map(|family| family.seed.as_ref());
    if seeds.all(|seed| seed.is_bent()) {
        layout.peak_limit()
    } else {
        plan.place().peak().height
    }
}

fn ranking(n: u32, entries: &[(BigUint, Plan)]) -> Vec<Standing> {
    let mut ranking: Vec<Standing> = Vec::new();
    for (peak, plan) in entries {
        let construction = plan.recipe.construction;
        if ranking
            .iter()
            .all(|standing| standing.construction != construction)
        {
            ranking.push(Standing {
                construction,
                nonlinearity: bits::nonlinearity(n, peak),
            });
        }
    }
    ranking
}
