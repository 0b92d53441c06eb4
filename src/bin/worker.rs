//! The web worker that builds and measures.

fn main() {
    walshlab::start_measuring_worker();
}
