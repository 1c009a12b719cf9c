//! The method in words and formulas, with this design's numbers.

use super::CamFigures;
use crate::base::{Measure, degrees, fixed};
use crate::cam::{Loading, Mount, Tip};
use crate::figure::Block;

impl CamFigures<'_> {
    pub(super) fn method_blocks(&self) -> Vec<Block> {
        let mut blocks = Vec::from_iter(
            self.solution.program.table().map(|table| Block::Paragraph(self.table_method(table))),
        );
        blocks.push(paragraph!(
            "The cam is held still and the follower is carried round it; the profile is the envelope of the {}. \
             Primes are derivatives per radian of cam angle, and σ is {} for a cam that turns {}. \
             Every derivative is exact, and every extreme is located between samples.",
            self.words().tip(),
            if self.solution.layout.sense > 0.0 { "+1" } else { "−1" },
            self.settings.direction.name()
        ));
        let is_flat = self.follower().tip == Tip::Flat;
        blocks.extend(if is_flat { self.face_blocks() } else { self.circle_blocks() });
        if let Some(loading) = self.loading() {
            blocks.push(Block::Subheading("Loads".into()));
            blocks.extend(self.load_blocks(&loading));
        }
        blocks
    }

    fn circle_blocks(&self) -> Vec<Block> {
        let (layout, words) = (self.solution.layout, self.words());
        let (steepest, sharpest) = (self.solution.steepest, self.solution.least_radius());
        let (bare, roller) = (|length: f64| self.settings.units.bare(length), layout.follower.radius());
        let point = if roller > 0.0 { "roller's centre" } else { "knife's tip" };
        let (guide, rest, pressure) = match layout.follower.mount {
            Mount::Slide { offset } => (
                format!(
                    "The {point} moves along the line x = e = {}, and is at C = (e, y₀ + s).",
                    words.length(offset)
                ),
                format!("y₀ = √(Rp² − e²) = {}", words.length(layout.rest)),
                "tan φ = (s′ − σe)/(y₀ + s)",
            ),
            Mount::Arm { pivot, length, .. } => (
                format!(
                    "The arm, l = {}, pivots d = {} from the cam's centre. At ψ = ψ₀ + s to the line of centres, \
                     the {point} is at C = (d − l·cos ψ, l·sin ψ).",
                    words.length(length),
                    words.length(pivot)
                ),
                format!("ψ₀ = acos((d² + l² − Rp²)/(2·d·l)) = {}", degrees(layout.rest)),
                "tan φ = (l·s′ + σ·(l − d·cos ψ))/(d·sin ψ)",
            ),
        };
        let (base, prime) = (bare(layout.base), words.length(layout.prime()));
        let (prime, less_roller) = match roller > 0.0 {
            true => (formula!("Rp = base + roller = {base} + {} = {prime}", bare(roller)), " − roller"),
            false => (formula!("Rp = base = {prime}"), ""),
        };
        let least = words.length(sharpest.value);
        let surface = match roller > 0.0 {
            true => {
                "The profile lies one roller radius inside P, along its normal and not towards the centre. \
                 It is undercut where ρ is not positive on a convex stretch."
            }
            false => "For a knife edge, P is the profile.",
        };
        let mut blocks = vec![
            Block::Paragraph(guide),
            prime,
            Block::Formula(rest),
            paragraph!("The pitch curve P is C turned back through the cam angle. {surface}"),
            formula!("{pressure}; greatest {} {}", degrees(steepest.value), words.at(steepest.angle)),
            formula!("ρ = |P′|³/(σ·P″ × P′){less_roller}; least {least} {}", words.at(sharpest.angle)),
        ];
        if let Some(width) = self.solution.spec.track_width() {
            let about = "The groove's outer flank lies parallel to the profile, and is checked for undercut in the pitch curve's hollows.";
            blocks.push(Block::Paragraph(about.into()));
            blocks.push(formula!("width = 2·roller + clearance = {}", words.length(width)));
        }
        blocks
    }

    fn face_blocks(&self) -> Vec<Block> {
        let (layout, words, sharpest) = (self.solution.layout, self.words(), self.solution.least_radius());
        let (least, most) = self.face();
        let curvature = format!("least {} {}", words.length(sharpest.value), words.at(sharpest.angle));
        let [from, to, width] = [-most, -least, most - least].map(|length| words.length(length));
        let Mount::Arm { pivot, face_offset, .. } = layout.follower.mount else {
            return vec![
                paragraph!(
                    "The face stands base + s from the cam's centre, and touches the cam σ·s′ to the side of it. \
                     Where the radius of curvature ρ would be negative, the envelope has a cusp and the cam is undercut."
                ),
                formula!("ρ = base + s + s″; {curvature}"),
                formula!("face width = max s′ − min s′ = {width}"),
            ];
        };
        vec![
            paragraph!(
                "The arm pivots d = {} from the cam's centre, and its face lies f = {} from the pivot. At ψ = ψ₀ + s to \
                 the line of centres, the face stands p = d·sin ψ − f from the centre, and its normal on the cam has \
                 turned through α = −ψ − σθ. It touches the cam L from the foot of the pivot.",
                words.length(pivot),
                words.length(face_offset)
            ),
            formula!("ψ₀ = asin((base + f)/d) = {}", degrees(layout.rest)),
            formula!("L = d·cos ψ/(1 + σ·s′), from {from} to {to}; face width {width}"),
            formula!("ρ = p + d²p/dα²; {curvature}"),
            formula!("tan φ = f/L; greatest {}", degrees(self.solution.steepest.value)),
        ]
    }

    fn load_blocks(&self, loading: &Loading) -> Vec<Block> {
        let (units, load) = (self.settings.units, loading.load);
        let [cam, follower] = load.materials.map(|material| {
            let modulus = units.show(material.modulus, Measure::Stress);
            format!("{modulus} and ν = {}", fixed(material.poisson, 2))
        });
        let (arm, travel, normal) = match self.follower().swings() {
            true => (
                format!(
                    " The mass, spring and force act r = {} from the pivot, and b is the normal's lever about it.",
                    units.length(load.radius)
                ),
                "r·s",
                "N = F·r/b",
            ),
            false => (String::new(), "s", "N = F/cos φ"),
        };
        vec![
            paragraph!(
                "The cam has E = {cam}, and the follower E = {follower}. Their contact is L = {} long.{arm}",
                units.length(loading.contact_length)
            ),
            formula!(
                "F = preload + force + k·{travel} + m·ω²·{travel}″, with ω = {} rad/s",
                fixed(self.settings.omega(), 3)
            ),
            formula!("{normal}; torque = F·{travel}′"),
            formula!(
                "stress = √(N·E*·{}/(π·L)), with E* = {}",
                if self.follower().tip == Tip::Flat { "(1/ρ)" } else { "(1/ρ + 1/roller)" },
                units.show(loading.modulus(), Measure::Stress)
            ),
            Block::Paragraph(match loading.clearance {
                Some(_) => "Where F is negative, the roller bears on the groove's outer flank.".into(),
                None if loading.is_closed() => {
                    "Where F is negative, the return cam bears it, at its own pressure angle and curvature."
                        .into()
                }
                None => {
                    "The separation speed is the least at which F falls to zero somewhere in the turn.".into()
                }
            }),
        ]
    }
}
