//! Rules about which tasks may stand where, relative to each other.

use std::collections::BTreeMap;

use super::TaskId;

/// Two tasks that must be `min` to `max` positions apart, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Distance {
    pub tasks: [TaskId; 2],
    pub min: u32,
    pub max: Option<u32>,
}

impl Distance {
    pub fn allows(&self, distance: u32) -> bool {
        distance >= self.min && self.max.is_none_or(|max| distance <= max)
    }
}

/// The validated rules of a problem. A task's allowed positions are with the task.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    /// Groups whose tasks share one station. Groups may overlap.
    pub together: Vec<Vec<TaskId>>,
    /// The same groups with those that overlap merged, each sorted.
    pub inseparable: Vec<Vec<TaskId>>,
    /// Groups of which no two tasks share a station.
    pub apart: Vec<Vec<TaskId>>,
    /// Pairs that start at the same moment on opposite sides. No task is in two pairs.
    pub synchronous: Vec<[TaskId; 2]>,
    pub distance: Vec<Distance>,
}

impl Rules {
    pub(super) fn of_groups(together: Vec<Vec<TaskId>>, apart: Vec<Vec<TaskId>>) -> Self {
        Self { inseparable: merged(&together), together, apart, ..Self::default() }
    }
}

fn merged(groups: &[Vec<TaskId>]) -> Vec<Vec<TaskId>> {
    // Each group points to a later one that has taken it in, or to itself.
    let mut heirs: Vec<usize> = (0..groups.len()).collect();
    let last_heir = |heirs: &mut [usize], mut group: usize| {
        while heirs[group] != group {
            heirs[group] = heirs[heirs[group]];
            group = heirs[group];
        }
        group
    };
    let mut group_of = BTreeMap::new();
    for (index, group) in groups.iter().enumerate() {
        for earlier in group.iter().filter_map(|&task| group_of.insert(task, index)) {
            let earlier = last_heir(&mut heirs, earlier);
            heirs[earlier] = index;
        }
    }
    let mut merged = vec![Vec::new(); groups.len()];
    for (task, group) in group_of {
        merged[last_heir(&mut heirs, group)].push(task);
    }
    merged.into_iter().filter(|group| !group.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_that_overlap_merge_even_through_a_later_one() {
        let groups = |lists: &[&[u32]]| -> Vec<Vec<TaskId>> {
            lists.iter().map(|list| list.iter().copied().map(TaskId).collect()).collect()
        };
        let given = groups(&[&[5, 1], &[7, 8], &[3, 2], &[2, 1], &[9, 5]]);
        assert_eq!(merged(&given), groups(&[&[7, 8], &[1, 2, 3, 5, 9]]));
    }
}
