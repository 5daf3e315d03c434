//! Giving a line sides, equipment, workers, models, robots and setups.

use rand::RngExt;
use rand::seq::IndexedRandom;
use serde::{Deserialize, Serialize};

use super::RecipeError;
use super::error::within;
use super::stream::{Random, Stream};
use super::timing::{self, SetupLevel, power};
use crate::model::spec::{ResourceSpec, is_default};
use crate::model::{Layout, Mix, ProblemSpec, TaskSide, limits};

/// Tasks × models × robot types. Times are held by id, which takes far more room than a matrix does.
const MOST_TIMES: u64 = 1_000_000;
/// Tasks² × models × robot types. The line's JSON then fits into the largest file that can be read.
const MOST_SETUPS: u64 = 8_000_000;
/// Tasks × workers.
const MOST_SKILLS: usize = 1_000_000;

/// What to add. A count of 0 adds none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Additions {
    /// Makes the line two-sided: each task is left, right or either with equal chance.
    #[serde(skip_serializing_if = "is_default")]
    pub sides: bool,
    /// Kinds of equipment, of 0.5 to 5 kW; each task needs one to three.
    #[serde(skip_serializing_if = "is_default")]
    pub equipment: u32,
    /// Workers, each able to do about half of the tasks.
    #[serde(skip_serializing_if = "is_default")]
    pub workers: u32,
    /// Models, whose times are 80% to 120% of the task's; a model skips one task in ten.
    #[serde(skip_serializing_if = "is_default")]
    pub models: u32,
    /// Under `each` the demands are equal (Aslan 2024); under `average` they are 1 to 9.
    #[serde(skip_serializing_if = "is_default")]
    pub mix: Mix,
    /// Robot types, whose times are 80% to 120% of the task's (Aslan 2024), of 1 to 3 kW.
    #[serde(skip_serializing_if = "is_default")]
    pub robots: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub setups: Option<SetupLevel>,
}

/// Adds random data to a line, and says so in its name and description.
pub fn extend(mut spec: ProblemSpec, additions: &Additions, seed: u64) -> Result<ProblemSpec, RecipeError> {
    let Additions { sides, equipment, workers, models, mix, robots, setups } = *additions;
    let features = spec.features();
    let level = if setups == Some(SetupLevel::High) { "high" } else { "low" };
    let parts = [
        (sides, spec.tasks.iter().any(|task| task.side.is_some()), String::new(), "sides"),
        (equipment > 0, features.resources, format!("{equipment} kinds of "), "equipment"),
        (workers > 0, features.workers, format!("{workers} "), "workers"),
        (models > 0, features.mix.is_some(), format!("{models} "), "models"),
        (robots > 0, features.robots, format!("{robots} types of "), "robots"),
        (setups.is_some(), features.setups, format!("{level} "), "setups"),
    ];
    let added: Vec<_> = parts.iter().filter(|(wanted, ..)| *wanted).collect();
    if let Some((.., name)) = added.iter().find(|(_, present, ..)| *present) {
        return Err(RecipeError(format!(
            "the line already has {name}; remove them first, or do not add any"
        )));
    }
    if added.is_empty() {
        return Ok(spec);
    }
    check_sizes(&spec, additions)?;

    if sides {
        add_sides(&mut spec, &mut Stream::Sides.random(seed));
    }
    if equipment > 0 {
        add_equipment(&mut spec, equipment, &mut Stream::Equipment.random(seed));
    }
    if workers > 0 {
        add_workers(&mut spec, workers, &mut Stream::Workers.random(seed));
    }
    if models > 0 {
        timing::add_models(&mut spec, models, mix, &mut Stream::Models.random(seed));
    }
    if robots > 0 {
        timing::add_robots(&mut spec, robots, &mut Stream::Robots.random(seed));
    }
    if let Some(level) = setups {
        timing::add_setups(&mut spec, level, &mut Stream::Setups.random(seed));
    }

    let names: Vec<_> = added.iter().map(|(.., amount, name)| format!("{amount}{name}")).collect();
    mark(&mut spec, &format!("Added at random from seed {seed}: {}.", names.join(", ")));
    Ok(spec)
}

/// Says in a line's name and description that it has generated data.
pub(super) fn mark(spec: &mut ProblemSpec, remark: &str) {
    spec.description =
        Some(spec.description.take().map_or(remark.to_owned(), |text| format!("{text} {remark}")));
    let name = spec.name.get_or_insert_with(|| format!("{} tasks", spec.tasks.len()));
    if !name.contains("generated") {
        name.push_str(" (with generated data)");
    }
}

fn check_sizes(spec: &ProblemSpec, additions: &Additions) -> Result<(), RecipeError> {
    let tasks = spec.tasks.len().max(1);
    within("kinds of equipment", additions.equipment, limits::NAMES)?;
    within("workers", additions.workers, limits::NAMES.min(MOST_SKILLS / tasks))?;
    within("models", additions.models, limits::MODELS)?;
    within("robot types", additions.robots, limits::ROBOTS)?;
    let count = |added: u32, present: usize| u64::from(added).max(present as u64).max(1);
    let tables = count(additions.models, spec.models.len()) * count(additions.robots, spec.robots.len());
    // Each new robot gets a copy of the setups that the line has.
    let makes_setups = additions.setups.is_some() || (additions.robots > 0 && spec.setups.is_some());
    let (times, setups) = (tables * tasks as u64, tables * (tasks as u64).pow(2));
    if times > MOST_TIMES || (makes_setups && setups > MOST_SETUPS) {
        return Err(RecipeError(format!(
            "that would make more than {MOST_TIMES} task times or {MOST_SETUPS} setup times; use fewer tasks, models or robots"
        )));
    }
    Ok(())
}

fn add_sides(spec: &mut ProblemSpec, random: &mut Random) {
    spec.layout = Layout::TwoSided;
    // A plan for one side of a line is none for two.
    spec.current = None;
    for task in &mut spec.tasks {
        task.side = [TaskSide::Left, TaskSide::Right, TaskSide::Either].choose(random).copied();
    }
}

fn add_equipment(spec: &mut ProblemSpec, kinds: u32, random: &mut Random) {
    let id = |number: u32| format!("E{number}");
    spec.resources =
        (1..=kinds).map(|number| ResourceSpec { id: id(number), power: power(random, 5, 50) }).collect();
    for task in &mut spec.tasks {
        let needed: std::collections::BTreeSet<_> =
            (0..random.random_range(1..=3_u32)).map(|_| random.random_range(1..=kinds)).collect();
        task.resources = needed.into_iter().map(id).collect();
    }
}

fn add_workers(spec: &mut ProblemSpec, workers: u32, random: &mut Random) {
    for task in &mut spec.tasks {
        let sure = random.random_range(1..=workers);
        let able = (1..=workers).filter(|&number| random.random_ratio(1, 2) || number == sure);
        task.workers = able.map(|number| format!("W{number}")).collect();
    }
}
