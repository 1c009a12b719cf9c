//! The report on each state that `at` asks for.

use itertools::chain;

use super::centres::CentreMap;
use super::figures::LinkageFigures;
use super::polygons;
use super::skeleton::{body_number, shown_joints};
use super::words::heading;
use crate::base::{Cell, Table, significant, trimmed};
use crate::figure::content::{Block, Panel};
use crate::linkage::{Output, Snapshot};
use crate::numeric::Jet;

/// The report gives so many states in full, and so many in its list. `results.json` has them all.
const MOST_DRAWN: usize = 6;
const MOST_LISTED: usize = 40;

/// Enough decimals to give a number five figures.
fn decimals(largest: f64) -> usize {
    if largest < 1e-9 { 2 } else { (4.0 - largest.log10().floor()).clamp(1.0, 8.0) as usize }
}

impl LinkageFigures<'_> {
    pub(super) fn state_blocks(&self) -> Vec<Block> {
        if self.states.is_empty() {
            return Vec::new();
        }
        let mut opening = String::new();
        if self.drive.alpha != 0.0 {
            let (alpha, unit) = (trimmed(self.drive.alpha, 4), self.settings.input.per());
            opening += &format!("The input accelerates at {alpha} {unit}/s².");
        }
        opening += &format!(
            " The velocity ratio is the output's rate ÷ the input's. The mechanical advantage is {}. The instant \
             centres of any three links lie on one line (Kennedy's theorem), so two such lines locate each centre \
             that is not a joint. B/A stands for B relative to A.",
            self.advantage_meaning()
        );
        if self.states.len() > MOST_DRAWN {
            let count = self.states.len();
            opening += &format!(
                " The first {MOST_DRAWN} of the {count} states are drawn; results.json has them all."
            );
        }
        let drawn = self.states.iter().take(MOST_DRAWN).flat_map(|state| self.state_in_full(state));
        chain(
            [Block::Paragraph(opening), Block::Table("The ratios in each state".into(), self.ratio_table())],
            drawn,
        )
        .collect()
    }

    fn ratio_table(&self) -> Table {
        let linkage = self.motion.linkage();
        let advantage = format!("mechanical advantage{}", self.advantage_unit());
        let headings = [format!("input ({})", self.settings.input.symbol()), self.ratio_heading(), advantage];
        let dyad = self.transmissions.first().map(|main| main.dyad);
        let angle = dyad.map(|dyad| format!("transmission angle at {} (°)", linkage[dyad.joint].name));
        let mut table = Table::new(chain(headings, angle));
        for state in self.states.iter().take(MOST_LISTED) {
            let (ratio, advantage) = state.ratios(linkage, self.output);
            let shown = significant(advantage.min(1e9), 4);
            let advantage = match shown.split_once('.') {
                Some((_, decimals)) if advantage < 1e9 => Cell::Number(advantage, decimals.len()),
                _ => "unbounded".into(),
            };
            let angle = dyad.map(|dyad| Cell::Number(dyad.acute_transmission(&state.jets).to_degrees(), 2));
            table.row(chain([Cell::Number(state.input, 2), Cell::Number(ratio, 4), advantage], angle));
        }
        table
    }

    fn state_in_full(&self, state: &Snapshot) -> Vec<Block> {
        let (linkage, timed) = (self.motion.linkage(), self.drive.timed(&state.jets));
        let centres = CentreMap::new(linkage, &state.jets);
        let polygons =
            [polygons::velocity, polygons::acceleration].map(|draw| draw(linkage, &timed, self.settings));
        let input = self.settings.input.quote(state.input);
        let table = |what: &str, table: Table| Block::Table(format!("{what} at {input}"), table);
        let [velocities, accelerations] = polygons.map(Block::Figure);
        let Panel { caption, sketch } = centres.panel(self.settings.units);
        let mut blocks = vec![
            Block::Subheading(format!("Input at {input}")),
            Block::Gallery(caption, vec![Panel::new("", sketch)], 1),
        ];
        blocks.extend(
            centres
                .table(self.settings.units)
                .map(|centres| table("The instant centres that are not joints", centres)),
        );
        blocks.extend([
            velocities,
            table("The positions and the velocities", self.vector_table(&timed, 1)),
            accelerations,
            table("The accelerations", self.vector_table(&timed, 2)),
            table("The links", self.link_table(&timed)),
        ]);
        blocks.extend(
            (linkage.sliders().count() > 0)
                .then(|| table("The blocks on their guides", self.slider_table(&timed))),
        );
        blocks
    }

    /// Each joint's velocity (order 1) or acceleration (2), and then those of one joint of a link relative to
    /// another.
    fn vector_table(&self, jets: &[Jet], order: usize) -> Table {
        let (linkage, units) = (self.motion.linkage(), self.settings.units);
        let unit = self.settings.linear_rate_unit(order);
        let rate = |jet: Jet| [jet.velocity, jet.acceleration][order - 1];
        let places =
            ["x", "y"].map(|axis| format!("{axis} ({})", units.symbol())).into_iter().filter(|_| order == 1);
        let parts = [
            format!("along x ({unit})"),
            format!("along y ({unit})"),
            format!("size ({unit})"),
            "direction (°)".into(),
        ];
        let mut table = Table::new(chain!(["joint".into()], places, parts));
        let joints = shown_joints(linkage).filter(|&joint| !linkage.is_fixed(joint));
        let absolute = joints.map(|joint| (linkage[joint].name.clone(), jets[joint]));
        let relative = polygons::relative_pairs(linkage)
            .map(|[from, to]| (polygons::relative_name(linkage, [from, to]), jets[to] - jets[from]));
        let largest = jets.iter().map(|&jet| rate(jet).hypot()).fold(0.0, f64::max);
        for (name, jet) in absolute.chain(relative) {
            let (place, vector) = (jet.position, rate(jet));
            let place = [place.x, place.y]
                .map(|part| Cell::Number(part, units.decimals()))
                .into_iter()
                .filter(|_| order == 1);
            let parts =
                [vector.x, vector.y, vector.hypot()].map(|part| Cell::Number(part, decimals(largest)));
            // A vector that is only rounding has no direction.
            let direction =
                if vector.hypot() > 1e-9 * largest { vector.atan2().to_degrees() } else { f64::NAN };
            table.row(chain!([Cell::from(name)], place, parts, [Cell::Number(direction, 1)]));
        }
        table
    }

    fn link_table(&self, jets: &[Jet]) -> Table {
        let linkage = self.motion.linkage();
        let [speed, pace] = [1, 2].map(|order| self.settings.angular_rate_unit(order));
        let rates = [format!("angular velocity ({speed})"), format!("angular acceleration ({pace})")];
        let mut table = Table::new(["link", "angle (°)", &rates[0], &rates[1]]);
        for link in linkage.body_ids().filter(|&link| link != linkage.frame) {
            let angle = linkage.angle(link, jets);
            let name = format!("{} {}", body_number(linkage, link), linkage[link].name);
            let numbers = [angle.position.to_degrees(), angle.velocity, angle.acceleration];
            table.row(chain([name.into()], numbers.map(|part| Cell::Number(part, 3))));
        }
        table
    }

    fn slider_table(&self, jets: &[Jet]) -> Table {
        let linkage = self.motion.linkage();
        let [speed, pace] = [1, 2].map(|order| self.settings.linear_rate_unit(order));
        let rates =
            [format!("velocity ({speed})"), format!("acceleration ({pace})"), format!("Coriolis ({pace})")];
        let mut table = Table::new(chain(["block".into(), "positive sense".into()], rates));
        for slider in linkage.sliders() {
            let slide = slider.slide(jets);
            let numbers = [slide.velocity, slide.acceleration, slider.coriolis(jets).hypot()];
            let words = [linkage[slider.block].name.clone(), heading(linkage, Output::Stroke(slider), true)];
            let numbers = numbers.map(|number| Cell::Number(number, self.settings.units.decimals()));
            table.row(words.map(Cell::from).into_iter().chain(numbers));
        }
        table
    }
}
