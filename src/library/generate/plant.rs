//! Adding rules around a plan: only what that plan still meets. Nothing gets easier, so where the plan was
//! optimal, the line with the rules has a known optimum.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use serde::{Deserialize, Serialize};

use super::RecipeError;
use super::error::within;
use super::plant_times::{add_models, even_out, reached_cycle};
use super::stream::{Random, Stream};
use crate::evaluate::evaluate;
use crate::model::{Goal, Metric, Plan, PlanSpec, Problem, ProblemSpec, TaskId, limits};

const MACHINE_TYPES: u32 = 6;

/// What can be added around a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Planting {
    /// Pairs of tasks together and apart.
    Zoning,
    /// A tenth of the tasks tied to one to five positions.
    Fixed,
    /// As many workers as stations, and a third of the tasks needing training.
    Skills,
    /// One machine type for each station's tasks, and the goal of the fewest resources.
    Machines,
    /// Times padded until the loads are equal, and smoothness as the last objective.
    Even,
    /// Three models under the mix `each`. They come last, so that none outlasts the evened loads.
    Models,
}

impl Planting {
    fn name(self) -> &'static str {
        match self {
            Self::Zoning => "zoning",
            Self::Fixed => "fixed positions",
            Self::Skills => "skills",
            Self::Machines => "machines",
            Self::Even => "even loads",
            Self::Models => "models",
        }
    }

    /// What the line has that this would overwrite.
    fn obstacle(self, problem: &Problem) -> Option<&'static str> {
        let features = problem.features();
        match self {
            Self::Zoning | Self::Fixed | Self::Even => None,
            Self::Skills => features.workers.then_some("workers"),
            Self::Machines => features.resources.then_some("equipment"),
            Self::Models => features.mix.map(|_| "models"),
        }
    }
}

/// The line with the additions, and the plan as it holds there: with a crew, if skills were added.
pub fn plant(
    problem: &Problem,
    plan: &Plan,
    plantings: &[Planting],
    seed: u64,
) -> Result<(Problem, PlanSpec), RecipeError> {
    let plantings: BTreeSet<_> = plantings.iter().copied().collect();
    if let Some(name) = plantings.iter().find_map(|planting| planting.obstacle(problem)) {
        return Err(RecipeError(format!(
            "the line already has {name}; remove them first, or do not add any"
        )));
    }
    holds(problem, plan, "the plan does not hold on this line; give one that does")?;
    let mut plan = plan.clone();
    plan.stations.retain(|station| !station.tasks.is_empty());
    let (mut spec, mut planted) = (problem.spec().clone(), PlanSpec::of(problem, &plan));
    let mut minimize = problem.goal().minimize.clone();
    for &planting in &plantings {
        let random = |stream: Stream| stream.random(seed);
        match planting {
            Planting::Zoning => add_zoning(&mut spec, &plan, &mut random(Stream::Zoning)),
            Planting::Fixed => tie_to_positions(&mut spec, &plan, &mut random(Stream::Positions)),
            Planting::Skills => add_skills(&mut spec, &plan, &mut planted, &mut random(Stream::Workers))?,
            Planting::Machines => {
                add_machines(&mut spec, &plan, &mut random(Stream::Equipment));
                // Without a limit on the cycle, one station would hold every machine once.
                spec.cycle_time = spec.cycle_time.or_else(|| reached_cycle(problem, &plan));
                minimize = vec![Metric::Resources];
                spec.goal = Some(Goal::in_order(&minimize));
            }
            Planting::Even => {
                even_out(&mut spec, problem, &plan, &mut random(Stream::Padding));
                minimize.retain(|&metric| metric != Metric::Smoothness);
                minimize.push(Metric::Smoothness);
                spec.goal = Some(Goal::in_order(&minimize));
            }
            Planting::Models => spec = add_models(&spec, problem, &plan, &mut random(Stream::Models))?,
        }
    }
    let names: Vec<_> = plantings.iter().map(|planting| planting.name()).collect();
    super::additions::mark(
        &mut spec,
        &format!("Added around a plan from seed {seed}: {}.", names.join(", ")),
    );
    let problem = Problem::new(spec)?;
    let plan = planted.resolve(&problem).map_err(|error| RecipeError(error.to_string()))?;
    // Models skip a task that takes no time, and the setup that then applies may be longer than its two.
    holds(&problem, &plan, "the plan would not hold with these additions; leave out the models")?;
    Ok((problem, planted))
}

fn holds(problem: &Problem, plan: &Plan, otherwise: &str) -> Result<(), RecipeError> {
    let violations = evaluate(problem, plan).violations;
    violations.first().map_or(Ok(()), |first| Err(RecipeError(format!("{otherwise}. {}", first.message))))
}

/// Every task with the index of its station, in a random order.
fn shuffled(plan: &Plan, random: &mut Random) -> Vec<(TaskId, usize)> {
    let stations = plan.stations.iter().enumerate();
    let mut tasks: Vec<_> =
        stations.flat_map(|(index, station)| station.tasks.iter().map(move |&task| (task, index))).collect();
    tasks.shuffle(random);
    tasks
}

/// One pair together and two apart for every 25 tasks. Those apart are near enough for the rule to matter.
fn add_zoning(spec: &mut ProblemSpec, plan: &Plan, random: &mut Random) {
    let count = spec.tasks.len().div_ceil(25);
    for (rules, count, reach) in [(&mut spec.rules.together, count, 0), (&mut spec.rules.apart, 2 * count, 3)]
    {
        // Sorted, since the order of the draws or of a pair would tell of the plan.
        let mut pairs = BTreeSet::new();
        for (task, index) in shuffled(plan, random) {
            let near = index.saturating_sub(reach)..plan.stations.len().min(index + reach + 1);
            let stations = near.filter(|&other| reach == 0 || other != index);
            let others: Vec<_> = stations
                .flat_map(|other| &plan.stations[other].tasks)
                .filter(|&&other| other != task)
                .collect();
            pairs.extend(others.choose(random).map(|&&other| [task.min(other), task.max(other)]));
            if pairs.len() == count {
                break;
            }
        }
        rules.extend(pairs.iter().map(|pair| pair.map(|task| spec.tasks[task.index()].id.clone()).to_vec()));
    }
}

fn tie_to_positions(spec: &mut ProblemSpec, plan: &Plan, random: &mut Random) {
    let mut tasks = shuffled(plan, random);
    tasks.retain(|(task, _)| spec.tasks[task.index()].positions.is_empty());
    tasks.truncate(spec.tasks.len().div_ceil(10));
    // Where the line has no limit, the ranges run past the plan's end, so as not to show its length.
    let most = spec.stations.unwrap_or(limits::POSITIONS);
    for (task, index) in tasks {
        let (position, width) = (plan.stations[index].position, random.random_range(1..=5_u32));
        let last = position + random.random_range(0..width);
        spec.tasks[task.index()].positions =
            ((last + 1).saturating_sub(width).max(1)..=last.min(most)).collect();
    }
}

/// Every task lists workers, so that each station needs one.
fn add_skills(
    spec: &mut ProblemSpec,
    plan: &Plan,
    planted: &mut PlanSpec,
    random: &mut Random,
) -> Result<(), RecipeError> {
    let count = plan.stations.len() as u32;
    within("workers, one for each station,", count, limits::MENTIONS / spec.tasks.len())?;
    let (id, mut numbers) = (|number: u32| format!("W{number}"), Vec::from_iter(1..=count));
    numbers.shuffle(random);
    planted.stations.iter_mut().zip(&numbers).for_each(|(station, &own)| station.workers = vec![id(own)]);
    for (task, index) in shuffled(plan, random) {
        let needs_training = random.random_ratio(1, 3);
        let is_able =
            |&number: &u32| !needs_training || random.random_ratio(1, 2) || number == numbers[index];
        spec.tasks[task.index()].workers = (1..=count).filter(is_able).map(id).collect();
    }
    Ok(())
}

fn add_machines(spec: &mut ProblemSpec, plan: &Plan, random: &mut Random) {
    for station in &plan.stations {
        let id = format!("M{}", random.random_range(1..=MACHINE_TYPES));
        station.tasks.iter().for_each(|task| spec.tasks[task.index()].resources = vec![id.clone()]);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::sync::Arc;

    use proptest::prelude::*;

    use super::Planting::*;
    use super::*;
    use crate::library::generate::{Recipe, generate};
    use crate::model::{Budget, Layout, Settings, Time};
    use crate::oracle::{for_all, lines};
    use crate::search::Run;

    const ALL: [Planting; 6] = [Zoning, Fixed, Skills, Machines, Even, Models];

    fn solved(problem: &Arc<Problem>) -> Option<Plan> {
        let budget = Budget { evaluations: Some(200), ..Budget::default() };
        let outcome =
            Run::new(Arc::clone(problem), &Settings { budget, ..Settings::default() }).unwrap().finish();
        outcome.plan.map(|plan| plan.resolve(problem).unwrap())
    }

    #[test]
    fn the_plan_holds_at_its_cycle_on_any_line_with_any_additions() {
        let planted = Cell::new(0);
        for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
            for_all(150, (lines(layout), any::<[bool; 6]>(), any::<u64>()), |(line, chosen, seed)| {
                let problem = line.problem();
                let Some(plan) = solved(&problem) else { return };
                let is_timeless = |task| problem.nominal_time(task) == Time::ZERO;
                let may_detour = problem.features().setups && problem.task_ids().any(is_timeless);
                let is_refused = |planting: Planting| {
                    planting.obstacle(&problem).is_some()
                        || (planting == Skills && problem.max_copies() > 1)
                        || (planting == Models && may_detour)
                };
                let plantings = ALL.into_iter().zip(chosen).filter(|&(one, is_on)| is_on && !is_refused(one));
                let plantings: Vec<_> = plantings.map(|(planting, _)| planting).collect();
                let (rich, kept) = plant(&problem, &plan, &plantings, seed).unwrap();
                let (before, after) =
                    (evaluate(&problem, &plan), evaluate(&rich, &kept.resolve(&rich).unwrap()));
                assert_eq!(after.violations, []);
                for metric in [Metric::Stations, Metric::CycleTime] {
                    let [before, after] = [&before, &after].map(|found| found.metrics.get(metric).unwrap());
                    assert!((before - after).abs() < 1e-9, "{metric}: {before}, {after} with {plantings:?}");
                }
                planted.set(planted.get() + 1);
            });
        }
        assert!(planted.get() > 150);
    }

    #[test]
    fn the_seed_decides_the_line_which_does_not_show_its_plan() {
        let problem =
            Arc::new(Problem::new(generate(&Recipe { tasks: 100, ..Recipe::default() }).unwrap()).unwrap());
        let plan = solved(&problem).unwrap();
        let [(rich, kept), again, other] = [1, 1, 2].map(|seed| plant(&problem, &plan, &ALL, seed).unwrap());
        assert!(rich == again.0 && rich.spec().tasks != other.0.spec().tasks);
        let metrics = evaluate(&rich, &kept.resolve(&rich).unwrap()).metrics;
        assert_eq!(metrics.get(Metric::Smoothness), Some(0.0));
        assert_eq!(metrics.get(Metric::Resources), metrics.get(Metric::Stations));
        assert_eq!((rich.workers().len(), rich.variants()), (plan.stations.len(), 3));
        assert_eq!((rich.rules().together.len(), rich.rules().apart.len()), (4, 8));
        assert_eq!(rich.tasks().iter().filter(|task| (1..=5).contains(&task.positions.len())).count(), 10);

        let ids = |problem: &Problem| problem.tasks().iter().map(|task| task.id.clone()).collect::<Vec<_>>();
        assert!(ids(&rich) == ids(&problem) && rich.current().is_none());
        assert!(rich.rules().apart.is_sorted() && rich.rules().together.is_sorted());
        let is_numbered =
            |station: &&crate::model::StationSpec| station.workers == [format!("W{}", station.position)];
        assert!(kept.stations.iter().filter(is_numbered).count() < 6);
    }
}
