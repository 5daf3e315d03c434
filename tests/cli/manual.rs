//! The commands and the sample files in the manual work as printed.

use crate::taktline;

/// The fenced blocks of a page that are marked with this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    let blocks: Vec<_> =
        fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect();
    assert!(!blocks.is_empty(), "no {language} block");
    blocks
}

#[test]
fn the_sample_files_solve() {
    for language in ["json", "csv", "alb"] {
        for sample in blocks(include_str!("../../docs/formats.md"), language) {
            assert_eq!(
                taktline("solve - --cycle-time 70 --json", sample).json()["status"],
                "optimal",
                "{sample}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn the_commands_run() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    std::fs::create_dir_all(&folder).unwrap();
    for commands in blocks(include_str!("../../docs/command.md"), "sh") {
        let script = format!("taktline() {{ \"$0\" \"$@\"; }}\n{commands}");
        let mut shell = std::process::Command::new("sh");
        let run = shell
            .args(["-ec", &script, env!("CARGO_BIN_EXE_taktline")])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(run.status.success(), "{commands}\n{}", String::from_utf8_lossy(&run.stderr));
    }
}
