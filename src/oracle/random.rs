//! Seeded random lines with any combination of features, and random plans for them.

use proptest::prelude::{Strategy, any};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::instance::{Instance, RobotType, Set, Station, Task, members};
use crate::model::{Goal, Layout, Method, Metric, Mix, Side};

/// What a line may have; see [`add_features`].
type Features = [bool; 13];

/// Lines of up to 8 tasks, for [`super::Truth::of`]. A failure shrinks towards fewer features and tasks.
pub fn lines(layout: Layout) -> impl Strategy<Value = Instance> {
    let sizes = proptest::sample::select(&[1, 2, 3, 4, 5, 5, 6, 6, 7, 7, 8, 8, 8, 8, 8, 8]);
    lines_of(layout, sizes)
}

pub fn lines_of(layout: Layout, sizes: impl Strategy<Value = usize>) -> impl Strategy<Value = Instance> {
    let features = proptest::array::uniform13(proptest::bool::weighted(0.3));
    (features, sizes, any::<u64>().no_shrink()).prop_map(move |(features, tasks, seed)| {
        let random = &mut Random::seed_from_u64(seed);
        let mut line = line(layout, tasks, features, random);
        limit_orders(&mut line, random);
        line
    })
}

/// A line of any size. Now and then it is one without idle time, whose features are its own.
pub fn line(layout: Layout, tasks: usize, features: Features, random: &mut Random) -> Instance {
    if layout == Layout::TwoSided && tasks >= 6 && random.random_bool(0.2) {
        return tight_two_sided(tasks, random);
    }
    let mut line = bare(layout, tasks, random);
    add_features(&mut line, features, random);
    set_limits(&mut line, random);
    let objectives = line.problem().features().objectives().collect();
    set_goal(&mut line, objectives, random);
    line
}

/// A two-sided line built around a schedule of its heaviest model in which no station ever waits, so that
/// a bound which counts one wait too many is false. That model skips tasks in the middle of chains.
fn tight_two_sided(count: usize, random: &mut Random) -> Instance {
    let skipped = random.random_range(1..=count / 4);
    let positions = random.random_range(1..=(count - skipped) / 3) as i64;
    let cycle = random.random_range(12..=30_i64);
    // Each task's start, end and side, on a clock that runs on from one position to the next.
    let stations = (0..positions).flat_map(|at| [0, 1].map(|side| (at * cycle, (at + 1) * cycle, side)));
    let mut spans: Vec<(i64, i64, usize)> = stations.collect();
    let mut cuts = Vec::new();
    while spans.len() < count - skipped {
        let index = random.random_range(0..spans.len());
        let (start, end, side) = spans[index];
        if end - start > 1 {
            let cut = random.random_range(start + 1..end);
            spans[index].1 = cut;
            spans.push((cut, end, side));
            cuts.push((cut, cut, side ^ usize::from(random.random_bool(0.8))));
        }
    }
    spans.extend((0..skipped).map(|_| *cuts.choose(random).unwrap()));
    spans.sort_unstable();

    let mut line = bare(Layout::TwoSided, count, random);
    let (models, density) = (random.random_range(2..=3), random.random_range(0.2..0.8));
    let heaviest = random.random_range(0..models);
    let mut robot = RobotType::default();
    for (task, &(start, end, side)) in spans.iter().enumerate() {
        let mut precedes = |&other: &usize| {
            let (from, to, _) = spans[other];
            let is_chained = to == start && (from == to || start == end);
            is_chained || (to <= start && random.random_bool(density))
        };
        line.tasks[task].predecessors = (0..task).filter(&mut precedes).map(|other| 1 << other).sum();
        line.tasks[task].side = random.random_bool(0.9).then_some(Side::BOTH[side]);
        let time = |model| if model == heaviest { 10 * (end - start) } else { random.random_range(0..=10) };
        robot.times.push(Some((0..models).map(time).collect()));
    }
    (line.robots, line.mix, line.demands) = (vec![robot], Some(Mix::Each), vec![1; models]);
    let kind = random.random_range(0..3);
    (line.cycle, line.positions) = ((kind < 2).then_some(10 * cycle), (kind > 0).then_some(positions as u32));
    line.goal = line.problem().spec().implied_goal();
    line
}

/// Where the working order matters, the oracle tries every one, with every side, leg and robot. So arcs are
/// added until the tasks have few enough orders.
fn limit_orders(line: &mut Instance, random: &mut Random) {
    let has_setups = line.robots.iter().any(|robot| !robot.setups.is_empty());
    let free = line.tasks.iter().filter(|task| task.side.is_none()).count();
    let ways = match line.layout {
        Layout::Straight if has_setups => line.robots.len() * line.max_copies as usize,
        Layout::U if has_setups => line.robots.len() << line.tasks.len(),
        Layout::TwoSided if free > 1 || has_setups || line.robotic => line.robots.len().pow(2) << free,
        Layout::Straight | Layout::U | Layout::TwoSided => return,
    };
    while orders(line) > (20_000 / (ways * line.schedules())).max(4) {
        let later = random.random_range(1..line.tasks.len());
        line.tasks[later].predecessors |= 1 << random.random_range(0..later);
    }
}

/// In how many orders all tasks can be done.
fn orders(line: &Instance) -> usize {
    let mut counts = vec![0; 1 << line.tasks.len()];
    counts[0] = 1;
    for done in 0..counts.len() {
        for (task, spec) in line.tasks.iter().enumerate() {
            if counts[done] > 0 && done >> task & 1 == 0 && spec.predecessors & !(done as Set) == 0 {
                counts[done | 1 << task] += counts[done];
            }
        }
    }
    counts[counts.len() - 1]
}

/// Lines of 7 to 14 tasks without features, of types 1, 2, E and F.
pub fn plain_lines(layout: Layout) -> impl Strategy<Value = Instance> {
    (7..=14_usize, any::<u64>().no_shrink()).prop_map(move |(tasks, seed)| {
        let random = &mut Random::seed_from_u64(seed);
        let mut line = bare(layout, tasks, random);
        add_features(&mut line, Features::default(), random);
        set_limits(&mut line, random);
        set_goal(&mut line, vec![Metric::Stations, Metric::CycleTime, Metric::Capacity], random);
        line
    })
}

fn subset(size: usize, chance: f64, random: &mut Random) -> Set {
    (0..size).filter(|_| random.random_bool(chance)).map(|member| 1 << member).sum()
}

fn bare(layout: Layout, tasks: usize, random: &mut Random) -> Instance {
    let density = random.random_range(0.5..3.5) / tasks.max(5) as f64;
    let spec = |task| {
        let sided = layout == Layout::TwoSided && random.random_bool(0.5);
        let side = sided.then(|| Side::BOTH[random.random_range(0..2)]);
        Task { predecessors: subset(task, density, random), side, ..Task::default() }
    };
    let specs = (0..tasks).map(spec).collect();
    let mut listing: Vec<_> = (0..tasks).collect();
    listing.shuffle(random);
    Instance {
        layout,
        tasks: specs,
        listing,
        max_copies: 1,
        demands: vec![1],
        standby: 0.1,
        ..Instance::default()
    }
}

fn add_features(line: &mut Instance, features: Features, random: &mut Random) {
    let [robots, copies, setups, models, resources, workers, current, zeros, rules @ ..] = features;
    let (tasks, sides) = (line.tasks.len(), line.sides());
    if models {
        line.mix = Some(if random.random_bool(0.55) { Mix::Each } else { Mix::Average });
        line.demands = (0..random.random_range(1..=3)).map(|_| random.random_range(1..=4)).collect();
    }
    if copies && line.layout == Layout::Straight && !robots && !workers {
        line.max_copies = random.random_range(2..=3);
    }
    line.robotic = robots;
    line.standby = *[0.0, 0.1, 0.1, 0.5, 1.0].choose(random).unwrap();
    // Few distinct times make ties and exact fits common, which is where dominance rules go wrong.
    let (grain, longest) = *[(10, 4), (10, 9), (1, 12), (1, 60)].choose(random).unwrap();
    let types = if robots { random.random_range(1..=3) } else { 1 };
    for index in 0..types {
        let time = |random: &mut Random| {
            let nothing = random.random_bool(if models { 0.2 } else { 0.03 });
            if nothing { 0 } else { grain * random.random_range(1..=longest) }
        };
        let mut robot = RobotType::default();
        for _ in 0..tasks {
            let able = index == 0 || random.random_bool(0.85);
            let factor = i64::from(!(zeros && random.random_bool(0.25)));
            robot.times.push(able.then(|| line.demands.iter().map(|_| factor * time(random)).collect()));
        }
        if setups && (index == 0 || random.random_bool(0.8)) {
            let most = if random.random_bool(0.3) { longest } else { longest / 3 };
            let mut row = |_| (0..tasks).map(|_| grain * random.random_range(0..=most)).collect();
            robot.setups = line.demands.iter().map(|_| (0..tasks).map(&mut row).collect()).collect();
        }
        if robots {
            robot.count = *[None, Some(1), Some(1), Some(2), Some(index.min(1) ^ 1)].choose(random).unwrap();
            robot.power = f64::from(random.random_range(0..=6)) / 4.0;
        }
        line.robots.push(robot);
    }
    line.robots.shuffle(random);
    line.powers = (0..3).filter(|_| resources).map(|_| f64::from(random.random_range(0..=4)) / 2.0).collect();
    for spec in &mut line.tasks {
        spec.resources = subset(line.powers.len(), 0.4, random);
        spec.workers = if workers { subset(4, 0.45, random) } else { 0 };
        let place = (random.random_range(1..=3), *sides.choose(random).unwrap());
        spec.current = (current && random.random_bool(0.85)).then_some(place);
    }
    if tasks > 2 {
        add_rules(line, rules, random);
    }
}

fn add_rules(
    line: &mut Instance,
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
            line.tasks[task].positions =
                members(random.random_range(1..16)).map(|at| at as u32 + 1).collect();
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
fn set_limits(line: &mut Instance, random: &mut Random) {
    let longest = |task: usize| line.robots.iter().filter_map(|d| d.times[task].as_ref()?.iter().max()).min();
    let times: Vec<i64> = (0..line.tasks.len()).filter_map(longest).copied().collect();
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

fn set_goal(line: &mut Instance, mut objectives: Vec<Metric>, random: &mut Random) {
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
pub fn plan(line: &Instance, random: &mut Random) -> Vec<Station> {
    let mut stations: Vec<Station> = Vec::new();
    let (mut position, sides) = (1, line.sides());
    let careless = random.random_bool(0.3);
    let mut order: Vec<_> = (0..line.tasks.len()).collect();
    if careless {
        order.shuffle(random);
        order.truncate(order.len() - usize::from(random.random_bool(0.1)));
    }
    let turn = if line.layout == Layout::U { random.random_range(0..=order.len()) } else { order.len() };
    for (index, &task) in order.iter().enumerate() {
        let step = *[0, 0, 0, 0, 0, 1, 1, 1, 2].choose(random).unwrap();
        position = if index < turn { position + step } else { position.max(step + 1) - step };
        let side = line.tasks[task].side.filter(|_| !careless).or(*sides.choose(random).unwrap());
        if !stations.iter().any(|station| (station.position, station.side) == (position, side)) {
            let copies =
                random.random_range(1..=line.max_copies + u32::from(careless && line.max_copies > 1));
            let (robot, crew) =
                (random.random_range(0..line.robots.len()), subset(4, 0.4, random) & line.staff());
            stations.push(Station { position, side, robot, crew, copies, ..Station::default() });
        }
        let station =
            stations.iter_mut().find(|station| (station.position, station.side) == (position, side)).unwrap();
        station.tasks.insert(if random.random_bool(0.15) { 0 } else { station.tasks.len() }, task);
        station.returning |= Set::from(index >= turn) << task;
    }
    stations.sort_by_key(|station| (station.position, station.side));
    stations
}
