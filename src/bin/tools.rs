//! The web worker for all that the first result does not need.

fn main() {
    walshlab::start_tools_worker();
}
