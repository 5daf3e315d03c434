//! The manual holds as printed: its commands run, its sample files solve, and what it names exists.

use std::path::{Path, PathBuf};

use crate::taktline;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The README and the pages under docs/, each with its text.
fn pages() -> Vec<(PathBuf, String)> {
    let docs = Path::new(ROOT).join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let read = |path: PathBuf| (path.clone(), std::fs::read_to_string(path).unwrap());
    paths.chain([Path::new(ROOT).join("README.md")]).map(read).collect()
}

/// The fenced blocks of a page that are marked with this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn the_sample_files_solve() {
    for language in ["json", "csv", "alb"] {
        let sample = blocks(include_str!("../../docs/formats.md"), language)[0];
        let result = taktline("solve - --cycle-time 70 --json", sample).json();
        assert_eq!(result["status"], "optimal", "{sample}");
    }
}

/// A page's `sh` blocks run in order in an empty folder, and print its `text` blocks. The README's
/// `scripts/…` are what runs this test.
#[cfg(unix)]
#[test]
fn the_commands_run_and_print_what_is_shown() {
    let mut blocks_run = 0;
    for (path, page) in pages() {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual").join(path.file_stem().unwrap());
        std::fs::remove_dir_all(&folder).ok();
        std::fs::create_dir_all(&folder).unwrap();
        let mut printed = String::new();
        for commands in blocks(&page, "sh").into_iter().filter(|block| !block.starts_with("scripts/")) {
            let script = format!("taktline() {{ \"$0\" \"$@\"; }}\n{commands}");
            let mut shell = std::process::Command::new("sh");
            shell.args(["-ec", &script, env!("CARGO_BIN_EXE_taktline")]).current_dir(&folder);
            let run = shell.output().unwrap();
            assert!(run.status.success(), "{commands}\n{}", String::from_utf8_lossy(&run.stderr));
            printed += &String::from_utf8_lossy(&run.stdout);
            blocks_run += 1;
        }
        for shown in blocks(&page, "text") {
            assert!(printed.contains(shown), "{} shows\n{shown}\nand prints\n{printed}", path.display());
        }
    }
    assert!(blocks_run >= 8);
}

/// This reaches the commands that take too long to run, such as those for a cluster.
#[test]
fn the_flags_exist() {
    let subcommands = ["solve", "check", "convert", "compare", "merge", "generate", "simulate"];
    let help = subcommands.map(|name| taktline(&format!("{name} --help"), "").output).concat();
    let is_part = |letter: char| letter.is_ascii_lowercase() || letter == '-';
    let known: Vec<_> = help.split(|letter| !is_part(letter)).collect();
    // The other pages describe the scripts.
    let pages = pages()
        .into_iter()
        .filter(|(path, _)| !path.ends_with("site.md") && !path.ends_with("benchmarks.md"));
    for (path, page) in pages {
        let is_ours =
            |line: &&str| !["cargo ", "benches/", "#SBATCH"].iter().any(|other| line.contains(other));
        for word in page.lines().filter(is_ours).flat_map(|line| line.split(|letter| !is_part(letter))) {
            let is_flag = word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
            assert!(!is_flag || known.contains(&word), "{}: {word}", path.display());
        }
    }
}

#[test]
fn the_links_and_the_named_files_exist() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches('#')
            .trim()
            .chars()
            .filter(|c| c.is_alphanumeric() || " -".contains(*c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    for (path, page) in pages() {
        let links = page.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name("").join(file) };
            let text = String::from_utf8_lossy(&std::fs::read(target).expect(link)).into_owned();
            let mut headings = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            assert!(
                fragment.is_empty() || headings.any(|found| found == fragment),
                "{}: {link}",
                path.display()
            );
        }
        for word in page.split(|letter: char| letter.is_whitespace() || "`,;".contains(letter)) {
            let is_path =
                ["src/", "scripts/", "benches/", "tests/", "static/"].iter().any(|top| word.starts_with(top));
            assert!(!is_path || Path::new(ROOT).join(word).exists(), "{}: {word}", path.display());
        }
    }
}
