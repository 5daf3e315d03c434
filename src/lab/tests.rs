use std::sync::Arc;

use serde_json::json;

use super::analysis::Analysis;
use super::form::{Edit, Form};
use super::*;
use crate::evaluate::Status;
use crate::library::{catalogue, examples};

fn experiment(fields: serde_json::Value) -> Experiment {
    let mut stated = json!({"version": 1, "runs": 3, "budgets": [{"evaluations": 200}],
        "problems": [{"name": "=1+1 & <b>", "from": {"example": "drill"}}, {"name": "B", "from": {"example": "washer"}}],
        "algorithms": [{"id": "ga"}, {"id": "rpw"}]});
    stated.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    Experiment::read(&stated.to_string()).unwrap()
}

fn conduct(experiment: Experiment) -> Results {
    let prepare = |case: &Case| match &case.from {
        Source::Example(id) => Arc::new(case.prepare(examples::find(id).unwrap().spec()).unwrap()),
        _ => unreachable!(),
    };
    let problems: Vec<_> = experiment.problems.iter().map(prepare).collect();
    let mut results =
        Results::new(Header::new(experiment, problems.iter().map(|p| Facts::of(p)).collect())).unwrap();
    for run in 0..results.design.total() {
        let problem = &problems[results.design.problem_of(run)];
        let settings = results.design.settings(run, problem.tasks().len() as u32);
        results.add(Trial::make(run, problem, &settings).unwrap()).unwrap();
    }
    results
}

/// Results with these values, by problem, entrant and run.
fn given(values: &[&[&[Option<f64>]]]) -> Results {
    let problems = vec![json!({"name": "P", "from": {"example": "drill"}}); values.len()];
    let algorithms: Vec<_> =
        ["ga", "sa", "pso"][..values[0].len()].iter().map(|id| json!({"id": id})).collect();
    let experiment =
        experiment(json!({"problems": problems, "algorithms": algorithms, "runs": values[0][0].len()}));
    let facts = Facts { tasks: 5, objective: None, front_objectives: Vec::new(), checksum: String::new() };
    let mut results = Results::new(Header::new(experiment, vec![facts; values.len()])).unwrap();
    for (run, &value) in
        values.iter().flat_map(|problem| problem.iter()).flat_map(|runs| runs.iter()).enumerate()
    {
        let (curve, front, status) =
            (Vec::from_iter(value.map(|value| (1, value as f32))), Vec::new(), Status::Feasible);
        results
            .add(Trial {
                run,
                status,
                value,
                evaluations: 1,
                iterations: 1,
                seconds: 0.0,
                curve,
                front,
                plan: None,
            })
            .unwrap();
    }
    results
}

fn section(results: &Results, id: &str) -> Section {
    Analysis::new(results).sections().into_iter().find(|section| section.id == id).unwrap()
}

#[test]
fn a_grid_enters_every_combination_under_every_budget() {
    let grid = json!([{"id": "ga", "parameters": {"population": [10, 20], "crossover": ["ox", "pmx"], "mutation_rate": [0.5]}}]);
    let design =
        Design::new(&experiment(json!({"algorithms": grid, "budgets": [{"tau": 10}, {"seconds": 2}]})))
            .unwrap();
    assert_eq!((design.entrants.len(), design.total()), (8, 48));
    assert_eq!(design.entrants[2].label, "ga ox population=20, τ = 10");
    let settings = design.settings(24 + 7, 25);
    assert_eq!((settings.seed, settings.budget.seconds, settings.parameters.len()), (2, Some(6.25), 3));
}

#[test]
fn a_faulty_experiment_is_refused_with_the_cause() {
    let faults = [
        (json!({"algorithms": [{"id": "gaa"}]}), "no algorithm \"gaa\""),
        (json!({"algorithms": [{"id": "ga", "parameters": {"population": [1]}}]}), "from 3 to 500"),
        (json!({"algorithms": [{"id": "ga"}, {"id": "GA"}]}), "entered twice"),
        (json!({"budgets": [{"seconds": 0}]}), "above 0"),
        (json!({"runs": 4_000_000_000_u32}), "more than the limit"),
        (json!({"problems": []}), "needs a problem"),
    ];
    for (fields, cause) in faults {
        let error = Design::new(&experiment(fields)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let case =
        |name: &str| Case { name: name.to_owned(), ..Case::new("", Source::Example("drill".to_owned())) };
    let refusal = |problems| {
        let text = serde_json::to_string(&Experiment { problems, ..Experiment::default() }).unwrap();
        Experiment::read(&text).unwrap_err().to_string()
    };
    assert!(refusal(vec![case(""); limits::PROBLEMS + 1]).contains("problems are more than the limit"));
    assert!(refusal(vec![case(&"x".repeat(limits::NAME + 1))]).contains("characters"));

    let refusal =
        |case: Case| case.prepare(examples::find("washer").unwrap().spec()).err().unwrap().to_string();
    assert!(refusal(Case { zoning: u32::MAX, ..case("") }).contains("too few arcs"));
    let minimize = ["stations", "cycle_time", "smoothness", "idle_time", "resources", "idle_energy"];
    let with = serde_json::from_value(json!({"minimize": minimize, "method": "pareto"})).unwrap();
    assert!(refusal(Case { with, ..case("") }).contains("at most 5 objectives"));

    let endless = std::io::BufReader::new(std::io::repeat(b'x'));
    assert!(Results::load(endless).err().unwrap().to_string().contains("limit of 64 MB"));
}

#[test]
fn a_newer_file_link_or_log_is_refused_by_its_version() {
    let file = r#"{"version":2,"novel":1}"#;
    let log = format!("{file}\n{{}}\n");
    let link = crate::formats::link::compress(file.as_bytes());
    for text in [file, &log, &link, &format!("#experiment=2{}", &link[1..])] {
        let refusal = Edit::Read(text.to_owned()).apply(Experiment::default()).unwrap_err().to_string();
        assert!(refusal.contains("has version 2"), "{refusal}");
    }
    assert!(Results::read(&log).err().unwrap().to_string().contains("the log has version 2"));
}

#[test]
fn an_experiment_survives_its_link_and_a_cut_link_is_refused() {
    let original = studies::find("rashid").unwrap().full;
    let link = format!("https://example.org/#screen=compare&experiment={}&theme=dark", original.link());
    assert!(link.len() < 1_500);
    assert_eq!(Experiment::read(&link).unwrap(), original);
    assert!(Experiment::read(&link[..200]).unwrap_err().to_string().contains("cut off"));
}

#[test]
fn logs_merge_in_any_order_and_tell_what_is_missing_repeated_torn_or_foreign() {
    let whole = conduct(experiment(json!({})));
    let shard = |index: usize| {
        whole.header.line() + &whole.trials().skip(index).step_by(2).map(Trial::line).collect::<String>()
    };
    assert_eq!(Results::read(&(shard(1) + &shard(0))).unwrap().log(), whole.log());

    let mut partial = Results::read(&shard(0)[..shard(0).len() - 9]).unwrap();
    partial.absorb(&whole.trial(2).unwrap().line()).unwrap();
    assert_eq!((partial.torn, &partial.repeated[..], partial.missing().count()), (1, &[2][..], 7));
    let mut changed = whole.header.clone();
    changed.problems[1].checksum.clear();
    assert!(partial.absorb(&changed.line()).unwrap_err().to_string().contains("another version of B"));
    changed.experiment.seed = 9;
    assert!(partial.absorb(&changed.line()).unwrap_err().to_string().contains("another experiment"));
}

#[test]
fn the_tables_hold_the_values_worked_out_from_the_runs() {
    let [a, b, c] = [[10.0, 12.0, 11.0], [20.0, 21.0, 22.0], [10.0, 11.0, 12.0]].map(|runs| runs.map(Some));
    let results = given(&[&[&a, &b, &c], &[&b, &a, &[Some(10.0), None, Some(10.0)]]]);
    assert_eq!(
        section(&results, "summary").texts()[2],
        ["P", "sa", "3", "20.00", "21.00", "22.00", "1.00", "110.00", "0.000", "3"]
    );
    // The run without a plan puts pso last on the second problem.
    assert_eq!(section(&results, "ranks").texts()[6], ["pso", "mean", "1", "0", "1", "2.00"]);
    assert_eq!(
        section(&results, "anova").texts()[1],
        ["P", "1.000", "100.00", "<0.001", "1.998", "ga and pso", "sa"]
    );
    assert_eq!(section(&results, "lsd").texts()[3], ["pso", "1", "1", "–"]);
    let finding = section(&results, "means").finding;
    assert!(
        finding.starts_with("Over 1 problem, ga and pso come closest")
            && finding.contains("1 run found no plan")
    );
}

#[test]
fn ties_single_runs_zeros_and_failures_give_sentences_and_no_nan() {
    let (same, zero, other, none) = ([Some(0.1); 3], [Some(0.0); 3], [Some(0.3); 3], [None; 3]);
    let cases: [&[&[&[Option<f64>]]]; 7] = [
        &[&[&same, &same], &[&same, &same]],
        &[&[&same, &other], &[&same, &other]],
        &[&[&zero, &other], &[&zero, &zero]],
        &[&[&none, &none]],
        &[&[&none, &same], &[&same, &same]],
        &[&[&same[..1], &other[..1]], &[&other[..1], &same[..1]]],
        &[&[&same]],
    ];
    for results in cases.map(given) {
        let analysis = Analysis::new(&results);
        let everything = format!(
            "{:?}{:?}{:?}",
            analysis.report(),
            analysis.detail(0),
            Vec::from_iter(export::pictures(&analysis, 2))
        );
        assert!(!everything.contains("NaN") && !everything.contains("inf"), "{everything}");
        assert!(analysis.sections().iter().all(|section| section.finding.ends_with('.')));
    }
    assert!(section(&given(cases[0]), "anova").finding.contains("on 0 of 2 problems"));
    assert!(section(&given(cases[1]), "tukey").finding.ends_with("ga is significantly better than sa."));
    assert!(section(&given(cases[5]), "anova").finding.contains("at least two runs"));
}

#[test]
fn values_that_overflow_the_sums_give_no_test() {
    let [tiny, huge] = [[1e-300, 2e-300], [1e300, 1e308]].map(|runs| runs.map(Some));
    let results = given(&[&[&tiny, &huge], &[&huge, &tiny]]);
    assert!(["anova", "two-factor"].iter().all(|id| section(&results, id).rows.is_empty()));
}

#[test]
fn algorithms_go_by_name_or_their_ids_are_spelled_out() {
    let means = |analysis: Analysis| analysis.report().sections.remove(0);
    let plain = conduct(experiment(json!({"runs": 1})));
    assert_eq!(means(Analysis::new(&plain).by_name()).columns[2], "Genetic algorithm");
    let grid = conduct(experiment(json!({"runs": 1, "budgets": [{"evaluations": 9}, {"evaluations": 20}]})));
    let table = means(Analysis::new(&grid).by_name());
    assert_eq!(table.columns[2], "ga, 9 evaluations");
    assert!(table.finding.ends_with(". ga: Genetic algorithm; rpw: Ranked positional weight."));
}

#[test]
fn on_a_pareto_problem_the_exact_front_has_no_error_and_all_the_volume() {
    let with = json!({"minimize": ["shift_time", "resources"], "method": "pareto"});
    let problems = json!([{"name": "Six", "from": {"example": "six-tasks-mixed"}, "with": with}]);
    let results = conduct(experiment(
        json!({"problems": problems, "algorithms": [{"id": "auto"}, {"id": "rpw"}], "budgets": []}),
    ));
    let exact = &section(&results, "fronts").texts()[1];
    assert_eq!([&exact[3], &exact[4], &exact[7]], ["0.000", "0.000", "1.000"]);
    assert!(export::pictures(&Analysis::new(&results), 1).any(|(name, _)| name == "fronts-1.svg"));
}

#[test]
fn a_name_stays_text_in_every_export() {
    use calamine::{Data, Reader, Xlsx};

    let results = conduct(experiment(json!({})));
    let analysis = Analysis::new(&results);
    assert!(export::csv(&export::runs(&results)).lines().nth(1).unwrap().starts_with("'=1+1 & <b>,ga,1,"));
    assert!(export::latex(&analysis.sections()).contains("=1+1 \\& $<$b$>$ & ga"));
    assert!(export::pictures(&analysis, 2).all(|(_, svg)| !svg.contains("<b>")));
    assert!(!export::html(&analysis.sections()).contains("<b>"));
    let mut workbook = Xlsx::new(std::io::Cursor::new(export::workbook(&results).unwrap())).unwrap();
    let runs = workbook.worksheet_range("runs").unwrap();
    assert_eq!(runs[(1, 0)], Data::String("=1+1 & <b>".to_owned()));
    assert_eq!(runs[(1, 3)], Data::Float(results.trial(0).unwrap().value.unwrap()));
}

#[test]
fn the_form_takes_lists_and_refuses_what_cannot_be_meant() {
    let edited = |edits: Vec<Edit>| {
        edits.into_iter().try_fold(Experiment::default(), |experiment, edit| edit.apply(experiment))
    };
    let set = |list: &str| Edit::Set(0, "population".to_owned(), list.to_owned());
    let robots = form::built_in_problems().iter().position(|entry| entry.0 == "All 51 cases").unwrap();
    let edits =
        [Edit::BuiltIn(robots), Edit::BuiltIn(robots + 1), Edit::Algorithm("mbo".to_owned()), set("5; 11")];
    let whole = edited([&edits[..], &[Edit::Budget(3, "10".to_owned()), Edit::Runs(30)]].concat()).unwrap();
    // The squares of the 51 cases' tasks add up to 115,071.
    assert_eq!(Form::of(&whole).size, "3060 runs, 19 h of one core's time.");
    assert_eq!(Form::of(&whole).algorithms[0].parameters, [("population".to_owned(), "5, 11".to_owned())]);
    for (edit, cause) in
        [(set("5, many"), "from 3 to 500"), (Edit::Budget(0, "15,000".to_owned()), "\"000\" is no budget")]
    {
        assert!(edited([&edits[..], &[edit]].concat()).unwrap_err().to_string().contains(cause));
    }
    assert!(!Form::of(&edited(vec![Edit::Preset(0), Edit::DropProblem(None)]).unwrap()).can_run);
}

#[test]
fn the_studies_have_the_papers_sizes_and_only_files_of_the_catalogue() {
    let (studies, entries) = (studies::all(), catalogue::entries());
    let runs: Vec<_> = studies.iter().map(|study| Design::new(&study.full).unwrap().total()).collect();
    assert_eq!(
        runs,
        [
            34 * 6 * 10,
            9 * 4 * 20,
            93 * 36 * 30,
            25 * 2 * 10,
            25 * 2 * 10,
            6 * 3 * 10,
            17 * 5 * 10,
            10 * 4 * 20
        ]
    );
    for study in &studies {
        assert!(Design::new(&study.quick).unwrap().problems >= 3);
        for case in &study.full.problems {
            assert!(
                entries.iter().any(|entry| case.from == Source::Benchmark(entry.path.clone())),
                "{case:?}"
            );
        }
    }
}
