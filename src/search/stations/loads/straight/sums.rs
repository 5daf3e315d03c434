//! Which totals the tasks within reach of a station can add up to. Where hardly any idle time is
//! allowed, this steers the listing of loads past the many subsets that would miss the cycle.

/// A task within reach. Candidates are listed so that each is followed by the tasks that it released,
/// and theirs in turn: a forest within the precedence graph, in preorder.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub task: usize,
    /// The place of the first candidate that does not hang on this one.
    pub end: usize,
}

#[derive(Default)]
pub struct Sums {
    words: usize,
    /// For each place in the list and its end, a bitset of the totals that candidates from there on
    /// can reach if the forest's arcs are respected.
    rows: Vec<u64>,
}

impl Sums {
    /// The words that a table takes.
    pub fn size(candidates: usize, cycle: i64) -> u64 {
        (candidates as u64 + 1) * (cycle as u64 / 64 + 1)
    }

    pub fn fill(&mut self, candidates: &[Candidate], times: &[i64], cycle: i64) {
        let words = cycle as usize / 64 + 1;
        self.words = words;
        self.rows.resize(self.rows.len().max((candidates.len() + 1) * words), 0);
        let last = &mut self.rows[candidates.len() * words..][..words];
        last.fill(0);
        last[0] = 1;
        for (place, candidate) in candidates.iter().enumerate().rev() {
            let (row, later) = self.rows[place * words..].split_at_mut(words);
            let (taken, left_out) = (&later[..words], &later[(candidate.end - place - 1) * words..][..words]);
            let (whole, bits) = (times[candidate.task] as usize / 64, times[candidate.task] as u32 % 64);
            row[..whole].copy_from_slice(&left_out[..whole]);
            row[whole] = left_out[whole] | taken[0] << bits;
            let pairs = taken.iter().zip(&taken[1..]);
            for ((cell, left_out), (low, high)) in
                row[whole + 1..].iter_mut().zip(&left_out[whole + 1..]).zip(pairs)
            {
                *cell = left_out | high << bits | low >> 1 >> (63 - bits);
            }
        }
    }

    /// Whether the candidates from `place` on can fill a gap so that at most `widest` of it is left.
    #[inline]
    pub fn can_fill(&self, place: usize, gap: i64, widest: i64) -> bool {
        if gap <= widest {
            return true;
        }
        let (low, high) = ((gap - widest) as usize, gap as usize);
        let row = &self.rows[place * self.words..];
        let mut word = high / 64;
        let mut bits = row[word] & u64::MAX >> (63 - high % 64);
        while bits == 0 && word > low / 64 {
            word -= 1;
            bits = row[word];
        }
        bits != 0 && word * 64 + bits.ilog2() as usize >= low
    }
}
