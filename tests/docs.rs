//! Runs the `walshlab` commands that the README and the manual show.
//!
//! In a `console` block, a command follows `$ ` and its output follows the command. A line `...`
//! stands for any lines. Where no output is shown, the command only has to succeed.
#![cfg(all(feature = "cli", unix))]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

struct Example<'a> {
    command: &'a str,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    for after_fence in page.split("```console\n").skip(1) {
        let block = after_fence.split("```").next().unwrap();
        if !block.contains("walshlab ") {
            continue;
        }
        for line in block.lines() {
            match line.strip_prefix("$ ") {
                Some(command) => examples.push(Example {
                    command,
                    output: Vec::new(),
                }),
                None => examples
                    .last_mut()
                    .expect("a block begins with a command")
                    .output
                    .push(line),
            }
        }
    }
    let builds = ["scripts/", "cargo ", "git "];
    examples.retain(|example| {
        !builds
            .iter()
            .any(|start| example.command.starts_with(start))
    });
    examples
}

fn matches(shown: &[&str], actual: &[&str]) -> bool {
    match shown {
        [] => actual.is_empty(),
        [gap, rest @ ..] if gap.trim() == "..." => {
            (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..]))
        }
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

fn check(example: &Example, folder: &Path) -> Result<(), String> {
    let programs = Path::new(env!("CARGO_BIN_EXE_walshlab")).parent().unwrap();
    let result = Command::new("bash")
        .args([
            "-o",
            "pipefail",
            "-c",
            &format!("exec 2>&1\n{}", example.command),
        ])
        .env(
            "PATH",
            format!("{}:{}", programs.display(), env::var("PATH").unwrap()),
        )
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let output = String::from_utf8_lossy(&result.stdout);
    let shows_error = example
        .output
        .first()
        .is_some_and(|line| line.starts_with("error:"));
    let is_as_shown =
        example.output.is_empty() || matches(&example.output, &output.lines().collect::<Vec<_>>());
    if is_as_shown && result.status.code() == Some(if shows_error { 2 } else { 0 }) {
        return Ok(());
    }
    Err(format!(
        "$ {}\n{output}({})",
        example.command, result.status
    ))
}

#[test]
fn the_commands_in_the_docs_do_what_is_shown() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages: Vec<PathBuf> = [root.to_owned(), root.join("docs")]
        .iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));

    let (mut count, mut failures) = (0, Vec::new());
    for page in pages {
        let folder = tempfile::tempdir().unwrap();
        for example in examples(&fs::read_to_string(&page).unwrap()) {
            count += 1;
            if let Err(actual) = check(&example, folder.path()) {
                failures.push(format!("{}:\n{actual}", page.display()));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    assert!(count >= 10, "only {count} commands were found");
}
