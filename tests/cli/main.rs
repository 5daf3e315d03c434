//! The `taktline` command, run as a user runs it.

mod compare;
mod contract;
mod frozen;
mod manual;
mod start;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

struct Run {
    code: i32,
    output: String,
    errors: String,
}

impl Run {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{}{}", self.output, self.errors))
    }
}

/// Runs the command in the tests folder. Arguments are split at spaces.
fn taktline(arguments: &str, input: &str) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_taktline"))
        .args(arguments.split(' '))
        .current_dir(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let result = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { code: result.status.code().unwrap(), output: text(&result.stdout), errors: text(&result.stderr) }
}
