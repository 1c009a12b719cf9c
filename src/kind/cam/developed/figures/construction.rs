//! The development: the cam held still, and the follower carried along it.

use itertools::{Itertools, chain};
use kurbo::{Point, Vec2};

use super::Figures;
use crate::base::{Cell, Table};
use crate::cam::developed::Flank;
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::figure::{Construction, Panel, Stage};
use crate::geometry::Contour;
use crate::law::{Law, LiftState, Segment};
use crate::numeric::spaced;

const MOST_STATIONS: usize = 36;

impl Figures<'_> {
    pub(super) fn development(&self) -> Construction {
        let stations = self.stations(6);
        let caption = match self.cam.barrel {
            Some(_) => "The pitch cylinder unrolled and seen from outside, with the roller carried along it",
            None => "The cam held still, with the follower carried along it",
        };
        let stage = Stage {
            given: Vec::from_iter(
                self.segment_table().map(|table| ("The motion that is given".into(), table)),
            ),
            panels: vec![Panel::new(caption, self.carried_along(&stations))],
            steps: self.steps(stations.len() - 1),
            found: vec![("The stations".into(), self.lift_table(&stations))],
            ..Stage::default()
        };
        stage.into()
    }

    /// Each rise and fall in equal parts, so many if there is room, and each dwell whole.
    pub(super) fn stations(&self, parts: u8) -> Vec<LiftState> {
        let program = &self.cam.program;
        let divided = |most: f64| {
            let divide = |segment: &Segment| {
                let parts = segment
                    .law
                    .map_or(1.0, |_| most.min(2.0 * most * most * segment.span() / program.end).max(2.0))
                    as usize;
                spaced(segment.from, segment.to, parts).take(parts)
            };
            program.segments().iter().flat_map(divide).chain([program.end]).collect_vec()
        };
        let fitting = [f64::from(parts), 4.0, 2.0]
            .into_iter()
            .map(divided)
            .find(|inputs| (2..=MOST_STATIONS).contains(&inputs.len()));
        fitting
            .unwrap_or_else(|| spaced(0.0, program.end, 18).collect())
            .into_iter()
            .map(|input| self.state(input))
            .collect()
    }

    /// On a barrel's pitch cylinder, or a linear cam's own.
    fn pitch_flanks(&self) -> Vec<Contour> {
        self.cam
            .flanks()
            .map(|flank| self.seen(&self.cam.traced(flank, self.cam.barrel.map(|barrel| barrel.radius))))
            .collect()
    }

    fn pitch_point(&self, state: LiftState) -> Point {
        self.developed(state.angle, state.lift.position, self.cam.scale())
    }

    fn carried_along(&self, stations: &[LiftState]) -> Sketch {
        let (cam, mut sketch, end) = (self.cam, Sketch::new(self.settings.units), self.cam.program.end);
        let (at, flanks) = (|input: f64, y: f64| self.developed(input, y, cam.scale()), self.pitch_flanks());
        let foot = flanks[0].bounds().y0 - 0.03 * end * cam.scale();
        let [first, last] = [flanks[0].vertices[0].at, flanks[0].vertices[flanks[0].vertices.len() - 1].at];
        let under = Contour::line(Point::new(first.x, foot), Point::new(last.x, foot));
        sketch.contour(under.joined_to(&flanks[0], 0.0), Style::wash(Colour::TINT).class("profile"));
        sketch.line(at(0.0, 0.0), at(end, 0.0), Layer::Construction.class("pitch-line"));
        for (number, station) in stations.iter().enumerate() {
            let (base, point) = (at(station.angle, foot), self.pitch_point(*station));
            sketch.line(base, point, Layer::Faint.class("station"));
            if station.lift.position > 1e-3 * cam.program.stroke {
                sketch.line(at(station.angle, 0.0), point, Layer::Trace.class("station"));
            }
            sketch.label(base, number.to_string()).towards(Vec2::new(0.0, -1.0)).class("station");
        }
        if cam.roller() > 0.0 {
            for (from, to) in stations.iter().tuple_windows() {
                let parts = ((to.angle - from.angle) * cam.scale() / cam.roller())
                    .round()
                    .clamp(1.0, 80.0 * (to.angle - from.angle) / end + 1.0)
                    as usize;
                for (part, input) in spaced(from.angle, to.angle, parts).enumerate().skip(1) {
                    let style = Layer::Faint.class("follower-family");
                    sketch.circle(
                        self.pitch_point(self.state(input)),
                        cam.roller(),
                        if part == parts { style.colour(Colour::GREY) } else { style },
                    );
                }
            }
            let pitch = self.seen(&cam.traced(Flank::PITCH_CURVE, cam.barrel.map(|barrel| barrel.radius)));
            sketch.contour(pitch.clone(), Layer::Hidden.class("pitch-curve").colour(Colour::BLUE));
            sketch.callout(pointable(&pitch), "pitch curve").class("pitch-curve");
        }
        let names = if flanks.len() > 1 { ["lifting flank", "returning flank"] } else { ["profile", ""] };
        for (flank, name) in flanks.iter().zip(names) {
            sketch.contour(flank.clone(), Layer::Outline.class("profile"));
            sketch.callout(pointable(flank), name).class("profile");
        }
        self.draw_tip(
            &mut sketch,
            self.pitch_point(stations[0]),
            Layer::Outline.class("follower").fill(Colour::WARM_TINT),
        );
        stations.iter().for_each(|station| {
            sketch.symbol(self.pitch_point(*station), Symbol::Point, Layer::Thin.class("pitch-curve"))
        });
        sketch.horizontal(at(0.0, foot), at(end, foot)).named(cam.barrel.map_or("length", |_| "2πR"));
        let highest = cam.program.greatest(|lift| lift.position);
        sketch.vertical(at(end, 0.0), at(highest.angle, highest.value));
        // A page gives a figure its height by its shape, and a long strip would get none for its notes.
        let drawn = sketch.extent().unwrap_or_default();
        for side in [-1.0, 1.0] {
            sketch.include(drawn.center() + Vec2::new(0.0, side * 0.14 * drawn.width()));
        }
        sketch
    }

    /// The stretch of the development about a state, with its pressure angle.
    pub(super) fn near(&self, state: LiftState) -> Sketch {
        let (cam, mut sketch, centre) = (self.cam, Sketch::new(self.settings.units), self.pitch_point(state));
        let (reach, angle) = (
            (3.0 * cam.roller()).max(0.6 * cam.program.stroke).max(0.06 * cam.program.end * cam.scale()),
            self.hand() * cam.pressure_angle(state.lift),
        );
        let turns: &[f64] = if cam.barrel.is_some() { &[-1.0, 0.0, 1.0] } else { &[0.0] };
        for (flank, turn) in self.pitch_flanks().iter().cartesian_product(turns) {
            let on = Vec2::new(turn * cam.program.end * cam.scale(), 0.0);
            sketch.backdrop(flank.map(|at| at + on), Layer::Outline);
        }
        [-1.0, 1.0]
            .into_iter()
            .for_each(|side| sketch.include(centre + Vec2::new(1.3, 0.8) * (side * reach)));
        self.draw_tip(&mut sketch, centre, Layer::Outline.fill(Colour::WARM_TINT));
        let (travel, normal) = (Vec2::new(0.0, 1.0), Vec2::from_angle(angle).turn_90());
        let contact = centre - normal * cam.roller();
        sketch.line(contact - normal * (0.3 * reach), centre + normal * reach, Layer::Construction);
        sketch.label(centre + normal * reach, "normal");
        if angle.abs() > 0.02 {
            sketch.line(centre, centre + travel * reach, Layer::Centre);
            sketch.label(centre + travel * reach, "travel");
            sketch.angle(centre, travel.atan2(), angle, reach).named("φ");
        }
        sketch.symbol(contact, Symbol::Point, Layer::Thin);
        sketch
    }

    fn steps(&self, last: usize) -> Vec<String> {
        let (cam, words) = (self.cam, self.words());
        let laws =
            cam.program.segments().iter().filter_map(|segment| segment.law).unique_by(|law| law.name());
        let laws = laws.map(|law| format!(" For the {} law, {}.", law.name(), law.formula())).join("");
        let lifts = match cam.program.table() {
            Some(_) => "Read the lift s at each station from the curve through the design's table.".into(),
            None => format!(
                "Find the lift s at each station. In a rise of h, u is the share of its span that has passed; a fall is a rise run backwards.{laws}"
            ),
        };
        let line = match cam.barrel {
            Some(barrel) => format!(
                "Unroll the pitch cylinder, of radius R = {}, into a line 2πR = {} long, with the driven end below. Mark the stations 0 to {last} on it at R·θ, going to the {}, against the barrel's turning.",
                words.length(barrel.radius),
                words.length(barrel.radius * cam.program.end),
                if barrel.hand > 0.0 { "right" } else { "left" }
            ),
            None => format!(
                "Draw the pitch line, {} long. The cam slides to the left, so mark the stations 0 to {last} on it going to the right.",
                words.length(cam.program.end)
            ),
        };
        let roller = format!("Draw the roller, of radius {}, along it.", words.length(cam.roller()));
        let envelope = match cam.spec.track_width() {
            _ if cam.roller() == 0.0 => "For a knife edge, that is the profile.".into(),
            None => format!("{roller} The profile is the rollers' lower envelope."),
            Some(width) => format!(
                "{roller} The flanks are the rollers' two envelopes, opened to a width of {}.",
                words.length(width)
            ),
        };
        let outside = cam.barrel.map(|barrel| format!("For the wrap, do the same on the outside, of radius {}. The lifts are the same on every cylinder, so the groove is steepest at its floor, of radius {}.", words.length(barrel.outside()), words.length(barrel.floor())));
        chain(
            [
                lifts,
                line,
                "Set off each lift square to the line, and join the points to get the pitch curve.".into(),
                envelope,
            ],
            outside,
        )
        .collect()
    }

    fn lift_table(&self, stations: &[LiftState]) -> Table {
        let (units, is_barrel) = (self.settings.units, self.cam.barrel.is_some());
        let lengths =
            [if is_barrel { "R·θ" } else { "x" }, "s"].map(|name| format!("{name} ({})", units.symbol()));
        let mut table = Table::new(chain!(["no.".into()], is_barrel.then(|| "θ (°)".into()), lengths));
        for (number, LiftState { angle, lift }) in stations.iter().enumerate() {
            let lengths = [angle * self.cam.scale(), lift.position]
                .map(|length| Cell::Number(length, units.decimals()));
            table.row(chain!(
                [Cell::Number(number as f64, 0)],
                is_barrel.then(|| Cell::Number(angle.to_degrees(), 2)),
                lengths
            ));
        }
        table.folded(3)
    }

    /// `None` for a motion that has no segments.
    fn segment_table(&self) -> Option<Table> {
        let (input, units, speed) = (self.settings.input, self.settings.units, self.settings.speed());
        let spans = ["from", "to"].map(|end| format!("{end} ({})", input.symbol()));
        let mut table = Table::new(chain!(
            ["segment".into(), "law".into()],
            spans,
            [format!("h ({})", units.symbol())],
            speed.map(|_| "time (ms)".into())
        ));
        for segment in self.cam.program.segments() {
            let blend = (segment.blend > 0.0).then(|| format!(", blend {}", input.show(segment.blend)));
            let law = format!("{}{}", segment.law.map_or("", Law::name), blend.unwrap_or_default());
            let ends = [segment.from, segment.to]
                .map(|end| Cell::Number(input.written(end), input.pick(2, units.decimals())));
            let time = speed.map(|speed| Cell::Number(1e3 * segment.span() / speed, 2));
            table.row(chain!(
                [Cell::from(segment.verb()), law.into()],
                ends,
                [Cell::Number(segment.rise.abs(), units.decimals())],
                time
            ));
        }
        Some(table).filter(|table| !table.rows.is_empty())
    }
}

/// Points along a curve for a leader to choose from, away from its ends.
fn pointable(curve: &Contour) -> Vec<Point> {
    let count = curve.vertices.len();
    curve
        .vertices
        .iter()
        .skip(count / 8)
        .take(1 + 3 * count / 4)
        .step_by(1 + count / 16)
        .map(|vertex| vertex.at)
        .collect()
}
