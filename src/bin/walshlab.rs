//! The command-line tool.

fn main() -> std::process::ExitCode {
    walshlab::run_command_line()
}
