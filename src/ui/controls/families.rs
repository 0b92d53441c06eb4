//! The switches a_k, each with what its family can fill and what it costs.

use yew::prelude::*;

use super::number_field::Slider;
use crate::{
    construct::Recipe,
    report::outline::{Capacity, Chosen},
    ui::{
        numbers::{brief, from_log2, maths, percent, superscript},
        platform::{is_checked, value_of},
        shared::Shared,
    },
};

/// With more families than this, a strip shows them all and the list shows a window.
const MOST_LISTED: u32 = 16;
const WINDOW: u32 = 4;
const COLOURS: u32 = 7;

/// The class that gives family k its colour; `www/platform.js` has the same rule for canvases.
pub(crate) fn colour(k: u32) -> String {
    format!("f{}", if k == 0 { 0 } else { (k - 1) % COLOURS + 1 })
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub recipe: Recipe,
    pub capacity: Option<Shared<Capacity>>,
    pub edit: Callback<Recipe>,
}

#[component]
pub(crate) fn Families(props: &Props) -> Html {
    let browsed = use_state(|| None::<u32>);
    let (recipe, Some(capacity)) = (&props.recipe, &props.capacity) else {
        return Html::default();
    };
    let on: Vec<u32> = match &recipe.families {
        Some(families) => families.clone(),
        None => capacity.chosen.iter().map(|chosen| chosen.k).collect(),
    };
    let count = capacity.offers.len() as u32;
    let centre = browsed.or(on.first().copied()).unwrap_or(1).min(count);
    let first = centre
        .saturating_sub(1)
        .clamp(1, count.saturating_sub(WINDOW) + 1);
    let is_listed =
        |k: &u32| count <= MOST_LISTED || (first..first + WINDOW).contains(k) || on.contains(k);
    let automatic = recipe.with_best_families(recipe.construction);
    let is_own = automatic != *recipe;
    html! {
        <fieldset class="families">
            <legend>{maths("Families a_k")}</legend>
            <button type="button" class="corner" disabled={!is_own} data-testid="best-families"
                onclick={props.edit.reform(move |_| automatic.clone())}>
                {if is_own { "Return to the best" } else { "Best vector" }}
            </button>
            <p class="hint">{"The table is cut into blocks. Linear functions fill most; families fill the deficit."}</p>
            if count > MOST_LISTED {
                {strip(count, centre, &on, browsed.setter())}
            }
            <ul>{for (1..=count).filter(is_listed).map(|k| switch(props, capacity, &on, k))}</ul>
        </fieldset>
    }
}

fn strip(count: u32, centre: u32, on: &[u32], browse: UseStateSetter<Option<u32>>) -> Html {
    let tick = |&k: &u32| {
        let x = percent(f64::from(k.clamp(1, count) - 1) / f64::from(count - 1));
        html! { <line class={colour(k)} x1={x.clone()} x2={x} y1="0" y2="100%" /> }
    };
    let oninput = move |event: InputEvent| browse.set(value_of(&event).parse().ok());
    html! {
        <div class="strip">
            <svg aria-hidden="true">{for on.iter().map(tick)}</svg>
            <Slider name="browse-families" label={format!("Browse the {count} families")} least=1 most={count} step=1
                value={u64::from(centre)} {oninput} />
            <p class="hint">{format!("{} of {count} on. Slide to reach the others.", on.len())}</p>
        </div>
    }
}

fn switch(props: &Props, capacity: &Capacity, on: &[u32], k: u32) -> Html {
    let (blocks, cost) = capacity.offers[k as usize - 1];
    let chosen = capacity.chosen.iter().find(|chosen| chosen.k == k);
    let cost = match chosen {
        Some(chosen)
            if chosen
                .seed_function
                .as_ref()
                .is_some_and(|name| name != "bent") =>
        {
            brief(&chosen.cost)
        }
        _ if cost.fract() == 0.0 => format!("2{}", superscript(cost as i32)),
        _ => from_log2(cost),
    };
    let (recipe, others) = (props.recipe.clone(), on.to_vec());
    let onchange = props.edit.reform(move |event: Event| {
        let others = others.iter().copied().filter(|&other| other != k);
        recipe
            .clone()
            .families(others.chain(is_checked(&event).then_some(k)))
    });
    html! {
        <li key={k} class={colour(k)}>
            <label>
                <input type="checkbox" role="switch" data-testid={format!("family-{k}")} checked={on.contains(&k)} {onchange} />
                <span class="name">{maths(&format!("a_{k}"))}</span>
                <span>{from_log2(blocks)}{if blocks == 0.0 { " block" } else { " blocks" }}</span>
                <span class="cost">{"costs "}{cost}</span>
            </label>
            {chosen.filter(|chosen| !chosen.choices.is_empty()).map(|chosen| seed_choice(props, chosen))}
        </li>
    }
}

fn seed_choice(props: &Props, chosen: &Chosen) -> Html {
    let (k, recipe) = (chosen.k, props.recipe.clone());
    let named = props.recipe.seed_function(k);
    let onchange = props.edit.reform(move |event: Event| {
        let (name, mut recipe) = (value_of(&event), recipe.clone());
        recipe.set_seed_function(k, Some(name.as_str()).filter(|name| !name.is_empty()));
        recipe
    });
    let option = |value: &str, label: String| {
        html! {
            <option value={value.to_owned()} selected={named.unwrap_or("") == value}>{label}</option>
        }
    };
    let listed = chosen
        .choices
        .iter()
        .map(|(name, resiliency)| match resiliency {
            -1 => option(name, name.clone()),
            0 => option(name, format!("{name}, balanced")),
            _ => option(name, format!("{name}, {resiliency}-resilient")),
        });
    let unlisted = named.filter(|name| chosen.choices.iter().all(|(listed, _)| listed != name));
    let found = chosen.seed_function.as_deref().filter(|_| named.is_none());
    html! {
        <select aria-label={format!("Seed function of family {k}")} data-testid={format!("seed-function-{k}")} {onchange}>
            {option("", found.map_or("search for the best".into(), |name| format!("best: {name}")))}
            {unlisted.map(|name| option(name, if name.starts_with("0x") { "your table" } else { name }.into()))}
            {for listed}
        </select>
    }
}
