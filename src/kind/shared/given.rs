//! What the two kinds that analyse a given linkage have in common.

use std::f64::consts::PI;
use std::sync::Arc;

use super::joins::Joins;
use super::linkage::{LinkageOptions, Proposal, Reassemble};
use super::stages::{Analysed, Outcome, Synthesised};
use crate::base::{
    Check, Diagnostic, Findings, GOOD_TRANSMISSION, Given, InputMeasure, Reading, SAME_POINT_EPS, Settings,
    Topic, trimmed,
};
use crate::figure::linkage::{KinematicDiagram, kutzbach, openest_input};
use crate::input::{Fields, Key, Shape};
use crate::kind::shared::linkage::own_measure;
use crate::linkage::{FourBar, MOST_GEARED_TURNS, Mobility, Motion, Output, Reach, Stop, StopCause};
use crate::machine::Travel;

pub(crate) const ANALYSIS_KEYS: &[Key] = &[Key::optional(
    "travel",
    Shape::Pair(&Shape::INPUT, &Shape::INPUT),
    "The first and the last input in service; all that the input can reach if absent.",
)
.like("[0, 120]")];

pub(crate) fn read_travel(fields: &Fields, is_linear: bool) -> Result<Option<Given<Travel>>, Diagnostic> {
    // Gears may take several turns to come round again.
    let most_turns = (!fields.items("gears").is_empty()).then_some(MOST_GEARED_TURNS);
    let Some(field) = fields.get("travel") else { return Ok(None) };
    let (from, to) = field.pair();
    let span = (to - from).abs();
    if is_linear {
        let error = error!("`travel` starts and ends at the same place").hint("give two different lengths");
        let is_sound = span > SAME_POINT_EPS * from.abs().max(to.abs());
        return is_sound.then(|| Some(field.given(Travel { from, to }))).ok_or(error.at(field.place));
    }
    if !(0.01..360.0 * most_turns.unwrap_or(1.0)).contains(&span) {
        let most = most_turns.map_or("a turn".into(), |turns| format!("{turns} turns"));
        let error = error!("`travel` covers {span:.2}°, but must cover from 0.01° to less than {most}");
        return Err(error.at(field.place).hint("leave `travel` out for a full turn"));
    }
    Ok(Some(field.given(Travel { from: from.to_radians(), to: to.to_radians() })))
}

pub(crate) struct GivenMotion {
    pub motion: Arc<Motion>,
    pub options: LinkageOptions,
    pub travel: Option<Travel>,
    pub output: Output,
    pub four_bar: Option<FourBar>,
    /// Whether the design draws the first position. The pictures then show it, and a travel must include it.
    pub is_drawn: bool,
    pub reassemble: Box<Reassemble>,
}

impl Synthesised for GivenMotion {
    fn join(&mut self, joins: &Joins, settings: &Settings) {
        self.options.join(joins, settings);
    }

    fn analyse(mut self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed> {
        let mut goes_round = self.travel.is_none();
        if let Some(driver) = &self.options.joins.driver {
            let course = driver.course_for(&self.motion, settings)?;
            (self.travel, goes_round) = (Some(self.motion.own_travel(&course)), course.gain() != 0.0);
        }
        if goes_round && self.motion.is_endless().contains(&true) {
            return Err(self.never_repeats().at(settings.place));
        }
        let Self { ref motion, ref options, output, .. } = *self;
        let linkage = motion.linkage();
        let mobility = self.mobility(settings, findings);
        let whole = motion.whole_travel(settings.direction);
        let travel = motion.reachable(self.travel.unwrap_or(whole));
        let (measure, first) = (own_measure(linkage, settings), linkage.first_input());
        let end = |stop: Stop| match stop.cause {
            StopCause::None if stop.input > first || linkage.input_cylinder().is_none() => {
                f64::INFINITY.copysign(stop.input - first)
            }
            StopCause::None => 0.0,
            _ => stop.input,
        };
        let (turns, range) = match motion.reach() {
            Reach::Turns(turns) => (turns, [-PI, PI]),
            Reach::Between(stops) => (0, stops.map(end)),
        };
        let topic = measure.pick(Topic::Freedom, Topic::Footnote);
        findings
            .plain(
                "full_rotation",
                "Input turns fully",
                Reading::Flag(turns > 0 || motion.is_endless() == [true; 2]),
            )
            .about(topic);
        let range = Reading::Range(range.map(|input| measure.written(input)));
        findings.record("input_range", "Input's range", range, measure.measure()).about(Topic::Reach);
        if turns > 1 {
            findings.plain("turns_per_cycle", "Turns in a cycle", Reading::Count(turns.into()));
        }

        if let Some(&joint) = linkage.traced.first() {
            let extent = motion.path_extent(joint, travel);
            findings.length("path_width", "Width of the traced path", extent.width).about(Topic::Path);
            findings.length("path_height", "Height of the traced path", extent.height).about(Topic::Path);
        }
        let extremes = motion.extremes(output, travel);
        let input = if self.is_drawn { first } else { openest_input(motion, travel) };
        let mut stations = vec![input];
        match extremes {
            // Phantoms of many links would bury the drawing.
            _ if mobility.links > 6 => {}
            Some(extremes) => stations.extend([extremes.least.at, extremes.greatest.at]),
            None if !motion.is_cycle(travel) => stations.extend([travel.from, travel.to]),
            None => {}
        }
        let (&Settings { units, direction, .. }, driven) = (settings, motion.clone());
        let diagram = KinematicDiagram {
            motion: driven,
            travel,
            output,
            extremes,
            mobility,
            input,
            measure,
            units,
            direction,
        };
        let proposal = Proposal {
            travel: self.travel,
            four_bar: self.four_bar,
            stations,
            transmission_hint: self.hint(options, whole, measure),
            ..Proposal::new(linkage.clone(), output, options, diagram)
        };
        proposal.analyse_motion(motion.clone(), &self.reassemble, settings, findings)
    }
}

impl GivenMotion {
    fn never_repeats(&self) -> Diagnostic {
        let remedy = match self.options.joins.driver {
            Some(_) => "drive it by an output that rocks",
            None => "state the `travel` that is used",
        };
        error!("these gears do not bring the linkage back to its first position within {MOST_GEARED_TURNS} turns of the input, so it has no cycle")
.hint(format!("{remedy}, or use a ratio of small whole numbers, such as 2 to 3"))
    }

    fn mobility(&self, settings: &Settings, findings: &mut Findings) -> Mobility {
        let found = Mobility::of(self.motion.linkage());
        // It has been driven, so a last constraint that only seems independent does so by rounding.
        let mobility = Mobility { rank: found.rank.min(found.coordinates - 1), ..found };
        findings.plain("mobility", "Mobility", Reading::Count(mobility.by_rank())).about(Topic::Freedom);
        let count = Reading::Count(mobility.by_count());
        findings.plain("mobility_by_count", "Mobility by Kutzbach's count", count).about(Topic::Footnote);
        let complaint = (mobility.by_count() != mobility.by_rank()).then(|| {
            warning!(
                "the linkage moves only because of its special proportions: the count gives mobility {}, but the \
                 rank of its constraints gives {}",
                kutzbach(mobility),
                mobility.by_rank()
            )
            .at(settings.place)
            .hint("a part that is cut slightly wrong will bind it; give one pin some play")
        });
        findings.check(Check::new("mobility", "One freedom, by count and by rank alike"), complaint);
        mobility
    }

    fn hint(&self, options: &LinkageOptions, whole: Travel, measure: InputMeasure) -> String {
        if options.joins.driver.is_some() {
            return "shorten the driver's stroke, or change the links' lengths".into();
        }
        let limit = options.min_transmission_angle.map_or(GOOD_TRANSMISSION, |limit| limit.value);
        let shown = trimmed(limit.to_degrees(), 2);
        let is_judged =
            self.motion.groups().is_empty() || (measure.is_linear() && !self.motion.dyads().is_empty());
        let stretch = self.sound_stretch(limit, whole, measure).filter(|_| is_judged);
        let stretch = stretch.map(|ends| ends.map(|end| trimmed(end, 9)));
        match (stretch, self.motion.is_cycle(whole)) {
            (Some([from, to]), false) => {
                format!("`travel: [{from}, {to}]` keeps the transmission angle above {shown}°")
            }
            (None, false) if self.travel.is_some() => "narrow `travel`, or change the links' lengths".into(),
            (None, false) => "state a `travel` inside the input's range, or change the links' lengths".into(),
            (Some([from, to]), true) => format!(
                "change the links' lengths; or, if the input need only rock, `travel: [{from}, {to}]` stays above \
                 {shown}°"
            ),
            (None, true) => "change the links' lengths so that they meet more squarely".into(),
        }
    }

    /// The longest stretch, in whole degrees or round lengths, over which every dyad transmits at `limit` or better.
    fn sound_stretch(&self, limit: f64, whole: Travel, measure: InputMeasure) -> Option<[f64; 2]> {
        let (dyads, mut cursor) = (self.motion.dyads(), self.motion.cursor());
        let step = measure.pick(1.0, 10f64.powf((whole.span() / 30.0).log10().floor()));
        let in_steps = |input: f64| measure.written(input) / step;
        let first = in_steps(self.motion.linkage().first_input());
        let [least, greatest] = match self.motion.reach() {
            Reach::Turns(_) => [first - 359.0, first + 359.0],
            Reach::Between(_) => [in_steps(whole.from) + 1.0, in_steps(whole.to) - 1.0],
        };
        let mut is_sound = |steps: i32| {
            let jets = cursor.at(measure.read(f64::from(steps) * step));
            jets.is_some_and(|jets| dyads.iter().all(|dyad| dyad.acute_transmission(jets) >= limit))
        };
        let inputs: Vec<(i32, bool)> =
            (least.ceil() as i32..=greatest as i32).map(|steps| (steps, is_sound(steps))).collect();
        let runs = inputs.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1 && (2..360).contains(&run.len()));
        let runs = runs.map(|run| [run[0].0, run[run.len() - 1].0]);
        let usable =
            runs.filter(|&[from, to]| !self.is_drawn || (f64::from(from)..=f64::from(to)).contains(&first));
        Some(usable.max_by_key(|[from, to]| to - from)?.map(|steps| f64::from(steps) * step))
    }
}
