//! The browser's services. Those that take many DOM calls are in `www/platform.js`.

use wasm_bindgen::prelude::*;
use web_sys::{Blob, Element, Event, HtmlInputElement};
use yew::TargetCast;

#[wasm_bindgen(raw_module = "./platform.js")]
extern "C" {
    pub fn save(content: &Blob, name: &str);

    #[wasm_bindgen(js_name = textBlob)]
    pub fn text_blob(text: &str) -> Blob;

    /// Copies the text, and marks the button that was pressed with the outcome.
    pub fn copy(text: &str, event: &Event);

    #[wasm_bindgen(js_name = exportChart)]
    pub fn export_chart(figure: &Element, kind: &str);

    /// `palette` is `table`, `spectrum` or `families`.
    pub fn paint(canvas: &Element, width: u32, pixels: &[u8], palette: &str);

    #[wasm_bindgen(js_name = binaryDigits)]
    pub fn binary_digits(decimal: &str) -> String;

    #[wasm_bindgen(js_name = randomSeed)]
    pub fn random_seed() -> u32;

    /// Rust's own formatting of floats would add a tenth to the page's size.
    #[wasm_bindgen(js_name = fixed)]
    pub fn fixed(value: f64, most_decimals: u32) -> String;

    /// Where a pointer is within an element, from 0 to 1 across and then down.
    #[wasm_bindgen(js_name = pointerPlace)]
    pub fn pointer_place(event: &Event, element: &Element) -> Vec<f64>;

    /// Text kept for this tab, across reloads.
    pub fn recall() -> String;
    pub fn remember(text: &str);

    /// Sets the link's fragment, as a new entry of the history or in place of the current one.
    #[wasm_bindgen(js_name = writeLink)]
    pub fn write_link(fragment: &str, is_new_entry: bool);

    /// Milliseconds on a steady clock.
    pub fn now() -> f64;
}

pub(super) fn window() -> web_sys::Window {
    web_sys::window().unwrap_throw()
}

/// The value of the input, select or text area that an event came from.
pub(super) fn value_of(event: &impl TargetCast) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

pub(super) fn is_checked(event: &impl TargetCast) -> bool {
    event.target_unchecked_into::<HtmlInputElement>().checked()
}
