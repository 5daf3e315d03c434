//! Facts about the public benchmark files. The files themselves are not part of Taktline.

use serde::{Deserialize, Serialize};

use crate::model::{Decimal, Metric, ProblemSpec};

/// A family of cases from one source.
pub struct Set {
    pub id: &'static str,
    pub title: &'static str,
    /// Who made the data.
    pub source: &'static str,
    /// Where the published values are from, if it has any.
    pub published_in: Option<&'static str>,
    /// What its values measure.
    pub objective: Metric,
}

const SCHOLL: &str = "Scholl (1993)";
const OTTO: &str = "Otto, Otto and Scholl (2013)";
const TWO_SIDED: &str = "Kim et al. (2000), Lee et al. (2001) and Bartholdi (1993), collected by Zixiang Li";
const ROBOTIC: &str = "Gao et al. (2009), with the setups of Janardhanan et al. (2019)";

const fn set(id: &'static str, title: &'static str, source: &'static str, objective: Metric) -> Set {
    Set { id, title, source, published_in: None, objective }
}

const fn otto(id: &'static str, title: &'static str) -> Set {
    Set { published_in: Some(OTTO), ..set(id, title, OTTO, Metric::Stations) }
}

pub const SETS: &[Set] = &[
    set("scholl-1", "Scholl, fewest stations", SCHOLL, Metric::Stations),
    set("scholl-2", "Scholl, shortest cycle", SCHOLL, Metric::CycleTime),
    otto("otto-20", "Otto, 20 tasks"),
    otto("otto-50", "Otto, 50 tasks"),
    otto("otto-100", "Otto, 100 tasks"),
    otto("otto-1000", "Otto, 1,000 tasks"),
    set("two-sided-1", "Two-sided, fewest positions", TWO_SIDED, Metric::Positions),
    set("two-sided-2", "Two-sided, shortest cycle", TWO_SIDED, Metric::CycleTime),
    Set {
        published_in: Some("Janardhanan et al. (2019), Table 6"),
        ..set("robotic-small", "Robotic, up to 70 tasks", ROBOTIC, Metric::CycleTime)
    },
    set("robotic-large", "Robotic, 89 tasks and more", ROBOTIC, Metric::CycleTime),
];

/// Zixiang Li's repositories (MIT licence), each named like the first folder of a path, and their commits.
const COMMITS: [(&str, &str); 4] = [
    ("Instances_SALBP1", "0e7c04ac4c5b7210c166691b8bc6c93cbac29b1b"),
    ("Instances_Two_sided_ALBP1", "96c0f2a0a744d744e9b901a136853152c993a8b4"),
    ("Instances_Two_sided_ALBP2", "cf3b7d59d9967a7871d4dbaf110a4cb85eeac496"),
    ("Instances_Robotic_ALB2", "61d89be14967277239a57f7cf68c06b48bb0315f"),
];

/// One case: a file with one limit. Several cases may share a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// The id of its [`Set`].
    pub set: String,
    /// As in `#benchmark=`.
    pub path: String,
    /// Such as "Arcus, 111 tasks".
    pub name: String,
    pub tasks: u32,
    /// The file's size.
    pub bytes: u32,
    pub cycle_time: Option<u32>,
    pub stations: Option<u32>,
    /// The value in the set's `published_in`.
    pub published: Option<u32>,
    /// The optimum as proved by running Sewell and Jacobson's branch, bound and remember. Not published.
    pub proved: Option<u32>,
}

pub fn entries() -> Vec<Entry> {
    include_str!("catalogue.csv").lines().skip(1).filter_map(entry).collect()
}

/// The case of a file with this limit on stations, or else as the file states it.
pub fn find(path: &str, stations: Option<u32>) -> Option<Entry> {
    entries()
        .into_iter()
        .find(|entry| entry.path == path && (stations.is_none() || entry.stations == stations))
}

fn entry(row: &str) -> Option<Entry> {
    let mut fields = row.split(',');
    let (set, path) = (fields.next()?.to_owned(), fields.next()?.to_owned());
    let [tasks, bytes, cycle_time, stations, published, proved] =
        std::array::from_fn(|_| fields.next()?.parse().ok());
    let name = name(&set, &path, tasks?)?;
    Some(Entry { set, path, name, tasks: tasks?, bytes: bytes?, cycle_time, stations, published, proved })
}

fn name(set: &str, path: &str, tasks: u32) -> Option<String> {
    let last = path.strip_suffix(".txt")?.rsplit('_').next()?;
    let family = match (set.split('-').next()?, last) {
        ("otto", number) => format!("Otto {number}"),
        ("two", _) => "Two-sided".to_owned(),
        ("robotic", _) if path.contains("Low_Setup") => "Robotic with low setups".to_owned(),
        ("robotic", _) if path.contains("High_Setup") => "Robotic with high setups".to_owned(),
        ("robotic", _) => "Robotic".to_owned(),
        // The files' names were cut to eight letters.
        (_, "ARC") => "Arcus".to_owned(),
        (_, "BARTHOL") => "Bartholdi".to_owned(),
        (_, "BARTHOL2") => "Bartholdi 2".to_owned(),
        (_, "HESKIA") => "Heskiaoff".to_owned(),
        (_, "KILBRID") => "Kilbridge".to_owned(),
        (_, "MUKHERJE") => "Mukherjee".to_owned(),
        (_, "WEE-MAG") => "Wee-Magazine".to_owned(),
        (_, author) => author.get(..1)?.to_owned() + &author.get(1..)?.to_lowercase().replace("utz", "utz "),
    };
    Some(format!("{family}, {tasks} tasks"))
}

impl Entry {
    pub fn set(&self) -> Option<&'static Set> {
        SETS.iter().find(|set| set.id == self.set)
    }

    /// The file in its public repository, at the pinned commit.
    pub fn public_url(&self) -> Option<String> {
        let (repository, path) = self.path.split_once('/')?;
        let (_, commit) = COMMITS.iter().find(|(name, _)| *name == repository)?;
        Some(format!("https://raw.githubusercontent.com/zixiangliwust/{repository}/{commit}/{path}"))
    }

    /// Gives the problem read from this case's file its name, its credit and the case's limit.
    pub fn apply(&self, spec: &mut ProblemSpec) {
        spec.name = Some(self.name.clone());
        spec.description = self.set().map(|set| format!("Source: {}.", set.source));
        spec.cycle_time = self.cycle_time.and_then(|cycle| Decimal::from_integer(cycle.into()).ok());
        spec.stations = self.stations;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_a_case_with_a_source_and_one_limit() {
        let entries = entries();
        assert_eq!(entries.len(), include_str!("catalogue.csv").lines().count() - 1);
        for entry in &entries {
            assert!(entry.public_url().is_some(), "{}", entry.path);
            assert_ne!(entry.cycle_time.is_some(), entry.stations.is_some(), "{}", entry.path);
            assert!(
                entry.published.is_none() || entry.set().unwrap().published_in.is_some(),
                "{}",
                entry.path
            );
        }
        assert_eq!(
            find("Instances_SALBP1/Instances/P111_10027_ARC.txt", None).unwrap().name,
            "Arcus, 111 tasks"
        );
    }

    #[test]
    fn every_file_of_the_mirror_reads_as_the_catalogue_describes_it() {
        let Some(mirror) = crate::oracle::benchmark_mirror() else { return };
        for entry in entries().iter().filter(|entry| entry.set != "scholl-2") {
            let bytes = std::fs::read(mirror.join(&entry.path)).unwrap();
            let reading = crate::formats::read(&bytes).unwrap();
            let spec = reading.problem.spec();
            let cycle = spec.cycle_time.map(|cycle| cycle.to_f64() as u32);
            assert_eq!(
                (bytes.len() as u32, spec.tasks.len() as u32, cycle, spec.stations, reading.notes.len()),
                (entry.bytes, entry.tasks, entry.cycle_time, entry.stations, 0),
                "{}",
                entry.path
            );
        }
    }
}
