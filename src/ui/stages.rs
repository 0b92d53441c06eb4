//! Drawing something for the first time in several short tasks.
//!
//! A browser compiles each WebAssembly function when it is first called, so the first drawing of a
//! part costs many times what later ones do. In one go that would block a phone noticeably.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

/// Counts from 0 up to `last`, a task apart, once `is_started`, and then stays there.
#[hook]
pub(super) fn use_stages(last: u32, is_started: bool) -> u32 {
    let stage = use_state(|| 0);
    let setter = stage.setter();
    use_effect_with((*stage, is_started), move |&(stage, is_started)| {
        let timer =
            (is_started && stage < last).then(|| Timeout::new(0, move || setter.set(stage + 1)));
        || drop(timer)
    });
    *stage
}
