//! What is written reads back the same, and damage to it never panics.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::formats::link::{self, Link};
use crate::formats::table::Choices;
use crate::formats::{export, json, read_any, tagged};
use crate::library::examples;
use crate::library::generate::{Additions, Recipe, SetupLevel, generate};
use crate::model::{Layout, Mix, Plan, PlanSpec, Problem, ProblemSpec, Settings};

fn read(bytes: impl AsRef<[u8]>, like: &ProblemSpec) -> ProblemSpec {
    let choices = Choices { two_sided: like.layout == Layout::TwoSided, ..Choices::default() };
    read_any(bytes.as_ref(), &choices).unwrap().problem.spec().clone()
}

fn lines() -> impl Strategy<Value = ProblemSpec> {
    let some = |most: u32| prop_oneof![3 => Just(0), 1 => 1..=most];
    let setups = proptest::option::weighted(0.2, Just(SetupLevel::High));
    (1..25_u32, 0.0..1.0, any::<u64>(), any::<bool>(), [some(4), some(4), some(3), some(3)], setups).prop_map(
        |(tasks, order_strength, seed, sides, [equipment, workers, models, robots], setups)| {
            let mix = if seed % 4 == 0 { Mix::Each } else { Mix::Average };
            let additions = Additions { sides, equipment, workers, models, mix, robots, setups };
            let stations = (seed % 3 == 0).then_some(4);
            generate(&Recipe { tasks, order_strength, seed, stations, additions, ..Recipe::default() })
                .unwrap()
        },
    )
}

fn one_task_each(problem: &Problem) -> Plan {
    Plan::straight(problem.graph().order().iter().map(|&task| vec![task]))
}

/// Every file that can hold the problem.
fn files(problem: &Problem) -> Vec<Vec<u8>> {
    let link = link::encode(&Link { problem: problem.spec().clone(), ..Link::default() });
    let texts =
        [json::write(problem.spec()), link].into_iter().chain(tagged::write(problem).map(|(text, _)| text));
    let tables = [export::problem_csv(problem), export::problem_workbook(problem)];
    texts.map(String::into_bytes).chain(tables.into_iter().flatten().map(|(bytes, _)| bytes)).collect()
}

fn assert_same_work(found: &ProblemSpec, spec: &ProblemSpec) {
    let robots = |spec: &ProblemSpec| {
        spec.robots
            .iter()
            .map(|robot| (robot.id.clone(), robot.count, robot.times.clone(), robot.setups.clone()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (&found.tasks, &found.models, robots(found), found.layout),
        (&spec.tasks, &spec.models, robots(spec), spec.layout)
    );
}

proptest! {
    #![proptest_config(Config { cases: 80, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn json_and_links_keep_everything(mut spec in lines(), name in "\\PC{0,12}", seed: u64) {
        spec.tasks[0].name = Some(name);
        assert_eq!(read(json::write(&spec), &spec), spec);
        let problem = Problem::new(spec.clone()).unwrap();
        let plan = Some(PlanSpec::of(&problem, &one_task_each(&problem)));
        // A link also carries a line that is still being edited.
        spec.tasks[0].predecessors.push("missing".to_owned());
        let starts = plan.iter().cycle().take((seed % 3) as usize).cloned().collect();
        let link = Link { problem: spec, settings: Settings { seed, starts, ..Settings::default() }, plan };
        assert_eq!(link::decode(&link::encode(&link)), Ok(link));
    }

    #[test]
    fn every_format_that_takes_a_line_gives_its_work_back(spec in lines()) {
        for file in files(&Problem::new(spec.clone()).unwrap()) {
            assert_same_work(&read(file, &spec), &spec);
        }
    }

    #[test]
    fn damaged_files_are_read_or_refused(
        spec in lines(),
        edits in proptest::collection::vec((any::<prop::sample::Index>(), "[-0-9,;.:<>\"\n\t a-cé\\[(]{0,3}", 0..9_usize), 1..5),
    ) {
        for mut file in files(&Problem::new(spec).unwrap()) {
            for (at, text, removed) in &edits {
                let at = at.index(file.len() + 1);
                file.splice(at..file.len().min(at + removed), text.bytes());
            }
            if let Err(error) = read_any(&file, &Choices::default()) {
                assert!(!error.findings.is_empty() && error.findings.iter().all(|finding| !finding.message.is_empty()));
            }
        }
    }
}

#[test]
fn the_examples_survive_a_table_or_are_refused_by_name() {
    for example in examples::ALL {
        let mut spec = example.spec();
        match export::problem_workbook(&Problem::new(spec.clone()).unwrap()) {
            Ok((bytes, _)) => {
                let mut found = read(bytes, &spec);
                // A table gives a time for each model, even where all are the same.
                for (found, given) in found.tasks.iter_mut().zip(&spec.tasks) {
                    if found
                        .time
                        .iter()
                        .flat_map(|time| time.values())
                        .all(|time| given.time == Some((*time).into()))
                    {
                        found.time.clone_from(&given.time);
                    }
                }
                spec.layout = if spec.layout == Layout::U { Layout::Straight } else { spec.layout };
                assert_same_work(&found, &spec);
                assert_eq!(
                    (found.cycle_time, found.time_unit, found.current.is_some()),
                    (spec.cycle_time, spec.time_unit, spec.current.is_some())
                );
            }
            Err(error) => assert!(error.to_string().starts_with("a table cannot hold "), "{}", example.id),
        }
    }
}

#[test]
fn an_exported_plan_imports_as_the_current_one_and_formulas_stay_text() {
    let mut spec = examples::find("e-bike").unwrap().spec();
    for (task, name) in spec.tasks.iter_mut().zip(["=1+1", "<b>x</b>", "@sum", "'=a", "Prüfen; \"gut\""]) {
        task.name = Some(name.to_owned());
    }
    let problem = Problem::new(spec.clone()).unwrap();
    let plan = one_task_each(&problem);
    let csv = export::plan_csv(&problem, &plan);
    assert!(String::from_utf8_lossy(&csv).contains(",'=1+1,"));
    for file in [csv, export::plan_workbook(&problem, &plan).unwrap()] {
        let found = read(file, &spec);
        assert_same_work(&found, &spec);
        assert_eq!(found.current, Some(PlanSpec::of(&problem, &plan)));
    }
}

#[test]
fn the_template_reads_as_a_line_with_a_cycle_time() {
    let spec = read(export::template().unwrap(), &ProblemSpec::default());
    assert_eq!((spec.tasks.len(), spec.cycle_time), (6, Some(70.into())));
    assert_eq!(spec.tasks[3].predecessors, ["2", "3"]);
}

#[test]
fn a_line_of_297_tasks_and_its_plan_fit_a_link_of_4000_characters() {
    let spec = generate(&Recipe { tasks: 297, order_strength: 0.58, ..Recipe::default() }).unwrap();
    let problem = Problem::new(spec.clone()).unwrap();
    let plan = Plan::straight(problem.graph().order().chunks(6).map(<[_]>::to_vec));
    let link =
        Link { problem: spec, settings: Settings::default(), plan: Some(PlanSpec::of(&problem, &plan)) };
    assert!(link::encode(&link).len() < 3900);
}

#[test]
fn an_exported_plan_keeps_each_models_times_and_tells_what_moved() {
    let table = "id,model A (demand 3),model B (demand 1),after,station\nx,27,31,,1\ny,8,0,x,1";
    let problem = read_any(table.as_bytes(), &Choices::default()).unwrap().problem;
    let csv = String::from_utf8(export::plan_csv(&problem, &one_task_each(&problem))).unwrap();
    assert!(csv.ends_with("Predecessors,Moved from\n1,x,28,0,28,27,31,,\n2,y,6,0,6,8,0,x,1\n"), "{csv}");
    assert_same_work(&read(csv, problem.spec()), problem.spec());
}

#[test]
fn what_a_file_does_not_hold_is_noted() {
    let problem = json::read(
        r#"{"version": 1, "description": "Plant 2", "time_unit": "s", "standby": 0.2,
            "tasks": [{"id": 1, "time": 4}], "resources": [{"id": "press"}],
            "robots": [{"id": "arm", "times": {"1": 3}}]}"#,
    );
    let problem = problem.unwrap();
    assert_eq!(
        tagged::write(&problem).unwrap().1,
        [
            "A tagged file leaves out the description, the time unit, the standby share, the tasks' own times, \
          resources that no task needs, the robots' ids (they are numbered in order). JSON keeps everything."
        ]
    );
    assert_eq!(
        export::problem_workbook(&problem).unwrap().1,
        [
            "A table leaves out the description, the standby share, the tasks' own times, resources that no task \
          needs. JSON keeps everything."
        ]
    );

    let problem = json::read(
        r#"{"version": 1, "layout": "u", "tasks": [{"id": "a", "time": 4}, {"id": "b", "time": 4}],
            "models": [{"id": "A", "arcs": [["a", "b"]]}],
            "current": {"stations": [{"position": 1, "tasks": ["a", "b"], "return_tasks": ["b"]}],
                        "model_sequence": ["A"]}}"#,
    );
    assert_eq!(
        export::problem_csv(&problem.unwrap()).unwrap().1,
        [
            "A table leaves out the layout, which model an arc belongs to, the current return leg, the current \
          launch sequence. JSON keeps everything."
        ]
    );
}
