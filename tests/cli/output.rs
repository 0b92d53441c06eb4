//! Pipes, and what `-o` does to files.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

use super::*;

const SMALL: &str = "table -n 12 -m 1";

fn write_to(folder: &Path, name: &str) -> Output {
    feed(walshlab(SMALL).current_dir(folder).args(["-o", name]), "")
}

fn in_shell(folder: &Path, script: &str) -> Output {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_walshlab")]);
    shell.current_dir(folder).output().unwrap()
}

fn file_count(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for arguments in [
        "table -n 22 -m 1",
        "report -n 16 -m 1",
        "eval -n 16 -m 1 0",
        "atlas",
        "completions bash",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let result = feed(walshlab(arguments).stdout(writer), "");
        assert!(
            result.status.success() && result.stderr.is_empty(),
            "{arguments}: {result:?}"
        );
    }
}

#[test]
fn a_huge_output_states_its_size_first() {
    let mut child = walshlab("table -n 32 -m 1 --format bin").spawn().unwrap();
    let mut line = String::new();
    BufReader::new(child.stderr.take().unwrap())
        .read_line(&mut line)
        .unwrap();
    assert_eq!(line, "Writing 512 MiB of bin.\n");
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, format) in [
        ("f.npy", "npy"),
        ("f.spectrum.csv", "spectrum-csv"),
        ("f.c", "c"),
        ("f.txt", "hex"),
    ] {
        assert!(write_to(folder.path(), name).status.success());
        assert_eq!(
            fs::read(folder.path().join(name)).unwrap(),
            bytes(&format!("{SMALL} --format {format}"), "")
        );
    }
    assert_eq!(file_count(folder.path()), 4);
}

#[test]
fn an_interrupted_write_leaves_the_old_file_and_nothing_else() {
    for (signal, number) in [("INT", 2), ("TERM", 15)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("f.csv");
        fs::write(&path, "old").unwrap();
        let mut child = walshlab("table -n 28 -m 1 -o").arg(&path).spawn().unwrap();
        while file_count(folder.path()) < 2 {
            assert!(child.try_wait().unwrap().is_none());
        }
        in_shell(folder.path(), &format!("kill -{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(
            (
                fs::read_to_string(&path).unwrap(),
                file_count(folder.path())
            ),
            ("old".into(), 1)
        );
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f.hex");
    fs::write(&path, "old").unwrap();
    let result = in_shell(
        folder.path(),
        r#"ulimit -f 8; "$0" table -n 20 -m 1 -o f.hex"#,
    );
    assert!(String::from_utf8_lossy(&result.stderr).contains("could not be written"));
    assert_eq!(result.status.code(), Some(1));
    assert_eq!(
        (
            fs::read_to_string(&path).unwrap(),
            file_count(folder.path())
        ),
        ("old".into(), 1)
    );
}

#[test]
fn links_and_permissions_survive() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    let mode = |name| fs::metadata(at(name)).unwrap().permissions().mode();
    fs::write(at("plain"), "").unwrap();
    fs::write(at("private"), "old").unwrap();
    fs::set_permissions(at("private"), Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link", "private"), ("dangling", "new")] {
        symlink(target, at(link)).unwrap();
        assert!(write_to(folder.path(), link).status.success());
        assert!(at(link).is_symlink());
        assert_eq!(fs::read(at(target)).unwrap(), bytes(SMALL, ""));
    }
    assert_eq!(
        (mode("private") & 0o777, mode("new")),
        (0o640, mode("plain"))
    );
}

#[test]
fn devices_and_descriptors_are_written_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        r#"echo first >log; for name in - /dev/stdout /dev/fd/1 /dev/null; do "$0" {SMALL} -o $name || exit; done >>log"#
    );
    assert!(in_shell(folder.path(), &script).status.success());
    assert_eq!(
        fs::read_to_string(folder.path().join("log")).unwrap(),
        format!("first\n{}", text(SMALL, "").repeat(3))
    );
}

#[test]
fn an_unusable_path_is_refused() {
    assert_refused(
        &format!("{SMALL} -o no-such-folder/f.hex"),
        "",
        "its folder does not exist",
    );
    assert_refused(&format!("{SMALL} -o ."), "", "cannot be written");
}
