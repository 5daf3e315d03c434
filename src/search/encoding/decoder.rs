//! The three ways in which the papers turn a task order into stations.

use super::{Builder, Fit, Genes};
use crate::model::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoder {
    /// Rashid's: take the ready task of highest priority, and open a station when it does not fit.
    Sequence,
    /// Janardhanan et al.'s: take the ready task of highest priority that fits, and open a station when
    /// none does.
    Fill,
    /// Aslan's: as `Sequence`, but a position also ends at its breakpoint, and sides are as the genes say.
    Breakpoints,
}

impl Decoder {
    pub fn named(name: &str) -> Self {
        match name {
            "fill" => Self::Fill,
            "breakpoints" => Self::Breakpoints,
            _ => Self::Sequence,
        }
    }

    /// Leaves the plan in `builder`. It holds every task, and may break limits that the genes cannot keep.
    pub fn decode(self, genes: &Genes, cycle: Time, builder: &mut Builder) {
        builder.start(genes, cycle, self == Self::Breakpoints);
        let (mut breaks, mut position) = (&genes.breaks[..], 1);
        while !builder.is_complete() {
            let placed = builder.sequence().len() as u32;
            if builder.position() != position {
                position = builder.position();
                let passed = breaks.partition_point(|&end| end <= placed);
                breaks = &breaks[passed.max(1).min(breaks.len())..];
            }
            let at_break = breaks.first().is_some_and(|&end| placed >= end) && builder.can_move_on();
            if at_break || !self.place_next(builder) {
                builder.relieve();
            }
        }
        builder.finish();
    }

    #[inline]
    fn place_next(self, builder: &mut Builder) -> bool {
        let mut from = 0;
        while let Some(task) = builder.next_ready(&mut from) {
            match builder.place(task) {
                Fit::Placed => return true,
                Fit::TooLong if self != Self::Fill => return false,
                _ if builder.is_overdue() => return false,
                _ => {}
            }
        }
        false
    }
}
