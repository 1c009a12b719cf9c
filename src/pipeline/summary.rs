//! The few lines that a terminal shows.

use std::fmt::Write;

use super::solution::Solution;
use crate::base::Status;

/// How many of a mechanism's values are shown.
const VALUES_SHOWN: usize = 10;

impl Solution {
    /// A few lines for a terminal: each mechanism's verdict and main figures. The wording may change.
    pub fn summary(&self) -> String {
        let mut text = format!("{}\n", self.name);
        let mechanisms = self.mechanisms.iter().map(|each| (each.name(), each.kind(), each.findings()));
        let trains = self
            .trains
            .iter()
            .filter(|train| train.solved.is_some() || train.findings.status() == Status::Fail);
        let trains =
            trains.map(|train| (train.request.name.value.as_str(), train.request.kind(), &train.findings));
        for (name, kind, findings) in mechanisms.chain(trains) {
            let _ = writeln!(text, "  {name} ({kind}): {}", findings.verdict());
            let shown = &findings.values[..findings.values.len().min(VALUES_SHOWN)];
            let width = shown.iter().map(|value| value.label.chars().count()).max().unwrap_or(0);
            for value in shown {
                let _ = writeln!(text, "    {:<width$}  {}", value.label, value.show(self.units));
            }
            if findings.status() != Status::Fail && !findings.not_checked.is_empty() {
                let _ = writeln!(text, "    Not checked: {}", findings.not_checked.join("; "));
            }
        }
        text
    }
}
