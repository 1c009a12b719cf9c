//! The report's account of a search: the rule, the runners-up, and what the limits removed.

use crate::base::{Cell, GOOD_TRANSMISSION, NEGLIGIBLE_ERROR, Table, Units, degrees};
use crate::drawing::Sketch;
use crate::figure::linkage::Emphasis;
use crate::figure::marks;
use crate::figure::{Block, Panel, Section};
use crate::linkage::FourBar;
use crate::synthesis::{AMPLE_TRANSMISSION, DOUBLING, PROPORTIONATE, SearchLimits, Tally};

/// One of the linkages on offer.
pub(crate) struct Entry {
    pub bar: FourBar,
    /// The least transmission angle, in radians.
    pub transmission: f64,
    /// One for each of the ranking's `headings`.
    pub figures: Vec<Cell>,
    /// What its picture shows behind the four-bar: other positions, a coupler curve. It may be empty.
    pub behind: Sketch,
}

pub(crate) struct Ranking<'a> {
    /// The rule of the ranking, in whole sentences.
    pub rule: String,
    /// Of the table's columns after the lengths and the transmission angle, with units.
    pub headings: Vec<String>,
    /// The best first.
    pub entries: Vec<Entry>,
    /// The index of the one that is built.
    pub picked: usize,
    pub tally: &'a Tally,
    pub limits: &'a SearchLimits,
}

/// How linkages are ranked for a job of this size, which they may only approximate.
pub(crate) fn merit_rule(size: f64, has_error: bool, units: Units) -> String {
    let error = has_error.then(|| {
        let (cost, least) = (2.0 * DOUBLING, units.length(NEGLIGIBLE_ERROR * size));
        format!(
            " Each doubling of the greatest error beyond {least} costs {cost}; a smaller one is lost in the \
             making."
        )
    });
    format!(
        "Linkages that meet the design are ranked by merit: the least transmission angle μ in degrees, up to \
         {AMPLE_TRANSMISSION}°, with each degree under {}° counted three times. It falls by {DOUBLING} for each \
         doubling of the longest link beyond {}, of the links' ratio beyond {PROPORTIONATE}, or of the \
         sensitivity to their lengths.{}",
        GOOD_TRANSMISSION.to_degrees(),
        units.length(size),
        error.unwrap_or_default()
    )
}

impl Ranking<'_> {
    pub fn section(self, units: Units) -> Section {
        let offer = match self.entries.len() {
            0 => "No linkage meets the design.".into(),
            1 => "Only one linkage meets the design, so there is no runner-up.".into(),
            _ => format!("Number {} is built; “pick: N” in the design builds another.", self.picked + 1),
        };
        let mut blocks = vec![paragraph!("{} {offer}", self.rule)];
        let sifting = self.sifting(units);
        if self.entries.len() > 1 {
            blocks.push(Block::Table("The linkages on offer".into(), self.table(units)));
            let columns = if matches!(self.entries.len(), 2 | 3 | 5 | 6) { 3 } else { 4 };
            let pictures =
                self.entries.into_iter().enumerate().map(|(rank, e)| picture(e, rank, self.picked));
            blocks.push(Block::Gallery(
                "The linkages on offer, each at a scale of its own".into(),
                pictures.collect(),
                columns,
            ));
        }
        blocks.extend(sifting);
        Section::new("Runners-up", blocks)
    }

    fn table(&self, units: Units) -> Table {
        let lengths =
            ["frame", "crank", "coupler", "rocker"].map(|link| format!("{link} ({})", units.symbol()));
        let headings = ["no.".into()].into_iter().chain(lengths).chain(["least μ (°)".into()]);
        let mut table = Table::new(headings.chain(self.headings.iter().cloned()));
        for (rank, entry) in self.entries.iter().enumerate() {
            let lengths = entry.bar.lengths().map(|length| Cell::Number(length, units.decimals()));
            let cells = [Cell::from((rank + 1).to_string())].into_iter().chain(lengths);
            let transmission = Cell::Number(entry.transmission.to_degrees(), 2);
            table.row(cells.chain([transmission]).chain(entry.figures.iter().cloned()));
        }
        table
    }

    fn sifting(&self, units: Units) -> Vec<Block> {
        let mut table = Table::new(["removed by", "candidates", "nearest miss"]);
        for (name, count, best) in self.tally.rows(self.limits, units) {
            let (name, best) = (name.replace('`', ""), best.unwrap_or_default());
            table.row([name.into(), Cell::Number(count as f64, 0), best.into()]);
        }
        if table.rows.is_empty() {
            return Vec::new();
        }
        let caption = format!(
            "What became of {} candidates, each counted under the first test that it failed",
            self.tally.tried
        );
        vec![Block::Table(caption, table)]
    }
}

fn picture(entry: Entry, rank: usize, picked: usize) -> Panel {
    let mut sketch = entry.behind;
    marks::four_bar(&mut sketch, &entry.bar, None, Emphasis::Main);
    sketch.label(entry.bar.a0, "A₀");
    let built = if rank == picked { " (built)" } else { "" };
    Panel::new(format!("No. {}{built}: μ ≥ {}", rank + 1, degrees(entry.transmission)), sketch)
}
