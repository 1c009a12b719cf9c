//! Number synthesis: the kinematic chains that have so many links and freedoms.

use crate::base::Diagnostic;
use crate::synthesis::chains::{self, Graph};

/// Every planar chain of so many links and freedoms, with simple pin joints and no rigid sub-chain.
#[derive(Clone, Debug)]
pub struct Chains {
    pub(super) links: usize,
    pub(super) freedoms: usize,
    pub(super) chains: Vec<Chain>,
}

/// One kinematic chain. Its links are numbered from 0, those with the most joints first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chain {
    /// How many of its links have two joints, three joints, and so on.
    pub assortment: Vec<usize>,
    /// The two links that each joint connects.
    pub joints: Vec<[usize; 2]>,
}

impl Chains {
    /// The most links that are enumerated.
    pub const MOST_LINKS: usize = chains::MOST_LINKS;

    /// Enumerates the chains. `links` counts the one that becomes the frame.
    ///
    /// Fails where no closed chain has these numbers, or there are more than `MOST_LINKS` links.
    ///
    /// ```
    /// let six_bars = kinedraft::Chains::new(6, 1)?;
    /// assert_eq!((six_bars.joints(), six_bars.chains().len()), (7, 2));
    /// # Ok::<(), kinedraft::Diagnostic>(())
    /// ```
    pub fn new(links: usize, freedoms: usize) -> Result<Self, Diagnostic> {
        if let Some(reason) = refusal(links, freedoms) {
            return Err(reason);
        }
        let mut found = Self { links, freedoms, chains: Vec::new() };
        found.chains =
            chains::enumerate(links, found.loops()).iter().map(|graph| found.chain(graph)).collect();
        found.chains.sort_by(|a, b| a.assortment.cmp(&b.assortment));
        Ok(found)
    }

    /// How many joints each chain has.
    pub fn joints(&self) -> usize {
        (3 * (self.links - 1) - self.freedoms) / 2
    }

    /// Each way to make up the chain from links with two joints, three joints, and so on.
    pub fn assortments(&self) -> Vec<Vec<usize>> {
        let (mut counts, mut found) = (vec![0; self.most_joints() - 1], Vec::new());
        let (extra, spare) = (self.most_joints() - 2, 2 * (self.joints() - self.links));
        distribute(&mut counts, extra, spare, self.links, &mut found);
        found.sort();
        found
    }

    /// The distinct chains, in the order of their assortments.
    pub fn chains(&self) -> &[Chain] {
        &self.chains
    }

    fn loops(&self) -> usize {
        self.joints() + 1 - self.links
    }

    /// A link with more joints than this would make part of the chain rigid.
    fn most_joints(&self) -> usize {
        (2 * self.loops()).min(self.loops() + self.freedoms)
    }

    fn chain(&self, graph: &Graph) -> Chain {
        let with = |joints: usize| (0..self.links).filter(|&link| graph.degree(link) == joints).count();
        Chain { assortment: (2..=self.most_joints()).map(with).collect(), joints: graph.edges() }
    }
}

/// Shares out `spare` joints, beyond two a link, among links with at most `extra` of them.
fn distribute(counts: &mut [usize], extra: usize, spare: usize, links: usize, found: &mut Vec<Vec<usize>>) {
    if extra == 0 {
        counts[0] = links;
        found.extend((spare == 0).then(|| counts.to_vec()));
        return;
    }
    for count in 0..=links.min(spare / extra) {
        counts[extra] = count;
        distribute(counts, extra - 1, spare - count * extra, links - count, found);
    }
}

fn refusal(links: usize, freedoms: usize) -> Option<Diagnostic> {
    let least = freedoms.saturating_add(3);
    Some(if freedoms == 0 {
        error!("a chain with no freedom is a structure").hint("ask for one freedom or more")
    } else if links < least {
        error!("no closed chain of {links} links has mobility {freedoms}: even a single loop needs {least}")
            .hint("ask for more links or fewer freedoms")
    } else if (links - freedoms).is_multiple_of(2) {
        let (mobility, count) = if links.is_multiple_of(2) { ("even", "odd") } else { ("odd", "even") };
        error!("no chain of {links} links has mobility {freedoms}: F = 3(n − 1) − 2j would need half a joint")
            .hint(format!("an {mobility} mobility needs an {count} number of links, such as {}", links - 1))
    } else if links > Chains::MOST_LINKS {
        error!("{links} links are too many: the chains grow about thirtyfold with each two links")
            .hint(format!("ask for at most {} links", Chains::MOST_LINKS))
    } else {
        return None;
    })
}
