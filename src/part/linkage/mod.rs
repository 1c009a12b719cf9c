//! From a linkage to plates, pins and spacers that clear each other through the whole travel.

mod accuracy;
mod counterweight;
mod cylinder;
mod fit;
mod fixing;
mod frame;
mod gear;
mod guide;
mod involute;
mod kit;
mod loaded;
mod mount;
mod needs;
mod outline;
mod pieces;
mod post;
mod stresses;
mod sweep;
mod toothed;

use itertools::Itertools;
use kurbo::Point;

use self::kit::{Arrangement, pin_holes};
use self::needs::Needs;
use self::pieces::Pieces;
use super::model::Assembly;
use super::sizes::Sizes;
use super::stack::Stack;
use crate::base::{Settings, Units};
use crate::linkage::Motion;
use crate::machine::{BodyId, Travel};

pub(crate) use accuracy::{Accuracy, Cause};
pub(crate) use fit::{Misfit, Remedy};
pub(crate) use kit::Kit;
pub(crate) use loaded::{Duty, LoadedParts};
pub(crate) use pieces::Role;
pub(crate) use post::PostKind;

pub(crate) struct LinkageParts {
    /// Its parts are in the order of the kit's plates.
    pub assembly: Assembly,
    pub kit: Kit,
    /// By post: the plate that it stands in.
    pub seats: Vec<usize>,
    pub misfit: Option<Misfit>,
    pub layers: usize,
    /// The worst first.
    pub clashes: Vec<Clash>,
    /// Whether a load called for these sizes, so that smaller ones are no remedy.
    pub is_grown: bool,
}

/// Two pieces that meet, or nearly, at an input.
pub(crate) struct Clash {
    pub pieces: [Role; 2],
    pub input: f64,
    pub gap: f64,
}

impl LinkageParts {
    /// `carried` is a link and the outline of a body that it guides, for which it gets fixing holes.
    pub fn new(
        motion: &Motion,
        travel: Travel,
        carried: Option<&(BodyId, Vec<Point>)>,
        settings: &Settings,
    ) -> Self {
        Self::suited(&Needs::new(motion, travel, carried, settings), settings)
    }

    /// At sizes that suit the links' lengths.
    fn suited(needs: &Needs, settings: &Settings) -> Self {
        let mut ladder = fit::ladder(needs, settings);
        let suited = ladder[0].clone();
        ladder.retain(|sizes| fit::crowding(needs, sizes, settings).is_none());
        if ladder.iter().any(|sizes| fit::gears_have_room(needs, sizes)) {
            ladder.retain(|sizes| fit::gears_have_room(needs, sizes));
        }
        let flaw = if ladder.is_empty() { fit::crowding(needs, &suited, settings) } else { None };
        let crowded = flaw.map(|flaw| Misfit::Crowded(flaw.into(), fit::remedy(needs, settings)));
        let misfit = fit::too_narrow(settings).or(crowded);
        if misfit.is_some() {
            // The diagrams of a failed design still show parts.
            let needs = Needs { outlines: Vec::new(), ..needs.clone() };
            let ladder = fit::ladder(&needs, &Settings::new(settings.units));
            return Self { misfit, ..Self::sized(&needs, &ladder, settings.units) };
        }
        Self::sized(needs, &ladder, settings.units)
    }

    /// At the first of these sizes that can be stacked.
    fn sized(needs: &Needs, ladder: &[Sizes], units: Units) -> Self {
        let (kit, pieces, stack) = arrange(needs, ladder, units);
        let clash = |&[a, b]: &[usize; 2]| {
            let (input, gap) = needs.sweep.closest(&pieces.shapes[a], &pieces.shapes[b]);
            Clash { pieces: [pieces.roles[a], pieces.roles[b]], input, gap }
        };
        let (assembly, seats) = mount::mount(&kit, &stack.layers, &pieces, needs);
        Self {
            assembly,
            seats,
            layers: kit.plates.iter().map(|plate| stack.layers[plate.sheet]).max().unwrap_or(0) + 1,
            clashes: stack.clashes.iter().map(clash).sorted_by(|a, b| a.gap.total_cmp(&b.gap)).collect(),
            kit,
            misfit: None,
            is_grown: false,
        }
    }
}

/// The plainest arrangement that can be stacked; or else the plainest of all, with its fewest clashes.
fn arrange(needs: &Needs, ladder: &[Sizes], units: Units) -> (Kit, Pieces, Stack) {
    let mut plainest = None;
    for arrangement in arrangements(needs, ladder, units) {
        let Some(kit) = Kit::new(needs, &arrangement, units) else { continue };
        let pieces = Pieces::new(&kit, needs);
        if let Some(stack) = pieces.problem.solve() {
            return (kit, pieces, stack);
        }
        plainest.get_or_insert((kit, pieces));
    }
    let (kit, pieces) = plainest.unwrap_or_else(|| {
        let holes = needs.linkage.links().map(|link| pin_holes(needs, link, &ladder[0], units));
        let kit = Kit::of_links(needs, holes.collect(), &ladder[0], units);
        let pieces = Pieces::new(&kit, needs);
        (kit, pieces)
    });
    let stack = pieces.problem.least_bad();
    (kit, pieces, stack)
}

/// Slimmer parts first, then carriages for blocks that need them, then a second frame plate.
fn arrangements(needs: &Needs, ladder: &[Sizes], units: Units) -> impl Iterator<Item = Arrangement> {
    const SLIMMER: usize = 2;
    const CARRIAGE_PLACES: usize = 7;
    const CARRIAGES_VARIED: usize = 3;
    const CARRIAGE_CHOICES: usize = 30;
    const FRONT_CHOICES: usize = 7;
    // Each try sweeps every pair of pieces, so a large linkage gets few.
    let tries = (3000 / needs.linkage.links().count().pow(2)).max(1);
    let ladder = &ladder[..ladder.len().min(1 + SLIMMER).min(tries)];
    let plain = |sizes: &Sizes| Arrangement { sizes: sizes.clone(), carriages: None, in_front: Vec::new() };
    let carried = move |sizes: &Sizes, skips| Arrangement { carriages: Some(skips), ..plain(sizes) };
    let others = std::iter::once_with(move || {
        let needed =
            Kit::new(needs, &carried(&ladder[0], Vec::new()), units).map_or(0, |kit| kit.carriages(needs));
        let skips =
            std::iter::repeat_n(0..CARRIAGE_PLACES, needed.min(CARRIAGES_VARIED)).multi_cartesian_product();
        let nearest = skips.filter(|_| needed > 0).sorted_by_key(|skips| skips.iter().sum::<usize>());
        let carriages = nearest.take(CARRIAGE_CHOICES).map(|skips| carried(&ladder[0], skips));
        let fronts = needs.idle_pivots().into_iter().powerset().skip(1).take(FRONT_CHOICES).collect_vec();
        let fronts = (ladder.iter().cartesian_product(fronts))
            .map(|(sizes, in_front)| Arrangement { in_front, ..carried(sizes, Vec::new()) });
        carriages.chain(fronts).take(tries).collect_vec()
    });
    ladder.iter().map(plain).chain(others.flatten())
}
