//! The seeded generator: a random line from a [`Recipe`], and [`Additions`] that give any line the data
//! that the papers drew at random, or [`plant`] rules around a plan.
//! The same seed gives the same line on every platform.

mod additions;
mod error;
mod graph;
mod plant;
mod plant_times;
mod stream;
mod timing;

use rand::RngExt;
use serde::{Deserialize, Serialize};

pub use additions::{Additions, extend};
pub use error::RecipeError;
pub use plant::{Planting, plant};
pub use timing::SetupLevel;

use crate::model::spec::TaskSpec;
use crate::model::{Decimal, ProblemSpec, limits};
use error::within;
use stream::{Random, Stream};

/// The cycle time that task times are drawn against, as in Otto, Otto and Scholl (2013).
const CYCLE: u16 = 1000;

/// How task times are spread.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Distribution {
    /// Around a tenth of the cycle.
    Short,
    /// Around half of the cycle, which is the hardest to balance.
    Middle,
    /// Mostly short, with one in five around half of the cycle.
    #[default]
    Bimodal,
    /// Anything up to half of the cycle.
    Uniform,
}

impl Distribution {
    fn name(self) -> &'static str {
        match self {
            Self::Short => "short",
            Self::Middle => "middle",
            Self::Bimodal => "bimodal",
            Self::Uniform => "uniform",
        }
    }

    fn draw(self, random: &mut Random) -> u16 {
        // The sum of three even draws is bell-shaped, and needs no floating point.
        let bell =
            |random: &mut Random, most: u32| (0..3).map(|_| random.random_range(0..=most)).sum::<u32>() / 3;
        let time = match self {
            Self::Short => bell(random, 200),
            Self::Middle => bell(random, 1000),
            Self::Bimodal if random.random_ratio(1, 5) => 200 + bell(random, 600),
            Self::Bimodal => bell(random, 200),
            Self::Uniform => random.random_range(1..=500_u32),
        };
        time.max(1) as u16
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Recipe {
    pub tasks: u32,
    /// The share of all pairs of tasks whose order is to be fixed, from 0 to 1.
    pub order_strength: f64,
    pub times: Distribution,
    pub seed: u64,
    /// Replaces the cycle time of 1000 as the limit.
    pub stations: Option<u32>,
    pub additions: Additions,
}

impl Default for Recipe {
    fn default() -> Self {
        let (times, additions) = Default::default();
        Self { tasks: 50, order_strength: 0.6, times, seed: 1, stations: None, additions }
    }
}

pub fn generate(recipe: &Recipe) -> Result<ProblemSpec, RecipeError> {
    let Recipe { tasks, order_strength, times, seed, stations, .. } = *recipe;
    within("tasks", tasks, limits::TASKS)?;
    within("stations", stations.unwrap_or(1), limits::POSITIONS as usize)?;
    if tasks == 0 || stations == Some(0) {
        return Err(RecipeError("a line needs tasks and stations; give at least 1".to_owned()));
    }
    if !(0.0..=1.0).contains(&order_strength) {
        return Err(RecipeError(format!("the order strength is {order_strength}; give 0 to 1, such as 0.6")));
    }
    let (predecessors, reached) =
        graph::draw(tasks as usize, order_strength, &mut Stream::Graph.random(seed));
    let mut random = Stream::Times.random(seed);
    let task = |(number, before): (u32, Vec<usize>)| TaskSpec {
        id: number.to_string(),
        time: Some(Decimal::from(times.draw(&mut random)).into()),
        predecessors: before.iter().map(|index| (index + 1).to_string()).collect(),
        ..TaskSpec::default()
    };
    let spec = ProblemSpec {
        name: Some(format!("{tasks} tasks (generated)")),
        description: Some(format!(
            "Generated from seed {seed}: order strength {reached:.3}, {} task times.",
            times.name()
        )),
        cycle_time: stations.is_none().then_some(CYCLE.into()),
        stations,
        tasks: (1..).zip(predecessors).map(task).collect(),
        ..ProblemSpec::default()
    };
    extend(spec, &recipe.additions, seed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Layout, Mix, Problem};

    fn everything() -> Additions {
        Additions {
            sides: true,
            equipment: 5,
            workers: 12,
            models: 2,
            mix: Mix::Each,
            robots: 4,
            setups: Some(SetupLevel::High),
        }
    }

    #[test]
    fn the_order_strength_is_the_one_asked_for() {
        for (tasks, order_strength) in
            [(20, 0.2), (20, 0.9), (100, 0.0), (100, 0.6), (100, 1.0), (1000, 0.05), (1000, 0.9)]
        {
            let spec = generate(&Recipe { tasks, order_strength, ..Recipe::default() }).unwrap();
            let reached = Problem::new(spec).unwrap().graph().order_strength();
            assert!(
                (reached - order_strength).abs() <= 0.01,
                "{tasks} tasks: {reached} for {order_strength}"
            );
        }
    }

    #[test]
    fn the_seed_alone_decides_the_line() {
        let line = |seed| generate(&Recipe { seed, additions: everything(), ..Recipe::default() }).unwrap();
        assert_eq!(line(3), line(3));
        assert_ne!(line(3).tasks, line(4).tasks);
    }

    #[test]
    fn all_additions_combine_into_a_valid_line_marked_as_generated() {
        let spec =
            generate(&Recipe { stations: Some(2), additions: everything(), ..Recipe::default() }).unwrap();
        assert!(spec.description.as_ref().unwrap().contains("high setups"));
        let problem = Problem::new(spec).unwrap();
        let features = problem.features();
        assert!(features.powered_resources && features.workers && features.powered_robots && features.setups);
        assert_eq!(
            (problem.layout(), features.mix, problem.robots()[0].count),
            (Layout::TwoSided, Some(Mix::Each), Some(1))
        );
    }

    #[test]
    fn robot_times_and_setups_keep_to_the_papers_ranges() {
        let plain = generate(&Recipe { times: Distribution::Middle, ..Recipe::default() }).unwrap();
        let additions = Additions { robots: 3, setups: Some(SetupLevel::Low), ..Additions::default() };
        let value = |time: &crate::model::spec::PerModel<Decimal>| time.get("").unwrap().to_f64();
        for robot in extend(plain.clone(), &additions, 1).unwrap().robots {
            for task in &plain.tasks {
                let ratio = value(&robot.times[&task.id]) / value(task.time.as_ref().unwrap());
                assert!((0.8..=1.2).contains(&ratio), "{ratio}");
            }
            let shortest = robot.times.values().map(value).fold(f64::MAX, f64::min);
            let longest = robot.setups.unwrap().get("").unwrap().iter().flatten().max().unwrap().to_f64();
            assert!(longest <= 0.25 * shortest && longest > 0.2 * shortest);
        }
    }

    #[test]
    fn what_would_be_too_large_or_overwrite_data_is_refused() {
        let setups = Additions { setups: Some(SetupLevel::Low), ..Additions::default() };
        assert!(
            generate(&Recipe {
                tasks: 5000,
                order_strength: 0.0,
                additions: setups.clone(),
                ..Recipe::default()
            })
            .is_err()
        );
        let with_setups = generate(&Recipe { tasks: 201, additions: setups, ..Recipe::default() }).unwrap();
        let robots = Additions { robots: 200, ..Additions::default() };
        assert!(extend(with_setups, &robots, 1).unwrap_err().to_string().contains("setup times"));
        let once = generate(&Recipe { additions: everything(), ..Recipe::default() }).unwrap();
        assert!(extend(once, &everything(), 1).unwrap_err().to_string().contains("already has"));
    }
}
