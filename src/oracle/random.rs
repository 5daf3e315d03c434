//! Seeded random lines with any combination of features, and random plans for them.

use proptest::prelude::{Strategy, any};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::line::{Doer, Job, Line, Post, Set, members};
use crate::model::{Goal, Layout, Method, Metric, Mix, Side};

/// Lines small enough for the brute force. A failure shrinks towards fewer features and tasks.
pub fn lines(layout: Layout) -> impl Strategy<Value = Line> {
    let feature = proptest::bool::weighted(0.25);
    (proptest::array::uniform12(feature), 0..10_usize, any::<u64>().no_shrink()).prop_map(
        move |(features, size, seed)| {
            let [robots, copies, setups, ..] = features;
            let branching = usize::from(robots || copies) + usize::from(layout != Layout::Straight);
            let most = 7 - branching - usize::from(setups || layout != Layout::Straight);
            let random = &mut Random::seed_from_u64(seed);
            let mut line = bare(layout, [1, 2, 3, 4, 4, 5, 5, 6, 6, 7][size].min(most), random);
            add_features(&mut line, features, random);
            set_limits(&mut line, random);
            let objectives = line.problem().features().objectives().collect();
            set_goal(&mut line, objectives, random);
            line
        },
    )
}

/// Lines of 7 to 14 tasks without features, of types 1, 2, E and F.
pub fn plain_lines(layout: Layout) -> impl Strategy<Value = Line> {
    (7..=14_usize, any::<u64>().no_shrink()).prop_map(move |(tasks, seed)| {
        let random = &mut Random::seed_from_u64(seed);
        let mut line = bare(layout, tasks, random);
        add_features(&mut line, [false; 12], random);
        set_limits(&mut line, random);
        set_goal(&mut line, vec![Metric::Stations, Metric::CycleTime, Metric::Capacity], random);
        line
    })
}

fn subset(size: usize, chance: f64, random: &mut Random) -> Set {
    (0..size).filter(|_| random.random_bool(chance)).map(|member| 1 << member).sum()
}

fn bare(layout: Layout, tasks: usize, random: &mut Random) -> Line {
    let density = random.random_range(0.5..3.5) / tasks.max(5) as f64;
    let job = |task| {
        let sided = layout == Layout::TwoSided && random.random_bool(0.5);
        let side = sided.then(|| Side::BOTH[random.random_range(0..2)]);
        Job { predecessors: subset(task, density, random), side, ..Job::default() }
    };
    let jobs = (0..tasks).map(job).collect();
    let mut listing: Vec<_> = (0..tasks).collect();
    listing.shuffle(random);
    Line { layout, jobs, listing, max_copies: 1, demands: vec![1], standby: 0.1, ..Line::default() }
}

fn add_features(line: &mut Line, features: [bool; 12], random: &mut Random) {
    let [robots, copies, setups, models, resources, workers, current, rules @ ..] = features;
    let (tasks, sides) = (line.jobs.len(), line.sides());
    if models {
        line.mix = Some(if random.random_bool(0.6) { Mix::Each } else { Mix::Average });
        line.demands = (0..random.random_range(1..=3)).map(|_| random.random_range(1..=4)).collect();
    }
    if copies && line.layout == Layout::Straight && !robots && !workers {
        line.max_copies = random.random_range(2..=3);
    }
    line.robotic = robots;
    line.standby = *[0.0, 0.1, 0.1, 0.5, 1.0].choose(random).unwrap();
    // Few distinct times make ties and exact fits common, which is where dominance rules go wrong.
    let (grain, longest) = *[(10, 4), (10, 9), (1, 12), (1, 60)].choose(random).unwrap();
    let doers = if robots { random.random_range(1..=3) } else { 1 };
    for index in 0..doers {
        let time = |random: &mut Random| {
            let nothing = random.random_bool(if models { 0.2 } else { 0.03 });
            if nothing { 0 } else { grain * random.random_range(1..=longest) }
        };
        let mut doer = Doer::default();
        for _ in 0..tasks {
            let able = index == 0 || random.random_bool(0.85);
            doer.times.push(able.then(|| line.demands.iter().map(|_| time(random)).collect()));
        }
        if setups && (index == 0 || random.random_bool(0.8)) {
            let most = if random.random_bool(0.3) { longest } else { longest / 3 };
            let mut row = |_| (0..tasks).map(|_| grain * random.random_range(0..=most)).collect();
            doer.setups = line.demands.iter().map(|_| (0..tasks).map(&mut row).collect()).collect();
        }
        if robots {
            doer.count = *[None, Some(1), Some(1), Some(2), Some(index.min(1) ^ 1)].choose(random).unwrap();
            doer.power = f64::from(random.random_range(0..=6)) / 4.0;
        }
        line.doers.push(doer);
    }
    line.doers.shuffle(random);
    line.powers = (0..3).filter(|_| resources).map(|_| f64::from(random.random_range(0..=4)) / 2.0).collect();
    for job in &mut line.jobs {
        job.resources = subset(line.powers.len(), 0.4, random);
        job.workers = if workers { subset(4, 0.45, random) } else { 0 };
        let home = (random.random_range(1..=3), *sides.choose(random).unwrap());
        job.home = (current && random.random_bool(0.85)).then_some(home);
    }
    if tasks > 2 {
        add_rules(line, rules, random);
    }
}

fn add_rules(
    line: &mut Line,
    [together, apart, positions, distance, paired]: [bool; 5],
    random: &mut Random,
) {
    let mut order = line.listing.clone();
    for round in 0..random.random_range(1..=2) {
        let mut some = |wanted: bool, random: &mut Random| {
            order.shuffle(random);
            (wanted && (round == 0 || random.random_bool(0.5))).then(|| [order[0], order[1], order[2]])
        };
        for (wanted, groups) in [(together, &mut line.together), (apart, &mut line.apart)] {
            let size = if random.random_bool(0.25) { 3 } else { 2 };
            groups
                .extend(some(wanted, random).map(|tasks| tasks[..size].iter().map(|t| 1 << t).sum::<Set>()));
        }
        if let Some([task, ..]) = some(positions, random) {
            line.jobs[task].positions = members(random.random_range(1..16)).map(|at| at as u32 + 1).collect();
        }
        if let Some([a, b, _]) = some(distance, random) {
            let min = random.random_range(0..=3);
            let max = (min == 0 || random.random_bool(0.5)).then(|| min + random.random_range(0..=1));
            line.distances.push(([a, b], min, max));
        }
        let free = |tasks: &[usize; 3]| !line.synchronous.iter().flatten().any(|t| tasks[..2].contains(t));
        if let Some([a, b, _]) = some(paired && line.layout == Layout::TwoSided, random).filter(free) {
            line.synchronous.push([a, b]);
        }
    }
}

/// Limits near what the line needs, so that many are tight and some cannot be met.
fn set_limits(line: &mut Line, random: &mut Random) {
    let longest = |task: usize| line.doers.iter().filter_map(|d| d.times[task].as_ref()?.iter().max()).min();
    let times: Vec<i64> = (0..line.jobs.len()).filter_map(longest).copied().collect();
    let positions = random.random_range(1..=(times.len() as u32 / 2 + 1).max(2));
    let stations = i64::from(positions) * line.sides().len() as i64;
    let least = times.iter().max().unwrap() / i64::from(random.random_range(1..=line.max_copies));
    let needed = least.max(times.iter().sum::<i64>() / stations).max(1);
    let mut cycle = random.random_range(needed - needed / 20..=needed + needed / 2);
    if times.iter().all(|time| time % 10 == 0) && random.random_bool(0.8) {
        cycle = (cycle + 9) / 10 * 10;
    }
    let kind = random.random_range(0..5);
    (line.cycle, line.positions) = ((kind < 3).then_some(cycle), (kind > 1).then_some(positions));
}

fn set_goal(line: &mut Line, mut objectives: Vec<Metric>, random: &mut Random) {
    if random.random_bool(0.35) {
        line.goal = line.problem().spec().implied_goal();
        return;
    }
    objectives.shuffle(random);
    let method =
        *[Method::InOrder, Method::InOrder, Method::Weighted, Method::Pareto].choose(random).unwrap();
    objectives.truncate(random.random_range(if method == Method::InOrder { 1 } else { 2 }..=3));
    let weighted = (0..objectives.len()).filter(|_| method == Method::Weighted);
    let weights = weighted.map(|index| f64::from(random.random_range(u32::from(index == 0)..=4))).collect();
    line.goal = Goal { minimize: objectives, method, weights };
}

/// A plan that is feasible fairly often, and otherwise breaks any rule.
pub fn plan(line: &Line, random: &mut Random) -> Vec<Post> {
    let mut posts: Vec<Post> = Vec::new();
    let (mut position, sides) = (1, line.sides());
    let careless = random.random_bool(0.3);
    let mut order: Vec<_> = (0..line.jobs.len()).collect();
    if careless {
        order.shuffle(random);
        order.truncate(order.len() - usize::from(random.random_bool(0.1)));
    }
    let turn = if line.layout == Layout::U { random.random_range(0..=order.len()) } else { order.len() };
    for (index, &task) in order.iter().enumerate() {
        let step = *[0, 0, 0, 0, 0, 1, 1, 1, 2].choose(random).unwrap();
        position = if index < turn { position + step } else { position.max(step + 1) - step };
        let side = line.jobs[task].side.filter(|_| !careless).or(*sides.choose(random).unwrap());
        if !posts.iter().any(|post| (post.position, post.side) == (position, side)) {
            let copies =
                random.random_range(1..=line.max_copies + u32::from(careless && line.max_copies > 1));
            let (doer, crew) =
                (random.random_range(0..line.doers.len()), subset(4, 0.4, random) & line.staff());
            posts.push(Post { position, side, doer, crew, copies, ..Post::default() });
        }
        let post = posts.iter_mut().find(|post| (post.position, post.side) == (position, side)).unwrap();
        post.tasks.insert(if random.random_bool(0.15) { 0 } else { post.tasks.len() }, task);
        post.returning |= Set::from(index >= turn) << task;
    }
    posts.sort_by_key(|post| (post.position, post.side));
    posts
}
