//! A run as it is kept for the convergence picture and its replay.

use std::rc::Rc;

use crate::draw::{Course, Sample};
use crate::model::Plan;
use crate::search::Progress;

/// About one sample for each pixel of a chart. A longer run is thinned.
const MOST_SAMPLES: usize = 400;

/// What a run had at one sample.
#[derive(Clone, Debug, Default)]
pub(super) struct Moment {
    pub plan: Option<Rc<Plan>>,
    pub members: Option<Rc<[[f32; 2]]>>,
}

#[derive(Clone, Debug, Default)]
pub struct Recording {
    pub(super) course: Course,
    /// One for each sample.
    pub(super) moments: Vec<Moment>,
    /// Samples that bring nothing new are kept only this far apart, so that thinning stays even.
    spacing: f64,
}

/// Recordings are equal only if they are the same one: comparing them would cost more than drawing.
impl PartialEq for Recording {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Recording {
    pub fn new(label: impl Into<String>) -> Self {
        Self { course: Course { label: label.into(), samples: Vec::new() }, ..Self::default() }
    }

    pub fn label(&self) -> &str {
        &self.course.label
    }

    /// Adds a moment of the run. Without a plan, the one before still holds.
    pub fn push(&mut self, progress: &Progress, plan: Option<Rc<Plan>>) {
        let &Progress { seconds, evaluations, iterations, best, bound, .. } = progress;
        // A method with a single solution reports it as a population of one.
        let population = progress.population.as_ref().filter(|all| all.members.len() > 1);
        let before = self.moments.last().and_then(|last| last.plan.clone());
        let plan = plan.filter(|plan| before.as_ref() != Some(plan)).or(before);
        if let [.., earlier, last] = self.course.samples[..]
            && last.seconds - earlier.seconds < self.spacing
            && !self.is_news(self.moments.len() - 1)
        {
            self.course.samples.pop();
            self.moments.pop();
        }
        self.course.samples.push(Sample {
            seconds,
            evaluations,
            iterations,
            best,
            bound,
            mean: population.map(|all| all.mean),
        });
        self.moments.push(Moment { plan, members: population.map(|all| all.members.as_slice().into()) });
        if self.moments.len() > MOST_SAMPLES {
            self.spacing = 2.0 * seconds / MOST_SAMPLES as f64;
            self.thin();
        }
    }

    /// Whether a sample has another plan or bound than the one before it.
    pub(super) fn is_news(&self, index: usize) -> bool {
        let state = |index: usize| {
            let Sample { best, bound, .. } = self.course.samples[index];
            (best, bound, self.moments[index].plan.as_ref().map(Rc::as_ptr))
        };
        index == 0 || state(index) != state(index - 1)
    }

    /// Drops every other sample, but none that brings news while those are few.
    fn thin(&mut self) {
        let count = self.moments.len();
        let news: Vec<_> = (0..count).map(|index| self.is_news(index)).collect();
        let few = 2 * news.iter().filter(|&&is_news| is_news).count() < count;
        let kept = || (0..count).map(|index| index % 2 == 0 || index + 1 == count || (few && news[index]));
        let (mut samples, mut moments) = (kept(), kept());
        self.course.samples.retain(|_| samples.next() == Some(true));
        self.moments.retain(|_| moments.next() == Some(true));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(best: impl Fn(u32) -> u32) -> Recording {
        let mut recording = Recording::new("run");
        for step in 0..20_000 {
            let progress =
                Progress { seconds: step.into(), best: Some(best(step).into()), ..Progress::default() };
            recording.push(&progress, (step == 0).then(Rc::default));
        }
        recording
    }

    #[test]
    fn a_long_run_keeps_each_of_its_few_improvements_and_its_end() {
        let recording = record(|step| 100 - step / 777);
        let (samples, count) = (&recording.course.samples, recording.moments.len());
        let news: Vec<_> = (0..count)
            .filter(|&index| recording.is_news(index))
            .map(|index| samples[index].seconds)
            .collect();
        assert_eq!(news, (0..26).map(|index| f64::from(777 * index)).collect::<Vec<_>>());
        assert!(count <= MOST_SAMPLES && samples[count - 1].seconds == 19_999.0);
        assert!(recording.moments.iter().all(|moment| moment.plan.is_some()));
    }

    #[test]
    fn a_run_that_improves_at_every_step_stays_small() {
        assert!(record(|step| 20_000 - step).moments.len() <= MOST_SAMPLES);
    }
}
