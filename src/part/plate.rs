//! Holes, and plates round them.

use kurbo::{Point, Vec2};

use super::catalogue::Thread;
use super::keyway::Keyway;
use super::model::{Feature, Finish, Hole, HoleShape, Part, Purpose};
use super::mounting::Mounting;
use super::sizes::{Sizes, grain, round_up, wall};
use crate::base::Units;
use crate::geometry::offset::{Disc, hull};
use crate::geometry::{Contour, Moments, Pose, Vertex};

/// Controllers stumble over shorter spans than 0.005 mm; this leaves a margin for rounding.
pub(crate) fn least_span(units: Units) -> f64 {
    units.mm(0.0055)
}

pub(super) fn stadium(ends: [Point; 2], width: f64) -> Contour {
    hull(&ends.map(|centre| Disc { centre, radius: width / 2.0 }), 0.0)
}

impl Hole {
    pub fn round(purpose: Purpose, centre: Point, diameter: f64, joint: &str) -> Self {
        let contour = Contour::circle(centre, diameter / 2.0);
        let (shape, finish, joint) = (HoleShape::Round, Finish::Plain, joint.into());
        Self { shape, contour, purpose, centre, diameter, finish, spacing: None, joint }
    }

    /// A round hole or a slot, at another size.
    pub(super) fn widened(&self, diameter: f64) -> Self {
        let contour = match self.slot_ends() {
            Some([to, from]) => stadium([from, to], diameter),
            None => Contour::circle(self.centre, diameter / 2.0),
        };
        Self { contour, diameter, ..self.clone() }
    }

    /// The ends of a slot, or a round hole's centre twice.
    pub fn centres(&self) -> [Point; 2] {
        self.slot_ends().unwrap_or([self.centre; 2])
    }

    /// Its diameter without any clearance that is cut into it.
    pub fn nominal(&self) -> f64 {
        self.finish.limits().map_or(self.diameter, |limits| limits.nominal)
    }

    /// `running`, `fixed`, `mounting` or `mark`.
    pub fn role(&self) -> &'static str {
        match self.finish {
            Finish::Running { .. } => "running",
            Finish::Fixed(_) | Finish::Seat { .. } => "fixed",
            _ if self.purpose == Purpose::Mark => "mark",
            _ => "mounting",
        }
    }

    /// The frame's hole in line with a pivot that a front plate carries.
    pub fn is_for_aligning(&self) -> bool {
        self.purpose == Purpose::Pin && self.finish == Finish::Plain
    }

    pub fn countersink(&self) -> Option<Thread> {
        if let Finish::Countersunk(thread) = self.finish { Some(thread) } else { None }
    }

    /// The driving bore. Its keyway, if one is wanted and the standard has one, points along `clocking`.
    pub fn bore(centre: Point, sizes: &Sizes, clocking: f64, units: Units) -> Self {
        Self::keyed(centre, sizes.bore, sizes.keyway.then_some(clocking), units)
    }

    pub(super) fn keyed(centre: Point, diameter: f64, clocking: Option<f64>, units: Units) -> Self {
        let plain = Self::round(Purpose::Bore, centre, diameter, "");
        let Some((clocking, key)) = clocking.zip(Keyway::standard(diameter, units)) else { return plain };
        let (radius, half) = (diameter / 2.0, key.width / 2.0);
        let side = (radius * radius - half * half).sqrt();
        let bulge = (half.atan2(-side) / 4.0).tan();
        let corners = [
            (key.reach, -half, 0.0),
            (key.reach, half, 0.0),
            (side, half, bulge),
            (-radius, 0.0, bulge),
            (side, -half, 0.0),
        ];
        let pose = Pose::new(centre, clocking);
        let vertices = corners.map(|(x, y, bulge)| Vertex { at: pose.place(Point::new(x, y)), bulge });
        let shape = HoleShape::Keyed { seat: [vertices[0].at, vertices[1].at] };
        Self { shape, contour: Contour { vertices: vertices.into(), closed: true }, ..plain }
    }

    /// With round ends about these centres.
    pub(super) fn slot(ends: [Point; 2], width: f64) -> Self {
        let round = Self::round(Purpose::Guide, ends[0].midpoint(ends[1]), width, "");
        Self { shape: HoleShape::Slot { ends: [ends[1], ends[0]] }, contour: stadium(ends, width), ..round }
    }

    /// The two corners at the floor of a bore's keyway.
    pub fn seat(&self) -> Option<[Point; 2]> {
        if let HoleShape::Keyed { seat } = self.shape { Some(seat) } else { None }
    }

    /// The direction in which a bore's keyway points.
    pub fn clocking(&self) -> Option<Vec2> {
        self.seat().map(|[first, second]| (first.midpoint(second) - self.centre).normalize())
    }

    /// The centres of a slot's round ends.
    pub fn slot_ends(&self) -> Option<[Point; 2]> {
        if let HoleShape::Slot { ends } = self.shape { Some(ends) } else { None }
    }

    pub fn is_slot(&self) -> bool {
        matches!(self.shape, HoleShape::Slot { .. } | HoleShape::Winding)
    }

    /// How far a round or keyed hole reaches from its centre.
    pub fn reach(&self) -> f64 {
        let mouth = self.countersink().map_or(self.diameter, |thread| thread.countersink);
        self.seat().map_or(mouth / 2.0, |[corner, _]| corner.distance(self.centre))
    }
}

impl Sizes {
    /// The radius of the material round a hole: half a bar's width, or more where the hole needs it.
    pub fn boss(&self, hole: &Hole, units: Units) -> f64 {
        let needed = match hole.finish {
            _ if hole.purpose == Purpose::Mounting => Mounting::new(self).boss(),
            Finish::Seat { .. } => hole.reach() + wall(hole.diameter),
            _ if hole.seat().is_none() && hole.nominal() <= self.hole => 0.0,
            _ => {
                let reach = if hole.seat().is_some() { hole.reach() } else { hole.nominal() / 2.0 };
                reach + wall(hole.nominal()).max((self.width - self.hole) / 2.0)
            }
        };
        if needed <= self.width / 2.0 {
            self.width / 2.0
        } else {
            round_up(needed, grain(self.width, units) / 2.0)
        }
    }

    /// The material round a hole, or round each end of a slot.
    pub(super) fn bosses(&self, hole: &Hole, units: Units) -> Vec<Disc> {
        let disc = |centre: Point| Disc { centre, radius: self.boss(hole, units) };
        hole.slot_ends().map_or_else(|| vec![disc(hole.centre)], |ends| ends.map(disc).into())
    }
}

impl Part {
    pub fn new(name: &str, outline: Contour, holes: Vec<Hole>, sizes: &Sizes) -> Self {
        let (features, material) = (holes.into_iter().map(Feature::Hole).collect(), sizes.material.clone());
        Self { name: name.into(), outline, features, thickness: sizes.thickness, material }
    }

    /// A bar, or a plate with rounded corners, round some holes. One with a slot has one radius throughout.
    pub fn plate(name: &str, holes: Vec<Hole>, sizes: &Sizes, units: Units) -> Self {
        Self::plate_with(name, holes, None, sizes, units)
    }

    /// The same, reaching round a further disc.
    pub(super) fn plate_with(
        name: &str,
        holes: Vec<Hole>,
        lobe: Option<Disc>,
        sizes: &Sizes,
        units: Units,
    ) -> Self {
        let mut discs: Vec<Disc> = holes.iter().flat_map(|hole| sizes.bosses(hole, units)).collect();
        if holes.iter().any(|hole| hole.is_slot()) {
            let radius = discs.iter().map(|disc| disc.radius).fold(0.0, f64::max);
            discs.iter_mut().for_each(|disc| disc.radius = radius);
        }
        discs.extend(lobe);
        Self::new(name, hull(&discs, least_span(units).min(sizes.width / 50.0)), holes, sizes)
    }

    /// The area of the back face.
    pub fn area(&self) -> f64 {
        self.outline.area() - self.holes().map(|hole| hole.contour.area()).sum::<f64>()
    }

    /// That of the outline less the holes.
    pub fn moments(&self) -> Moments {
        self.holes().fold(Moments::of(&self.outline), |left, hole| left - Moments::of(&hole.contour))
    }

    pub fn volume(&self) -> f64 {
        let groove = self.track().map(|track| (track.outer.area() - track.inner.area()) * track.depth);
        let countersink = |hole: &Hole| {
            let (thread, bore) = (hole.countersink()?, hole.diameter);
            let widening = (thread.countersink - bore) * (thread.countersink + 2.0 * bore) / 3.0;
            Some(std::f64::consts::FRAC_PI_4 * widening * thread.cone_depth(bore))
        };
        self.area() * self.thickness
            - groove.or(self.groove().map(|groove| groove.volume())).unwrap_or(0.0)
            - self.holes().filter_map(countersink).sum::<f64>()
    }
}
