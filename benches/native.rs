//! The native contestant of `scripts/bench`: one JSON request a line in, one timing a line out.

use std::error::Error;
use std::io::{IsTerminal, stdin};

use serde::Deserialize;
use walshlab::bench::Stopwatch;

#[derive(Deserialize)]
struct Request {
    step: String,
    /// The file that holds the step's input.
    path: String,
    repeats: u32,
}

fn main() -> Result<(), Box<dyn Error>> {
    if stdin().is_terminal() {
        return Err("run scripts/bench, which drives this program".into());
    }
    let mut stopwatch = Stopwatch::default();
    for line in stdin().lines() {
        let request: Request = serde_json::from_str(&line?)?;
        let input = std::fs::read(&request.path)?;
        let timing = stopwatch.time(&request.step, &input, request.repeats)?;
        println!("{}", serde_json::to_string(&timing)?);
    }
    Ok(())
}
