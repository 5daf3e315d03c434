//! Every plan of a tiny line, tried one by one.

use std::collections::BTreeMap;

use super::close;
use super::line::{Line, Post, members};
use super::measures::least_variation;
use crate::model::{Layout, Metric};

/// What is true of a line.
#[derive(Debug, Default)]
pub struct Truth {
    /// The least value of each metric over all feasible plans.
    pub least: BTreeMap<Metric, f64>,
    /// The goal's objectives in each feasible plan that no other dominates; empty if there is no plan.
    pub front: Vec<Vec<f64>>,
}

pub fn no_worse(one: &[f64], other: &[f64]) -> bool {
    one.iter().zip(other).all(|(&mine, &theirs)| mine < theirs || close(mine, theirs))
}

impl Truth {
    pub fn of(line: &Line) -> Self {
        let variation = line.mix.map(|_| (Metric::RateVariation, least_variation(&line.demands)));
        let mut search = Enumeration { line, variation, truth: Self::default() };
        for length in 1..=line.positions.unwrap_or(u32::MAX).min(line.jobs.len() as u32) {
            let place = |position| line.sides().into_iter().map(move |side| (position, side));
            let post = |(position, side)| Post { position, side, copies: 1, ..Post::default() };
            search.assign(&mut (1..=length).flat_map(place).map(post).collect::<Vec<_>>(), &mut Vec::new());
        }
        search.truth
    }

    pub(super) fn note(&mut self, line: &Line, metrics: &[(Metric, f64)]) {
        for &(metric, value) in metrics {
            self.least.entry(metric).and_modify(|least| *least = least.min(value)).or_insert(value);
        }
        let value = |&wanted: &Metric| metrics.iter().find(|(metric, _)| *metric == wanted).unwrap().1;
        let point: Vec<_> = line.goal.minimize.iter().map(value).collect();
        if !self.front.iter().any(|held| no_worse(held, &point)) {
            self.front.retain(|held| !no_worse(&point, held));
            self.front.push(point);
        }
    }
}

struct Enumeration<'a> {
    line: &'a Line,
    variation: Option<(Metric, f64)>,
    truth: Truth,
}

impl Enumeration<'_> {
    /// Puts the next task at every station and on every leg that is not before a predecessor's. `steps`
    /// says how far along the product's path the earlier tasks are.
    fn assign(&mut self, posts: &mut [Post], steps: &mut Vec<u32>) {
        let (line, task) = (self.line, steps.len());
        // Positions are skipped later, when they are numbered, so here each must get a task.
        let is_empty = |position: &&[Post]| position.iter().all(|post| post.tasks.is_empty());
        if posts.chunks(line.sides().len()).filter(is_empty).count() > line.jobs.len() - task {
            return;
        }
        let Some(job) = line.jobs.get(task) else {
            return self.complete(posts.iter().filter(|post| !post.tasks.is_empty()).cloned().collect());
        };
        let earliest = members(job.predecessors).map(|before| steps[before]).max().unwrap_or(0);
        for index in 0..posts.len() {
            for leg in 0..=u32::from(line.layout == Layout::U) {
                let step = if leg == 1 { 1000 - posts[index].position } else { posts[index].position };
                if step >= earliest {
                    posts[index].tasks.push(task);
                    posts[index].returning ^= leg << task;
                    steps.push(step);
                    self.assign(posts, steps);
                    steps.pop();
                    posts[index].returning ^= leg << task;
                    posts[index].tasks.pop();
                }
            }
        }
    }

    /// Crews and the numbers of the positions touch no time, so each is settled once for a grouping.
    fn complete(&mut self, mut posts: Vec<Post>) {
        let line = self.line;
        if !line.broken_by_grouping(&posts).is_empty() {
            return;
        }
        let staff: Vec<_> = members(line.staff()).collect();
        if !(0..=staff.len()).any(|size| hire(line, &mut posts, &staff, size)) {
            return;
        }
        let mut numberings = Vec::new();
        number(line, &mut posts, 0, &mut numberings);
        for (_, mut posts) in numberings {
            self.equip(&mut posts, 0);
        }
    }

    /// Tries every robot and number of copies, from this station on.
    fn equip(&mut self, posts: &mut [Post], index: usize) {
        let line = self.line;
        let Some(post) = posts.get(index) else {
            let loads = line.loads(posts);
            if line.broken(posts, &loads).is_empty() {
                let mut metrics = line.measure(posts, &loads);
                metrics.extend(self.variation);
                self.truth.note(line, &metrics);
            }
            return;
        };
        let tasks = post.set();
        for doer in 0..line.doers.len() {
            let work = |schedule| members(tasks).map(|task| line.time(doer, task, schedule)).sum::<i64>();
            let most = (0..line.schedules()).map(work).max().unwrap_or(0);
            for copies in 1..=line.max_copies {
                if line.cycle.is_none_or(|cycle| most <= cycle * line.weight() * i64::from(copies)) {
                    (posts[index].doer, posts[index].copies) = (doer, copies);
                    self.permute(posts, index, 0);
                }
            }
        }
    }

    /// Tries every working order of a station, where that can matter.
    fn permute(&mut self, posts: &mut [Post], index: usize, turn: usize) {
        let line = self.line;
        let matters = line.layout == Layout::TwoSided || !line.doers[posts[index].doer].setups.is_empty();
        if !matters || turn + 1 >= posts[index].tasks.len() {
            return self.equip(posts, index + 1);
        }
        for other in turn..posts[index].tasks.len() {
            let post = &mut posts[index];
            post.tasks.swap(turn, other);
            let waits = |&later: &usize| line.jobs[post.tasks[turn]].predecessors >> later & 1 == 1;
            if line.layout == Layout::U || !post.tasks[turn..].iter().any(waits) {
                self.permute(posts, index, turn + 1);
            }
            posts[index].tasks.swap(turn, other);
        }
    }
}

/// Places at most `size` of `staff` so that every task is covered, if that can be done.
fn hire(line: &Line, posts: &mut [Post], staff: &[usize], size: usize) -> bool {
    let Some((&worker, others)) = staff.split_first().filter(|_| size > 0) else {
        return line.is_staffed(posts);
    };
    for index in 0..posts.len() {
        posts[index].crew ^= 1 << worker;
        if hire(line, posts, others, size - 1) {
            return true;
        }
        posts[index].crew ^= 1 << worker;
    }
    hire(line, posts, others, size)
}

/// Tries every way to skip positions from this station on, keeping those that no other beats in both
/// length and moves. A gap helps only to reach a named position or to keep a distance.
fn number(line: &Line, posts: &mut [Post], index: usize, kept: &mut Vec<([f64; 2], Vec<Post>)>) {
    let Some(own) = posts.get(index).map(|post| post.position) else {
        let cost = [posts[index - 1].position.into(), line.moves(posts) as f64];
        if line.broken_by_numbering(posts).next().is_none() && !kept.iter().any(|k| no_worse(&k.0, &cost)) {
            kept.retain(|(held, _)| !no_worse(&cost, held));
            kept.push((cost, posts.to_vec()));
        }
        return;
    };
    let end = index + 1 + usize::from(posts.get(index + 1).is_some_and(|next| next.position == own));
    let previous = index.checked_sub(1).map_or(0, |before| posts[before].position);
    let named = line.jobs.iter().flat_map(|job| job.positions.iter().copied().chain(job.home.map(|at| at.0)));
    let gap = line.distances.iter().map(|rule| rule.1).max().unwrap_or(0).max(1);
    let last = (named.max().unwrap_or(0).max(previous) + gap).min(line.positions.unwrap_or(u32::MAX));
    for position in previous + 1..=last {
        posts[index..end].iter_mut().for_each(|post| post.position = position);
        number(line, posts, end, kept);
    }
    posts[index..end].iter_mut().for_each(|post| post.position = own);
}
