//! Holding a problem against [`limits`], before anything is built from it.

use super::faults::Faults;
use crate::model::spec::VERSION;
use crate::model::{Mix, ProblemSpec, limits};

pub(super) fn check(spec: &ProblemSpec, faults: &mut Faults) {
    if spec.version != VERSION {
        let remedy =
            if spec.version > VERSION { "update Taktline to open it" } else { "write \"version\": 1" };
        faults.field(
            "version",
            format!("version {} is not one that this release reads; {remedy}", spec.version),
        );
    }
    if spec.tasks.is_empty() {
        faults.field("tasks", "the line has no tasks; add at least one");
    }
    for (field, what, size, limit) in sizes(spec) {
        if size > limit as u64 {
            faults.field(
                field,
                format!("{size} {what} are more than the limit of {limit}; split the line into parts"),
            );
        }
    }
    check_ids(spec, faults);
}

/// Each as its field, its name, its size and its limit. The products do not fit a 32-bit `usize`.
fn sizes(spec: &ProblemSpec) -> [(&'static str, &'static str, u64, usize); 9] {
    let [tasks, models, robots, resources] =
        [spec.tasks.len(), spec.models.len(), spec.robots.len(), spec.resources.len()]
            .map(|size| size as u64);
    let variants = if spec.mix == Some(Mix::Each) { models.max(1) } else { 1 };
    let matrices = spec.robots.iter().map(|robot| &robot.setups).chain([&spec.setups]).flatten().count();
    let setups = (tasks * tasks).saturating_mul(variants * matrices as u64);

    let own_arcs = spec.models.iter().map(|model| model.arcs.len());
    let arcs = spec.tasks.iter().map(|task| task.predecessors.len()).chain(own_arcs).sum::<usize>();
    let listed =
        spec.tasks.iter().map(|task| task.resources.len() + task.workers.len() + task.positions.len());
    let rules = &spec.rules;
    let together = rules.together.iter().map(|group| group.len().saturating_sub(1) as u64);
    let apart = rules.apart.iter().map(|group| group.len() as u64 * group.len().saturating_sub(1) as u64 / 2);
    let pairs = together.chain(apart).sum::<u64>() + (rules.synchronous.len() + rules.distance.len()) as u64;
    [
        ("tasks", "tasks", tasks, limits::TASKS),
        ("tasks", "precedence arcs", arcs as u64, limits::ARCS),
        (
            "tasks",
            "mentions of resources, workers and positions",
            listed.sum::<usize>() as u64,
            limits::MENTIONS,
        ),
        ("rules", "pairs of tasks under rules", pairs, limits::RULE_PAIRS),
        ("models", "models", models, limits::MODELS),
        ("robots", "robot types", robots, limits::ROBOTS),
        ("resources", "resources", resources, limits::NAMES),
        ("robots", "task times", (tasks * variants).saturating_mul(robots), limits::TIME_ENTRIES),
        ("setups", "setup times", setups, limits::SETUP_ENTRIES),
    ]
}

/// Plans, messages and pictures repeat an id wherever it is used.
fn check_ids(spec: &ProblemSpec, faults: &mut Faults) {
    let is_long = |id: &String| id.len() > limits::ID_BYTES;
    for (index, task) in spec.tasks.iter().enumerate() {
        let own = std::slice::from_ref(&task.id);
        for (field, ids) in [("id", own), ("resources", &task.resources), ("workers", &task.workers)] {
            if ids.iter().any(is_long) {
                faults.task(index, field, limits::long_id());
            }
        }
    }
    let lists = [
        ("models", spec.models.iter().position(|model| is_long(&model.id))),
        ("robots", spec.robots.iter().position(|robot| is_long(&robot.id))),
        ("resources", spec.resources.iter().position(|resource| is_long(&resource.id))),
    ];
    for (list, index) in lists {
        if let Some(index) = index {
            faults.field(format!("{list}[{index}].id"), limits::long_id());
        }
    }
}
