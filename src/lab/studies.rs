//! The papers' studies as experiments, at the paper's size and at one that takes under a minute.

use super::{Allowance, Case, Contender, Experiment, LabError, Source};
use crate::library::catalogue::{self, Entry};
use crate::library::generate::{Additions, SetupLevel};
use crate::model::Metric::{self, *};
use crate::model::{Decimal, Method, Mix};

pub struct Study {
    pub id: String,
    /// What the paper claims, and whose data it is.
    pub about: String,
    pub full: Experiment,
    pub quick: Experiment,
}

pub fn all() -> Vec<Study> {
    let entries = &catalogue::entries();
    let aslan = |id, title, goal, tau| aslan(entries, id, title, goal, tau);
    vec![
        rashid(),
        razali(),
        janardhanan(entries),
        aslan("aslan-time", "cycle times", [CycleTimeSum, Energy], 30.0),
        aslan("aslan-energy", "energy", [Energy, CycleTimeSum], 60.0),
        nsga2(),
        crossovers(),
        two_sided(),
    ]
}

pub fn find(id: &str) -> Result<Study, LabError> {
    let ids = || all().into_iter().map(|study| study.id).collect::<Vec<_>>().join(", ");
    let unknown = || LabError(format!("there is no study \"{id}\"; choose from {}", ids()));
    all().into_iter().find(|study| study.id == id).ok_or_else(unknown)
}

/// The quick size has the problems at `kept`, and its own runs and budgets.
fn study(id: &str, about: &str, full: Experiment, kept: &[usize], runs: u32, budgets: &[Allowance]) -> Study {
    let problems = kept.iter().map(|&index| full.problems[index].clone()).collect();
    let name = format!("{} (quick)", full.name);
    let quick = Experiment { name, problems, runs, budgets: budgets.to_vec(), ..full.clone() };
    Study { id: id.to_owned(), about: about.to_owned(), full, quick }
}

/// Each algorithm is its id and then its settings, such as `ga crossover=ox,pmx`.
fn experiment(
    name: &str,
    problems: Vec<Case>,
    algorithms: &[&str],
    runs: u32,
    budgets: &[Allowance],
) -> Experiment {
    let contender = |words: &&str| {
        let (id, settings) = words.split_once(' ').unwrap_or((words, ""));
        let settings = settings.split(' ').filter_map(|setting| setting.split_once('='));
        let parameters =
            settings.map(|(name, values)| (name.to_owned(), values.split(',').map(Into::into).collect()));
        Contender { id: id.to_owned(), parameters: parameters.collect() }
    };
    let (name, algorithms) = (name.to_owned(), algorithms.iter().map(contender).collect());
    Experiment { name, problems, algorithms, runs, budgets: budgets.to_vec(), ..Experiment::default() }
}

/// A line of Scholl's set, by the parts of its file's name.
fn scholl(author: &str, tasks: &str, cycle: u32) -> Case {
    let file: String = author
        .replace(' ', "")
        .to_uppercase()
        .chars()
        .take(if author == "Kilbridge" { 7 } else { 8 })
        .collect();
    let path = format!("Instances_SALBP1/Instances/P{tasks}_{cycle}_{file}.txt");
    Case::new(&format!("{author} {tasks}, cycle {cycle}"), Source::Benchmark(path))
}

fn aiming(mut case: Case, minimize: &[Metric], method: Method, add: Additions) -> Case {
    (case.with.minimize, case.with.method) = (Some(minimize.to_vec()), Some(method));
    Case { add, seed: 1, ..case }
}

fn equipment(kinds: u32) -> Additions {
    Additions { equipment: kinds, ..Additions::default() }
}

fn rashid() -> Study {
    let lines: [(_, _, &[u32]); 6] = [
        ("Mitchell", "21", &[14, 15, 21, 26, 35, 39]),
        ("Sawyer", "30", &[27, 30, 33, 36, 41, 47, 54, 75]),
        ("Kilbridge", "45", &[79, 92, 110, 111, 138, 184]),
        ("Tonge", "70", &[320, 364, 410, 468, 527]),
        ("Lutz2", "89", &[17, 18, 19, 20]),
        ("Arc", "111", &[10027, 10743, 11378, 11570, 17067]),
    ];
    let cases = lines
        .iter()
        .flat_map(|&(author, tasks, cycles)| cycles.iter().map(move |&cycle| scholl(author, tasks, cycle)));
    let cases =
        cases.map(|case| aiming(case, &[Smoothness, IdleEnergy], Method::Weighted, equipment(8))).collect();
    let (algorithms, budget) = (["mmfo", "mfo", "sca", "ga", "aco", "pso"], [Allowance::Iterations(500)]);
    let about = "Ab. Rashid et al. (2022) find the modified moth flame optimizer best for smoothness and idle energy, \
                 with the ant colony close behind. The lines are the paper's; equipment and power are generated.";
    study(
        "rashid",
        about,
        experiment("Rashid 2022: idle energy", cases, &algorithms, 10, &budget),
        &[2, 9, 16, 22, 26, 29],
        5,
        &budget,
    )
}

fn razali() -> Study {
    let lines = [
        ("Bowman", "8", 20, 3),
        ("Mansoor", "11", 48, 3),
        ("Mitchell", "21", 21, 5),
        ("Buxey", "29", 54, 6),
        ("Gunther", "35", 69, 7),
        ("Kilbridge", "45", 79, 7),
        ("Wee-Mag", "75", 56, 15),
        ("Arc", "83", 7571, 10),
        ("Mukherjee", "94", 351, 12),
    ];
    let case = |(author, tasks, cycle, stations)| {
        let mut case =
            Case { name: format!("{author} {tasks}, {stations} stations"), ..scholl(author, tasks, cycle) };
        case.with.stations = Some(stations);
        aiming(
            case,
            &[ShiftTime, Resources, RateVariation],
            Method::Weighted,
            Additions { models: 3, ..equipment(9) },
        )
    };
    let (algorithms, budget) = (["aco", "pso", "ga", "sa moves=30"], [Allowance::Iterations(100)]);
    let full = experiment(
        "Razali 2020: mixed models and resources",
        lines.map(case).to_vec(),
        &algorithms,
        20,
        &budget,
    );
    let about = "Razali et al. (2020) find the ant colony best on average, and the particle swarm fastest. The graphs \
                 are the paper's; the numbers of stations are ours, and models and resources are generated.";
    study("razali", about, full, &[0, 1, 2, 3, 4, 5, 6, 7, 8], 5, &budget)
}

fn janardhanan(entries: &[Entry]) -> Study {
    let robotic: Vec<_> = entries.iter().filter(|entry| entry.set.starts_with("robotic")).collect();
    let is_quick = |entry: &Entry| {
        ["P25_6", "P35_7", "P53_10"].iter().any(|file| entry.path.contains(&format!("Low_Setup/{file}.")))
    };
    let kept: Vec<_> = (0..robotic.len()).filter(|&index| is_quick(robotic[index])).collect();
    let algorithms = [
        "mbo",
        "ga population=120 selection=tournament crossover=two-point crossover_rate=0.5 mutation_rate=0.5 decoder=fill",
        "pso update=crossover population=120 decoder=fill",
        "abc",
        "dcs",
        "sa decoder=breakpoints",
    ];
    let (cases, budgets) = (
        robotic.into_iter().map(Case::listed).collect(),
        [10.0, 20.0, 30.0, 40.0, 50.0, 60.0].map(Allowance::Tau),
    );
    let about = "Janardhanan et al. (2019) find migrating birds best under every time limit, ahead of cuckoo search and \
                 the bee colony. The data is the paper's.";
    let full = experiment("Janardhanan 2019: robots and setups", cases, &algorithms, 30, &budgets);
    study("janardhanan", about, full, &kept, 5, &[0.05, 0.1].map(Allowance::Tau))
}

fn aslan(entries: &[Entry], id: &str, title: &str, goal: [Metric; 2], tau: f64) -> Study {
    let mut large: Vec<_> =
        entries.iter().filter(|entry| entry.set == "two-sided-2" && entry.tasks >= 65).collect();
    large.sort_by_key(|entry| (entry.tasks, entry.stations));
    let case = |entry: &Entry| {
        let positions = entry.stations.unwrap_or(1);
        let add = Additions {
            models: 2,
            mix: Mix::Each,
            robots: 2 * positions,
            setups: Some(SetupLevel::High),
            ..Additions::default()
        };
        aiming(
            Case { name: format!("P{}, {positions} positions", entry.tasks), ..Case::listed(entry) },
            &goal,
            Method::InOrder,
            add,
        )
    };
    let name = format!("Aslan 2024: two-sided robots, {title}");
    let full =
        experiment(&name, large.into_iter().map(case).collect(), &["hga", "vns"], 10, &[Allowance::Tau(tau)]);
    let about = "Aslan (2024) finds the hybrid genetic algorithm better than variable neighbourhood search. The graphs \
                 are the paper's; models, robots, power and setups are generated.";
    study(id, about, full, &[0, 1, 2, 3, 4], 3, &[Allowance::Tau(0.2)])
}

fn nsga2() -> Study {
    let lines = [
        ("Jackson", "11", 21),
        ("Mansoor", "11", 94),
        ("Buxey", "29", 54),
        ("Kilbridge", "45", 184),
        ("Wee-Mag", "75", 56),
        ("Lutz2", "89", 21),
    ];
    let cases = lines.map(|(author, tasks, cycle)| {
        aiming(scholl(author, tasks, cycle), &[Stations, CycleTime, Resources], Method::Pareto, equipment(3))
    });
    let budget = [Allowance::Iterations(200)];
    let full =
        experiment("Rashid's report: NSGA-II", cases.to_vec(), &["nsga2", "moga", "seeded-ga"], 10, &budget);
    let about = "The report finds that NSGA-II gives the most undominated plans, and the most accurate. The four larger \
                 graphs are the report's; the cycle limits are ours, and the resources are generated.";
    study("nsga2", about, full, &[0, 1, 2, 3, 4, 5], 5, &budget)
}

fn crossovers() -> Study {
    // There are about twice as many workers as stations.
    let lines = [
        ("Mertens", "7", 8, 10),
        ("Bowman", "8", 20, 10),
        ("Jaeschke", "9", 18, 7),
        ("Mansoor", "11", 48, 10),
        ("Jackson", "11", 13, 10),
        ("Buxey", "29", 54, 14),
        ("Sawyer", "30", 75, 12),
        ("Gunther", "35", 69, 18),
        ("Kilbridge", "45", 69, 20),
        ("Hahn", "53", 2004, 18),
        ("Warnecke", "58", 111, 32),
        ("Wee-Mag", "75", 56, 62),
        ("Arc", "83", 6309, 30),
        ("Lutz2", "89", 19, 56),
        ("Mukherjee", "94", 263, 38),
        ("Arc", "111", 6540, 52),
        ("Barthol2", "148B", 170, 56),
    ];
    let case = |(author, tasks, cycle, workers)| {
        aiming(
            scholl(author, tasks, cycle),
            &[Stations, Resources, Workers],
            Method::Weighted,
            Additions { workers, ..equipment(5) },
        )
    };
    let mut cases = lines.map(case);
    // The report's cycle time for this line is none of Scholl's.
    (cases[12].name, cases[12].with.cycle_time) =
        ("Arc 83, cycle 6540".to_owned(), Some(Decimal::from(6540)));
    let budget = [Allowance::Iterations(300)];
    let full = experiment(
        "Rashid's report: crossovers",
        cases.to_vec(),
        &["ga crossover=rbc1,rbc2,ox,pmx,moon"],
        10,
        &budget,
    );
    let about = "The report ranks its rank-based crossover RBC-II first and RBC-I second. The lines are the report's; \
                 tools and workers are generated.";
    study("crossovers", about, full, &[4, 5, 6, 7, 8, 9], 5, &budget)
}

fn two_sided() -> Study {
    let sided =
        [(9, 5), (12, 7), (16, 22), (24, 40), (65, 490), (148, 510), (205, 2643)].map(|(tasks, cycle)| {
            let path = format!("Instances_Two_sided_ALBP1/Instances/P{tasks}_{cycle}.txt");
            (Case::new(&format!("P{tasks}, cycle {cycle}"), Source::Benchmark(path)), false)
        });
    let plain = [("Tonge", "70", 364), ("Arc", "83", 10816), ("Arc", "111", 17067)]
        .map(|(author, tasks, cycle)| (scholl(author, tasks, cycle), true));
    let case = |(case, sides): (Case, bool)| {
        let goal = [Positions, Stations, IdleTime, Resources];
        Case { zoning: 1, ..aiming(case, &goal, Method::Weighted, Additions { sides, ..equipment(8) }) }
    };
    let (cases, budget) = (sided.into_iter().chain(plain).map(case).collect(), [Allowance::Iterations(500)]);
    let full =
        experiment("Rashid's report: two-sided lines", cases, &["mpso", "pso", "ga", "aco"], 20, &budget);
    let about = "The report ranks its modified particle swarm first, ahead of the ant colony. Ten of its twelve graphs \
                 are public; the cycle times are ours, and resources, zoning and three lines' sides are generated.";
    study("two-sided", about, full, &[1, 2, 3, 4, 7], 5, &budget)
}
