//! The methods against their papers' figures, and every one of them on every kind of line.

use std::cell::Cell;
use std::sync::Arc;

use proptest::collection::vec;

use super::nsga2::Standing;
use super::{Individual, mfo, mpso, pso, sca};
use crate::evaluate::{Metrics, Objective, Outcome, Status};
use crate::library::examples;
use crate::model::{Goal, Layout, Method, Metric, ParameterValue, Problem, Settings, Time};
use crate::oracle::{Truth, assert_sound, for_all, lines};
use crate::search::encoding::{Builder, Decoder, Space};
use crate::search::registry::ALGORITHMS;
use crate::search::{Algorithm, Deadline, Domain, Family, Run};

fn example(id: &str) -> Arc<Problem> {
    Arc::new(Problem::new(examples::find(id).unwrap().spec()).unwrap())
}

fn heuristics() -> impl Iterator<Item = &'static Algorithm> {
    ALGORITHMS.iter().copied().filter(|algorithm| algorithm.family != Family::Exact)
}

fn settings(algorithm: &str, evaluations: u64, values: &[(&str, &str)]) -> Settings {
    let parameters =
        values.iter().map(|&(name, value)| (name.to_owned(), ParameterValue::from(value))).collect();
    let mut settings = Settings { algorithm: algorithm.to_owned(), parameters, ..Settings::default() };
    settings.budget.evaluations = Some(evaluations);
    settings
}

fn solve(problem: &Arc<Problem>, settings: &Settings) -> Outcome {
    Outcome { seconds: 0.0, ..Run::new(Arc::clone(problem), settings).unwrap().finish() }
}

#[test]
fn keys_decode_to_the_papers_sequences() {
    let cases: [(_, &[f64], &[u32]); 2] = [
        ("six-tasks-energy", &[4.263, 8.427, 1.869, 7.336, 2.293, 1.483], &[1, 2, 4, 3, 5, 6]),
        (
            "nine-tasks-two-sided",
            &[4.81, 7.90, 2.12, 6.91, 6.63, 4.09, 0.27, 3.54, 3.95],
            &[2, 5, 1, 4, 8, 3, 6, 9, 7],
        ),
    ];
    for (id, keys, expected) in cases {
        let mut space = Space::new(&example(id), Decoder::Sequence);
        let (mut genes, mut builder, mut keys) = (
            space.blank().clone(),
            Builder::new(space.problem(), &space.pool, Deadline::default()),
            keys.to_vec(),
        );
        keys.resize(space.dimensions(), 0.0);
        space.read_keys(&keys, &mut genes);
        Decoder::Sequence.decode(&genes, space.problem().cycle_limit().unwrap_or(Time(60)), &mut builder);
        assert_eq!(builder.sequence().iter().map(|task| task.0 + 1).collect::<Vec<_>>(), expected);
    }
}

/// The expected values are the papers' equations, computed apart from this program.
#[test]
fn one_step_of_each_swarm_follows_its_equations() {
    let steps = [
        (pso::velocity([0.7, 2.0, 1.5], [0.25, 0.5], 1.5, 4.0, [6.0, 3.0]), 1.3),
        (mfo::spiral(1.0, 0.25, 0.3, 4.0, 7.0), 5.114_989_706_129),
        (sca::wave([0.6, 0.4, 0.5, 0.2], 4.0, 9.0), 0.116_825_502_693),
        (sca::wave([0.6, 0.4, 0.5, 0.7], 4.0, 9.0), 0.276_318_298_201),
    ];
    for (computed, expected) in steps {
        assert!((computed - expected).abs() < 1e-9, "{computed} is not {expected}");
    }
    let particle =
        |(cost, keys): (f64, [f64; 2])| Individual { cost, keys: keys.to_vec(), ..Individual::default() };
    let bests = [(3.0, [1.0, 9.0]), (9.0, [7.0, 7.0]), (1.0, [2.0, 0.0]), (2.0, [6.0, 3.0])].map(particle);
    let mut guide = Vec::new();
    mpso::mean_of_three(&bests, &mut guide);
    assert_eq!(guide, [3.0, 4.0]);
}

fn scored<T: Copy + Into<f64>>(points: &[[T; 3]]) -> Vec<Individual> {
    let minimize = vec![Metric::Stations, Metric::CycleTime, Metric::Smoothness];
    let mut spec = examples::find("textbook").unwrap().spec();
    spec.goal = Some(Goal { minimize: minimize.clone(), method: Method::Pareto, weights: Vec::new() });
    let objective = Objective::new(&Problem::new(spec).unwrap());
    let individual = |point: &[T; 3]| {
        let mut metrics = Metrics::default();
        minimize.iter().zip(point).for_each(|(&metric, &value)| metrics.set(metric, value.into()));
        Individual { score: objective.score(&metrics, 0.0), ..Individual::default() }
    };
    points.iter().map(individual).collect()
}

#[test]
fn non_dominated_sorting_agrees_with_peeling_off_front_after_front() {
    for_all(200, vec(proptest::array::uniform3(0..5_u8), 1..30), |points| {
        let dominates = |one: [u8; 3], other: [u8; 3]| one != other && (0..3).all(|at| one[at] <= other[at]);
        let (mut fronts, mut left) = (vec![0; points.len()], Vec::from_iter(0..points.len()));
        while !left.is_empty() {
            let rivals = left.clone();
            left.retain(|&index| rivals.iter().any(|&rival| dominates(points[rival], points[index])));
            left.iter().for_each(|&index| fronts[index] += 1);
        }
        let mut standing = Standing::default();
        standing.rank(&scored(&points));
        assert_eq!(standing.fronts, fronts);
    });
}

#[test]
fn solutions_that_dominate_each_other_through_rounding_still_get_a_front() {
    let [low, middle, high] = [1.0, 1.0 + 0.7e-12, 1.0 + 1.4e-12];
    let mut standing = Standing::default();
    standing.rank(&scored(&[[0.5; 3], [low, high, middle], [high, middle, low], [middle, low, high]]));
    assert_eq!(standing.fronts, [0, 4, 4, 4]);
}

#[test]
fn crowding_distance_is_the_box_between_neighbours() {
    let mut standing = Standing::default();
    standing.rank(&scored(&[[0, 8, 0], [1, 4, 0], [3, 2, 0], [4, 0, 0]]));
    assert_eq!(standing.distances, [f64::INFINITY, 1.5, 1.25, f64::INFINITY]);
}

#[test]
fn every_algorithm_gives_a_plan_for_every_example() {
    let mut failures = Vec::new();
    for problem in examples::ALL.iter().map(|each| example(each.id)) {
        for algorithm in heuristics() {
            let mut run = Run::new(Arc::clone(&problem), &settings(algorithm.id, 5_000, &[])).unwrap();
            while !run.is_finished() && run.record().best().is_none() {
                run.step();
            }
            // A rule makes one plan, which may need more stations or workers than the line has.
            let scarce =
                problem.features().workers || problem.position_limit().and(problem.cycle_limit()).is_some();
            if run.record().best().is_none() && !(scarce && algorithm.family == Family::Rule) {
                failures.push((algorithm.id, problem.spec().name.clone()));
            }
        }
    }
    assert_eq!(failures, []);
}

#[test]
fn on_any_combination_of_features_every_algorithm_is_truthful_and_nearly_always_finds_a_plan() {
    let (solvable, solved) = (Cell::new(0), Cell::new(0));
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(50, lines(layout), |line| {
            let (problem, truth) = (line.problem(), Truth::of(&line));
            for algorithm in heuristics() {
                let mut run = Run::new(Arc::clone(&problem), &settings(algorithm.id, 300, &[])).unwrap();
                run.advance(f64::INFINITY);
                assert_sound(&line, &truth, &run);
                assert!(run.record().evaluations() <= 300);
                if algorithm.family != Family::Rule && !truth.front.is_empty() {
                    solvable.set(solvable.get() + 1);
                    solved.set(solved.get() + u32::from(run.record().status() != Status::Unknown));
                }
            }
        });
    }
    assert!(100 * solved.get() >= 97 * solvable.get(), "{solved:?} of {solvable:?}");
}

#[test]
fn a_seed_repeats_its_run_whether_or_not_it_is_watched_and_another_seed_does_not() {
    let problem = example("car-door");
    for algorithm in heuristics().filter(|algorithm| algorithm.family != Family::Rule) {
        let settings = settings(algorithm.id, 500, &[]);
        let (first, mut watched) =
            (solve(&problem, &settings), Run::new(Arc::clone(&problem), &settings).unwrap());
        watched.watch();
        watched.advance(f64::INFINITY);
        assert_eq!(Outcome { seconds: 0.0, ..watched.outcome() }, first);
        assert_eq!(first.evaluations, 500);
        assert!(watched.progress().population.unwrap().mean.is_finite());
        assert_ne!(solve(&problem, &Settings { seed: 2, ..settings }).plan, first.plan, "{}", algorithm.id);
    }
}

#[test]
fn every_parameter_works_at_both_ends_of_its_range_and_in_every_choice() {
    let problem = example("eleven-tasks-robots");
    for algorithm in heuristics() {
        for parameter in algorithm.parameters {
            let values = match parameter.domain {
                Domain::Count { min, max, .. } => vec![min.to_string(), max.to_string()],
                Domain::Real { min, max, .. } => vec![min.to_string(), max.to_string()],
                Domain::Choice(choices) => choices.iter().map(|&choice| choice.to_owned()).collect(),
            };
            for value in values {
                match Run::new(
                    Arc::clone(&problem),
                    &settings(algorithm.id, 1_100, &[(parameter.name, &value)]),
                ) {
                    Ok(run) => assert!(run.finish().plan.is_some(), "{} with {value}", algorithm.id),
                    Err(error) => assert!(error.to_string().contains("shares with both wings"), "{error}"),
                }
            }
        }
    }
}

#[test]
fn migrating_birds_find_the_papers_cycle_time_for_its_example() {
    let outcome = solve(&example("eleven-tasks-robots"), &settings("mbo", 10_000, &[]));
    assert_eq!(outcome.metrics.get(Metric::CycleTime), Some(137.0));
}
