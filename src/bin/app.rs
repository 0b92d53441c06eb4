//! The web page. In a worker it gives the first result, before the faster workers have arrived.

fn main() {
    match web_sys::window() {
        Some(_) => walshlab::start_page(),
        None => walshlab::start_measuring_worker(),
    }
}
