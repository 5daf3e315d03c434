//! Crossovers of permutations of 0, 1, 2, …. The cuts are arguments, so that each can be held against a
//! worked figure.

use std::ops::Range;

use super::{Draw, Genes};
use crate::search::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crossover {
    Order,
    PartiallyMapped,
    Moon,
    RankBasedOne,
    RankBasedTwo,
    TwoPoint,
}

impl Crossover {
    pub const NAMES: &[&str] = &["ox", "pmx", "moon", "rbc1", "rbc2", "two-point"];

    pub fn named(name: &str) -> Self {
        match name {
            "pmx" => Self::PartiallyMapped,
            "moon" => Self::Moon,
            "rbc1" => Self::RankBasedOne,
            "rbc2" => Self::RankBasedTwo,
            "two-point" => Self::TwoPoint,
            _ => Self::Order,
        }
    }
}

/// A random stretch of at least one of `length` items.
pub fn cuts(length: usize, random: &mut Random) -> Range<usize> {
    let (one, other) = random.pair(length + 1);
    one.min(other)..one.max(other)
}

/// Aslan's arithmetic recombination: the mean of two breakpoint vectors, halves rounded up.
pub fn arithmetic(one: &[u32], other: &[u32], child: &mut [u32]) {
    child.iter_mut().zip(one.iter().zip(other)).for_each(|(mean, (a, b))| *mean = (a + b).div_ceil(2));
}

/// The buffers that the crossovers share. Each writes a child as long as its parents.
#[derive(Default)]
pub struct Breeder {
    /// By item.
    notes: Vec<Option<u32>>,
    sorted: Vec<u64>,
}

impl Breeder {
    /// A child that takes after `one`. `best` is the population's best, which only the rank-based ones use.
    pub fn cross(
        &mut self,
        kind: Crossover,
        [one, other, best]: [&Genes; 3],
        child: &mut Genes,
        random: &mut Random,
    ) {
        child.copy_from(one);
        let vectors = [
            ([&one.order, &other.order, &best.order], &mut child.order),
            ([&one.robots, &other.robots, &best.robots], &mut child.robots),
        ];
        for ([one, other, best], child) in vectors.into_iter().filter(|(_, child)| child.len() > 1) {
            let cut = cuts(child.len(), random);
            match kind {
                Crossover::Order => self.order(one, other, cut, child),
                Crossover::PartiallyMapped => self.partially_mapped(one, other, cut, child),
                Crossover::Moon => self.moon(one, other, cut, child),
                Crossover::TwoPoint => self.two_point(one, other, cut, child),
                Crossover::RankBasedOne => self.rank_based(&[(one, 1), (best, 1)], child, random),
                Crossover::RankBasedTwo => {
                    self.rank_based(&[(best, 20), (one, 56), (other, 24)], child, random)
                }
            }
        }
        if !child.flags.is_empty() {
            let cut = cuts(child.flags.len(), random);
            child.flags[cut.clone()].copy_from_slice(&other.flags[cut]);
        }
        if !child.breaks.is_empty() && random.chance(0.5) {
            arithmetic(&one.breaks, &other.breaks, &mut child.breaks);
        }
        child.cycle = one.cycle.zip(other.cycle).map(|(mine, theirs)| mine + random.unit() * (theirs - mine));
    }

    fn mark(&mut self, length: usize, items: &[u32]) {
        self.notes.clear();
        self.notes.resize(length, None);
        (0..).zip(items).for_each(|(index, &item)| self.notes[item as usize] = Some(index));
    }

    /// Davis's OX: the stretch stays; the rest follow it, wrapping round, in the other parent's order.
    pub fn order(&mut self, one: &[u32], other: &[u32], cut: Range<usize>, child: &mut [u32]) {
        self.mark(one.len(), &one[cut.clone()]);
        child.copy_from_slice(one);
        let rest =
            other[cut.end..].iter().chain(&other[..cut.end]).filter(|&&i| self.notes[i as usize].is_none());
        (cut.end..one.len()).chain(0..cut.start).zip(rest).for_each(|(slot, &item)| child[slot] = item);
    }

    /// Both ends stay; the stretch takes the other parent's order, so that precedence which both keep is
    /// kept. With a stretch that reaches the end, this is the one-point operator that Aslan calls OX.
    pub fn two_point(&mut self, one: &[u32], other: &[u32], cut: Range<usize>, child: &mut [u32]) {
        self.mark(one.len(), &one[cut.clone()]);
        child.copy_from_slice(one);
        let stretch = other.iter().filter(|&&item| self.notes[item as usize].is_some());
        cut.zip(stretch).for_each(|(slot, &item)| child[slot] = item);
    }

    /// Goldberg and Lingle's PMX: the other parent's stretch, and outside it the first's items, mapped.
    pub fn partially_mapped(&mut self, one: &[u32], other: &[u32], cut: Range<usize>, child: &mut [u32]) {
        self.mark(one.len(), &other[cut.clone()]);
        child.copy_from_slice(other);
        for slot in (0..cut.start).chain(cut.end..one.len()) {
            child[slot] = one[slot];
            while let Some(offset) = self.notes[child[slot] as usize] {
                child[slot] = one[cut.start + offset as usize];
            }
        }
    }

    /// Moon et al.'s: the stretch waxes like a half moon, in turn by the first parent's next item to its
    /// left and by the other parent's first unused item to its right.
    pub fn moon(&mut self, one: &[u32], other: &[u32], cut: Range<usize>, child: &mut [u32]) {
        let length = one.len();
        self.mark(length, &one[cut.clone()]);
        child.copy_from_slice(one);
        // The child is a ring while it grows, and is turned to its start at the end.
        let (mut start, mut size) = (cut.start, cut.len());
        let mut theirs = other.iter();
        for mine in (0..cut.start).rev().chain((cut.end..length).rev()) {
            let mut take = |item: &&u32| self.notes[**item as usize].replace(0).is_none();
            if take(&&one[mine]) {
                let in_front = mine < cut.start;
                start = (start + length - usize::from(in_front)) % length;
                child[if in_front { start } else { (start + size) % length }] = one[mine];
                size += 1;
            }
            if let Some(&item) = theirs.find(take) {
                child[(start + size) % length] = item;
                size += 1;
            }
        }
        child.rotate_left(start);
    }

    /// RBC-I and RBC-II: items in the order of the weighted sum of their ranks, ties at random.
    pub fn rank_based(&mut self, parents: &[(&[u32], u64)], child: &mut [u32], random: &mut Random) {
        self.sorted.clear();
        self.sorted.extend((0..child.len() as u64).map(|item| (random.below(1 << 20) as u64) << 20 | item));
        for (parent, weight) in parents {
            (0..).zip(*parent).for_each(|(rank, &item)| self.sorted[item as usize] += (weight * rank) << 40);
        }
        self.sorted.sort_unstable();
        child.iter_mut().zip(&self.sorted).for_each(|(slot, entry)| *slot = *entry as u32 & 0xf_ffff);
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::seq::SliceRandom;

    use super::*;

    /// Runs a crossover on parents numbered from 1, as the papers print them.
    fn child(
        one: &[u32],
        other: &[u32],
        cross: impl FnOnce(&mut Breeder, &[u32], &[u32], &mut [u32]),
    ) -> Vec<u32> {
        let [one, other] = [one, other].map(|parent| parent.iter().map(|item| item - 1).collect::<Vec<_>>());
        let mut child = vec![0; one.len()];
        cross(&mut Breeder::default(), &one, &other, &mut child);
        child.iter().map(|item| item + 1).collect()
    }

    #[test]
    fn pmx_and_arithmetic_recombination_give_aslans_offspring() {
        let (one, other) = ([2, 3, 5, 6, 1, 4], [6, 2, 4, 1, 3, 5]);
        assert_eq!(child(&one, &other, |b, p, q, c| b.partially_mapped(p, q, 2..4, c)), [2, 3, 4, 1, 6, 5]);
        assert_eq!(child(&other, &one, |b, p, q, c| b.partially_mapped(p, q, 2..4, c)), [1, 2, 5, 6, 3, 4]);
        let mut mean = [0; 3];
        arithmetic(&[1, 5, 9], &[1, 3, 8], &mut mean);
        assert_eq!(mean, [1, 4, 9]);
    }

    #[test]
    fn the_stretch_crossovers_give_the_children_worked_out_by_their_definitions() {
        let (one, other) = ([1, 2, 3, 4, 5, 6, 7, 8, 9], [4, 5, 2, 1, 8, 7, 6, 9, 3]);
        assert_eq!(child(&one, &other, |b, p, q, c| b.order(p, q, 3..7, c)), [2, 1, 8, 4, 5, 6, 7, 9, 3]);
        assert_eq!(child(&one, &other, |b, p, q, c| b.two_point(p, q, 1..7, c)), [1, 4, 5, 2, 7, 6, 3, 8, 9]);
        // 4 5 6 gains 3 and 2, then 1 alone since 2 is used, then 8, then 9 and 7.
        assert_eq!(child(&one, &other, |b, p, q, c| b.moon(p, q, 3..6, c)), [3, 4, 5, 6, 2, 1, 8, 9, 7]);
    }

    #[test]
    fn rank_based_crossovers_order_by_summed_ranks_and_break_ties_at_random() {
        let random = &mut Random::seed_from_u64(1);
        let best = [3, 2, 1, 0];
        // The weighted ranks of items 1 to 4 are 0.84, 1.68, 1.32 and 2.16.
        let cross = |b: &mut Breeder, p: &[u32], q: &[u32], c: &mut [u32]| {
            b.rank_based(&[(&best, 20), (p, 56), (q, 24)], c, random)
        };
        assert_eq!(child(&[1, 2, 3, 4], &[3, 1, 4, 2], cross), [1, 3, 2, 4]);
        let tied = |_| child(&[1, 2, 3], &[2, 1, 3], |b, p, q, c| b.rank_based(&[(p, 1), (q, 1)], c, random));
        let children: std::collections::BTreeSet<_> = (0..20).map(tied).collect();
        assert!(children.iter().eq([&[1, 2, 3], &[2, 1, 3]]));
    }

    #[test]
    fn every_child_is_a_permutation() {
        let (random, mut breeder) = (&mut Random::seed_from_u64(1), Breeder::default());
        for (name, length) in Crossover::NAMES.iter().flat_map(|name| (0..300).map(move |n| (name, n % 12))) {
            let mut parents = [(); 3].map(|()| Genes { order: (0..length).collect(), ..Genes::default() });
            parents.iter_mut().for_each(|parent| parent.order.shuffle(random));
            let mut child = Genes::default();
            breeder.cross(Crossover::named(name), parents.each_ref(), &mut child, random);
            child.order.sort_unstable();
            assert!(child.order.iter().copied().eq(0..length), "{name}");
        }
    }
}
