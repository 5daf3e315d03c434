//! The working plan's running totals against a full evaluation.

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};

use super::screen::Screen;
use super::working::WorkingPlan;
use crate::evaluate::{Evaluator, ViolationKind, evaluate};
use crate::model::{Layout, Metric, Time, limits};
use crate::oracle::{for_all, lines};
use crate::search::context::Context;
use crate::search::{Deadline, Random};

#[test]
fn incremental_values_equal_a_full_recomputation_after_any_moves_kept_or_taken_back() {
    for layout in [Layout::Straight, Layout::U, Layout::TwoSided] {
        for_all(100, (lines(layout), any::<u64>().no_shrink()), |(line, seed)| {
            let (problem, random) = (line.problem(), &mut Random::seed_from_u64(seed));
            let deadline = if seed % 4 == 0 { Deadline::passed() } else { Deadline::default() };
            let (mut working, evaluator) =
                (WorkingPlan::new(&Context::new(line.problem(), deadline)), Evaluator::new(&problem));
            let positions = problem.position_limit().unwrap_or(6) as usize;
            working.construct(positions, problem.cycle_limit().unwrap_or(Time(limits::TICKS)), 0.5, random);
            working.lengthen(positions);
            for _ in 0..60 {
                let is_made = working.propose(&Screen::default(), random);
                if is_made {
                    working.update(random);
                }
                if is_made && random.random() {
                    working.commit()
                } else {
                    working.revert()
                }

                let full = evaluate(&problem, &working.plan());
                for (metric, value) in evaluator.total(&problem, &working.tallies).iter() {
                    // Closing up a plan changes its length, and where the current plan's tasks count as moved.
                    if working.ties.numbered
                        || !matches!(metric, Metric::Positions | Metric::Moves | Metric::Fitness)
                    {
                        let expected = full.metrics.get(metric).unwrap();
                        assert!(
                            (value - expected).abs() <= 1e-9 * expected.abs(),
                            "{metric}: {value}, not {expected}"
                        );
                    }
                }
                let breaks = |test: &dyn Fn(ViolationKind) -> bool| {
                    full.violations.iter().any(|violation| test(violation.kind))
                };
                let is_fault =
                    |kind| !matches!(kind, ViolationKind::CycleTime | ViolationKind::ModelSequence);
                assert_eq!(working.penalty.overload > 0, breaks(&|kind| kind == ViolationKind::CycleTime));
                assert_eq!(working.penalty.faults > 0, breaks(&is_fault), "{:?}", full.violations);
                assert!(!breaks(&|kind| matches!(kind, ViolationKind::Precedence | ViolationKind::Side)));
            }
        });
    }
}
