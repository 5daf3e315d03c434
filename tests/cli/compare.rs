//! Experiments: shards, logs and merging.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::taktline;

const EXPERIMENT: &str =
    "compare version-1/problem.json --algorithms ga,sa --set ga.population=4,8 --runs 3 --evaluations 60";

/// The rows without their last column, the seconds.
fn timeless(csv: &str) -> Vec<&str> {
    csv.lines().map(|row| row.rsplit_once(',').unwrap().0).collect()
}

/// An empty folder.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::remove_dir_all(&folder).ok();
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn merged_shards_are_the_unsplit_result_and_a_missing_or_repeated_one_is_named() {
    let whole = taktline(&format!("{EXPERIMENT} --csv"), "");
    assert!(whole.output.starts_with("file,algorithm,seed,value,"));
    assert!(whole.output.lines().nth(4).unwrap().starts_with("version-1/problem.json,ga population=8,1,"));
    let [one, two] =
        [1, 2].map(|index| taktline(&format!("{EXPERIMENT} --shard {index}/2 --json"), "").output);
    let merged = taktline("merge - --csv", &format!("{two}{one}"));
    assert_eq!((merged.code, timeless(&merged.output)), (0, timeless(&whole.output)));

    let faulty = taktline("merge -", &format!("{one}{one}"));
    assert_eq!(faulty.code, 1);
    assert!(faulty.errors.contains("missing: 4 runs of 9 (version-1/problem.json, ga population=4, seed 2;"));
    assert!(faulty.errors.contains("repeated: 5 runs of 9"));
}

#[test]
fn a_log_that_was_cut_off_resumes_and_another_file_is_left_alone() {
    let log = folder("resume").join("runs.jsonl");
    let with_log =
        |flags: &str| taktline(&format!("{EXPERIMENT} --threads 1 --csv --log {}{flags}", log.display()), "");
    let whole = with_log("").output;
    let text = std::fs::read_to_string(&log).unwrap();
    let kept: usize = text.lines().take(5).map(|line| line.len() + 1).sum();
    std::fs::write(&log, &text[..kept + 20]).unwrap();
    let resumed = with_log("");
    assert!(resumed.errors.contains("holds 4 runs already"), "{}", resumed.errors);
    assert!(resumed.output.lines().take(5).eq(whole.lines().take(5)), "finished runs keep even their times");
    assert_eq!(timeless(&resumed.output), timeless(&whole));
    assert_eq!(taktline(&format!("merge {}", log.display()), "").code, 0);

    assert!(with_log(" --seed 2").errors.contains("another experiment"));
    std::fs::write(&log, "notes").unwrap();
    assert_eq!((with_log("").code, std::fs::read_to_string(&log).unwrap()), (2, "notes".to_owned()));
}

#[test]
fn the_manuals_experiment_runs_and_exports() {
    let manual = include_str!("../../docs/studies.md");
    let sample = manual.split("```json").nth(1).unwrap().split("```").next().unwrap();
    let folder = folder("export");
    let run = taktline(
        &format!("compare --experiment - --runs 2 --evaluations 40 --export {}", folder.display()),
        sample,
    );
    assert!(run.output.contains("## Friedman's test"), "{}", run.errors);
    for file in ["runs.csv", "anova.csv", "tables.xlsx", "tables.tex", "ranks.svg", "convergence-2.svg"] {
        assert!(folder.join(file).exists(), "{file}");
    }
}

#[test]
fn a_problem_that_cannot_be_run_is_refused_before_the_first_run() {
    let folder = folder("rehearsal");
    let (unlimited, log) = (folder.join("unlimited.json"), folder.join("runs.jsonl"));
    std::fs::write(&unlimited, r#"{"version": 1, "tasks": [{"id": "1", "time": 1}]}"#).unwrap();
    let run = taktline(&format!("{EXPERIMENT} {} --log {}", unlimited.display(), log.display()), "");
    assert!(run.errors.contains("no limit") && !log.exists(), "{}", run.errors);
}

// The files in version-1/ are never regenerated: every later release must read them.

#[test]
fn an_experiment_of_version_1_reads_whole_from_its_file_and_its_link() {
    let frozen: Value = serde_json::from_str(include_str!("../version-1/experiment.json")).unwrap();
    for file in ["experiment.json", "experiment-link.txt"] {
        let run = taktline(&format!("compare --experiment version-1/{file} --print-experiment"), "");
        assert_eq!(run.json(), frozen, "{file}");
    }
}

#[test]
fn a_log_of_version_1_reads_whole_and_resumes() {
    let frozen = include_str!("../version-1/log.jsonl");
    let lines =
        |log: &str| log.lines().map(|line| serde_json::from_str(line).unwrap()).collect::<Vec<Value>>();
    assert_eq!(lines(&taktline("merge version-1/log.jsonl --json", "").output), lines(frozen));
    assert_eq!(taktline("merge version-1/log.jsonl --csv", "").output, include_str!("../version-1/runs.csv"));

    let log = folder("frozen").join("log.jsonl");
    let resume = |text: &str| {
        std::fs::write(&log, text).unwrap();
        let experiment = lines(frozen)[0]["experiment"].to_string();
        let errors = taktline(&format!("compare --experiment - --log {}", log.display()), &experiment).errors;
        assert_eq!(std::fs::read_to_string(&log).unwrap(), text);
        errors
    };
    assert!(resume(frozen).contains("holds 8 runs already"));
    assert!(resume(&frozen.replacen(r#""version":1"#, r#""version":2"#, 1)).contains("has version 2"));
}
