//! What Solve starts from: the plans on screen, unless it repeats the counted run that made them.

use super::State;
use crate::app::Shared;
use crate::model::{PlanSpec, Settings};

pub(super) fn is_counted(settings: &Settings) -> bool {
    settings.budget.evaluations.is_some() || settings.budget.iterations.is_some()
}

impl State {
    pub(super) fn adopt(&mut self, settings: Settings) {
        self.settings = Settings { starts: Vec::new(), ..settings.clone() };
        self.work.made_with = Some(Shared::new(settings));
    }

    /// The plan, and the rest of the front that it is a point of.
    fn plans_on_screen(&self) -> Vec<PlanSpec> {
        let plan = self.plan.as_deref().filter(|plan| !plan.stations.is_empty());
        let front = self.outcome.iter().filter(|_| self.chosen.is_some()).flat_map(|outcome| &outcome.front);
        let others = front.map(|point| &point.plan).filter(|&other| Some(other) != plan);
        plan.into_iter().chain(others).cloned().collect()
    }

    /// The settings of the next run, and the plans that it must be no worse than without starting from them.
    pub(super) fn next_run(&self) -> (Settings, Vec<PlanSpec>) {
        let mut settings = self.settings.clone();
        if settings.algorithm != "auto" {
            return (settings, Vec::new());
        }
        let is_unchanged = |earlier: &&Settings| {
            let Settings { algorithm, parameters, seed, budget, starts: _ } = earlier;
            (algorithm, parameters, seed, budget)
                == (&settings.algorithm, &settings.parameters, &settings.seed, &settings.budget)
        };
        let earlier = self.made_with.as_deref().filter(is_unchanged);
        if let Some(earlier) = earlier.filter(|earlier| is_counted(earlier)) {
            return (earlier.clone(), self.plans_on_screen());
        }
        settings.starts = self.plans_on_screen();
        settings.starts.extend(earlier.iter().flat_map(|earlier| &earlier.starts).cloned());
        (settings, Vec::new())
    }

    /// The settings with which Solve does elsewhere what it would do here. Only a counted run can.
    pub(super) fn settings_to_repeat(&self) -> Settings {
        if is_counted(&self.settings) { self.next_run().0 } else { self.settings.clone() }
    }
}
