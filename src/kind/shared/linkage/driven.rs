//! Whether a linkage can follow the mechanism that drives it.

use std::f64::consts::TAU;

use crate::base::{Diagnostic, InputMeasure, Settings, TYPED_LENGTH_EPS, WHOLE_STEP_EPS, degrees};
use crate::geometry::wrap;
use crate::kind::shared::DrivingOutput;
use crate::linkage::{Motion, Reach, SAME_INPUT};
use crate::machine::{Course, Machine, Travel};

/// Guides may be this far from parallel, for rounded coordinates.
const PARALLEL: f64 = 1e-4;

/// What its own input link measures.
pub(crate) fn own_measure(linkage: &Machine, settings: &Settings) -> InputMeasure {
    linkage.by_effort(InputMeasure::Angle, InputMeasure::Length(settings.units))
}

impl DrivingOutput {
    /// The course of a linkage's input link, if that can be fixed to this driver and go where it goes.
    pub fn course_for(&self, motion: &Motion, settings: &Settings) -> Result<Course, Diagnostic> {
        let course =
            if self.sign(motion.linkage())? < 0.0 { self.course.reversed() } else { self.course.clone() };
        self.check_reach(motion, &course, settings).map_err(|error| error.at(self.name.place))?;
        Ok(course)
    }

    fn sign(&self, linkage: &Machine) -> Result<f64, Diagnostic> {
        let (name, input) = (&self.name.value, &linkage[linkage.input.body()].name);
        let port = linkage.port(linkage.input.body()).filter(|_| linkage.handle.is_none());
        let error = match (port.map(|port| port.heading), self.heading) {
            (Some(None), None) => return Ok(1.0),
            (Some(Some(own)), Some(other)) if own.cross(other).abs() < PARALLEL => {
                return Ok(own.dot(other).signum());
            }
            (Some(Some(own)), Some(other)) => {
                let [own, other] = [own, other].map(|way| degrees(way.atan2()));
                error!("`{input}` slides along {own}, and the output of `{name}` along {other}")
                    .hint("turn this mechanism's joints until the two guides are parallel")
            }
            (Some(None), Some(_)) => error!("`{input}` turns, and the output of `{name}` slides")
                .hint("use a `linkage` whose `input` is a block, or a driver whose output turns"),
            (Some(Some(_)), None) => error!("`{input}` slides, and the output of `{name}` turns")
                .hint("make `input` a link that is pinned to the frame"),
            (None, _) => error!("`{name}` cannot drive an input that neither turns nor slides on the frame")
                .hint("leave out `driven_by`, or drive it by a link or a block on the frame"),
        };
        Err(error.at(self.name.place))
    }

    fn check_reach(&self, motion: &Motion, course: &Course, settings: &Settings) -> Result<(), Diagnostic> {
        let (linkage, name, travel) = (motion.linkage(), &self.name.value, motion.own_travel(course));
        let (input, measure) = (&linkage[linkage.input.body()].name, own_measure(linkage, settings));
        let stops = match motion.reach() {
            Reach::Between(stops) => stops,
            Reach::Turns(turns) if wrap(course.gain() / f64::from(turns)).abs() < WHOLE_STEP_EPS => {
                return Ok(());
            }
            Reach::Turns(turns) => {
                let [gain, own] = [course.gain().abs(), TAU * f64::from(turns)].map(degrees);
                let error =
                    error!("`{name}` turns `{input}` by {gain} in a cycle, and this one repeats after {own}");
                return Err(error.hint("drive it by an output that rocks, or that makes whole cycles of it"));
            }
        };
        let ([least, greatest], margin) = (travel.ends(), 1e3 * SAME_INPUT * motion.unit());
        let passed =
            [(stops[0], least - margin < stops[0].input), (stops[1], greatest + margin > stops[1].input)];
        let Some((stop, _)) = passed.into_iter().find(|(_, is_passed)| *is_passed) else { return Ok(()) };
        let way = match course.gain() == 0.0 {
            true => format!("from {} to {}", measure.show(least), measure.show(greatest)),
            false => "all the way round".into(),
        };
        let [back, on] = stops.map(|stop| measure.show((stop.input - linkage.first_input()).abs()));
        let (joint, at) = (&linkage[stop.joint].name, measure.show(stop.input));
        Err(error!("`{name}` takes `{input}` {way}, past the toggle at {at}, where {joint} locks").hint(format!(
            "from its first position it can go {back} back and {on} on: shorten the driver's stroke, or draw this \
             one in another position"
        )))
    }

    /// A warning where the linkage was found for a travel that it does not get.
    pub(super) fn shortfall(&self, own: Travel, wanted: Travel, measure: InputMeasure) -> Option<Diagnostic> {
        let ([least, greatest], [from, to]) = (own.ends(), wanted.ends());
        let slack = TYPED_LENGTH_EPS * wanted.span();
        let is_round = self.course.gain() != 0.0;
        (!is_round && (least > from + slack || greatest < to - slack)).then(|| {
            let [least, greatest, from, to] = [least, greatest, from, to].map(|input| measure.show(input));
            warning!(
                "`{}` moves the input only from {least} to {greatest}, and the motion that is asked for takes it \
                 from {from} to {to}",
                self.name.value
            )
            .at(self.name.place)
            .hint("the results are for what the driver gives; change its stroke, or its first position")
        })
    }
}
