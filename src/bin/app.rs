//! The web page.

fn main() {
    walshlab::start_page();
}
