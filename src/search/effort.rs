//! Work, counted in steps instead of seconds so that runs repeat.

/// The steps left in a slice of work. A step is about what it takes to place one task in a partial plan.
#[derive(Debug)]
pub struct Effort {
    left: i64,
    spent: u64,
}

impl Effort {
    pub fn new(steps: u64) -> Self {
        Self { left: steps.min(i64::MAX as u64) as i64, spent: 0 }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) {
        self.left -= steps as i64;
        self.spent += steps as u64;
    }

    #[inline]
    pub fn remains(&self) -> bool {
        self.left > 0
    }

    pub fn left(&self) -> u64 {
        self.left.max(0) as u64
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Lets `work` use at most `steps` of this effort, and returns its result with what it used.
    pub fn lend<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> (T, u64) {
        let mut part = Self::new(steps.min(self.left()).max(1));
        let result = work(&mut part);
        // Even idle work costs a step, so that no loop over it can spin for ever.
        let spent = part.spent.max(1);
        self.left -= spent as i64;
        self.spent += spent;
        (result, spent)
    }
}
