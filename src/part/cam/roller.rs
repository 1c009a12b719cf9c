//! A follower's roller: bought on its stud where the size is in stock, and else turned.

use kurbo::Point;

use super::builder::Builder;
use super::plate::{Blank, round_size};
use crate::base::{Class, Settings, is_over};
use crate::cam::FOLLOWER;
use crate::part::catalogue::StudFollower;
use crate::part::column::{Column, Rod};
use crate::part::hardware::{Form, Hardware, HardwareKind, Site, Step};
use crate::part::model::{Finish, Hole, Purpose};
use crate::part::sizes::{Sizes, two_figures};

pub(crate) const ROLLER_JOINT: &str = "B";

/// One that covers the whole contact, and whose stud takes the follower and a nut.
pub(super) fn stock_follower(blank: &Blank, sizes: &Sizes) -> Option<StudFollower> {
    blank.stock.filter(|bought| bought.suits(blank.contact_length(), sizes))
}

impl StudFollower {
    pub(in crate::part) fn suits(self, contact_length: f64, sizes: &Sizes) -> bool {
        !is_over(contact_length, self.width)
            && !is_over(sizes.gap() + sizes.thickness + self.nut()[1], self.stud_length)
    }
}

/// A roller behind the plate that carries it.
pub(in crate::part) struct Roller<'a> {
    pub radius: f64,
    pub bought: Option<StudFollower>,
    pub contact_length: f64,
    /// The height of the back of the contact.
    pub contact_z: f64,
    /// That of the back of the plate.
    pub front_z: f64,
    pub sizes: &'a Sizes,
    pub settings: &'a Settings,
}

impl Builder<'_> {
    /// Adds the roller and what it turns on, and gives the follower's hole for that.
    pub(super) fn roller(&mut self, radius: f64) -> Hole {
        let (hole, pieces) = self.roller_at(radius, self.solution.layout.trace_point(), ROLLER_JOINT);
        self.assembly.hardware.extend(pieces);
        hole
    }

    /// One behind the follower, at `centre` in its axes.
    pub(super) fn roller_at(&self, radius: f64, centre: Point, joint: &str) -> (Hole, Vec<Hardware>) {
        let site = Site::new(joint, FOLLOWER, self.pose.place(centre));
        let Self { bought, contact_length, front_z, settings, ref sizes, .. } = *self;
        let contact_z = self.cam_z + sizes.thickness - contact_length;
        Roller { radius, bought, contact_length, contact_z, front_z, sizes, settings }.fitted(site, centre)
    }
}

impl Roller<'_> {
    /// The plate's hole, at `centre` in its own axes, and the roller with what it turns on.
    pub fn fitted(&self, site: Site, centre: Point) -> (Hole, Vec<Hardware>) {
        let radius = self.radius;
        let z = self.contact_z - self.bought.map_or(0.0, |bought| bought.side);
        let (pin, width) = match self.bought {
            Some(bought) => (bought.stud, bought.head()),
            None => (self.sizes.pin(ROLLER_JOINT), self.contact_length),
        };
        let hole = self.sizes.fitting.fixed_hole(&Hole::round(Purpose::Pin, centre, pin, &site.joint));
        let mut pieces = self
            .bought
            .map_or_else(|| self.turned(&site, z, radius), |bought| self.on_stud(&site, z, bought));
        let mut column = Column::new(site, pin, Rod::Dowel, self.sizes);
        column.widest = 1.8 * radius;
        pieces.extend(column.spacer(z + width, self.front_z));
        let hole = match self.bought.filter(|_| !self.sizes.fitting.process.is_as_cut()) {
            Some(_) => {
                Hole { finish: Finish::Fixed(Class::Iso('H', 7).limits(pin, self.settings.units)), ..hole }
            }
            None => hole,
        };
        (hole, pieces)
    }

    fn on_stud(&self, site: &Site, z: f64, bought: StudFollower) -> Vec<Hardware> {
        let StudFollower { number, diameter, stud, stud_length, thread_length, .. } = bought;
        let form = Form::Round(vec![Step::plain(bought.head(), diameter), Step::plain(stud_length, stud)]);
        let name = format!("stud cam follower {number}, with a cylindrical roller");
        let follower = Hardware::new(HardwareKind::Follower, site, z, form).bought(name);
        let journal = Some(Class::Iso('h', 7).limits(stud, self.settings.units));
        let mut pieces = vec![Hardware { journal, ..follower }];
        // The nut must not run out of thread before it grips a thin plate.
        let (face, thread) =
            (self.front_z + self.sizes.thickness, z + bought.head() + stud_length - thread_length);
        let seat = if thread > face { face + round_size(thread - face, self.settings) } else { face };
        if seat > face {
            pieces.extend(Column::new(site.clone(), stud, Rod::Dowel, self.sizes).spacer(face, seat));
        }
        let nut = Hardware::new(HardwareKind::Nut, site, seat, Form::nut(bought.nut(), stud));
        pieces.push(nut.bought(format!("nut for the stud of {number}")));
        pieces
    }

    /// The pin's head lies in a recess of the roller, since nothing may stand out into a groove or towards the
    /// frame.
    fn turned(&self, site: &Site, z: f64, radius: f64) -> Vec<Hardware> {
        let (fitting, pin, width) = (self.sizes.fitting, self.sizes.pin(ROLLER_JOINT), self.contact_length);
        // The roller goes on over the end that is pressed in, so the pin has that size all along.
        let (journal, spare) = (fitting.pin_seat(pin), (2.0 * radius - pin).min(pin));
        let [head, recess] = [0.4, 0.6].map(|share| pin + two_figures(share * spare));
        let (height, float) = (two_figures(width / 5.0), fitting.float(pin.min(width)));
        let shank = Step::within(self.front_z + self.sizes.thickness - z - height, journal);
        let form = Form::Round(vec![Step::plain(height, head), shank]);
        let bore = Step {
            limits: Some(fitting.bore_over(journal)),
            ..Step::tube(width - height - float, 2.0 * radius, pin)
        };
        let roller = Form::Round(vec![Step::tube(height + float, 2.0 * radius, recess), bore]);
        vec![
            Hardware { journal: Some(journal), ..Hardware::new(HardwareKind::Pin, site, z, form) },
            Hardware::new(HardwareKind::Roller, site, z, roller),
        ]
    }
}

impl Sizes {
    /// Whether the pin of a roller of this radius has room in it, or has not outgrown the one that suited it.
    pub(in crate::part) fn suit_roller(&self, radius: f64, suited: &Self) -> bool {
        /// A roller's pin may take up this share of its diameter.
        const PIN_IN_ROLLER: f64 = 0.6;
        radius == 0.0
            || self.pin(ROLLER_JOINT) <= (2.0 * PIN_IN_ROLLER * radius).max(suited.pin(ROLLER_JOINT))
    }

    /// Only a cam's roller can be too small for its pin, and its keyway marks the timing.
    pub(in crate::part) fn for_cam(&self) -> Self {
        let mut sizes = Self { keyway_behind: false, ..self.clone() };
        sizes.slim_pins.retain(|(joint, _)| joint == ROLLER_JOINT);
        sizes
    }
}
