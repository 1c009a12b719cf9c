//! What the report says about one mechanism, and in what order.

use itertools::Itertools;

use super::Subject;
use crate::base::{Diagnostic, Status, Table, trimmed};
use crate::document::panel::sentence;
use crate::figure::part::bill_of_materials;
use crate::figure::{Block, Construction, Panel, Section, Stage};
use crate::part::Bill;

impl Subject<'_> {
    /// `with_picture` is for a mechanism that the first page had no room to show.
    pub(super) fn sections(&self, with_picture: bool) -> Vec<Section> {
        let checks = Section::new("Checks", self.checks(with_picture));
        let Some((presentation, assembly)) = &self.shown else {
            return vec![Section::new("Request", vec![self.request(&[])]), checks];
        };
        let Construction { stages, tabulated } = presentation.construction();
        let mut request = vec![self.request(tabulated)];
        if with_picture {
            let picture = Block::Gallery(self.title(), vec![Panel::new("", presentation.picture())], 1);
            request.extend(
                self.answer()
                    .map(Block::Paragraph)
                    .into_iter()
                    .chain([picture, Block::Bullets(self.assumptions())]),
            );
        }
        let choices = &self.findings.choices;
        let choices = if choices.is_empty() { Vec::new() } else { vec![Block::Bullets(choices.clone())] };
        let mut sections = vec![
            Section::new("Request", request),
            Section::new("Method", presentation.method()),
            Section::new("Construction", stages.into_iter().flat_map(Stage::into_blocks).collect()),
            Section::new("What was chosen, and why", choices),
            Section::new("Results", self.results(tabulated)),
        ];
        sections.extend(presentation.analysis());
        sections.push(checks);
        if self.findings.status() != Status::Fail {
            let bill = Bill::new(assembly);
            let table = bill_of_materials(&bill, self.number, self.settings);
            let whole = Block::Plates(vec![presentation.assembly_view(&bill).into_panel()]);
            sections.push(Section::new(
                "Parts",
                vec![Block::Table("The bill of materials".into(), table), whole],
            ));
        }
        sections
    }

    /// `None` for a mechanism that has failed.
    pub(super) fn answer(&self) -> Option<String> {
        self.shown
            .as_ref()
            .filter(|_| self.findings.status() != Status::Fail)
            .map(|(shown, _)| shown.answer())
    }

    pub(super) fn assumptions(&self) -> Vec<String> {
        let settings = self.settings;
        let speed = match (settings.rpm, settings.linear_speed) {
            (Some(rpm), _) => format!("The input runs steadily at {} rpm.", trimmed(rpm.value, 2)),
            (_, Some(speed)) => format!(
                "The input runs steadily at {} {}.",
                trimmed(speed.value, 4),
                settings.linear_rate_unit(1)
            ),
            _ => format!(
                "No speed is given, so rates are per {} of input.",
                settings.input.pick("radian", "unit")
            ),
        };
        let axes =
            format!("Lengths are in {}, and angles run counter-clockwise from +x.", settings.units.name());
        [axes, speed]
            .into_iter()
            .chain(self.shown.iter().flat_map(|(shown, _)| shown.assumptions()))
            .collect()
    }

    /// Without the keys that the construction has `tabulated`.
    fn request(&self, tabulated: &[&str]) -> Block {
        let table_of = |key: &str| tabulated.iter().find(|own| key.split([' ', '.']).next() == Some(own));
        let keys = self.stated.iter().filter_map(|(key, _)| table_of(key)).unique().join(", ");
        let elsewhere = (!keys.is_empty()).then(|| (keys, "see Construction".into()));
        let entries = self.stated.iter().filter(|(key, _)| table_of(key).is_none()).cloned();
        Block::Table(
            "What the design states".into(),
            pairs(["Key", "Value"], entries.chain(elsewhere).collect()),
        )
    }

    fn results(&self, tabulated: &[&str]) -> Vec<Block> {
        let units = self.settings.units;
        let values = self.findings.values.iter().map(|value| (value.label.into(), value.show(units)));
        let mut blocks =
            vec![Block::Table("The results".into(), pairs(["Quantity", "Value"], values.collect()))];
        if !self.findings.joints.is_empty() && !tabulated.contains(&"joints") {
            let joints = self.findings.joints.iter().map(|(name, at)| (name.clone(), units.point(*at)));
            let heading = format!("First position ({})", units.symbol());
            blocks.push(Block::Table(
                "Where the joints are".into(),
                pairs(["Joint", &heading], joints.collect()),
            ));
        }
        blocks
    }

    fn check_table(&self) -> Table {
        let mut table = Table::new(["Check", "Measured", "Limit", "Result"]);
        for check in &self.findings.checks {
            let shown = |number: Option<f64>| {
                number.map_or_else(String::new, |number| self.settings.units.show(number, check.measure))
            };
            table.row([&check.about, &shown(check.value), &shown(check.limit), check.status.name()]);
        }
        table
    }

    /// The first page says what is not checked, unless it leaves this mechanism out.
    fn checks(&self, with_unchecked: bool) -> Vec<Block> {
        let table = self.check_table();
        let messages: Vec<String> = self.findings.diagnostics.iter().map(in_full).collect();
        let table = (!table.rows.is_empty()).then_some(Block::Table("The checks".into(), table));
        let left_out = &self.findings.not_checked;
        let left_out = (with_unchecked && !left_out.is_empty())
            .then(|| format!("Not checked: {}.", left_out.join("; ")));
        let messages = (!messages.is_empty()).then_some(Block::Bullets(messages));
        table.into_iter().chain(messages).chain(left_out.map(Block::Paragraph)).collect()
    }
}

/// A message and its remedies, as sentences.
pub(super) fn in_full(diagnostic: &Diagnostic) -> String {
    let label = if diagnostic.is_error() { "Error" } else { "Warning" };
    let remedies = diagnostic.hints.iter().map(|hint| format!(" {}", sentence(hint)));
    format!("{label}: {}.{}", diagnostic.message.trim_end_matches('.'), remedies.collect::<String>())
}

/// Names with their values: in two halves side by side, where there are many and all are short.
pub(super) fn pairs(headings: [&str; 2], entries: Vec<(String, String)>) -> Table {
    let short =
        entries.iter().filter(|(name, value)| name.chars().count() + value.chars().count() <= 52).count();
    let is_narrow =
        5 * short >= 4 * entries.len() && entries.iter().all(|(_, value)| value.chars().count() <= 45);
    let mut table = Table::new(headings);
    entries.into_iter().for_each(|(name, value)| table.row([name, value]));
    let halves = if is_narrow && table.rows.len() > 3 { 2 } else { 1 };
    table.folded(halves)
}
