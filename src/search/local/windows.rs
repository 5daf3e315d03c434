//! Large neighbourhood search (Shaw 1998): a window of a held plan's stations is taken apart and rebuilt by
//! one beam, with the goal as costs and at the same cycle or just below. Its size, the beam's width and what work is worth
//! beside the costs are drawn anew each time, near those that last paid.

use rand::SeedableRng;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::cost::CostFunction;
use super::reshape::close_up;
use crate::evaluate::Evaluator;
use crate::model::{Layout, Metric, Plan, Station, Time};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::encoding::Draw;
use crate::search::relax::{Rates, Window};
use crate::search::stations::{self, Activity, Answer, Decision, Options, Target};
use crate::search::{Random, Record, Solution, Step};

/// An earlier objective of an in-order goal weighs so much more than the one being lowered.
const PRECEDENCE: f64 = 8.0;

/// How one window is rebuilt.
#[derive(Clone, Copy)]
struct Settings {
    positions: f32,
    width: f32,
    /// A station's work is worth so many times what a station costs.
    work: f32,
}

struct Rebuild {
    /// The plan that has the window, if that is one of the elite.
    elite: Option<Solution>,
    window: Window,
    decision: Box<dyn Decision>,
    settings: Settings,
}

pub struct Windows {
    context: Context,
    random: Random,
    evaluator: Evaluator,
    /// A held plan, or one as good that windows have made of it, and the record's revision then.
    current: Option<(Solution, u64)>,
    settings: Settings,
    /// The windows since the last gain.
    misses: u32,
    rebuild: Option<Rebuild>,
}

impl Windows {
    pub fn new(context: &Context, random: Random, record: &Record) -> Self {
        let settings = Settings { positions: 6.0, width: 8.0, work: 1.0 };
        Self {
            context: context.clone(),
            random,
            evaluator: record.evaluator().clone(),
            current: None,
            settings,
            misses: 0,
            rebuild: None,
        }
    }

    pub fn run(&mut self, record: &mut Record, effort: &mut Effort) -> Step {
        let instance = &self.context.instance;
        // The two-sided search knows no costs, so its windows serve only a shorter cycle.
        let is_served = || {
            instance.measures.goal.first() == Some(Metric::CycleTime)
                && !instance.has_robots()
                && !instance.has_setups()
                && instance.measures.shares.len() == 1
        };
        if instance.max_copies > 1 || (instance.layout == Layout::TwoSided && !is_served()) {
            return Step::Finished;
        }
        while effort.remains() {
            let Some(mut rebuild) = self.rebuild.take() else {
                effort.spend(2 * self.context.instance.tasks());
                self.rebuild = self.begin(record, effort);
                continue;
            };
            match rebuild.decision.work(Activity::Find, effort) {
                Answer::Open => self.rebuild = Some(rebuild),
                Answer::Found(part, _) => self.take(&rebuild, part, record),
                Answer::Missed(_) | Answer::Refuted => {}
            }
        }
        Step::Continue
    }

    fn begin(&mut self, record: &Record, effort: &mut Effort) -> Option<Rebuild> {
        let (Context { problem, instance, .. }, random) = (&self.context, &mut self.random);
        if record.solutions().len() > 1
            || self.current.as_ref().is_none_or(|&(_, revision)| revision != record.revision())
        {
            self.current = Some((record.solutions().choose(random)?.clone(), record.revision()));
        }
        let elite = random.chance(0.5).then(|| self.context.elite.borrow().choose(random)).flatten();
        let Solution { plan, metrics, .. } = elite.as_ref().unwrap_or(&self.current.as_ref()?.0);
        self.misses += 1;
        let length = plan.stations.last()?.position;
        let settings = Settings {
            positions: (self.settings.positions * random.spread(2.5)).clamp(2.0, (length + 1) as f32),
            width: (self.settings.width * random.spread(2.5)).clamp(2.0, 2_000.0),
            work: (self.settings.work * random.spread(4.0)).clamp(0.03, 30.0),
        };
        let cost = CostFunction::improving(
            problem,
            metrics,
            if self.misses > 50 { 0.6 } else { 0.1 },
            record,
            random,
        );
        let capped = cost.caps.iter().map(|&(metric, _, weight)| (metric, PRECEDENCE * weight));
        let mut rates = Rates::new(instance, cost.weights.iter().copied().chain(capped), metrics);
        let cycle = instance.measures.scale.time(metrics.get(Metric::CycleTime)?);
        let cycle = instance.cycle_limit.filter(|_| cost.is_blind_to_cycle()).unwrap_or(cycle);
        let shortens = cost.pressure > 0.0 && random.chance(if rates.is_free() { 0.8 } else { 0.3 });
        let cycle = if shortens { Time((cycle.0 - 1).max(0)) } else { cycle };
        rates.work = f64::from(settings.work) * cost.of_station(metrics).max(0.1) / cycle.0.max(1) as f64;

        // A window may add a position: anywhere, unless the numbers of the later ones matter.
        let spare = u32::from(
            instance.position_limit.is_none_or(|limit| limit > length)
                && cost.cap(Metric::Positions).is_none(),
        );
        let (length, added) = if instance.is_numbered() {
            (length + spare, 0)
        } else {
            (length, spare * u32::from(cost.cap(Metric::Stations).is_none() && random.chance(0.5)))
        };
        let size = settings.positions as u32;
        // A shorter cycle depends on the fullest stations; otherwise there is most to gain around an empty one.
        let work =
            |station: &&Station| station.tasks.iter().map(|&task| problem.nominal_time(task)).sum::<Time>();
        let draws = if random.chance(0.5) { 1 + plan.stations.len() / 4 } else { 1 };
        let middle = if shortens {
            self.evaluator.measure(problem, plan);
            self.evaluator.tallies().iter().filter(|tally| tally.time > cycle).choose(random)?.position - 1
        } else {
            (0..draws).filter_map(|_| plan.stations.choose(random)).min_by_key(work)?.position - 1
        };
        let first = 1 + middle.saturating_sub(size / 2).min(length.saturating_sub(size));
        let range = first..(first + size).min(length + 1);
        let window = Window::new(instance, plan, range.clone(), added)?;
        effort.spend(
            window.instance.tasks().pow(if instance.has_setups() { 2 } else { 1 })
                * window.instance.types.len()
                / 4,
        );
        let solver = stations::costed(&window.instance, rates)
            .ok()
            .or_else(|| stations::solver(&window.instance).ok())?;
        let options = Options {
            random: Random::from_rng(random),
            memory: 1 << 26,
            proving: 0.0,
            for_bound: false,
            width: 2 * settings.width as usize,
        };
        let decision = solver.decide(
            Target { positions: range.len() as u32 + added, cycle: cycle.0 / solver.grain().0 },
            options,
            effort,
        );
        Some(Rebuild { elite, window, decision, settings })
    }

    /// Goes on from the rebuilt plan if it is no worse.
    fn take(&mut self, rebuild: &Rebuild, part: Plan, record: &mut Record) {
        let Some((current, revision)) = &mut self.current else { return };
        let mut plan = rebuild.window.splice(&rebuild.elite.as_ref().unwrap_or(current).plan, part);
        if !self.context.instance.is_numbered() {
            close_up(&mut plan);
        }
        let (metrics, score) = self.evaluator.judge(&self.context.problem, &plan);
        if self.context.offer(&plan, record) {
            (self.settings, self.misses, *revision) = (rebuild.settings, 0, record.revision());
        }
        if !current.score.beats(&score) {
            *current = Solution { plan, metrics, score };
        }
    }
}
