//! Chains as graphs, in which a link is a vertex and a joint an edge.
//!
//! Every chain is a smaller one with a string of binary links added, so chains are grown loop by loop. A
//! canonical numbering tells which are the same.

use std::collections::BTreeSet;

pub(crate) const MOST_LINKS: usize = 12;

/// For each link, the set of links that it is joined to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Graph {
    order: usize,
    neighbours: [u16; MOST_LINKS],
}

/// Anything that an isomorphism must preserve, for each link.
type Colours = [u64; MOST_LINKS];

/// The connected graphs with no loose end and no rigid part that have so many links and independent loops.
pub(crate) fn enumerate(links: usize, loops: usize) -> BTreeSet<Graph> {
    let lone = Graph { order: 1, neighbours: [0; MOST_LINKS] };
    let mut graphs: BTreeSet<Graph> =
        (3..links).map(|inner| lone.with_string(0, inner, 0).canonical()).collect();
    for done in 1..loops {
        let is_wanted = |graph: &Graph| done + 1 < loops || graph.order == links;
        let grown = graphs.iter().flat_map(|graph| graph.with_another_loop(links));
        graphs = grown.filter(is_wanted).map(Graph::canonical).collect();
    }
    graphs.retain(|graph| graph.order == links);
    graphs
}

fn members(set: u16) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

fn mix(value: u64) -> u64 {
    let product = (value ^ (value >> 29) ^ 0x9E37_79B9).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    product ^ (product >> 32)
}

impl Graph {
    pub fn degree(&self, link: usize) -> usize {
        self.neighbours[link].count_ones() as usize
    }

    pub fn edges(&self) -> Vec<[usize; 2]> {
        let from = |link: usize| {
            members(self.neighbours[link]).filter(move |&other| other > link).map(move |other| [link, other])
        };
        (0..self.order).flat_map(from).collect()
    }

    fn join(&mut self, one: usize, other: usize) {
        self.neighbours[one] |= 1 << other;
        self.neighbours[other] |= 1 << one;
    }

    /// With `inner` new binary links in a row, between two links. `to` may be one of the new ones.
    fn with_string(mut self, from: usize, inner: usize, to: usize) -> Self {
        let mut last = from;
        for link in self.order..self.order + inner {
            self.join(last, link);
            last = link;
        }
        self.join(last, to);
        self.order += inner;
        self
    }

    /// For each two links, the least mobility of any sub-chain that holds both; 3 at most.
    fn least_mobility(&self) -> [[i8; MOST_LINKS]; MOST_LINKS] {
        let mut least = [[3; MOST_LINKS]; MOST_LINKS];
        let mut mobility = vec![-3_i8; 1 << self.order];
        for set in 1..1_u16 << self.order {
            let (newest, rest) = (set.trailing_zeros() as usize, set & (set - 1));
            let here =
                mobility[usize::from(rest)] + 3 - 2 * (self.neighbours[newest] & rest).count_ones() as i8;
            mobility[usize::from(set)] = here;
            if here < 3 {
                for one in members(set) {
                    members(set).for_each(|other| least[one][other] = here.min(least[one][other]));
                }
            }
        }
        least
    }

    fn with_another_loop(&self, most_links: usize) -> Vec<Self> {
        let (room, least, mut grown) = (most_links - self.order, self.least_mobility(), Vec::new());
        for (from, least) in least.iter().enumerate().take(self.order) {
            for (to, least) in least.iter().enumerate().take(from + 1) {
                // A string of k links changes a sub-chain's mobility by k − 2, and must leave it at least 1.
                grown.extend(((3 - least) as usize..=room).map(|inner| self.with_string(from, inner, to)));
            }
            // A loop of four or more links may also hang from the chain by a stem.
            for inner in 4..=room {
                grown.extend((0..=inner - 4).map(|stem| self.with_string(from, inner, self.order + stem)));
            }
        }
        grown
    }

    /// The same for all isomorphic graphs, with the links of most joints first.
    fn canonical(self) -> Self {
        self.best_numbering([0; MOST_LINKS])
    }

    /// Colours links by their neighbours' colours. Where some stay alike, each is singled out in turn.
    fn best_numbering(&self, mut colours: Colours) -> Self {
        let mut links: [usize; MOST_LINKS] = std::array::from_fn(|link| link);
        let (links, mut classes) = (&mut links[..self.order], 0);
        loop {
            let before = colours;
            for (colour, &neighbours) in colours.iter_mut().zip(&self.neighbours) {
                *colour =
                    mix(members(neighbours).fold(*colour, |sum, other| sum.wrapping_add(mix(before[other]))));
            }
            links.sort_unstable_by_key(|&link| (MOST_LINKS - self.degree(link), colours[link]));
            let now = links.chunk_by(|&a, &b| colours[a] == colours[b]).count();
            if now <= classes || now == self.order {
                break;
            }
            classes = now;
        }
        let Some(alike) = links.chunk_by(|&a, &b| colours[a] == colours[b]).find(|class| class.len() > 1)
        else {
            return self.renumbered(links);
        };
        let singled_out = |&link: &usize| {
            let mut marked = colours;
            marked[link] = !marked[link];
            self.best_numbering(marked)
        };
        alike.iter().map(singled_out).max().unwrap_or(*self)
    }

    fn renumbered(&self, links: &[usize]) -> Self {
        let mut number = [0; MOST_LINKS];
        links.iter().enumerate().for_each(|(new, &old)| number[old] = new);
        let mut neighbours = [0; MOST_LINKS];
        for (set, &old) in neighbours.iter_mut().zip(links) {
            *set = members(self.neighbours[old]).fold(0, |set, other| set | 1 << number[other]);
        }
        Self { order: self.order, neighbours }
    }
}
