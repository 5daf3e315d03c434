//! The work on one target: the search's activities, and the repair of its near misses.

use crate::model::{Plan, Time};
use crate::search::context::Context;
use crate::search::effort::Effort;
use crate::search::local::Repair;
use crate::search::stations::{Activity, Answer, Decision, Solver, Target};
use crate::search::{Random, Record};

/// What all trials of one relaxation share.
pub struct Searcher {
    pub context: Context,
    pub solver: Box<dyn Solver>,
    /// Whether the solver sees all that limits the problem's plans.
    pub is_exact: bool,
    pub random: Random,
}

pub struct Trial {
    pub target: Target,
    pub decision: Box<dyn Decision>,
    /// Goes before the next beam.
    repair: Option<Repair>,
    /// Of the beam under way.
    beam_steps: u64,
}

impl Trial {
    /// A held plan of the target's length counts as its first near miss.
    pub fn new(searcher: &Searcher, target: Target, decision: Box<dyn Decision>, record: &Record) -> Self {
        let beam_steps = 50 * decision.width() as u64 * searcher.context.instance.tasks() as u64;
        let mut trial = Self { target, decision, repair: None, beam_steps };
        let is_as_long =
            |plan: &&Plan| plan.stations.last().is_some_and(|last| last.position == target.positions);
        trial.begin_repair(
            searcher,
            record.solutions().iter().map(|held| &held.plan).find(is_as_long).cloned(),
        );
        trial
    }

    pub fn tighten(&mut self, positions: u32) {
        self.decision.tighten(positions);
        if std::mem::replace(&mut self.target.positions, positions) != positions {
            self.repair = None;
        }
    }

    fn begin_repair(&mut self, searcher: &Searcher, near: Option<Plan>) {
        let (Target { positions, cycle }, steps) = (self.target, std::mem::take(&mut self.beam_steps));
        let (cycle, width) = (Time(cycle * searcher.solver.grain().0), self.decision.width());
        let near = near.filter(|_| searcher.is_exact && searcher.solver.needs_repair());
        self.repair = near.map(|plan| Repair::new(&searcher.context, plan, positions, cycle, width, steps));
    }

    pub fn advance(
        &mut self,
        searcher: &mut Searcher,
        activity: Activity,
        record: &mut Record,
        effort: &mut Effort,
    ) -> Finding {
        if let Some(repair) = self.repair.as_mut().filter(|_| activity == Activity::Find) {
            let is_met = repair.work(record, &mut searcher.random, effort);
            self.repair.take_if(|_| is_met.is_some());
            return if is_met == Some(true) { Finding::Reached(self.target) } else { Finding::Open };
        }
        let answer = self.decision.work(activity, effort);
        self.beam_steps += if activity == Activity::Find { effort.spent() } else { 0 };
        match answer {
            Answer::Missed(near) if activity == Activity::Find => self.begin_repair(searcher, near),
            Answer::Open | Answer::Missed(_) => {}
            Answer::Found(plan, reached) => {
                let cycle = Time(reached.cycle * searcher.solver.grain().0);
                let holds = record.cycle_of(&plan).is_some_and(|own| own <= cycle);
                debug_assert!(holds || !searcher.is_exact || !searcher.solver.is_complete(), "{plan:?}");
                searcher.context.offer(&plan, record);
                // A proof that leaves something out may end with a plan that a beam would not have built.
                if holds || !searcher.is_exact {
                    return Finding::Reached(reached);
                }
            }
            Answer::Refuted => return Finding::Refuted,
        }
        Finding::Open
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    Open,
    /// There is a plan within these limits.
    Reached(Target),
    Refuted,
}
