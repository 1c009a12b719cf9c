//! The rules of thumb, each stated once. They guide the solvers' choices, and warn where they are not met.

/// Below this transmission angle a linkage runs hard under load.
pub(crate) const GOOD_TRANSMISSION: f64 = 40f64.to_radians();
/// Below this one, friction locks a joint that is under load.
pub(crate) const JAMMING: f64 = 10f64.to_radians();

/// The least strength ÷ stress, for loads that are known and a hand calculation.
pub(crate) const SAFETY_FACTOR: f64 = 2.0;

/// What a shared shaft's flywheel holds (greatest − least) ÷ mean speed to.
pub(crate) const SPEED_FLUCTUATION: f64 = 0.05;

/// A gas spring's force when it is closed ÷ that when it is open.
pub(crate) const GAS_PROGRESSION: f64 = 1.3;

/// A coupler of fewer cranks than this jerks its output.
pub(crate) const SMOOTH_COUPLER_RATIO: f64 = 3.0;
/// The greatest coupler ÷ crank that is chosen unless a stated limit calls for more.
pub(crate) const USUAL_COUPLER_RATIO: f64 = 6.0;
/// The least rocker ÷ crank of a crank-shaper.
pub(crate) const SHAPER_ROCKER_RATIO: f64 = 3.0;
/// The greatest longest ÷ shortest link, where the design states no limit.
pub(crate) const USUAL_LINK_RATIO: f64 = 10.0;

/// An error under this share of its job's size is lost in the making, and not worth a worse linkage.
pub(crate) const NEGLIGIBLE_ERROR: f64 = 5e-4;
/// A link of more than so many times its job's size is out of proportion.
pub(crate) const LONGEST_IN_PROPORTION: f64 = 4.0;

/// The greatest pressure angle of a cam's follower that slides, and of one that swings.
pub(crate) const SLIDE_PRESSURE_ANGLE: f64 = 30f64.to_radians();
pub(crate) const ARM_PRESSURE_ANGLE: f64 = 35f64.to_radians();
/// The damping ratio of a cam's follower train.
pub(crate) const FOLLOWER_DAMPING: f64 = 0.05;

/// Of oiled steel on steel.
pub(crate) const GUIDE_FRICTION: f64 = 0.12;
/// With that friction, a stem that overhangs by the length of its guide locks at this pressure angle.
pub(crate) const SLIDE_JAMMING: f64 = 70f64.to_radians();
