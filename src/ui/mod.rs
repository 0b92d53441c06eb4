//! The web page. It holds a recipe and draws a report; the mathematics is done in workers.

mod app;
mod atlas;
mod charts;
mod controls;
mod exploration;
mod header;
mod import;
mod lesson;
mod numbers;
mod platform;
mod result;
mod route;
mod shared;
mod stages;
mod task;
mod widgets;

/// Draws the page in the element with the id `page`.
pub fn start() {
    let document = platform::window().document();
    if let Some(root) = document.and_then(|document| document.get_element_by_id("page")) {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
