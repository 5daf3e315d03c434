//! The state store: the partial plans of one layer, each remembered once.

use hashbrown::HashTable;

/// A partial plan: what decides its future, and how it came about.
#[derive(Clone, Copy)]
pub struct State<K, T = ()> {
    /// States with equal keys have the same completions.
    pub key: K,
    pub hash: u64,
    /// Its promise to a beam: more is better.
    pub value: f32,
    /// Its parent's index among the expanded states.
    pub parent: u32,
    pub detail: T,
}

/// Collects states, keeping the `width` most promising.
pub struct Layer<K, T = ()> {
    pub states: Vec<State<K, T>>,
    index: HashTable<u32>,
    ranks: Vec<(f32, u32, u32)>,
    spare: Vec<State<K, T>>,
    width: usize,
    /// A state of no more value than this would be dropped again.
    threshold: f32,
}

impl<K: Copy + PartialEq, T: Copy> Layer<K, T> {
    pub fn new(width: usize) -> Self {
        Self {
            states: Vec::new(),
            index: HashTable::new(),
            ranks: Vec::new(),
            spare: Vec::new(),
            width,
            threshold: f32::NEG_INFINITY,
        }
    }

    /// Whether no state has been dropped for lack of width.
    pub fn is_complete(&self) -> bool {
        self.threshold == f32::NEG_INFINITY
    }

    #[inline]
    pub fn threshold(&self) -> f32 {
        self.threshold
    }

    #[inline]
    pub fn admits(&self, value: f32) -> bool {
        value > self.threshold
    }

    #[inline]
    pub fn contains(&self, hash: u64, key: impl Fn() -> K) -> bool {
        let same = |&at: &u32| self.states[at as usize].hash == hash && self.states[at as usize].key == key();
        self.index.find(hash, same).is_some()
    }

    /// Adds a state, unless it has too little value or one with its key is there already and has no less.
    #[inline]
    pub fn insert(&mut self, state: State<K, T>) -> bool {
        let states = &mut self.states;
        if state.value <= self.threshold {
            return false;
        }
        if let Some(&at) = self.index.find(state.hash, |&at| states[at as usize].key == state.key) {
            let is_better = self.width < usize::MAX && state.value > states[at as usize].value;
            if is_better {
                states[at as usize] = state;
            }
            return is_better;
        }
        self.index.insert_unique(state.hash, states.len() as u32, |&at| states[at as usize].hash);
        states.push(state);
        if states.len() >= self.width.saturating_mul(2) {
            self.trim();
        }
        true
    }

    /// Cuts the layer down to its width, best first. Hashes break ties, so that they fall the same way
    /// on every platform.
    pub fn trim(&mut self) {
        if self.width == usize::MAX {
            return;
        }
        self.ranks.clear();
        self.ranks
            .extend(self.states.iter().zip(0..).map(|(state, at)| (state.value, state.hash as u32, at)));
        sort(&mut self.ranks);
        if self.ranks.len() > self.width {
            self.threshold = self.ranks[self.width - 1].0;
        }
        self.spare.clear();
        self.spare.extend(self.ranks.iter().take(self.width).map(|&(.., at)| self.states[at as usize]));
        std::mem::swap(&mut self.states, &mut self.spare);
        self.index.clear();
        for (at, state) in self.states.iter().enumerate() {
            self.index.insert_unique(state.hash, at as u32, |&at| self.states[at as usize].hash);
        }
    }

    /// Empties the layer, keeping its buffers.
    pub fn reset(&mut self, width: usize) {
        self.width = width;
        self.states.clear();
        self.index.clear();
        self.threshold = f32::NEG_INFINITY;
    }

    /// The memory held or about to be, counted the same on every platform.
    pub fn bytes(&self) -> usize {
        // Growing takes the old buffer and one of twice its size at once.
        let growing = self.states.len() + 8_192 > self.states.capacity();
        self.states.capacity() * (size_of::<State<K, T>>() + 10) * if growing { 3 } else { 1 }
    }
}

/// Not generic, so that the download holds this sort once.
fn sort(ranks: &mut [(f32, u32, u32)]) {
    ranks.sort_unstable_by(|one, other| {
        other.0.total_cmp(&one.0).then((one.1, one.2).cmp(&(other.1, other.2)))
    });
}
