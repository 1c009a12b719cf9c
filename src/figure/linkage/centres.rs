//! The instant centres of one state, with the Kennedy lines that locate them.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::skeleton::{Emphasis, body_number, label_all, label_links, shown_joints, skeleton};
use crate::base::{Cell, Table, Units, degrees, subscripted};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::content::Panel;
use crate::geometry::{Contour, Pose, bounds};
use crate::linkage::Centre;
use crate::machine::{BodyId, Machine};
use crate::numeric::Jet;

/// Of more links than this, only the centres with the frame are shown.
const MOST_LINKS: usize = 6;

/// Two bodies, the lesser first.
type Couple = [BodyId; 2];

pub(super) struct CentreMap<'a> {
    linkage: &'a Machine,
    jets: &'a [Jet],
    bodies: usize,
    shown: Vec<Couple>,
    /// The longer side of the box round the linkage.
    size: f64,
    /// A centre beyond this would make the linkage too small to read.
    window: Rect,
}

impl<'a> CentreMap<'a> {
    pub fn new(linkage: &'a Machine, jets: &'a [Jet]) -> Self {
        let bodies = linkage.rigid_bodies().count();
        let is_shown = |pair: &Couple| bodies <= MOST_LINKS || pair.contains(&linkage.frame);
        let shown = linkage.rigid_bodies().array_combinations().filter(is_shown).collect();
        let joints = shown_joints(linkage).map(|joint| jets[joint].point());
        let extent = bounds(joints).unwrap_or_default();
        let size = extent.size().max_side();
        let room = if bodies > 4 { 0.7 } else { 1.4 } * size;
        Self { linkage, jets, bodies, shown, size, window: extent.inflate(1.3 * room, room) }
    }

    fn centre(&self, [one, other]: Couple) -> Centre {
        self.linkage.instant_centre(one, other, self.jets)
    }

    fn is_joint(&self, [one, other]: Couple) -> bool {
        self.linkage.permanent_centre(one, other, self.jets).is_some()
    }

    fn name(&self, pair: Couple) -> String {
        let [one, other] = pair.map(|body| body_number(self.linkage, body));
        let comma = if one.max(other) > 9 { "," } else { "" };
        subscripted(&(subscripted("I", one.min(other)) + comma), one.max(other))
    }

    pub fn panel(&self, units: Units) -> Panel {
        let mut sketch = Sketch::new(units);
        let positions: Vec<Point> = self.jets.iter().map(|jet| jet.point()).collect();
        for three in self.kennedy_lines() {
            self.draw_line(&mut sketch, three);
        }
        skeleton(&mut sketch, self.linkage, &positions, Emphasis::Main);
        let joints = shown_joints(self.linkage);
        let mut names: Vec<_> =
            joints.map(|joint| (positions[joint], self.linkage[joint].name.clone())).collect();
        let mut distant = Vec::new();
        for &pair in &self.shown {
            match self.centre(pair) {
                Centre::At(point) if self.window.contains(point) => {
                    if !self.is_joint(pair) {
                        sketch.symbol(point, Symbol::Point, Layer::Trace.class("instant-centre"));
                    }
                    names.push((point, self.name(pair)));
                }
                Centre::Towards(along) if self.is_joint(pair) => {
                    let block = positions[self.linkage[pair[1]].joints[0]];
                    let tip = block + along * (0.2 * self.size);
                    sketch.arrow(block, tip, Layer::Construction.class("instant-centre"));
                    names.push((tip, format!("{} at ∞", self.name(pair))));
                }
                _ => distant.push(self.name(pair)),
            }
        }
        label_all(&mut sketch, names, self.size);
        let number = |link| body_number(self.linkage, link).to_string();
        label_links(&mut sketch, self.linkage, &positions, number);
        let which = if self.bodies > MOST_LINKS { " with the frame" } else { "" };
        let mut caption = format!("Instant centres{which}, and their Kennedy lines");
        if !distant.is_empty() {
            caption += &format!("; outside the picture: {}", distant[..distant.len().min(12)].join(", "));
            caption += if distant.len() > 12 { " and more" } else { "" };
        }
        Panel::new(caption, sketch)
    }

    /// Triples of bodies, in the order of the circle diagram: each centre from two pairs of known ones.
    fn kennedy_lines(&self) -> Vec<[BodyId; 3]> {
        let bodies = self.linkage.rigid_bodies();
        let joined = |one| bodies.clone().map(|other| one != other && self.is_joint([one, other])).collect();
        let mut known: Vec<Vec<bool>> = bodies.clone().map(joined).collect();
        let mut lines = Vec::new();
        loop {
            let found = lines.len();
            for &[one, other] in &self.shown {
                let links = |&third: &BodyId| known[one][third] && known[other][third];
                // Two centres at one compound pin define no line.
                let is_line = |&third: &BodyId| self.centre([one, third]) != self.centre([other, third]);
                let thirds: Vec<BodyId> = bodies.clone().filter(links).filter(is_line).take(2).collect();
                if !known[one][other] && thirds.len() == 2 {
                    lines.extend(thirds.into_iter().map(|third| [one, other, third]));
                    (known[one][other], known[other][one]) = (true, true);
                }
            }
            if lines.len() == found {
                return lines;
            }
        }
    }

    /// The piece of a line that joins the three centres of three bodies, as far as the picture goes.
    fn draw_line(&self, sketch: &mut Sketch, [a, b, c]: [BodyId; 3]) {
        let centres = [[a, b], [a, c], [b, c]].map(|pair| self.centre(pair));
        let finite = |centre: &Centre| if let Centre::At(point) = centre { Some(*point) } else { None };
        let points: Vec<Point> = centres.iter().filter_map(finite).collect();
        let Some(&origin) = points.iter().find(|point| self.window.contains(**point)) else { return };
        let far = points.iter().copied().max_by(|p, q| origin.distance(*p).total_cmp(&origin.distance(*q)));
        let Some(far) = far.filter(|&far| far != origin) else { return };
        let (axes, reach) = (Pose::through(origin, far), 10.0 * self.size);
        let feet = points.iter().map(|&point| axes.local(point).x.clamp(-reach, reach));
        let ends = [feet.clone().fold(0.0, f64::min), feet.fold(0.0, f64::max)]
            .map(|x| axes.place(Point::new(x, 0.0)));
        sketch.backdrop(Contour::line(ends[0], ends[1]), Layer::Construction.class("kennedy-line"));
    }

    /// The centres that are not joints; `None` if there are none.
    pub fn table(&self, units: Units) -> Option<Table> {
        let unit = units.symbol();
        let mut table =
            Table::new(["instant centre".into(), "of".into(), format!("x ({unit})"), format!("y ({unit})")]);
        for &pair in self.shown.iter().filter(|&&pair| !self.is_joint(pair)) {
            let place = match self.centre(pair) {
                Centre::At(point) => [point.x, point.y].map(|part| Cell::Number(part, units.decimals())),
                Centre::Towards(along) => {
                    ["at infinity".into(), format!("along {}", degrees(along.atan2())).into()]
                }
            };
            let words = [self.name(pair), pair.iter().map(|&body| &self.linkage[body].name).join(" and ")];
            table.row(words.map(Cell::from).into_iter().chain(place));
        }
        (!table.rows.is_empty()).then_some(table)
    }
}
