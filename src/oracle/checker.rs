//! Which rules a plan breaks, and how long its stations take. Start times come from relaxing every
//! constraint until nothing changes, where the evaluator walks along the stations.

use std::collections::BTreeSet;

use super::line::{Line, Post, Set, has, members};
use crate::model::{Mix, Side};

/// The most tasks that a line here has.
const MOST: usize = 16;

/// The broken rules, by the names that violations have in JSON.
pub type Broken = BTreeSet<&'static str>;

impl Line {
    /// How many schedules a plan has: one for each model under the mix `each`.
    pub fn schedules(&self) -> usize {
        if self.mix == Some(Mix::Each) { self.demands.len() } else { 1 }
    }

    /// Times are kept whole by multiplying tenths with this: the total demand under the mix `average`.
    pub fn weight(&self) -> i64 {
        if self.mix == Some(Mix::Average) { self.demands.iter().sum() } else { 1 }
    }

    fn blend(&self, schedule: usize, value: impl Fn(usize) -> i64) -> i64 {
        match self.mix {
            Some(Mix::Average) => self.demands.iter().enumerate().map(|(model, d)| d * value(model)).sum(),
            _ => value(schedule),
        }
    }

    pub fn time(&self, doer: usize, task: usize, schedule: usize) -> i64 {
        self.doers[doer].times[task].as_ref().map_or(0, |times| self.blend(schedule, |model| times[model]))
    }

    fn setup(&self, doer: usize, from: usize, to: usize, schedule: usize) -> i64 {
        let setups = &self.doers[doer].setups;
        if from == to || setups.is_empty() {
            0
        } else {
            self.blend(schedule, |model| setups[model][from][to])
        }
    }

    /// The synchronous pairs that stand on opposite sides of this position.
    fn facing(&self, position: &[Post]) -> impl Iterator<Item = [usize; 2]> {
        let sets = [0, 1].map(|side| position.get(side).map_or(0, Post::set));
        let across = move |a, b| has(sets[0], a) && has(sets[1], b);
        self.synchronous.iter().copied().filter(move |&[a, b]| across(a, b) || across(b, a))
    }

    /// Whether the tasks of a position can be put in one order in time, with partners at the same moment.
    fn can_be_ordered(&self, position: &[Post]) -> bool {
        let mut left: Set = position.iter().map(Post::set).fold(0, |all, set| all | set);
        let mut waits_for = [0; MOST];
        for post in position {
            for (turn, &task) in post.tasks.iter().enumerate() {
                let earlier = post.tasks[..turn].iter().fold(0, |set, task| set | 1 << task);
                waits_for[task] = self.jobs[task].predecessors | earlier;
            }
        }
        for [a, b] in self.facing(position) {
            waits_for[a] |= waits_for[b];
            waits_for[b] = waits_for[a];
        }
        while let Some(task) = members(left).find(|&task| waits_for[task] & left == 0) {
            left &= !(1 << task);
        }
        left == 0
    }

    /// The time that each station of a position needs, before copies share it.
    fn position_loads(&self, position: &[Post], schedule: usize) -> [i64; 2] {
        let mut length = [0; MOST];
        for post in position {
            post.tasks.iter().for_each(|&task| length[task] = self.time(post.doer, task, schedule));
        }
        let done = |task: &usize| self.mix != Some(Mix::Each) || length[*task] > 0;
        let shared = if let [left, right] = position { left.set() | right.set() } else { 0 };
        let mut start = [0; MOST];
        // A longest path has no more arcs than there are tasks; past that, the order is a deadlock.
        for _ in 0..=2 * self.jobs.len() {
            let before = start;
            for post in position {
                let mut last = None;
                for task in post.tasks.iter().copied().filter(done) {
                    if let Some(last) = last.replace(task) {
                        let free = start[last] + length[last] + self.setup(post.doer, last, task, schedule);
                        start[task] = start[task].max(free);
                    }
                }
            }
            for task in members(shared) {
                for earlier in members(self.jobs[task].predecessors & shared) {
                    start[task] = start[task].max(start[earlier] + length[earlier]);
                }
            }
            for [a, b] in self.facing(position).filter(|pair| pair.iter().all(done)) {
                start[a] = start[a].max(start[b]);
                start[b] = start[a];
            }
            if start == before || shared == 0 {
                break;
            }
        }
        let load = |post: &Post| {
            let tasks = || post.tasks.iter().copied().filter(done);
            let (first, last) = (tasks().next()?, tasks().next_back()?);
            Some(start[last] + length[last] + self.setup(post.doer, last, first, schedule))
        };
        [0, 1].map(|side| position.get(side).and_then(load).unwrap_or(0))
    }

    /// Each station's load, schedule by schedule.
    pub fn loads(&self, posts: &[Post]) -> Vec<Vec<i64>> {
        let of = |schedule| {
            let each = |position| self.position_loads(position, schedule).into_iter().take(position.len());
            positions(posts).flat_map(each).collect()
        };
        (0..self.schedules()).map(of).collect()
    }

    /// Every rule that a plan with these loads breaks. Its stations are in order and none is empty.
    pub fn broken(&self, posts: &[Post], loads: &[Vec<i64>]) -> Broken {
        let mut broken = self.broken_by_grouping(posts);
        broken.extend(self.broken_by_numbering(posts));
        let mut require = |holds: bool, rule| _ = holds || broken.insert(rule);
        require(self.is_staffed(posts), "worker");
        require(positions(posts).all(|both| both.len() == 1 || self.can_be_ordered(both)), "deadlock");
        // How far along the product's path a task is, then its station and its turn there.
        let mut places = [None; MOST];
        for (index, post) in posts.iter().enumerate() {
            for (turn, &task) in post.tasks.iter().enumerate() {
                let step = if has(post.returning, task) { 1000 - post.position } else { post.position };
                places[task] = Some((step, index, turn));
            }
            let fits = |cycle| loads.iter().all(|of| of[index] <= cycle * self.weight() * post.copies as i64);
            require(self.cycle.is_none_or(fits), "cycle_time");
            require((1..=self.max_copies).contains(&post.copies), "copies");
            let doer = &self.doers[post.doer];
            let used = posts.iter().filter(|other| other.doer == post.doer).count() as u32;
            require(doer.count.is_none_or(|count| used <= count), "robot");
            require(post.tasks.iter().all(|&task| doer.times[task].is_some()), "robot");
        }
        for (task, job) in self.jobs.iter().enumerate() {
            for (early, late) in members(job.predecessors).filter_map(|one| places[one].zip(places[task])) {
                let in_turn = early.1 != late.1 || early.2 < late.2;
                require(early.0 < late.0 || (early.0 == late.0 && in_turn), "precedence");
            }
        }
        broken
    }

    /// The broken rules that depend only on which tasks share a station or a position.
    pub fn broken_by_grouping(&self, posts: &[Post]) -> Broken {
        let mut broken = Broken::new();
        let mut require = |holds: bool, rule| _ = holds || broken.insert(rule);
        let placed = posts.iter().fold(0, |placed, post| placed | post.set());
        require(placed.count_ones() as usize == self.jobs.len(), "missing_task");
        let listed: usize = posts.iter().map(|post| post.tasks.len()).sum();
        require(listed == placed.count_ones() as usize, "repeated_task");
        for post in posts {
            let set = post.set();
            let allowed = |side: Option<Side>| side.is_none() || side == post.side;
            require(post.tasks.iter().all(|&task| allowed(self.jobs[task].side)), "side");
            require(
                self.together.iter().all(|group| [0, group & placed].contains(&(group & set))),
                "together",
            );
            require(self.apart.iter().all(|group| (group & set).count_ones() < 2), "apart");
        }
        let facing: usize = positions(posts).map(|position| self.facing(position).count()).sum();
        let pairs = self.synchronous.iter().filter(|&&[a, b]| has(placed, a) && has(placed, b));
        require(facing == pairs.count(), "synchronous");
        broken
    }

    /// The broken rules that depend on the numbers of the positions.
    pub fn broken_by_numbering(&self, posts: &[Post]) -> impl Iterator<Item = &'static str> + use<> {
        let at = |task| posts.iter().find(|post| post.tasks.contains(&task)).map(|post| post.position);
        let too_long = posts.iter().any(|post| self.positions.is_some_and(|limit| post.position > limit));
        let misplaced = self.jobs.iter().enumerate().any(|(task, job)| {
            !job.positions.is_empty() && at(task).is_some_and(|position| !job.positions.contains(&position))
        });
        let astray = self.distances.iter().any(|&([a, b], min, max)| {
            at(a).zip(at(b)).is_some_and(|(a, b)| !(min..=max.unwrap_or(u32::MAX)).contains(&a.abs_diff(b)))
        });
        let rules = [(too_long, "station_limit"), (misplaced, "position"), (astray, "distance")];
        rules.into_iter().filter_map(|(broken, rule)| broken.then_some(rule))
    }

    /// Whether every crew covers its tasks, with nobody at two stations.
    pub fn is_staffed(&self, posts: &[Post]) -> bool {
        let everyone = posts.iter().fold(0, |everyone, post| everyone | post.crew);
        let covers = |post: &Post| {
            post.tasks
                .iter()
                .map(|&task| self.jobs[task].workers)
                .all(|able| able == 0 || able & post.crew != 0)
        };
        everyone.count_ones() == posts.iter().map(|post| post.crew.count_ones()).sum::<u32>()
            && posts.iter().all(covers)
    }
}

fn positions(posts: &[Post]) -> impl Iterator<Item = &[Post]> {
    posts.chunk_by(|one, other| one.position == other.position)
}
