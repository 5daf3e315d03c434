//! Finding a robotic plan within a cycle. A beam builds a whole line, whose last station takes all that
//! is left; narrow beams then rebuild stretches around overloaded stations; annealing has the last word.

use std::ops::Range;
use std::rc::Rc;

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::anneal::{Annealing, Schedule};
use super::fleet::{Fleet, Post};
use super::prices::Prices;
use super::sweep::{Beam, Stretch, Sweep};
use crate::search::Random;
use crate::search::auto::effort::Effort;
use crate::search::auto::network::Direction;
use crate::search::auto::question::{Found, Question};
use crate::search::auto::spread;
use crate::search::auto::turns::Ending;

enum Phase<const W: usize> {
    Idle,
    /// A sweep that replaces these stations of the plan.
    Building(Box<Sweep<W>>, Range<usize>),
    Annealing(Annealing),
}

pub struct Finder<const W: usize> {
    fleet: Rc<Fleet<W>>,
    question: Question,
    phase: Phase<W>,
    /// The plan at hand; empty while a whole line is built.
    posts: Vec<Post>,
    passes: u32,
    first_width: usize,
    width: usize,
    widest: usize,
    /// The steps that the pass's first beam took, and those since the plan last got better.
    pass_steps: u64,
    stalled_steps: u64,
}

impl<const W: usize> Finder<W> {
    pub fn new(fleet: Rc<Fleet<W>>, mut question: Question, memory: usize) -> Self {
        question.positions = question.positions.min(fleet.most_stations);
        let widest = (memory / (16 * question.positions as usize + 2 * fleet.network.len() + 2_000)).max(1);
        let first_width = (fleet.proven_width.get() / 2).max(1);
        let posts = Some(fleet.incumbent.borrow().clone())
            .filter(|posts| posts.len() == question.positions as usize)
            .unwrap_or_default();
        let pass_steps = first_width as u64 * fleet.network.len() as u64 * 50;
        Self {
            fleet,
            question,
            phase: Phase::Idle,
            posts,
            passes: 0,
            first_width,
            width: first_width,
            widest,
            pass_steps,
            stalled_steps: 0,
        }
    }

    fn overload(&self, posts: &[Post]) -> i64 {
        posts.iter().map(|post| (self.fleet.load(post.kind, &post.tasks) - self.question.cycle).max(0)).sum()
    }

    /// A beam for the stations that the plan has in `range`, or for `stations` if it has none.
    fn beam(&self, range: Range<usize>, stations: usize, width: usize, random: &mut Random) -> Phase<W> {
        let (fleet, tasks) = (&*self.fleet, self.fleet.network.len());
        let outside = self.posts[..range.start].iter().chain(&self.posts[range.end..]);
        let done = outside.clone().flat_map(|post| &post.tasks).map(|&task| usize::from(task)).collect();
        let stock = outside.fold(0, |stock, post| fleet.kinds[post.kind].take(stock).unwrap_or(stock));
        let first = Direction::BOTH[usize::from(random.random::<bool>())];
        let turn = random.random_range(0..stations as u32) as usize;
        let course =
            (0..stations).map(|station| if station < turn { first } else { first.reversed() }).collect();
        // Tasks with many followers get a higher price, which keeps many tasks ready to choose from.
        let (noise, urgency) = (0.04 * spread(4.0, random), 0.5 * spread(2.5, random));
        let bias = Direction::BOTH.map(|direction| {
            let following =
                |task: usize| fleet.network.after(direction).all[task].len() as f32 / tasks as f32;
            (0..tasks)
                .map(|task| 1.0 + noise * (random.random::<f32>() - 0.5) + urgency * following(task))
                .collect()
        });
        let beam = Beam {
            width,
            detours: 2 + u32::from(width > 200 && random.random()),
            prices: Prices::new(fleet, random.random_ratio(2, 3), bias),
        };
        Phase::Building(Box::new(Sweep::new(Stretch { done, stock, course }, Some(beam))), range)
    }

    fn next_phase(&mut self, random: &mut Random) -> Phase<W> {
        let length = self.posts.len();
        if length == 0 {
            let growth = libm::pow(1.3, self.passes.min(80).into());
            self.width = ((self.first_width as f64 * growth) as usize).clamp(1, self.widest);
            (self.passes, self.pass_steps, self.stalled_steps) = (self.passes + 1, 0, 0);
            return self.beam(0..0, self.question.positions as usize, self.width, random);
        }
        let is_over = |&station: &usize| self.overload(&self.posts[station..=station]) > 0;
        let overloaded = (0..length).filter(is_over).choose(random);
        if let Some(station) = overloaded.filter(|_| length > 3 && self.stalled_steps < self.pass_steps) {
            let size = random.random_range(3..=(length as u32 - 1).min(10)) as usize;
            let start =
                station.saturating_sub(random.random_range(0..size as u32) as usize).min(length - size);
            return self.beam(start..start + size, size, (self.width / 4).max(2), random);
        }
        // Annealing does most for few, long stations, where a beam sees the least of the possible loads.
        let steps = self.pass_steps.max(self.fleet.network.len() as u64 * self.width as u64 * 10);
        let moves = (steps as f32 * if length <= 10 { 0.4 } else { 0.05 } * spread(2.0, random)) as u64 + 1;
        let schedule = Schedule { moves, temperature: f64::from(0.08 * spread(2.5, random)) };
        Phase::Annealing(Annealing::new(
            &self.fleet,
            std::mem::take(&mut self.posts),
            self.question.cycle,
            &schedule,
        ))
    }

    pub fn work(&mut self, random: &mut Random, effort: &mut Effort) -> Option<Found> {
        match std::mem::replace(&mut self.phase, Phase::Idle) {
            Phase::Idle => {
                effort.spend(self.fleet.network.len() * (4 + self.fleet.kinds.len() / 4));
                self.phase = self.next_phase(random);
            }
            Phase::Building(mut sweep, range) => {
                let (ending, spent) =
                    effort.lend(u64::MAX, |effort| sweep.run(&self.fleet, self.question, effort));
                *if self.posts.is_empty() { &mut self.pass_steps } else { &mut self.stalled_steps } += spent;
                match ending {
                    Ending::Paused => self.phase = Phase::Building(sweep, range),
                    Ending::Reached(posts) => {
                        let (old, new) = (self.overload(&self.posts[range.clone()]), self.overload(&posts));
                        if new < old {
                            self.stalled_steps = 0;
                        }
                        if self.posts.is_empty() || new <= old {
                            self.posts.splice(range, posts);
                        }
                    }
                    Ending::Exhausted { .. } => {}
                }
            }
            Phase::Annealing(mut annealing) => {
                annealing.run(&self.fleet, random, effort);
                if annealing.is_solved() {
                    self.posts = annealing.posts;
                } else if !annealing.is_over() {
                    self.phase = Phase::Annealing(annealing);
                }
            }
        }
        let is_solved = !matches!(self.phase, Phase::Building(..))
            && !self.posts.is_empty()
            && self.overload(&self.posts) == 0;
        is_solved.then(|| {
            self.fleet.proven_width.set(self.width);
            self.fleet.incumbent.replace(self.posts.clone());
            self.fleet.plan(&self.posts)
        })
    }
}
