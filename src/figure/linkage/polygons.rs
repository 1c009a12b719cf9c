//! Velocity and acceleration polygons. Absolute rates are arrows from the pole; each link has an image.

use kurbo::{Point, Vec2};

use super::skeleton::{is_shown, label_all, shown_joints};
use crate::base::{Settings, fixed};
use crate::drawing::{Layer, Sketch, Style, Symbol};
use crate::figure::content::Panel;
use crate::geometry::Contour;
use crate::geometry::polygon::convex_hull;
use crate::machine::{JointId, Machine, Slider};
use crate::numeric::Jet;

/// With more links than this, normal and tangential parts would bury the polygon.
const MOST_SPLIT: usize = 6;

struct Polygon<'a> {
    linkage: &'a Machine,
    jets: &'a [Jet],
    rate: fn(Jet) -> Vec2,
    symbol: &'static str,
    sketch: Sketch,
    /// The longest arrow.
    size: f64,
    names: Vec<(Point, String)>,
}

pub(crate) fn velocity(linkage: &Machine, jets: &[Jet], settings: &Settings) -> Panel {
    let mut polygon = Polygon::new(linkage, jets, |jet| jet.velocity, ("v", settings.linear_rate_unit(1)));
    for pair @ [from, to] in relative_pairs(linkage) {
        polygon.name(
            [from, to].map(|joint| polygon.tip(joint)),
            &format!("v({})", relative_name(linkage, pair)),
        );
    }
    for slider in polygon.turning_guides() {
        let under = polygon.under_block(slider);
        polygon.component(under, polygon.tip(slider.joint), "sliding");
    }
    polygon.finish("Velocity polygon")
}

pub(crate) fn acceleration(linkage: &Machine, jets: &[Jet], settings: &Settings) -> Panel {
    let mut polygon =
        Polygon::new(linkage, jets, |jet| jet.acceleration, ("a", settings.linear_rate_unit(2)));
    let is_split = linkage.links().count() <= MOST_SPLIT;
    for link in linkage.moving_links().filter(|_| is_split) {
        let joints = linkage[link].joints.iter().filter(|&&joint| is_shown(linkage, joint));
        let slides = linkage.sliders().filter(|slider| slider.guide == link);
        let mut points = joints.map(|&joint| (jets[joint], joint));
        let (Some((from, base)), mut under) =
            (points.next(), slides.map(|slider| (slider.under_block(jets), slider.joint)))
        else {
            continue;
        };
        let Some((to, end)) = under.next().or(points.next()) else { continue };
        let name = relative_name(linkage, [base, end]);
        let normal = (from.position - to.position) * linkage.angle(link, jets).velocity.powi(2);
        let (start, end) = (from.acceleration.to_point(), to.acceleration.to_point());
        if polygon.is_visible(start, start + normal) && polygon.is_visible(start + normal, end) {
            polygon.component(start, start + normal, &format!("n({name})"));
            polygon.component(start + normal, end, &format!("t({name})"));
        }
    }
    for slider in polygon.turning_guides() {
        let under = polygon.under_block(slider);
        let corner = under + slider.coriolis(jets);
        polygon.component(under, corner, "Coriolis");
        polygon.component(corner, polygon.tip(slider.joint), "sliding");
    }
    let parts = if is_split { ", with normal (n) and tangential (t) parts" } else { "" };
    polygon.finish(&format!("Acceleration polygon{parts}"))
}

/// Of each link with two or more joints that move, the first of those with each of the others.
pub(super) fn relative_pairs(linkage: &Machine) -> impl Iterator<Item = [JointId; 2]> {
    linkage.moving_links().flat_map(move |link| {
        let joints = linkage[link].joints.iter().copied();
        let mut moving = joints.filter(move |&joint| is_shown(linkage, joint) && !linkage.is_fixed(joint));
        let first = moving.next();
        moving.filter_map(move |to| Some([first?, to]))
    })
}

/// `B/A`, for B as seen from A.
pub(super) fn relative_name(linkage: &Machine, [from, to]: [JointId; 2]) -> String {
    format!("{}/{}", linkage[to].name, linkage[from].name)
}

impl<'a> Polygon<'a> {
    fn new(
        linkage: &'a Machine,
        jets: &'a [Jet],
        rate: fn(Jet) -> Vec2,
        (symbol, unit): (&'static str, &'static str),
    ) -> Self {
        let sketch = Sketch::measuring(unit);
        let shown = |joint: &JointId| is_shown(linkage, *joint);
        let size = shown_joints(linkage).map(|joint| rate(jets[joint]).hypot()).fold(0.0, f64::max);
        let mut polygon =
            Self { linkage, jets, rate, symbol, sketch, size, names: vec![(Point::ORIGIN, "pole".into())] };
        let links = linkage.links().map(|link| &linkage[link]);
        for link in links.filter(|link| link.joints.iter().any(|&joint| !linkage.is_fixed(joint))) {
            let tips: Vec<Point> =
                link.joints.iter().copied().filter(shown).map(|joint| polygon.tip(joint)).collect();
            let image = convex_hull(&tips);
            let image = if image.len() > 2 { Contour::polygon(image) } else { Contour::polyline(image) };
            polygon.sketch.contour(image, Layer::Thin.class("relative"));
        }
        for joint in shown_joints(linkage).filter(|&joint| !linkage.is_fixed(joint)) {
            polygon.absolute(polygon.tip(joint), linkage[joint].name.clone());
        }
        polygon
    }

    fn tip(&self, joint: JointId) -> Point {
        (self.rate)(self.jets[joint]).to_point()
    }

    fn is_visible(&self, from: Point, to: Point) -> bool {
        from.distance(to) > 0.01 * self.size
    }

    fn arrow(&mut self, from: Point, to: Point, style: Style) {
        // A head that is longer than its arrow would only blot the picture.
        if from.distance(to) > 0.05 * self.size {
            self.sketch.arrow(from, to, style);
        } else if self.is_visible(from, to) {
            self.sketch.line(from, to, style);
        }
    }

    fn absolute(&mut self, tip: Point, name: String) {
        self.arrow(Point::ORIGIN, tip, Layer::Trace.class("absolute"));
        self.names.push((tip, format!("{}({name}) = {}", self.symbol, self.figure(tip.to_vec2().hypot()))));
    }

    fn component(&mut self, from: Point, to: Point, name: &str) {
        self.arrow(from, to, Layer::Hidden.class("component"));
        self.name([from, to], name);
    }

    /// To four figures of the longest arrow.
    fn figure(&self, size: f64) -> String {
        fixed(size, (3.0 - self.size.log10().floor()).clamp(0.0, 8.0) as usize)
    }

    /// Writes a side's name and size beside it. In a large polygon that is left to the table, where there is
    /// no room.
    fn name(&mut self, [from, to]: [Point; 2], name: &str) {
        if self.is_visible(from, to) {
            let (middle, text) = (
                Contour::line(from.lerp(to, 0.25), from.lerp(to, 0.75)),
                format!("{name} = {}", self.figure(from.distance(to))),
            );
            let note = self.sketch.label_along(middle, text).class("component");
            if self.linkage.links().count() > MOST_SPLIT {
                note.optional();
            }
        }
    }

    fn turning_guides(&self) -> Vec<Slider> {
        self.linkage.sliders().filter(|slider| slider.guide != self.linkage.frame).collect()
    }

    /// Draws the rate of the guide's own point under a block, and returns its tip.
    fn under_block(&mut self, slider: Slider) -> Point {
        let tip = (self.rate)(slider.under_block(self.jets)).to_point();

        let (joint, guide) = (&self.linkage[slider.joint].name, &self.linkage[slider.guide].name);
        self.absolute(tip, format!("{joint} on {guide}"));
        tip
    }

    fn finish(mut self, caption: &str) -> Panel {
        self.sketch.symbol(Point::ORIGIN, Symbol::Point, Layer::Thin);
        label_all(&mut self.sketch, self.names, self.size);
        Panel::new(caption, self.sketch)
    }
}
