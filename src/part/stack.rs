//! Finds layers in which no two pieces that would meet are at the same height.
//!
//! Sheets are added one at a time, each into a layer that exists or into a new one at any height, by branch
//! and bound. That tries every stacking once, unless the budget runs out first.

/// The frame's sheet, which is layer 0.
pub(super) const BACK: usize = 0;
/// The sheet of a second frame plate, in front of all else.
pub(crate) const FRONT: usize = 1;

const UNPLACED: i32 = -1;
const FOREMOST: i32 = 1 << 20;
/// Each weight outweighs all of those below it.
const PLATES_CLASH: u64 = 1 << 48;
const CLASH: u64 = 1 << 36;
const COVERING: u64 = 1 << 26;
const LAYER: u64 = 1 << 16;
/// How many pieces and pairs a search may look at to find a stacking, and then to better it.
const FINDING: usize = 2_000_000;
const BETTERING: usize = 60_000;

/// The heights that a piece takes up.
#[derive(Clone, Debug)]
pub(super) struct Extent {
    /// The sheets that it lies in or passes through.
    pub sheets: Vec<usize>,
    pub is_plate: bool,
    /// Whether it stands out into the gap behind its rearmost sheet, and the gap before its foremost.
    pub proud: [bool; 2],
    /// How much its length counts.
    pub weight: u64,
}

pub(super) struct Problem {
    /// The moving sheets, in the order in which to place them.
    pub order: Vec<usize>,
    pub sheets: usize,
    pub pieces: Vec<Extent>,
    /// The pieces that would meet at one height.
    pub pairs: Vec<[usize; 2]>,
    /// A sheet whose front face had best stay free.
    pub exposed: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stack {
    /// By sheet.
    pub layers: Vec<usize>,
    pub clashes: Vec<[usize; 2]>,
}

impl Problem {
    /// A stacking with no clash, in few layers and with short pins.
    pub fn solve(&self) -> Option<Stack> {
        let mut search = BranchAndBound::new(self, CLASH, true);
        search.run();
        if search.best.is_none() && search.budget == 0 {
            // With a layer to each sheet there are fewer dead ends, and none of the solutions is lost.
            search = BranchAndBound::new(self, CLASH, false);
            search.run();
        }
        search.best.map(|layers| self.stack(layers))
    }

    /// The stacking with the fewest clashes.
    pub fn least_bad(&self) -> Stack {
        let mut search = BranchAndBound::new(self, u64::MAX, true);
        search.budget = usize::MAX;
        search.run();
        self.stack(search.best.unwrap_or(search.layers))
    }

    fn stack(&self, mut layers: Vec<i32>) -> Stack {
        let levels: Vec<[i32; 2]> = self.pieces.iter().map(|piece| piece.levels(&layers)).collect();
        let clashes = self.pairs.iter().copied().filter(|&pair| self.clash(pair, &levels)).collect();
        layers[FRONT] = self.order.iter().map(|&sheet| layers[sheet]).max().unwrap_or(0) + 1;
        Stack { layers: layers.into_iter().map(|layer| layer.max(0) as usize).collect(), clashes }
    }

    fn clash(&self, [a, b]: [usize; 2], levels: &[[i32; 2]]) -> bool {
        let (low, high) = (levels[a][0].max(levels[b][0]), levels[a][1].min(levels[b][1]));
        // Two pins that share only a layer are inside plates there, and the plates are kept apart.
        low < high || (low == high && (low % 2 != 0 || self.pieces[a].is_plate || self.pieces[b].is_plate))
    }
}

impl Extent {
    /// Its least and greatest level so far. Even levels are layers, and odd ones the gaps between.
    fn levels(&self, layers: &[i32]) -> [i32; 2] {
        let placed = self.sheets.iter().map(|&sheet| layers[sheet]).filter(|&layer| layer != UNPLACED);
        let [behind, before] = self.proud.map(i32::from);
        placed.fold([i32::MAX, i32::MIN], |[low, high], layer| {
            [low.min(2 * layer - behind), high.max(2 * layer + before)]
        })
    }
}

/// Where a sheet goes: into this layer, or into a new one that pushes this and those before it forward.
#[derive(Clone, Copy)]
struct Place {
    layer: i32,
    new: bool,
}

struct BranchAndBound<'a> {
    problem: &'a Problem,
    may_share: bool,
    layers: Vec<i32>,
    levels: Vec<[i32; 2]>,
    best: Option<Vec<i32>>,
    bound: u64,
    budget: usize,
}

impl<'a> BranchAndBound<'a> {
    fn new(problem: &'a Problem, bound: u64, may_share: bool) -> Self {
        let mut layers = vec![UNPLACED; problem.sheets];
        (layers[BACK], layers[FRONT]) = (0, FOREMOST);
        // A large linkage needs more than the usual budget for one descent.
        let descent = 20 * problem.order.len() * (problem.pieces.len() + problem.pairs.len());
        Self {
            problem,
            may_share,
            layers,
            levels: Vec::new(),
            best: None,
            bound,
            budget: FINDING.max(descent),
        }
    }

    fn run(&mut self) {
        self.descend(0, 0);
    }

    fn descend(&mut self, placed: usize, top: i32) {
        let Some(&sheet) = self.problem.order.get(placed) else { return };
        let shared = (1..=top).filter(|_| self.may_share).map(|layer| Place { layer, new: false });
        let places: Vec<Place> =
            shared.chain((1..=top + 1).rev().map(|layer| Place { layer, new: true })).collect();
        let priced = |place: Place| {
            self.put(sheet, place);
            let cost = self.cost(top + i32::from(place.new));
            self.take(sheet, place);
            (cost, place)
        };
        let mut options: Vec<(u64, Place)> = places.into_iter().map(priced).collect();
        options.sort_by_key(|option| option.0);
        for (cost, place) in options {
            if cost >= self.bound || self.budget == 0 {
                return;
            }
            self.put(sheet, place);
            if placed + 1 == self.problem.order.len() {
                (self.best, self.bound) = (Some(self.layers.clone()), cost);
                self.budget = self.budget.min(if cost < CLASH { BETTERING } else { FINDING / 4 });
            }
            self.descend(placed + 1, top + i32::from(place.new));
            self.take(sheet, place);
        }
    }

    fn put(&mut self, sheet: usize, place: Place) {
        self.shift(place, 1);
        self.layers[sheet] = place.layer;
    }

    fn take(&mut self, sheet: usize, place: Place) {
        self.layers[sheet] = UNPLACED;
        self.shift(place, -1);
    }

    fn shift(&mut self, place: Place, by: i32) {
        let pushed =
            self.layers.iter_mut().filter(|layer| place.new && (place.layer..FOREMOST).contains(layer));
        pushed.for_each(|layer| *layer += by);
    }

    fn cost(&mut self, top: i32) -> u64 {
        let problem = self.problem;
        self.budget = self.budget.saturating_sub(problem.pieces.len() + problem.pairs.len());
        self.levels.clear();
        self.levels.extend(problem.pieces.iter().map(|piece| piece.levels(&self.layers)));
        let spans = self.levels.iter().zip(&problem.pieces).filter(|([low, high], _)| low < high);
        let pins: u64 = spans
            .map(|(&[low, high], piece)| piece.weight * (high.min(2 * top + 3) - low).max(0) as u64)
            .sum();
        let exposed = problem.exposed.map(|sheet| self.layers[sheet]).filter(|&layer| layer != UNPLACED);
        let covering = exposed.map_or(0, |layer| top - layer);
        let mut cost = pins + LAYER * top as u64 + COVERING * covering as u64;
        for &pair in problem.pairs.iter().filter(|&&pair| problem.clash(pair, &self.levels)) {
            let plates = pair.iter().all(|&piece| problem.pieces[piece].is_plate);
            cost = cost.saturating_add(if plates { PLATES_CLASH } else { CLASH });
            if cost >= self.bound {
                break;
            }
        }
        cost
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A loop of crank, coupler and rocker: pieces 0 to 2 are those plates, and 3 to 6 the pins A0, A, B, B0.
    fn four_bar(more: &[[usize; 2]]) -> Problem {
        let piece = |sheets: &[usize]| Extent {
            weight: 1,
            sheets: sheets.into(),
            is_plate: sheets.len() == 1,
            proud: [false; 2],
        };
        let pieces = [&[2][..], &[3], &[4], &[BACK, 2], &[2, 3], &[3, 4], &[4, BACK]].map(piece).into();
        Problem {
            order: vec![2, 3, 4],
            sheets: 5,
            pieces,
            pairs: [&[[0, 1], [1, 2]], more].concat(),
            exposed: None,
        }
    }

    #[test]
    fn a_coupler_that_passes_the_shaft_goes_in_front_of_the_crank() {
        assert_eq!(four_bar(&[[1, 3]]).solve().unwrap().layers[2..], [1, 2, 1]);
    }

    #[test]
    fn cranks_that_each_pass_the_others_pivot_cannot_be_stacked() {
        let drag_link = four_bar(&[[0, 6], [2, 3]]);
        assert!(drag_link.solve().is_none());
        assert_eq!(drag_link.least_bad().clashes.len(), 1);
    }
}
