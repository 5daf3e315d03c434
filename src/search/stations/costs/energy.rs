//! The energy that a station's robot draws, working and on standby.

use super::cost::{Basis, Cost};
use crate::search::relax::StationType;
use crate::search::stations::limits::Place;
use crate::search::stations::set::Set;

struct Energy {
    /// By type of station, its cost on standby and that of each task beyond it.
    types: Vec<(f32, Vec<f32>)>,
    kind: usize,
}

pub fn build<const W: usize>(basis: &Basis<W>) -> Option<Box<dyn Cost<W>>> {
    let rates = Some(basis.rates).filter(|rates| rates.working + rates.standing > 0.0)?;
    let costs = |kind: &StationType| {
        let time = |task| kind.timings.iter().map(|timing| timing.time(task).0 as f64).sum::<f64>();
        (
            (rates.standing * kind.power) as f32,
            basis.tasks().map(|task| (rates.working * kind.power * time(task)) as f32).collect(),
        )
    };
    Some(Box::new(Energy { types: basis.types.iter().map(costs).collect(), kind: 0 }))
}

impl<const W: usize> Cost<W> for Energy {
    fn expected(&self, task: usize, caution: f32) -> f32 {
        let costs = self.types.iter().map(|(_, costs)| costs[task]);
        let (least, mean) =
            (costs.clone().fold(f32::INFINITY, f32::min), costs.sum::<f32>() / self.types.len() as f32);
        least + (2.0 * caution).min(1.0) * (mean - least)
    }

    fn open(&mut self, _: &Place<W>, kind: usize) -> f32 {
        self.kind = kind;
        0.0
    }

    fn marginal(&self, _: &Set<W>, task: usize) -> f32 {
        self.types[self.kind].1[task]
    }

    fn closing(&self, _: i64) -> f32 {
        self.types[self.kind].0
    }
}
