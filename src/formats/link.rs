//! The payload of `#p=`: a version, a dot, and URL-safe Base64 of zlib-compressed JSON.
//!
//! Ids, times, arcs and station loads travel as columns of small numbers, which compress to about half
//! of what the problem JSON does.

use std::collections::BTreeMap;
use std::mem::take;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;
use serde::{Deserialize, Serialize};

use super::{ReadError, Reading, json, text};
use crate::model::spec::PerModel;
use crate::model::{Decimal, PlanSpec, Problem, ProblemSpec, Settings, limits};

/// Version 2 adds the settings' starts. A link without any is written as version 1, which every release reads.
const FIRST_VERSION: u32 = 1;
const VERSION: u32 = 2;

/// What a link restores.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub problem: ProblemSpec,
    pub settings: Settings,
    pub plan: Option<PlanSpec>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Packed {
    /// Without what the columns hold.
    link: Link,
    /// Empty if they are "1", "2", ….
    ids: Vec<String>,
    times: Vec<Option<PerModel<Decimal>>>,
    /// For each task, the steps from its index through those of its predecessors.
    arcs: Vec<Vec<i32>>,
    /// For each station of the plan and then of the starts, the steps through the indices of its tasks, from the
    /// first of the station before.
    loads: Vec<Vec<i32>>,
}

/// The payload for `#p=`. The problem need not be valid.
pub fn encode(link: &Link) -> String {
    let mut link = link.clone();
    let tasks = &mut link.problem.tasks;
    let mut ids: Vec<_> = tasks.iter_mut().map(|task| take(&mut task.id)).collect();
    let indices: BTreeMap<_, _> = ids.iter().map(String::as_str).zip(0..).collect();
    // A list with an unknown id stays where it is.
    let steps = |names: &mut Vec<String>, mut at: i32| {
        let step = |name: &String| {
            indices.get(name.as_str()).map(|&index| index - std::mem::replace(&mut at, index))
        };
        names.iter().map(step).collect::<Option<Vec<_>>>().inspect(|_| names.clear()).unwrap_or_default()
    };
    let times = tasks.iter_mut().map(|task| task.time.take()).collect();
    let arcs = tasks.iter_mut().zip(0..).map(|(task, index)| steps(&mut task.predecessors, index)).collect();
    let mut first = 0;
    let version = if link.settings.starts.is_empty() { FIRST_VERSION } else { VERSION };
    let stations = link.plan.iter_mut().chain(&mut link.settings.starts).flat_map(|plan| &mut plan.stations);
    let loads = stations.map(|station| {
        let load = steps(&mut station.tasks, first);
        first += load.first().unwrap_or(&0);
        load
    });
    let loads = loads.collect();
    if (1..).zip(&ids).all(|(number, id): (usize, _)| *id == number.to_string()) {
        ids.clear();
    }
    compress_as(version, &serde_json::to_vec(&Packed { link, ids, times, arcs, loads }).unwrap_or_default())
}

/// Any JSON as the payload of a link.
pub fn compress(json: &[u8]) -> String {
    compress_as(FIRST_VERSION, json)
}

fn compress_as(version: u32, json: &[u8]) -> String {
    // The best compression takes seconds on megabytes, which no link can carry anyway.
    let level = if json.len() < 500_000 { 9 } else { 1 };
    format!("{version}.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(json, level)))
}

/// The payload within an address or a fragment, or the text itself.
fn payload(text: &str) -> &str {
    let text = text.trim();
    let fragment = text.split_once('#').map_or(text, |(_, fragment)| fragment);
    fragment.split('&').find_map(|part| part.strip_prefix("p=")).unwrap_or(fragment)
}

pub(super) fn recognises(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    let zlib = |(version, data): (&str, &str)| {
        version.parse::<u32>().is_ok() && data.starts_with('e') && data.len() > 20
    };
    first.contains("#p=")
        || (first.contains('#') && first.contains("&p="))
        || payload(first).split_once('.').is_some_and(zlib)
}

fn damaged() -> ReadError {
    ReadError::whole("the link is cut off or damaged; copy all of it, or ask for the problem as a file")
}

/// Reads a payload, alone or in its address. The problem is not validated, as it may be unfinished.
pub fn decode(text: &str) -> Result<Link, ReadError> {
    let packed: Packed = json::parse(&expand(text)?)?;
    match packed.link.problem.tasks.len() {
        ..=limits::TASKS => unpack(packed).ok_or_else(damaged),
        tasks => Err(ReadError::whole(format!(
            "the link has {tasks} tasks, more than the limit of {}; split the line into parts",
            limits::TASKS
        ))),
    }
}

/// The JSON in a payload.
pub fn expand(text: &str) -> Result<String, ReadError> {
    text::check_size(text.len())?;
    let (version, data) = payload(text).split_once('.').ok_or_else(damaged)?;
    match version.parse().map_err(|_| damaged())? {
        FIRST_VERSION..=VERSION => {}
        other => {
            return Err(ReadError::whole(format!(
                "the link has version {other}, which this release does not read; update Taktline to open it"
            )));
        }
    }
    // Mail programs wrap long links, and sentences end right after them.
    let data: String = data.split_whitespace().collect();
    let compressed =
        URL_SAFE_NO_PAD.decode(data.trim_end_matches(['.', ',', ')', '>', '='])).map_err(|_| damaged())?;
    let json = match miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&compressed, limits::FILE_BYTES)
    {
        Ok(json) => json,
        Err(error) if error.status == TINFLStatus::HasMoreOutput => return Err(text::too_large()),
        Err(_) => return Err(damaged()),
    };
    String::from_utf8(json).map_err(|_| damaged())
}

fn unpack(Packed { mut link, mut ids, times, arcs, loads }: Packed) -> Option<Link> {
    let tasks = &mut link.problem.tasks;
    if ids.is_empty() {
        ids = (1..=tasks.len()).map(|number| number.to_string()).collect();
    }
    let plans = link.plan.iter_mut().chain(&mut link.settings.starts);
    let mut stations: Vec<_> = plans.flat_map(|plan| &mut plan.stations).collect();
    if [ids.len(), times.len(), arcs.len()] != [tasks.len(); 3] || loads.len() != stations.len() {
        return None;
    }
    // Each step copies an id, so a short payload could otherwise ask for any amount of memory.
    let mut room = limits::FILE_BYTES;
    let mut follow = |steps: &[i32], mut at: i32, names: &mut Vec<String>| {
        for &step in steps {
            at = at.checked_add(step)?;
            let id = ids.get(usize::try_from(at).ok()?)?;
            room = room.checked_sub(id.len() + 16)?;
            names.push(id.clone());
        }
        Some(())
    };
    for (index, (task, time)) in tasks.iter_mut().zip(times).enumerate() {
        follow(&arcs[index], index as i32, &mut task.predecessors)?;
        (task.id, task.time) = (ids[index].clone(), time);
    }
    let mut first = 0;
    for (station, load) in stations.iter_mut().zip(&loads) {
        follow(load, first, &mut station.tasks)?;
        first += load.first().unwrap_or(&0);
    }
    Some(link)
}

pub(super) fn read(text: &str) -> Result<Reading, ReadError> {
    let Link { problem, settings, plan } = decode(text)?;
    Ok(Reading { problem: Problem::new(problem)?, notes: Vec::new(), settings: Some(settings), plan })
}
