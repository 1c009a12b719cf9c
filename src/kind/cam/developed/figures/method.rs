//! The method in words and formulas, with this design's numbers.

use super::Figures;
use crate::base::{Measure, degrees};
use crate::cam::developed::DevelopedLoading;
use crate::figure::Block;

impl Figures<'_> {
    pub(super) fn method_blocks(&self) -> Vec<Block> {
        let (cam, words, steepest, (sharpest, _)) =
            (self.cam, self.words(), self.cam.steepest(), self.cam.sharpest());
        let greatest = format!("greatest {} {}", degrees(steepest.value), words.at(steepest.angle));
        let least = match sharpest.value.is_finite() {
            true => format!("least {} {}", words.length(sharpest.value), words.at(sharpest.angle)),
            false => "nowhere convex".into(),
        };
        let exact = "Every derivative is exact, and every extreme is located between samples.";
        let mut blocks = match cam.barrel {
            Some(barrel) => vec![
                paragraph!(
                    "Each cylinder about the barrel's axis unrolls into a plane, where the groove is that of a linear cam. \
                            Primes are derivatives per radian of cam angle. {exact} The pressure angle is taken on the pitch cylinder, of radius R = {}, at the middle of the contact.",
                    words.length(barrel.radius)
                ),
                formula!("tan φ = s′/R; {greatest}"),
                paragraph!(
                    "The flanks are the envelope of a cylinder of radius a, half the groove's width, whose axis is radial. At a distance r from the barrel's axis it touches \
                            them where tan φ = s′/r. So they are steepest, and as a rule first undercut, at the floor. With V² = r² + s′², a convex flank has the radius of curvature:"
                ),
                formula!("ρ = (1 − (a·s′/V²)²)·V³/(r·|s″|) − a; {least}"),
            ],
            None => vec![
                paragraph!(
                    "The cam is held still and the follower is carried along it, so the pitch curve is the lift s against the cam's position x. Primes are derivatives by x. {exact}"
                ),
                formula!("tan φ = s′; {greatest}"),
                paragraph!(
                    "A flank lies a distance a from the pitch curve along its normal, and not straight below it. Here a = {}, and any returning flank has the clearance as well. It is undercut where ρ is not positive on a convex stretch.",
                    words.length(cam.roller())
                ),
                formula!("ρ = √(1 + s′²)³/|s″| − a; {least}"),
            ],
        };
        blocks.extend(self.loading().into_iter().flat_map(|loading| self.load_blocks(loading)));
        blocks
    }

    fn load_blocks(&self, loading: DevelopedLoading) -> Vec<Block> {
        let (units, input) = (self.settings.units, self.settings.input);
        let held = match self.cam.barrel {
            Some(_) => {
                "Where F is negative, the roller bears on the returning flank. The shaft is not a cantilever: it spans the two brackets, and one of them takes all of F, which bends it across its thickness."
            }
            None if self.cam.spec.groove.is_some() => {
                "Where F is negative, the roller bears on the returning flank."
            }
            None => "The separation speed is the least at which F falls to zero somewhere in the travel.",
        };
        let (rate, unit) = input.pick(("ω", "rad"), ("v", units.symbol()));
        vec![
            Block::Subheading("Loads".into()),
            formula!(
                "F = preload + force + k·s + m·{rate}²·s″, with {rate} = {:.3} {unit}/s",
                self.settings.omega()
            ),
            formula!("N = F/cos φ; {} = F·s′", self.effort().0),
            formula!(
                "stress = √(N·E*·(1/ρ + 1/roller)/(π·L)), with E* = {} and L = {}",
                units.show(loading.modulus(), Measure::Stress),
                units.length(loading.contact_length())
            ),
            Block::Paragraph(held.into()),
        ]
    }
}
