//! The outputs of mechanisms against the angle of the shaft that they share, and the interlocks between them.

use itertools::Itertools;

use super::course::Course;
use crate::numeric::Arcs;

/// One mechanism's output. A shaft's angle counts the way that it turns.
#[derive(Clone, Debug)]
pub(crate) struct Timed {
    pub course: Course,
    /// The shaft's angle in the mechanism's first position.
    pub phase: f64,
    /// +1 where the mechanism's input grows with that angle, or −1.
    pub sense: f64,
    /// The mechanism on the shaft that moves it, which may be itself.
    pub root: usize,
}

/// A range of one mechanism's output.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Zone {
    pub mechanism: usize,
    pub range: [f64; 2],
}

/// Whenever the outputs are in all of some zones, they must be in all of some others.
#[derive(Clone, Debug)]
pub(crate) struct Interlock {
    pub when: Vec<Zone>,
    pub keep: Vec<Zone>,
}

#[derive(Clone, Debug)]
pub(crate) struct Timetable {
    pub outputs: Vec<Timed>,
    /// The shaft's angle after which all repeat, or through which it rocks.
    pub period: f64,
}

impl Timed {
    pub fn input(&self, angle: f64) -> f64 {
        self.course.passage.first + self.sense * (angle - self.phase)
    }

    fn angle(&self, input: f64) -> f64 {
        self.phase + self.sense * (input - self.course.passage.first)
    }

    /// From its lowest. One that goes round is counted from its first position, and starts again each cycle.
    pub fn reading(&self, angle: f64) -> f64 {
        let (course, cycle) = (&self.course, self.course.passage.travel.span());
        let angle = if course.gain() == 0.0 {
            angle
        } else {
            self.phase + (angle - self.phase + 1e-12).rem_euclid(cycle)
        };
        self.scale()(course.at(self.input(angle)).position)
    }

    /// From a position of its course to its reading.
    fn scale(&self) -> impl Fn(f64) -> f64 + use<> {
        let gain = self.course.gain();
        let (zero, sign) =
            if gain == 0.0 { (self.course.range()[0], 1.0) } else { (0.0, gain.signum() * self.sense) };
        move |position| sign * (position - zero)
    }

    /// Its least and its greatest reading.
    pub fn range(&self) -> [f64; 2] {
        let [one, other] = self.course.range().map(self.scale());
        [one.min(other), one.max(other)]
    }

    /// The angles from 0 to a period at which its rates may jump.
    pub fn corners(&self, inputs: &[f64], period: f64) -> Vec<f64> {
        let cycle = self.course.passage.travel.span();
        let repeats = |&input: &f64| {
            let first = self.angle(input).rem_euclid(cycle);
            (0..).map(move |laps| first + cycle * f64::from(laps)).take_while(move |&angle| angle < period)
        };
        inputs.iter().flat_map(repeats).collect()
    }
}

impl Timetable {
    /// The angles at which an output is in a zone, which is widened by a share of the stroke.
    fn inside(&self, Zone { mechanism, range: [least, greatest] }: Zone, slack: f64) -> Arcs {
        let output = &self.outputs[mechanism];
        let (scale, cycle) = (output.scale(), output.course.passage.travel.span());
        let slack = slack * output.range()[1];
        let arcs = |holds: &dyn Fn(f64) -> bool| {
            let stretches = output.course.stretches(|position| holds(scale(position))).into_iter();
            let stretches = stretches.map(|ends| ends.map(|input| output.angle(input)));
            let repeated = stretches.cartesian_product(0..(self.period / cycle).round() as u32);
            let spans =
                repeated.map(|([a, b], laps)| [a.min(b), a.max(b)].map(|end| end + cycle * f64::from(laps)));
            Arcs::new(spans, self.period)
        };
        arcs(&|reading| reading >= least - slack).intersection(&arcs(&|reading| reading <= greatest + slack))
    }

    /// Where those of an interlock's zones that pass a test call for it, and where they break it.
    fn demands(&self, interlock: &Interlock, counts: impl Fn(&Timed) -> bool) -> [Arcs; 2] {
        // Rounding may neither call for an interlock nor break it.
        let [called, kept] = [(&interlock.when, 1e-13), (&interlock.keep, 1e-9)].map(|(zones, slack)| {
            let zones = zones.iter().filter(|zone| counts(&self.outputs[zone.mechanism]));
            zones.fold(Arcs::whole(self.period), |all, &zone| all.intersection(&self.inside(zone, slack)))
        });
        [called, kept.complement()]
    }

    /// The angles at which an interlock applies.
    pub fn in_force(&self, interlock: &Interlock) -> Arcs {
        let [called, _] = self.demands(interlock, |_| true);
        called
    }

    pub fn broken(&self, interlock: &Interlock) -> Arcs {
        let [called, strayed] = self.demands(interlock, |_| true);
        called.intersection(&strayed)
    }

    /// The least turn of the shaft between its being in force and an output's being out of its zone.
    pub fn margin(&self, interlock: &Interlock) -> f64 {
        let [called, strayed] = self.demands(interlock, |_| true);
        called.gap(&strayed)
    }

    /// The phases of one mechanism on the shaft at which all the interlocks hold, with the others as they are.
    pub fn phases(&self, root: usize, interlocks: &[Interlock]) -> Arcs {
        let breaking = interlocks.iter().flat_map(|interlock| {
            let [own_called, own_strayed] = self.demands(interlock, |output| output.root == root);
            let [called, strayed] = self.demands(interlock, |output| output.root != root);
            let by_itself = own_called.intersection(&own_strayed).shifts_onto(&called);
            by_itself.union(&own_called.shifts_onto(&called.intersection(&strayed))).joined()
        });
        let phase = self.outputs[root].phase;
        Arcs::new(breaking.map(|ends| ends.map(|shift| phase + shift)), self.period).complement()
    }
}
