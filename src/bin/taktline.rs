//! The `taktline` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    taktline::command()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
