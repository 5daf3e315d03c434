//! One pass along the line, layer by layer. With a limited width it is a beam search (Blum 2008). Without,
//! it is branch, bound and remember, breadth first (Sewell and Jacobson 2012), and its failure is a proof.

use std::collections::VecDeque;

use super::layer::{Layer, State};
use crate::search::effort::Effort;

/// How the expansion of a state stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Expansion {
    /// A bound or another state rules it out.
    Pruned,
    /// The effort ran out; it goes on with the next call.
    Paused,
    Done,
    /// Some children were left out for want of time, so the pass can prove nothing.
    CutShort,
    /// The child given to [`Children::finish`] ends the pass.
    Solved,
}

/// A generator of loads, during one pass.
pub trait Loads: Sized {
    /// What all passes at one target share.
    type Shared;
    type Key: Copy + PartialEq;
    type Detail: Copy;
    /// What a plan needs to know of a state.
    type Step: Copy;

    fn expand(
        &mut self,
        shared: &Self::Shared,
        node: Node<Self>,
        children: &mut Children<Self::Key, Self::Detail>,
        effort: &mut Effort,
    ) -> Expansion;

    /// Asked once, of a state that was expanded or that ends a plan.
    fn step(&mut self, state: &State<Self::Key, Self::Detail>, is_finish: bool) -> Self::Step;

    /// Notes the end of a layer, and whether nothing was cut short before it.
    fn descend(&mut self, _shared: &mut Self::Shared, _depth: u32, _is_exact: bool) {}

    /// The memory that it holds for its states.
    fn bytes(&self) -> usize {
        0
    }
}

/// A state being expanded.
pub struct Node<'a, L: Loads> {
    pub state: &'a State<L::Key, L::Detail>,
    /// What its children name as their parent.
    pub index: u32,
    pub depth: u32,
    pub layer: &'a Layer<L::Key, L::Detail>,
    /// The states that were expanded, each with its parent's index.
    pub trail: &'a [(u32, L::Step)],
}

/// The layers still to come.
pub struct Children<K, T> {
    pub width: usize,
    layers: VecDeque<Layer<K, T>>,
    /// The best children of one state. A beam takes only a few from each, to stay varied.
    siblings: Layer<K, T>,
    finish: Option<State<K, T>>,
}

impl<K: Copy + PartialEq, T: Copy> Children<K, T> {
    #[inline]
    pub fn is_beam(&self) -> bool {
        self.width < usize::MAX
    }

    /// The layer after the next by so many.
    #[inline]
    pub fn layer(&mut self, ahead: usize) -> &mut Layer<K, T> {
        while self.layers.len() <= ahead {
            self.layers.push_back(Layer::new(self.width));
        }
        &mut self.layers[ahead]
    }

    /// Sets how many children a beam takes from [`Self::push`] for this state.
    pub fn set_quota(&mut self, quota: usize) {
        self.siblings.reset(quota);
    }

    /// A child of no more value than this is not kept.
    #[inline]
    pub fn threshold(&self) -> f32 {
        self.layers[0].threshold().max(self.siblings.threshold())
    }

    /// Offers a child for the next layer, and says whether it is kept for now.
    #[inline]
    pub fn push(&mut self, child: State<K, T>) -> bool {
        match self.is_beam() {
            true => self.layers[0].admits(child.value) && self.siblings.insert(child),
            false => self.layers[0].insert(child),
        }
    }

    /// Notes a child that has placed every task. The pass ends with the one of most value.
    pub fn finish(&mut self, child: State<K, T>) {
        self.finish = self.finish.filter(|held| held.value >= child.value).or(Some(child));
    }

    /// Moves the siblings into the next layer, and says whether none was dropped.
    fn flush(&mut self) -> bool {
        if self.siblings.states.is_empty() {
            return true;
        }
        self.siblings.trim();
        self.siblings.states.iter().for_each(|&state| _ = self.layers[0].insert(state));
        let is_complete = self.siblings.is_complete();
        self.siblings.reset(1);
        is_complete
    }
}

/// How a pass stands.
pub enum Ending<T> {
    Paused,
    /// The steps of a plan, from the root's on.
    Reached(Vec<T>),
    /// No state is left. If nothing was cut short, no plan exists.
    Exhausted {
        is_complete: bool,
    },
}

pub struct Pass<L: Loads> {
    pub loads: L,
    current: Layer<L::Key, L::Detail>,
    children: Children<L::Key, L::Detail>,
    trail: Vec<(u32, L::Step)>,
    /// The best way found to end the line: its value, parent and step.
    best: Option<(f32, u32, L::Step)>,
    cursor: usize,
    depth: u32,
    /// Whether nothing has been cut short at all, and whether nothing was before this layer.
    is_complete: bool,
    was_complete: bool,
}

impl<L: Loads> Pass<L> {
    /// A width of `usize::MAX` makes a proof.
    pub fn new(loads: L, key: L::Key, detail: L::Detail, width: usize) -> Self {
        let mut current = Layer::new(width);
        current.insert(State { key, hash: 0, value: 0.0, parent: u32::MAX, detail });
        let children =
            Children { width, layers: [Layer::new(width)].into(), siblings: Layer::new(1), finish: None };
        Self {
            loads,
            current,
            children,
            trail: Vec::new(),
            best: None,
            cursor: 0,
            depth: 0,
            is_complete: true,
            was_complete: true,
        }
    }

    pub fn run(&mut self, shared: &mut L::Shared, effort: &mut Effort) -> Ending<L::Step> {
        while effort.remains() {
            let Some(state) = self.current.states.get(self.cursor) else {
                if self.children.layers.iter().all(|layer| layer.states.is_empty()) {
                    return self.end();
                }
                self.descend(shared, effort);
                continue;
            };
            let index = self.trail.len() as u32;
            let node = Node { state, index, depth: self.depth, layer: &self.current, trail: &self.trail };
            let expansion = self.loads.expand(shared, node, &mut self.children, effort);
            if expansion == Expansion::Paused {
                continue;
            }
            self.cursor += 1;
            if expansion == Expansion::Pruned {
                continue;
            }
            self.trail.push((state.parent, self.loads.step(state, false)));
            self.is_complete &= self.children.flush() && expansion != Expansion::CutShort;
            if let Some(last) =
                self.children.finish.take().filter(|last| self.best.is_none_or(|best| last.value > best.0))
            {
                self.best = Some((last.value, last.parent, self.loads.step(&last, true)));
            }
            if expansion == Expansion::Solved || !(self.is_complete || self.children.is_beam()) {
                return self.end();
            }
        }
        Ending::Paused
    }

    fn descend(&mut self, shared: &mut L::Shared, effort: &mut Effort) {
        self.loads.descend(shared, self.depth, self.was_complete);
        let Children { layers, width, .. } = &mut self.children;
        effort.spend(3 + layers[0].states.len().min(*width));
        layers[0].trim();
        self.is_complete &= layers[0].is_complete();
        std::mem::swap(&mut self.current, &mut layers[0]);
        layers[0].reset(*width);
        layers.rotate_left(1);
        // Keeping values near zero keeps their precision.
        let best = self.current.states.first().map_or(0.0, |state| state.value);
        self.current.states.iter_mut().for_each(|state| state.value -= best);
        (self.cursor, self.depth, self.was_complete) = (0, self.depth + 1, self.is_complete);
    }

    fn end(&self) -> Ending<L::Step> {
        let Some((_, parent, last)) = self.best else {
            return Ending::Exhausted { is_complete: self.is_complete };
        };
        let mut steps: Vec<_> = std::iter::once(last).chain(ancestors(&self.trail, parent)).collect();
        steps.reverse();
        Ending::Reached(steps)
    }

    pub fn width(&self) -> usize {
        self.children.width
    }

    /// The states at hand, which is what going on will cost.
    pub fn frontier(&self) -> usize {
        self.current.states.len().max(self.children.layers[0].states.len())
    }

    pub fn bytes(&self) -> usize {
        let layers = self.children.layers.iter().map(Layer::bytes).sum::<usize>() + self.current.bytes();
        layers + 3 * self.trail.capacity() / 2 * size_of::<(u32, L::Step)>() + self.loads.bytes()
    }
}

/// The steps from the expanded state `index` back to the root.
pub fn ancestors<T: Copy>(trail: &[(u32, T)], index: u32) -> impl Iterator<Item = T> {
    std::iter::successors(trail.get(index as usize), |(parent, _)| trail.get(*parent as usize))
        .map(|&(_, step)| step)
}
