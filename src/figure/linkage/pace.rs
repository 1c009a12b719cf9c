//! What the report says of a linkage's speed and strokes.

use super::figures::LinkageFigures;
use super::words::heading;
use crate::base::{degrees, significant, trimmed};
use crate::figure::content::Block;
use crate::linkage::Output;

impl LinkageFigures<'_> {
    /// How the input is taken to move, for the rates.
    pub(super) fn pace(&self) -> String {
        if self.settings.is_driven {
            let rates = self
                .settings
                .rpm
                .map_or("per radian of it".into(), |rpm| format!("for it at {} rpm", trimmed(rpm.value, 2)));
            return format!(
                "Here and in motion.csv, the input is that of the first mechanism in the chain. Rates are {rates}."
            );
        }
        if self.settings.input.is_linear() {
            let [from, to] = [self.travel.from, self.travel.to].map(|input| self.settings.input.show(input));
            return match self.settings.speed() {
                Some(speed) => {
                    let (speed, unit) = (trimmed(speed, 4), self.settings.linear_rate_unit(1));
                    format!("Rates are for the input moving from {from} to {to} at {speed} {unit}.")
                }
                None => format!("Rates are per unit of the input, which moves from {from} to {to}."),
            };
        }
        let direction = self.settings.direction.name();
        let pace = match self.settings.rpm {
            Some(rpm) => {
                format!("Rates are for the input turning {direction} at {} rpm.", trimmed(rpm.value, 2))
            }
            None => format!("Rates are per radian of the input, which turns {direction}."),
        };
        if !self.is_cycle() && self.run() != self.travel {
            pace + " That is the way back, from the last position to the first, and motion.csv runs that way too; \
                    `direction` reverses it."
        } else {
            pace
        }
    }

    /// To open a sentence.
    fn output_in_words(&self) -> String {
        let name = self.output.name(self.motion.linkage());
        if matches!(self.output, Output::Coordinate(..)) { name } else { format!("The {name}") }
    }

    /// Which stroke is the slow one, and when each begins.
    pub(super) fn strokes(&self) -> Option<Block> {
        let extremes = self.extremes.filter(|_| self.motion.has_time_ratio(self.output, self.travel))?;
        let (linkage, share) = (self.motion.linkage(), extremes.rising_share(self.travel));
        let (name, cycle) = (self.output_in_words(), self.travel.span());
        let lasting = |share: f64| {
            let seconds = self.settings.rpm.map(|_| share * cycle / self.settings.omega());
            let seconds = seconds.map(|seconds| format!(" ({} s)", significant(seconds, 3)));
            degrees(share * cycle) + &seconds.unwrap_or_default()
        };
        let [least, greatest] =
            [extremes.least.at, extremes.greatest.at].map(|input| self.settings.input.show_in_cycle(input));
        let (start, end) = if share > 0.5 { (least, greatest) } else { (greatest, least) };
        let [slow, fast, even] = [share.max(1.0 - share), share.min(1.0 - share), 0.5].map(lasting);
        Some(if (share - 0.5).abs() < 1e-7 {
            paragraph!(
                "{name} is at its extremes with the input at {start} and {end}. Each stroke takes {even}."
            )
        } else {
            paragraph!(
                "{name} makes its slow stroke {} while the input turns from {start} to {end}, through {slow}. The \
                 return takes {fast}. Reversing the input exchanges the two.",
                heading(linkage, self.output, share > 0.5)
            )
        })
    }
}
