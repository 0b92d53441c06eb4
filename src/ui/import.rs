//! Bringing one's own function: pasted, dropped or opened.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::File;
use yew::prelude::*;

use super::{
    exploration::OwnTable,
    platform::{self, value_of},
    route::{Move, Route, View},
    shared::Shared,
    task::{Status, Task, use_task},
    widgets::{Select, alert, button, hint, text_box},
};
use crate::{
    construct::{Construction, Error, Recipe},
    formats::{Format, MAX_READ_VARIABLES},
    worker::{
        pool,
        tools::{Content, Read},
    },
};

const EXAMPLE: &str = "x1*x2 + x1 + x2 + x3";

/// What the user has given. A file takes the place of the text, which is kept.
#[derive(Clone, Default, PartialEq)]
struct Input {
    text: AttrValue,
    file: Option<File>,
    format: Option<Format>,
    variables: AttrValue,
}

#[derive(Default)]
struct Reading {
    input: Input,
    table: Option<Shared<OwnTable>>,
    problem: Option<String>,
    alternatives: Vec<Format>,
    notes: Vec<String>,
    /// The table in hex, if it can be a seed function.
    as_seed: Option<String>,
}

#[derive(Clone)]
pub(super) struct Import {
    input: UseStateHandle<Input>,
    reading: Shared<Reading>,
    task: Task,
    pub open_file: Callback<File>,
    /// Shows a table that the page itself made, such as a derivative.
    pub adopt: Callback<OwnTable>,
}

impl Import {
    pub fn table(&self) -> Option<Shared<OwnTable>> {
        self.reading.table.clone()
    }

    /// Why there is no table that matches the input, if there is none.
    pub fn waiting(&self) -> Option<Waiting> {
        if matches!(self.task.status, Status::Failed(_) | Status::Cancelled) {
            Some(Waiting::Unreadable)
        } else if self.reading.input != *self.input {
            Some(Waiting::Reading)
        } else if self.reading.problem.is_some() {
            Some(Waiting::Unreadable)
        } else {
            self.reading.table.is_none().then_some(Waiting::Empty)
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Waiting {
    Empty,
    Reading,
    Unreadable,
}

#[hook]
pub(super) fn use_import(route: &Route, go: &Callback<Move>) -> Import {
    let input = use_state(|| Input {
        text: platform::recall().into(),
        ..Input::default()
    });
    let reading = use_state(|| Shared::from(Reading::default()));
    let task = use_task();

    let (done, starter, step) = (reading.setter(), task.clone(), go.clone());
    let is_wanted = route.view == View::Import && reading.input != *input;
    use_effect_with(is_wanted.then(|| (*input).clone()), move |input| {
        let Some(input) = input.clone() else {
            return starter.reset();
        };
        starter.start(|_| async move {
            let (reading, recipe) = read(input).await?;
            if let Some(recipe) = recipe {
                step.emit(Move::To(Route::of(recipe)));
            }
            done.set(reading.into());
            Ok(())
        });
    });

    let step = go.clone();
    let show = use_callback(route.clone(), move |(), route| {
        if route.view != View::Import {
            step.emit(Move::To(Route {
                view: View::Import,
                problems: Vec::new(),
                ..route.clone()
            }));
        }
    });
    let setter = input.setter();
    let open_file = use_callback(
        (input.text.clone(), show.clone()),
        move |file, (text, show)| {
            setter.set(Input {
                text: text.clone(),
                file: Some(file),
                ..Input::default()
            });
            show.emit(());
        },
    );
    let setter = reading.setter();
    let adopt = use_callback(
        ((*input).clone(), show),
        move |table: OwnTable, (input, show)| {
            let table = Some(table.into());
            setter.set(
                Reading {
                    input: input.clone(),
                    table,
                    ..Reading::default()
                }
                .into(),
            );
            show.emit(());
        },
    );
    use_effect_with(open_file.clone(), |open_file| {
        let listeners = accept_drops(open_file.clone());
        || drop(listeners)
    });
    Import {
        input,
        reading: (*reading).clone(),
        task,
        open_file,
        adopt,
    }
}

fn accept_drops(open_file: Callback<File>) -> [EventListener; 2] {
    let (window, options) = (
        platform::window(),
        EventListenerOptions::enable_prevent_default(),
    );
    let on_drop = move |event: &Event| {
        let files = event
            .unchecked_ref::<DragEvent>()
            .data_transfer()
            .and_then(|data| data.files());
        if let Some(file) = files.and_then(|files| files.get(0)) {
            event.prevent_default();
            open_file.emit(file);
        }
    };
    [
        EventListener::new_with_options(&window, "dragover", options, Event::prevent_default),
        EventListener::new_with_options(&window, "drop", options, on_drop),
    ]
}

/// The reading, and the recipe if the input is one of our reports.
async fn read(input: Input) -> Result<(Reading, Option<Recipe>), Error> {
    let mut reading = Reading {
        input: input.clone(),
        ..Reading::default()
    };
    let (blob, file_name) = match &input.file {
        Some(file) => (file.clone().into(), Some(file.name())),
        None if input.text.trim().is_empty() => return Ok((reading, None)),
        None => (platform::text_blob(&input.text), None),
    };
    let name = file_name
        .clone()
        .unwrap_or_else(|| "pasted function".into());
    let job = Read {
        format: input.format,
        variables: input.variables.to_string(),
        file_name,
    };
    let (opened, words) = pool::run_with(job, Some(blob), None).await?;
    (reading.alternatives, reading.notes) = (opened.alternatives, opened.notes);
    match (opened.content, words) {
        (Content::Recipe(recipe), _) => return Ok((reading, Some(recipe))),
        (Content::Problem(problem), _) => reading.problem = Some(problem),
        (
            Content::Table {
                variables,
                read_as,
                as_seed,
            },
            words,
        ) => {
            let read_as = Some(read_as.name().into());
            reading.table = words.map(|words| {
                OwnTable {
                    name,
                    variables,
                    words,
                    read_as,
                }
                .into()
            });
            reading.as_seed = as_seed;
        }
    }
    Ok((reading, None))
}

/// A recipe near the current one in which the table seeds its family, with room for its members.
fn seeded_by(hex: &str, variables: u32, current: &Recipe) -> Recipe {
    let m = current.m.clamp(1, 4);
    let n = (current.n & !1).clamp(12.max(2 * variables + 2 * m + 4), 64);
    let mut recipe = Recipe::new(n, m).construction(Construction::Three);
    recipe.set_seed_function(variables / 2, Some(&format!("0x{hex}")));
    recipe
}

pub(super) fn import_panel(import: &Import, recipe: &Recipe, open: &Callback<Recipe>) -> Html {
    let (input, reading) = (&import.input, &import.reading);
    let edit = |change: fn(&mut Input, String)| {
        let input = input.clone();
        Callback::from(move |value: String| {
            let mut changed = (*input).clone();
            change(&mut changed, value);
            input.set(changed);
        })
    };
    let set_text = edit(|input, text| {
        platform::remember(&text);
        (input.text, input.file) = (text.into(), None);
    });
    let set_format =
        edit(|input, name| input.format = Format::readable().find(|f| f.name() == name));
    let set_variables = edit(|input, text| input.variables = text.into());
    let named = Format::readable().map(|format| (format.name().into(), format.name().into(), true));
    let formats = Select {
        name: "read-format".into(),
        label: "Format to read".into(),
        options: [(String::new(), "detect the format".into(), true)]
            .into_iter()
            .chain(named)
            .collect(),
        value: input.format.map_or("", Format::name).into(),
        edit: set_format.clone(),
    };
    let alternative = |format: &Format| {
        let name = format.name();
        html! {
            <p>
                {format!("It is also valid as {name}: {}. ", format.description().trim_end_matches('.'))}
                {button(&format!("Read as {name}"), set_format.reform(move |_| name.into()))}
            </p>
        }
    };
    let read_as = reading.table.as_ref().and_then(|table| {
        let format = Format::readable().find(|format| Some(format.name()) == table.read_as.as_deref())?;
        Some(html! {
            <p data-testid="read-as" data-value={format.name()}>
                {"Read as "}<strong>{format.name()}</strong>
                {format!(", n = {}: {}.", table.variables, format.description().trim_end_matches('.'))}
            </p>
        })
    });
    let seeding = reading
        .as_seed
        .as_ref()
        .zip(reading.table.as_ref())
        .map(|(hex, table)| {
            let recipe = seeded_by(hex, table.variables, recipe);
            button(
                "Use as a seed function in Construction 3",
                open.reform(move |_| recipe.clone()),
            )
        });
    html! {
        <section class="controls" aria-label="Your function">
            <label class="field" for="pasted">{"Paste a function, or drop a file anywhere"}</label>
            <textarea id="pasted" data-testid="paste" rows="7" spellcheck="false" autocapitalize="off"
                placeholder={format!("1e\n01111000\n[0, 1, 1, 1, 1, 0, 0, 0]\n{EXAMPLE}")}
                value={input.text.clone()} oninput={set_text.reform(|e: InputEvent| value_of(&e))} />
            if let Some(file) = &input.file {
                <p>{"Reading the file "}<strong>{file.name()}</strong>{", not the box."}</p>
            } else if input.text.is_empty() {
                {button("Try an example", set_text.reform(|_| EXAMPLE.into()))}
            }
            <div class="row">{formats.view()}{text_box("n", "read-variables", "number", &input.variables, set_variables)}</div>
            {import.task.view("Reading")}
            <div class="reading" aria-live="polite">
                {reading.problem.as_deref().map(alert)}
                {read_as}
                {for reading.notes.iter().map(|note| html! { <p>{note}</p> })}
                {for reading.alternatives.iter().map(alternative)}
            </div>
            {seeding}
            {hint(&format!("Any n from 0 to {MAX_READ_VARIABLES}, in files up to 1 GiB. One of our reports reopens its recipe. \
                    Nothing leaves this browser, so a link cannot hold your function."))}
        </section>
    }
}
